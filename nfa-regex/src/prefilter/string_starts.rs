//! Where the next string of a list could start: by the multi-literal scan if the strings are few
//! and rare, and otherwise by the q-gram filter. A few short strings would slow that filter for all
//! the others, so on a long text the two may share the list. Many strings may also be scanned for as
//! one shape, which has at each position the bytes that any of them has.
//! Where the scan has every string whole, it is an exact prefilter.
//!
//! **Why it is sound:** the beginning of each string, spelt in every case, is given to one of them.

use std::sync::OnceLock;

use alphabet::VectorLevel;
use alphabet::engine::multi_literal::{ByteSet, MultiLiteralScan};

use super::prefixes::cases;
use super::q_grams::{BLOCK, QGramFilter, REACH};
use super::rarity::Sample;
use super::required::RequiredLiterals;
use super::scan::{Exactness, Prefilter};
use crate::meter;
use crate::pacing::SharedWarmUp;
use crate::shortcut::{Shortcut, Shortcuts};
use crate::sort::sort_by_key;
use crate::syntax::{Folding, Strings};
use crate::thresholds::{
    LIST_PATIENCE, MAX_SCANNED_STRINGS, MAX_SHAPE_LEN, MAX_SPELLINGS, SAMPLE_BYTES,
    SCAN_MISS_CYCLES, SCANNED_LENGTHS, SHARED_SCAN_BYTES, WARM_UP_BYTES, WARM_UP_BYTES_PER_STATE,
};

#[derive(Debug)]
pub(crate) struct StringStarts {
    beginnings: Strings,
    q_grams: Option<QGramFilter>,
    /// It is likely to cost more than it saves.
    pub(crate) is_weak: bool,
    /// The strings, if they could be the shapes of an exact prefilter, and which of those wins.
    whole: Option<(Strings, Exactness)>,
    /// No shape or beginning is longer.
    reach: usize,
    /// Chosen once long texts have paid for it. `None` if the q-gram filter alone is faster on them.
    scan: OnceLock<Option<Scan>>,
    warm_up: SharedWarmUp,
    warm_up_bytes: usize,
    level: VectorLevel,
}

/// A multi-literal scan for the shortest beginnings, and a filter for the others if there are any.
#[derive(Debug)]
struct Scan {
    shortest: Prefilter,
    others: Option<QGramFilter>,
}

/// What is known of the positions ahead in one text.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct KnownStarts {
    /// A bit for each position from `base` on where a string could start. None does between the
    /// place last asked about and `base`, or between those positions and `end`.
    base: usize,
    bits: u64,
    end: usize,
    /// The position after the one where the multi-literal scan last stopped.
    scan_end: usize,
    /// It has stopped too often in vain on this text.
    scan_gave_up: bool,
}

impl KnownStarts {
    /// Makes it ready for a longer text, or one that has moved.
    #[inline(always)]
    pub(crate) fn forget_positions(&mut self) {
        (self.base, self.bits, self.end, self.scan_end) = (0, 0, 0, 0);
    }
}

impl StringStarts {
    pub(crate) fn new(
        strings: &Strings,
        exactness: Exactness,
        level: VectorLevel,
        shortcuts: Shortcuts,
    ) -> Self {
        let (beginnings, q_grams) = (beginnings(strings), shortcuts.has(Shortcut::QGramFilter));
        let scanned_bytes = beginnings.total_len().min(MAX_SCANNED_STRINGS * REACH / 2);
        let warm_up = WARM_UP_BYTES + WARM_UP_BYTES_PER_STATE * LIST_PATIENCE * scanned_bytes;
        let lengths = strings.iter().map(<[u8]>::len);
        let can_be_exact = exactness != Exactness::Never
            && strings.len() <= MAX_SCANNED_STRINGS
            && strings.folding() != Folding::Unicode
            && lengths
                .clone()
                .all(|len| (1..=MAX_SHAPE_LEN).contains(&len));
        let q_grams = q_grams.then(|| QGramFilter::new(&beginnings));
        Self {
            is_weak: q_grams.as_ref().is_some_and(|q_grams| q_grams.is_weak),
            q_grams,
            beginnings,
            whole: can_be_exact.then(|| (strings.clone(), exactness)),
            reach: lengths.take_while(|_| can_be_exact).fold(REACH, usize::max),
            warm_up: SharedWarmUp::default(),
            scan: OnceLock::new(),
            warm_up_bytes: if shortcuts.has(Shortcut::Prefilter) {
                warm_up
            } else {
                usize::MAX
            },
            level,
        }
    }

    /// Takes note of a text that is about to be searched.
    #[inline(always)]
    pub(crate) fn observe(&self, text: &[u8]) {
        // A short text is too small a sample, and would gain little.
        if text.len() >= WARM_UP_BYTES
            && self.scan.get().is_none()
            && self.warm_up.note(text.len(), self.warm_up_bytes).is_some()
        {
            self.scan.get_or_init(|| self.choose_scan(text));
        }
    }

    /// The prefilter that finds the matches alone, if there is one by now.
    #[inline]
    pub(crate) fn exact(&self) -> Option<&Prefilter> {
        Some(&self.scan.get()?.as_ref()?.shortest).filter(|prefilter| prefilter.is_exact())
    }

    /// `strings` as the literals of a prefilter. If they are all of them, it may be exact.
    fn literals(&self, strings: &[&[u8]]) -> RequiredLiterals {
        let shape = |string: &[u8]| {
            string
                .iter()
                .map(|&byte| cases(byte, self.beginnings.folding()))
                .collect()
        };
        let Some((whole, exactness)) = self
            .whole
            .as_ref()
            .filter(|_| strings.len() == self.beginnings.len())
        else {
            return RequiredLiterals {
                shapes: strings.iter().map(|string| shape(string)).collect(),
                ..Default::default()
            };
        };
        let (mut patterns, string) = (Vec::from_iter(0..whole.len() as u32), |&number: &u32| {
            whole.get(number as usize)
        });
        if *exactness == Exactness::Longest {
            sort_by_key(&mut patterns, |number| {
                std::cmp::Reverse(string(number).len())
            });
        }
        RequiredLiterals {
            shapes: patterns.iter().map(string).map(shape).collect(),
            exact: true,
            patterns,
            ..Default::default()
        }
    }

    /// Tries each length under which the beginnings are few enough for the multi-literal scan.
    #[cold]
    fn choose_scan(&self, text: &[u8]) -> Option<Scan> {
        let (sample, folds) = (Sample::of(text), self.beginnings.folding() != Folding::None);
        let cases = |&byte: &u8| cases(byte, self.beginnings.folding());
        let (mut best, mut scanned) = (None, 0);
        let mut best_cost = self
            .q_grams
            .as_ref()
            .map_or(f32::INFINITY, |q_grams| q_grams.cost(text));
        for bound in SCANNED_LENGTHS.into_iter().chain([REACH + 1]) {
            let (short, long): (Vec<_>, Vec<_>) =
                self.beginnings.iter().partition(|one| one.len() < bound);
            let is_new = std::mem::replace(&mut scanned, short.len()) < short.len();
            if short.len() > MAX_SCANNED_STRINGS {
                break;
            } else if !is_new || (!long.is_empty() && self.q_grams.is_none()) {
                continue;
            }
            let shortest = Prefilter::new(self.literals(&short), &sample, self.level);
            let mut others = Strings::new(folds);
            long.iter().for_each(|string| others.push(string));
            let others = (!long.is_empty()).then(|| QGramFilter::new(&others));
            let Rates { hits, misses } = Rates::of(&shortest.scan, text);
            // An exact one spares each match the start of the automaton.
            let spared = if shortest.is_exact() {
                hits * SCAN_MISS_CYCLES / 2.0
            } else {
                0.0
            };
            let cost = shortest.scan.cost().max(SCAN_MISS_CYCLES * misses) - spared
                + others.as_ref().map_or(0.0, |others| others.cost(text));
            if cost < best_cost {
                (best, best_cost) = (Some(Scan { shortest, others }), cost);
            }
        }
        if self.beginnings.len() > MAX_SCANNED_STRINGS {
            // One shape that covers them all may yet be rare, as for handles or for long words.
            let len = self.beginnings.iter().map(<[u8]>::len).min()?;
            let mut union = vec![ByteSet::EMPTY; len];
            for string in self.beginnings.iter() {
                (union.iter_mut().zip(string)).for_each(|(all, byte)| *all |= cases(byte));
            }
            let shortest = Prefilter::new(
                RequiredLiterals {
                    shapes: vec![union],
                    ..Default::default()
                },
                &sample,
                self.level,
            );
            let Rates { hits, misses } = Rates::of(&shortest.scan, text);
            if shortest.scan.cost() + SCAN_MISS_CYCLES * (hits + misses) < best_cost {
                let others = None;
                return Some(Scan { shortest, others });
            }
        }
        best
    }

    /// The shortcuts that a long text like `text` gets.
    pub(crate) fn shortcuts_for(&self, text: &[u8]) -> impl Iterator<Item = Shortcut> + use<> {
        let scan = (self.warm_up_bytes < usize::MAX)
            .then(|| self.choose_scan(text))
            .flatten();
        let q_grams = scan.as_ref().map_or(&self.q_grams, |scan| &scan.others);
        let q_grams = q_grams.as_ref().map(|_| Shortcut::QGramFilter);
        scan.map(|_| Shortcut::Prefilter).into_iter().chain(q_grams)
    }

    /// The first position from `from` on where a string could start, or the end of `text`. If
    /// `more` text may follow, a string may be cut off by that end. For one `ahead`, the text stays
    /// the same and `from` never falls.
    #[inline(always)]
    pub(crate) fn next(
        &self,
        text: &[u8],
        from: usize,
        more: bool,
        ahead: &mut KnownStarts,
    ) -> usize {
        let passed = from.saturating_sub(ahead.base).min(BLOCK);
        ahead.bits &= u64::MAX.unbounded_shl(passed as u32);
        if ahead.bits == 0 {
            self.look_ahead(text, from.max(ahead.end), ahead);
        }
        let uncut = text.len().saturating_sub(if more { self.reach } else { 0 });
        let start = ahead.base + ahead.bits.trailing_zeros() as usize;
        start.min(uncut).max(from)
    }

    #[inline(always)]
    fn look_ahead(&self, text: &[u8], from: usize, ahead: &mut KnownStarts) {
        let scan = self.scan.get().and_then(Option::as_ref);
        let found = match (scan.filter(|_| !ahead.scan_gave_up), &self.q_grams) {
            (Some(scan), _) if text.len() >= from + BLOCK.min(WARM_UP_BYTES) => {
                return scan.look_ahead(text, from, ahead);
            }
            (_, Some(q_grams)) => q_grams.next_block(text, from),
            _ => Some((from, u64::MAX)),
        };
        (ahead.base, ahead.bits) = found.unwrap_or((text.len(), 1));
        ahead.end = ahead.base + BLOCK;
    }
}

impl Scan {
    #[inline(never)]
    fn look_ahead(&self, text: &[u8], from: usize, ahead: &mut KnownStarts) {
        let before = |end: usize| &text[..text.len().min(end)];
        if ahead.scan_end <= from {
            meter::note(Shortcut::Prefilter);
            // It must not run far past a start that the filter is yet to find.
            let limit = match self.others {
                Some(_) => text.len().min(from + SHARED_SCAN_BYTES),
                None => text.len(),
            };
            let found = self.shortest.scan.scan(before(limit + REACH), from).next();
            ahead.scan_gave_up = found.is_some_and(|found| found.shape.is_none());
            ahead.scan_end = found.map_or(limit, |found| found.start.min(limit)) + 1;
        }
        let stop = ahead.scan_end - 1;
        let others = self.others.as_ref();
        let block = others.and_then(|others| others.next_block(before(stop + BLOCK + REACH), from));
        (ahead.base, ahead.bits) = block.filter(|block| block.0 <= stop).unwrap_or((stop, 0));
        ahead.end = ahead.scan_end.min(ahead.base + BLOCK);
        if ahead.end == ahead.scan_end {
            let last = 1 << (stop - ahead.base);
            ahead.bits = ahead.bits & (last - 1) | last;
        }
    }
}

/// The shares of positions where a scan finds a shape, and where it checks in vain.
struct Rates {
    hits: f32,
    misses: f32,
}

impl Rates {
    /// Measured in stretches spread over `text`: with dozens of words a forecast is too hopeful.
    fn of(scan: &MultiLiteralScan, text: &[u8]) -> Self {
        const STRETCHES: usize = 16;
        let (mut hits, mut misses, mut bytes) = (0, 0, 1);
        for part in text.chunks(text.len() / STRETCHES + 1) {
            let stretch = &part[..part.len().min(SAMPLE_BYTES / 4)];
            let mut candidates = scan.scan(stretch, 0);
            hits += candidates.by_ref().count();
            (misses, bytes) = (misses + candidates.misses(), bytes + stretch.len());
        }
        let [hits, misses] = [hits, misses].map(|count| count as f32 / bytes as f32);
        Self { hits, misses }
    }
}

/// Strings of at most [`REACH`] bytes that fold only ASCII letters. Every occurrence of one of
/// `strings` that is not empty begins with one of them.
fn beginnings(strings: &Strings) -> Strings {
    let mut beginnings = Strings::new(strings.folding() != Folding::None);
    let mut add = |string: &[u8]| beginnings.push(&string[..string.len().min(REACH)]);
    for string in strings.iter().filter(|string| !string.is_empty()) {
        match strings.folding() {
            Folding::Unicode => spellings(string, strings)
                .iter()
                .for_each(|one| add(one.as_bytes())),
            Folding::None | Folding::Ascii => add(string),
        }
    }
    beginnings
}

/// The ways to spell the first characters of `string`, for as long as there are few.
fn spellings(string: &[u8], strings: &Strings) -> Vec<String> {
    let mut spellings = vec![String::new()];
    for char in string.utf8_chunks().flat_map(|chunk| chunk.valid().chars()) {
        let (cases, count) = (strings.wide_cases(char), spellings.len());
        if spellings[0].len() >= REACH || (count > 1 && count * (cases.len() + 1) > MAX_SPELLINGS) {
            break;
        }
        for &case in cases {
            spellings.extend_from_within(..count);
            let added = spellings.iter_mut().rev().take(count);
            added.for_each(|spelling| spelling.push(case));
        }
        spellings[..count]
            .iter_mut()
            .for_each(|spelling| spelling.push(char));
    }
    spellings
}
