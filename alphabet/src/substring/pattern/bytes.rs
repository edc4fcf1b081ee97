//! Patterns of bytes, compared as they are or through a folding.

use alloc::boxed::Box;
use core::{fmt, ops::Range};

use super::present::PresentBytes;
use super::traits::{GramHashing, Pattern, QGrams, ShortSearch, mix};
use crate::fold::Fold;
use crate::level::VectorLevel;
use crate::scan::literal::probe::{Probe, with_third};
use crate::scan::literal::rarity;
use crate::scan::literal::stretch::scan;
use crate::scan::marks::{Marks, Probes, ScanRequest};
use crate::scan::prefetch::prefetch;
use crate::shortcut::Shortcut;
use crate::substring::short::{self, Literal};
use crate::thresholds::INLINE_LEN;

const WORD: usize = size_of::<u64>();

/// A pattern of bytes, looked for in `[u8]`.
#[derive(Clone)]
pub struct Bytes {
    len: usize,
    /// The folded bytes are in the first of these two that they fit.
    short: [u8; INLINE_LEN],
    long: Box<[u8]>,
    folding: Option<Box<Folding>>,
    /// Of the folded bytes.
    present: PresentBytes,
    /// The two that look rarest, and a third for a nearby match.
    probes: [Probe; 3],
    level: VectorLevel,
}

#[derive(Clone)]
struct Folding {
    fold: Fold,
    unfolded: Box<[u8]>,
}

impl Bytes {
    /// The pattern `bytes`, compared through `fold` if there is one.
    pub fn new(bytes: &[u8], fold: Option<Fold>) -> Self {
        let mut pattern = Self::plain(bytes);
        if let Some(fold) = fold {
            for byte in pattern.short.iter_mut().chain(&mut pattern.long) {
                *byte = fold.apply(*byte);
            }
            pattern.present = PresentBytes::of(pattern.folded());
            let pair = rarity::rarest_pair(bytes, Some(&fold));
            pattern.probes = with_third(pair, bytes, Some(&fold));
            pattern.folding = Some(Box::new(Folding {
                fold,
                unfolded: bytes.into(),
            }));
        }
        pattern
    }

    /// The pattern `bytes`, compared as they are.
    #[inline]
    pub(crate) fn plain(bytes: &[u8]) -> Self {
        Self {
            len: bytes.len(),
            short: padded(bytes),
            long: if bytes.len() > INLINE_LEN {
                bytes.into()
            } else {
                Box::default()
            },
            folding: None,
            present: PresentBytes::of(bytes),
            probes: with_third(rarity::rarest_pair(bytes, None), bytes, None),
            level: VectorLevel::best(),
        }
    }

    /// Scans with these vector instructions, and not the widest.
    #[must_use]
    pub fn with_level(self, level: VectorLevel) -> Self {
        Self { level, ..self }
    }

    /// The bytes as they were given.
    #[inline(always)]
    pub(crate) fn unfolded(&self) -> &[u8] {
        self.folding
            .as_ref()
            .map_or(self.folded(), |folding| &folding.unfolded)
    }

    /// The pattern `bytes`, compared as this one is.
    #[cfg(feature = "std")]
    pub(crate) fn with_bytes(&self, bytes: &[u8]) -> Self {
        Self::new(bytes, self.fold().cloned())
    }

    #[inline(always)]
    fn folded(&self) -> &[u8] {
        self.short.get(..self.len).unwrap_or(&self.long)
    }

    /// The pattern's bytes at `indices`, and the text's bytes that lie under them.
    #[inline(always)]
    fn aligned<'a>(&'a self, text: &'a [u8], start: usize, indices: Range<usize>) -> [&'a [u8]; 2] {
        let ours = &self.folded()[indices.clone()];
        [ours, &text[start + indices.start..][..ours.len()]]
    }
}

impl fmt::Debug for Bytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Bytes")
            .field(
                "bytes",
                &format_args!("\"{}\"", self.unfolded().escape_ascii()),
            )
            .field("fold", &self.fold())
            .field("level", &self.level.name())
            .finish()
    }
}

/// `bytes` and then zeros, if they fit. They are gathered in registers: the pattern is about to be
/// moved, and that would stall on the narrow stores of a `memcpy`.
#[inline]
fn padded(bytes: &[u8]) -> [u8; INLINE_LEN] {
    /// From `N` to `2 N` bytes, as the first `N` and the last `N`.
    #[inline]
    fn from_ends<const N: usize>(bytes: &[u8]) -> u128 {
        let number = |part: &[u8]| {
            let mut wide = [0; 16];
            wide[..N].copy_from_slice(part);
            u128::from_le_bytes(wide)
        };
        let last = bytes.len() - N;
        number(&bytes[..N]) | number(&bytes[last..]) << (8 * last)
    }

    let mut padded = [0; INLINE_LEN];
    for (nth, half) in padded.as_chunks_mut().0.iter_mut().enumerate() {
        let rest = bytes.get(16 * nth..).unwrap_or_default();
        *half = u128::to_le_bytes(match rest.len() {
            16.. => from_ends::<16>(&rest[..16]),
            8.. => from_ends::<8>(rest),
            4.. => from_ends::<4>(rest),
            2.. => from_ends::<2>(rest),
            1 => from_ends::<1>(rest),
            0 => 0,
        });
    }
    padded
}

#[inline(always)]
fn word(bytes: &[u8], at: usize) -> u64 {
    let mut word = [0; WORD];
    word.copy_from_slice(&bytes[at..at + WORD]);
    u64::from_le_bytes(word)
}

impl Pattern for Bytes {
    type Text = [u8];

    #[inline(always)]
    fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    fn text_len(text: &[u8]) -> usize {
        text.len()
    }

    #[inline(always)]
    fn same(&self, left: usize, right: usize) -> bool {
        self.folded()[left] == self.folded()[right]
    }

    #[inline(always)]
    fn agrees(&self, index: usize, text: &[u8], at: usize) -> bool {
        self.byte(index) == self.text_byte(text, at)
    }

    #[inline]
    fn first_mismatch(&self, text: &[u8], start: usize, indices: Range<usize>) -> Option<usize> {
        let [ours, theirs] = self.aligned(text, start, indices.clone());
        if ours.len() < WORD || self.folding.is_some() {
            let differ = |at: &usize| Some(ours[*at]) != self.text_byte(theirs, *at);
            return (0..ours.len()).find(differ).map(|at| indices.start + at);
        }
        let (mut at, last) = (0, ours.len() - WORD);
        loop {
            let difference = word(ours, at) ^ word(theirs, at);
            if difference != 0 {
                return Some(indices.start + at + difference.trailing_zeros() as usize / 8);
            }
            if at == last {
                return None;
            }
            at = last.min(at + WORD);
        }
    }

    #[inline]
    fn last_mismatch(&self, text: &[u8], start: usize, indices: Range<usize>) -> Option<usize> {
        let [ours, theirs] = self.aligned(text, start, indices.clone());
        if ours.len() < WORD || self.folding.is_some() {
            let differ = |at: &usize| Some(ours[*at]) != self.text_byte(theirs, *at);
            return (0..ours.len()).rfind(differ).map(|at| indices.start + at);
        }
        let mut at = ours.len();
        while at > 0 {
            at = at.saturating_sub(WORD);
            if let Some(bit) = (word(ours, at) ^ word(theirs, at)).checked_ilog2() {
                return Some(indices.start + at + bit as usize / 8);
            }
        }
        None
    }

    #[inline(always)]
    fn byte(&self, index: usize) -> Option<u8> {
        Some(self.folded()[index])
    }

    #[inline(always)]
    fn text_byte(&self, text: &[u8], at: usize) -> Option<u8> {
        Some(self.fold().map_or(text[at], |fold| fold.apply(text[at])))
    }

    #[inline(always)]
    fn lacks(&self, text: &[u8], at: usize) -> bool {
        self.text_byte(text, at)
            .is_some_and(|byte| self.present.lacks(byte))
    }

    #[inline]
    fn probes(&self) -> Probes {
        self.first_probes()
            .iter()
            .map(|probe| probe.index)
            .collect()
    }

    #[inline]
    fn scans_exactly(&self) -> bool {
        self.fold().is_none_or(Fold::is_bitwise)
    }

    #[inline]
    fn commonness(&self, index: usize) -> u8 {
        rarity::commonness(self.unfolded()[index], self.fold())
    }

    fn scan(&self, text: &[u8], probes: &Probes, request: ScanRequest, marks: &mut Marks) {
        let (bytes, fold) = (self.unfolded(), self.fold());
        let probe = |index| Probe::new(bytes, index, fold);
        scan(self.level, text, probes.indices(), probe, &request, marks);
    }

    #[inline(always)]
    fn search_short(&self, text: &[u8], starts: Range<usize>, backward: bool) -> ShortSearch {
        let count = starts.end - starts.start;
        if self.len == 0 || starts.is_empty() || !Shortcut::ShortSearch.take() {
            return ShortSearch::Undecided(count);
        }
        let part = &text[starts.start..starts.end - 1 + self.len];
        let outcome = if backward {
            short::search_kept::<true>(self, &self.probes, part, count)
        } else {
            short::search_kept::<false>(self, &self.probes, part, count)
        };
        match outcome {
            ShortSearch::Match(start) => ShortSearch::Match(starts.start + start),
            other => other,
        }
    }

    #[inline(always)]
    fn decides_short_texts(&self) -> bool {
        true
    }

    #[inline]
    fn glance(&self, text: &[u8], starts: Range<usize>, backward: bool) -> ShortSearch {
        self.search_short(text, starts, backward)
    }
}

impl Literal for Bytes {
    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.unfolded()
    }

    #[inline(always)]
    fn fold(&self) -> Option<&Fold> {
        self.folding.as_ref().map(|folding| &folding.fold)
    }

    #[inline(always)]
    fn first_probes(&self) -> &[Probe; 2] {
        let [two @ .., _] = &self.probes;
        two
    }

    #[inline(always)]
    fn level(&self) -> VectorLevel {
        self.level
    }
}

impl QGrams for Bytes {
    #[inline]
    fn gram_len(&self) -> Option<usize> {
        (self.len > 2 * WORD).then_some(WORD)
    }

    #[inline]
    fn gram_hashing(&self) -> Option<GramHashing> {
        Some(GramHashing::Words)
    }

    #[inline(always)]
    fn gram(&self, indices: Range<usize>) -> u64 {
        self.text_grams(self.unfolded())(indices)
    }

    #[inline(always)]
    fn text_grams(&self, text: &[u8]) -> impl Fn(Range<usize>) -> u64 {
        // Setting every bit that the folding may ignore makes equal q-grams hash alike.
        let ignored = u64::from_ne_bytes([self.fold().map_or(0, Fold::any_ignored_bits); WORD]);
        move |span| {
            let q_gram = &text[span];
            let last = if q_gram.len() > WORD {
                word(q_gram, q_gram.len() - WORD) | ignored
            } else {
                0
            };
            mix(last, word(q_gram, 0) | ignored)
        }
    }

    #[inline(always)]
    fn prefetch(text: &[u8], at: usize) {
        prefetch(text, at);
    }
}
