//! Where the next string of a list could start: by the multi-literal scan if the strings are few
//! and rare, and otherwise by the q-gram filter.
//!
//! **Why it is sound:** both look for the beginnings of the strings, spelt in every case.

use std::sync::OnceLock;

use alphabet::VectorLevel;
use alphabet::engine::multi_literal::{ByteFrequencies, ByteSet, MultiLiteralScan};

use super::q_grams::{BLOCK, QGramFilter, REACH};
use crate::meter;
use crate::shortcut::{Shortcut, Shortcuts};
use crate::syntax::{Folding, Strings};
use crate::thresholds::{
    MAX_SCANNED_STRINGS, MAX_SPELLINGS, WARM_UP_BYTES, WARM_UP_BYTES_PER_STRING,
};

#[derive(Debug)]
pub(crate) struct StringStarts {
    q_grams: Option<QGramFilter>,
    /// The beginnings of the strings, if they are few enough for the multi-literal scan.
    few: Option<Strings>,
    /// Chosen for the first long text. `None` if the q-gram filter is faster there.
    scan: OnceLock<Option<MultiLiteralScan>>,
    level: VectorLevel,
}

/// What is known of the positions ahead in one text.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Lookahead {
    /// A bit for each position from `base` on where a string could start. None does between the
    /// place last asked about and `base`, or between those positions and `end`.
    base: usize,
    bits: u64,
    end: usize,
    /// The multi-literal scan has stopped too often in vain on this text.
    scan_gave_up: bool,
}

impl StringStarts {
    pub(crate) fn new(strings: &Strings, level: VectorLevel, shortcuts: Shortcuts) -> Self {
        let beginnings = beginnings(strings);
        let is_few = beginnings.len() <= MAX_SCANNED_STRINGS && shortcuts.has(Shortcut::Prefilter);
        let q_grams = shortcuts.has(Shortcut::QGramFilter);
        Self {
            q_grams: q_grams.then(|| QGramFilter::new(&beginnings)),
            few: is_few.then_some(beginnings),
            scan: OnceLock::new(),
            level,
        }
    }

    /// Takes note of a text that is about to be searched.
    #[inline(always)]
    pub(crate) fn observe(&self, text: &[u8]) {
        if let Some(few) = &self.few
            && text.len() >= WARM_UP_BYTES + WARM_UP_BYTES_PER_STRING * few.len()
        {
            self.scan.get_or_init(|| self.choose_scan(text));
        }
    }

    fn choose_scan(&self, text: &[u8]) -> Option<MultiLiteralScan> {
        let few = self.few.as_ref()?;
        let cases = |&byte: &u8| match few.folding() {
            Folding::None => ByteSet::from_iter([byte]),
            _ => ByteSet::from_iter([byte, byte.to_ascii_lowercase()]),
        };
        let shapes = few.iter().map(|string| string.iter().map(cases).collect());
        let frequencies = ByteFrequencies::of(text);
        let scan = MultiLiteralScan::with_level(shapes.collect(), &frequencies, self.level);
        let q_grams = self.q_grams.as_ref();
        (q_grams.is_none_or(|q_grams| scan.cost() < q_grams.cost())).then_some(scan)
    }

    /// The shortcut that a long text like `text` gets.
    pub(crate) fn shortcut_for(&self, text: &[u8]) -> Option<Shortcut> {
        let scan = self.choose_scan(text).map(|_| Shortcut::Prefilter);
        scan.or(self.q_grams.as_ref().map(|_| Shortcut::QGramFilter))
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
        ahead: &mut Lookahead,
    ) -> usize {
        let passed = from.saturating_sub(ahead.base).min(BLOCK);
        ahead.bits &= u64::MAX.unbounded_shl(passed as u32);
        if ahead.bits == 0 {
            self.look_ahead(text, from.max(ahead.end), ahead);
        }
        let uncut = text.len().saturating_sub(if more { REACH } else { 0 });
        let start = ahead.base + ahead.bits.trailing_zeros() as usize;
        start.min(uncut).max(from)
    }

    #[inline(always)]
    fn look_ahead(&self, text: &[u8], from: usize, ahead: &mut Lookahead) {
        let scan = self.scan.get().and_then(Option::as_ref);
        let (found, len) = match (scan.filter(|_| !ahead.scan_gave_up), &self.q_grams) {
            (Some(scan), _) if text.len() >= from + BLOCK.min(WARM_UP_BYTES) => {
                (Self::scan_on(scan, text, from, ahead), 1)
            }
            (_, Some(q_grams)) => {
                meter::note(Shortcut::QGramFilter);
                (q_grams.next_block(text, from), BLOCK)
            }
            _ => (Some((from, u64::MAX)), BLOCK),
        };
        (ahead.base, ahead.bits) = found.unwrap_or((text.len(), 1));
        ahead.end = ahead.base + len;
    }

    #[inline(never)]
    fn scan_on(
        scan: &MultiLiteralScan,
        text: &[u8],
        from: usize,
        ahead: &mut Lookahead,
    ) -> Option<(usize, u64)> {
        meter::note(Shortcut::Prefilter);
        let found = scan.scan(text, from).next()?;
        ahead.scan_gave_up = found.shape.is_none();
        Some((found.start, 1))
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
