//! Chooses each pattern's triggers: the words of its rarest clause. Where none of them occurs, the
//! pattern need not be run. Its next rarest clauses are its *conditions*.

use std::ops::Range;

use alphabet::engine::multi_literal::ByteSet;
use smallvec::SmallVec;

use super::clauses::{self, Clause, Word};
use super::required::Lead;
use crate::hash::HashMap;
use crate::pacing::Budget;
use crate::syntax::{Strings, Tree};
use crate::thresholds::{
    LONG_LEAD, MAX_CONDITIONS, TYPICAL_TEXT, WORD_FUEL, WORD_FUEL_PER_PATTERN,
};

#[derive(Debug)]
pub(crate) struct Triggers {
    /// The patterns that each word triggers.
    pub(crate) patterns: WordIndex,
    /// The conditions that each word meets, and how many distinct ones there are.
    pub(crate) conditions: WordIndex,
    pub(crate) condition_count: usize,
    /// `None` for a pattern without triggers.
    needs: Vec<Option<Needs>>,
    /// The most bytes from a match's start to its trigger's end, of those with a short lead.
    short_reach: usize,
    /// The patterns with a long lead, the bytes in those leads, and the most that follow one.
    long_led: Vec<usize>,
    long_lead_bytes: ByteSet,
    long_reach: usize,
}

/// A match begins with text that fits `lead`, and then a trigger ends within `reach` bytes.
#[derive(Debug)]
struct Needs {
    lead: Lead,
    reach: usize,
    conditions: SmallVec<[u32; MAX_CONDITIONS]>,
}

/// Words that fold ASCII letters, each with a list of numbers.
#[derive(Debug)]
pub(crate) struct WordIndex {
    pub(crate) words: Strings,
    /// The lists one after another, and where each starts.
    numbers: Vec<u32>,
    starts: Vec<usize>,
}

impl WordIndex {
    fn new(mut pairs: Vec<(&Word, u32)>) -> Self {
        pairs.sort_unstable();
        pairs.dedup();
        let (mut words, mut starts) = (Strings::new(true), vec![0]);
        for same_word in pairs.chunk_by(|a, b| a.0 == b.0) {
            words.push(same_word[0].0);
            starts.push(starts[starts.len() - 1] + same_word.len());
        }
        Self {
            words,
            numbers: pairs.iter().map(|pair| pair.1).collect(),
            starts,
        }
    }

    #[inline]
    pub(crate) fn of(&self, word: usize) -> impl ExactSizeIterator<Item = usize> {
        let numbers = &self.numbers[self.starts[word]..self.starts[word + 1]];
        numbers.iter().map(|&number| number as usize)
    }
}

impl Triggers {
    pub(crate) fn new(trees: &[Tree]) -> Self {
        let mut fuel = Budget::new(WORD_FUEL + WORD_FUEL_PER_PATTERN * trees.len());
        let clauses = Vec::from_iter(trees.iter().map(|tree| clauses::of(tree, &mut fuel)));
        let (mut triggering, mut meeting, mut numbers) =
            (Vec::new(), Vec::new(), HashMap::default());
        let mut needs = Vec::with_capacity(trees.len());
        for (pattern, ranked) in (0..).zip(rank(&clauses)) {
            let Some((best, others)) = ranked.split_first() else {
                needs.push(None);
                continue;
            };
            triggering.extend(best.words.iter().map(|word| (word, pattern)));
            let conditions = others.iter().take(MAX_CONDITIONS).map(|clause| {
                let fresh = numbers.len() as u32;
                *numbers.entry(&clause.words).or_insert_with(|| {
                    meeting.extend(clause.words.iter().map(|word| (word, fresh)));
                    fresh
                })
            });
            needs.push(Some(Needs {
                lead: best.lead,
                reach: best.reach,
                conditions: conditions.collect(),
            }));
        }
        let mut triggers = Self {
            patterns: WordIndex::new(triggering),
            conditions: WordIndex::new(meeting),
            condition_count: numbers.len(),
            needs,
            short_reach: 0,
            long_led: Vec::new(),
            long_lead_bytes: ByteSet::EMPTY,
            long_reach: 0,
        };
        triggers.measure_leads();
        triggers
    }

    fn measure_leads(&mut self) {
        for (pattern, needs) in self.needs.iter().enumerate() {
            match needs {
                Some(Needs { lead, reach, .. }) if lead.longest > LONG_LEAD => {
                    self.long_led.push(pattern);
                    self.long_lead_bytes |= lead.bytes;
                    self.long_reach = self.long_reach.max(*reach);
                }
                Some(Needs { lead, reach, .. }) => {
                    self.short_reach = self.short_reach.max(lead.longest + reach);
                }
                None => {}
            }
        }
    }

    /// The forecast share of positions at which a trigger occurs.
    pub(crate) fn rate(&self) -> f32 {
        self.patterns.words.iter().map(clauses::rate).sum()
    }

    pub(crate) fn has_triggers(&self, pattern: usize) -> bool {
        self.needs[pattern].is_some()
    }

    #[inline]
    pub(crate) fn conditions_of(&self, pattern: usize) -> &[u32] {
        self.needs[pattern]
            .as_ref()
            .map_or(&[], |needs| &needs.conditions)
    }

    /// The first position from `floor` on where a match of `pattern` could start, if its trigger
    /// ends at `end` or later.
    #[inline]
    pub(crate) fn earliest_start(
        &self,
        pattern: usize,
        text: &[u8],
        floor: usize,
        end: usize,
    ) -> usize {
        let Some(Needs { lead, reach, .. }) = &self.needs[pattern] else {
            return floor;
        };
        lead.walk_back(text, floor..end.saturating_sub(*reach).max(floor))
    }

    /// Where the long leads that begin at the start of `within` must have ended, or else its end.
    pub(crate) fn end_of_leads(&self, text: &[u8], within: Range<usize>) -> usize {
        let fits = |&&byte: &&u8| self.long_lead_bytes.contains(byte);
        within.start + text[within].iter().take_while(fits).count()
    }

    /// The patterns whose leads could hold all of `stretch`.
    pub(crate) fn leading_over(&self, stretch: &[u8]) -> impl Iterator<Item = usize> {
        let bytes = ByteSet::from_iter(stretch.iter().copied());
        let holds = move |Needs { lead, .. }: &Needs| {
            lead.longest >= stretch.len() && lead.bytes | bytes == lead.bytes
        };
        let patterns = self.long_led.iter().copied();
        patterns.filter(move |&pattern| self.needs[pattern].as_ref().is_some_and(holds))
    }

    /// No match that starts at or before `start`, and whose lead is over by `end_of_leads` if it is
    /// long, has a trigger that ends after this position.
    pub(crate) fn horizon(&self, start: usize, end_of_leads: usize) -> usize {
        (start + self.short_reach).max(end_of_leads + self.long_reach)
    }
}

/// Each pattern's clauses, the cheapest first.
fn rank(clauses: &[Vec<Clause>]) -> impl Iterator<Item = Vec<&Clause>> {
    let mut uses: HashMap<&Word, usize> = HashMap::default();
    for word in clauses.iter().flatten().flat_map(|clause| &clause.words) {
        *uses.entry(word).or_default() += 1;
    }
    let cost = move |clause: &Clause| {
        // A word that many patterns name is likely to be in as many texts, however long it is.
        let shared = |word| (uses[word] - 1) as f32 / (clauses.len() * TYPICAL_TEXT) as f32;
        let rates = clause
            .words
            .iter()
            .map(|word| clauses::rate(word) + shared(word));
        rates.sum::<f32>() * (TYPICAL_TEXT + clause.lead.longest.min(TYPICAL_TEXT)) as f32
    };
    clauses.iter().map(move |own| {
        let mut ranked = Vec::from_iter(own);
        // The bits of a positive number sort as it does.
        ranked.sort_by_cached_key(|clause| cost(clause).to_bits());
        ranked
    })
}
