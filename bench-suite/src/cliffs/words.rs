//! Cuts words and phrases from a text, so that generated patterns match it as real ones would.

use std::ops::Range;

use crate::generate::Dice;

/// In characters. A longer run of letters is no word, but DNA or Chinese, and is cut up.
const LONGEST_WORD: usize = 16;
const PIECE: usize = 6;

pub(super) struct Words {
    text: String,
    /// Of every word in order, so that frequent ones are drawn often. Never empty.
    spans: Vec<Range<usize>>,
}

impl Words {
    /// None if the text has no letters or digits.
    pub(super) fn of(bytes: &[u8]) -> Option<Self> {
        let text = String::from_utf8_lossy(bytes).into_owned();
        let mut spans = Vec::new();
        for run in text.split(|c: char| !c.is_alphanumeric() && c != '_') {
            let start = run.as_ptr().addr() - text.as_ptr().addr();
            let mut cuts: Vec<usize> = run.char_indices().map(|(at, _)| start + at).collect();
            let step = if cuts.len() > LONGEST_WORD {
                PIECE
            } else {
                LONGEST_WORD
            };
            cuts = cuts
                .into_iter()
                .step_by(step)
                .chain([start + run.len()])
                .collect();
            spans.extend(cuts.windows(2).map(|pair| pair[0]..pair[1]));
        }
        (!spans.is_empty()).then_some(Self { text, spans })
    }

    fn index(&self, dice: &mut Dice) -> usize {
        dice.roll(0..self.spans.len() as u32) as usize
    }

    /// The longest of a few draws. The more draws, the rarer the word tends to be.
    fn longest_of(&self, draws: u32, dice: &mut Dice) -> &str {
        let words = (0..draws).map(|_| &self.text[self.spans[self.index(dice)].clone()]);
        words.max_by_key(|word| word.len()).unwrap_or_default()
    }

    /// A common word, a rare one, or now and then one that the text probably lacks.
    pub(super) fn word(&self, dice: &mut Dice) -> String {
        let draws = dice.any(&[1, 2, 4, 8, 32]);
        let word = self.longest_of(draws, dice);
        let ending = if dice.one_in(8) {
            dice.any(&["q", "zz", "_9"])
        } else {
            ""
        };
        format!("{word}{ending}")
    }

    /// A few words in a row from one line, with what stands between them.
    pub(super) fn phrase(&self, dice: &mut Dice) -> &str {
        let first = self.index(dice);
        let last = (first + dice.roll(1..8) as usize).min(self.spans.len() - 1);
        let words = &self.text[self.spans[first].start..self.spans[last].end];
        words.split(char::is_control).next().unwrap_or_default()
    }

    /// Up to `most` words in a row from one line, each with what follows it, and at least one.
    pub(super) fn fields(&self, most: usize, dice: &mut Dice) -> Vec<(&str, &str)> {
        let first = self.index(dice);
        let mut fields = Vec::new();
        let mut start = self.spans[first].start;
        for pair in self.spans[first..].windows(2).take(most) {
            let between = &self.text[pair[0].end..pair[1].start];
            if between.contains(|c: char| c.is_control() && c != '\t') {
                break;
            }
            // Nothing stands between the pieces of a long word.
            if !between.is_empty() {
                fields.push((&self.text[start..pair[0].end], between));
                start = pair[1].start;
            }
        }
        if fields.is_empty() {
            fields.push((&self.text[self.spans[first].clone()], " "));
        }
        fields
    }

    /// A character that follows a word, such as a space or a comma.
    pub(super) fn separator(&self, dice: &mut Dice) -> char {
        let after = self.text[self.spans[self.index(dice)].end..].chars().next();
        after.filter(|c| c.is_ascii_punctuation()).unwrap_or(' ')
    }
}
