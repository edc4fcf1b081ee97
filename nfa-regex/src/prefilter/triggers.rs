//! Chooses each pattern's triggers: its rarest required literals, as words. Where none of them occurs,
//! the pattern need not be run.
//!
//! Words are in ASCII upper case and are looked for in either, so that ignoring case adds few.

use std::ops::Range;

use alphabet::engine::multi_literal::{ByteSet, Shape};

use super::extractor::Extractor;
use super::rarity::Sample;
use super::required::{Lead, RequiredLiterals};
use super::seeker::{Seeker, trigger_cost};
use crate::hash::HashMap;
use crate::sort::sort_by;
use crate::syntax::{Strings, Tree};
use crate::thresholds::{FEW_SHAPES, LONG_LEAD, MAX_TRIGGER_RATE, SHARED_WORD_RATE};

#[derive(Debug)]
pub(crate) struct Triggers {
    /// The patterns that each word triggers.
    pub(crate) patterns: WordIndex,
    /// The forecast share of positions at which a trigger occurs.
    pub(crate) rate: f32,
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
}

/// Some of the text that is being searched, and a way to count how often each of many words is in it.
#[derive(Clone, Copy)]
pub(crate) struct Census<'a> {
    pub(crate) text: &'a [u8],
    pub(crate) count: &'a dyn Fn(&Strings) -> Vec<usize>,
}

/// Words of which every match of a pattern holds one.
struct Clause {
    words: Vec<Vec<u8>>,
    lead: Lead,
    rate: f32,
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
    fn new(mut pairs: Vec<(&[u8], u32)>) -> Self {
        sort_by(&mut pairs, Ord::cmp);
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
    /// For `trees` whose NFA has so many `states`. Without a `census`, the choice is a guess.
    pub(crate) fn new(trees: &[Tree], states: usize, census: Option<Census<'_>>) -> Self {
        let own = census.as_ref().map(|census| Sample::of(census.text));
        let sample = own.as_ref().unwrap_or_else(|| Sample::typical());
        // Words multiply where shapes do not, so they may take more work.
        let mut extractor = Extractor::new(sample, Seeker::Trie, states.saturating_mul(FEW_SHAPES));
        let mut clauses = Vec::from_iter(trees.iter().map(|tree| clauses_of(&mut extractor, tree)));
        match census {
            Some(census) => rate_by_census(&mut clauses, census),
            None => rate_by_guess(&mut clauses),
        }
        // The bits of a positive number sort as it does.
        let cost = |clause: &&Clause| (clause.rate * trigger_cost(sample, clause.lead)).to_bits();
        let cheapest = clauses.iter().map(|own| own.iter().min_by_key(cost));
        let (mut triggering, mut needs, mut rate) =
            (Vec::new(), Vec::with_capacity(trees.len()), 0.0);
        for (pattern, best) in (0..).zip(cheapest) {
            needs.push(best.map(|best| {
                triggering.extend(best.words.iter().map(|word| (&word[..], pattern)));
                rate += best.rate;
                Needs {
                    lead: best.lead,
                    reach: best.words.iter().map(Vec::len).max().unwrap_or(0),
                }
            }));
        }
        let mut triggers = Self {
            patterns: WordIndex::new(triggering),
            rate,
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
                Some(Needs { lead, reach }) if lead.longest > LONG_LEAD => {
                    self.long_led.push(pattern);
                    self.long_lead_bytes |= lead.bytes;
                    self.long_reach = self.long_reach.max(*reach);
                }
                Some(Needs { lead, reach }) => {
                    self.short_reach = self.short_reach.max(lead.longest + reach);
                }
                None => {}
            }
        }
    }

    pub(crate) fn has_triggers(&self, pattern: usize) -> bool {
        self.needs[pattern].is_some()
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
        let Some(Needs { lead, reach }) = &self.needs[pattern] else {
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

    /// The first position from `floor` on where a match could start whose trigger `text` lacks so far.
    pub(crate) fn earliest_start_of_any(&self, text: &[u8], floor: usize) -> usize {
        let long = self
            .long_led
            .iter()
            .map(|&pattern| self.earliest_start(pattern, text, floor, text.len()));
        long.fold(
            text.len().saturating_sub(self.short_reach).max(floor),
            usize::min,
        )
    }

    /// No match that starts at or before `start`, and whose lead is over by `end_of_leads` if it is
    /// long, has a trigger that ends after this position.
    pub(crate) fn horizon(&self, start: usize, end_of_leads: usize) -> usize {
        (start + self.short_reach).max(end_of_leads + self.long_reach)
    }
}

fn clauses_of(extractor: &mut Extractor<'_>, tree: &Tree) -> Vec<Clause> {
    let finalists = extractor.finalists(std::slice::from_ref(tree));
    let word = |shape: &Shape| {
        shape
            .iter()
            .filter_map(|cases| cases.iter().next())
            .collect()
    };
    let clause = |literals: &RequiredLiterals| Clause {
        words: literals.shapes.iter().map(word).collect(),
        lead: literals.whole_lead(),
        rate: literals.rate,
    };
    finalists.iter().map(clause).collect()
}

/// The clauses, by their numbers in order, that each word is in.
fn index_of(clauses: &[Vec<Clause>]) -> WordIndex {
    let mut pairs = Vec::new();
    for (number, clause) in (0..).zip(clauses.iter().flatten()) {
        pairs.extend(clause.words.iter().map(|word| (&word[..], number)));
    }
    WordIndex::new(pairs)
}

/// A word that many patterns name is likely to be in as many texts, however long it is. A single byte
/// is too common in some text or other.
fn rate_by_guess(clauses: &mut [Vec<Clause>]) {
    let is_usable = |clause: &Clause| {
        clause.rate <= MAX_TRIGGER_RATE && clause.words.iter().all(|word| word.len() > 1)
    };
    clauses.iter_mut().for_each(|own| own.retain(is_usable));
    // For each word, the last pattern that names it, and how many did before.
    let mut uses = HashMap::<&[u8], (usize, usize)>::default();
    for (pattern, own) in clauses.iter().enumerate() {
        for word in own.iter().flat_map(|clause| &clause.words) {
            let (last, others) = uses.entry(word).or_insert((pattern, 0));
            *others += usize::from(std::mem::replace(last, pattern) != pattern);
        }
    }
    let others = |clause: &Clause| {
        clause
            .words
            .iter()
            .map(|word| uses[&word[..]].1)
            .sum::<usize>()
    };
    let shares = Vec::from_iter(
        clauses
            .iter()
            .flatten()
            .map(|clause| others(clause) as f32 / clauses.len() as f32),
    );
    drop(uses);
    for (clause, share) in clauses.iter_mut().flatten().zip(shares) {
        clause.rate += SHARED_WORD_RATE * share;
    }
}

/// The forecast then only breaks the ties among words that were not seen.
fn rate_by_census(clauses: &mut [Vec<Clause>], Census { text, count }: Census<'_>) {
    let (index, once) = (index_of(clauses), 1.0 / text.len().max(1) as f32);
    let mut in_order = Vec::from_iter(clauses.iter_mut().flatten());
    in_order
        .iter_mut()
        .for_each(|clause| clause.rate = clause.rate * once / (clause.rate + once));
    for (word, count) in count(&index.words).into_iter().enumerate() {
        index
            .of(word)
            .for_each(|clause| in_order[clause].rate += count as f32 * once);
    }
    for own in clauses {
        own.retain(|clause| clause.rate <= MAX_TRIGGER_RATE);
    }
}
