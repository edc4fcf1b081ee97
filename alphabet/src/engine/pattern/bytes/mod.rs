//! Patterns of bytes, compared as they are or through a folding.

mod glance;

use alloc::boxed::Box;
use core::{fmt, ops::Range};

use super::{Glance, Grams, Pattern, mix};
use crate::engine::{INLINE, Marks, Probes, Sweep};
use crate::scan::{bytes::scan, prefetch::prefetch, probe::Probe, rarity};
use crate::{Fold, VectorLevel};

const WORD: usize = size_of::<u64>();

/// A pattern of bytes, looked for in `[u8]`.
#[derive(Clone)]
pub struct Bytes {
    len: usize,
    /// The folded bytes are in the first of these two that they fit.
    short: [u8; INLINE],
    long: Box<[u8]>,
    folding: Option<Box<Folding>>,
    rarest: [Probe; 2],
    level: VectorLevel,
}

#[derive(Clone)]
struct Folding {
    fold: Fold,
    unfolded: Box<[u8]>,
}

impl Bytes {
    /// The pattern `bytes`, compared through `fold` if there is one.
    #[inline(always)]
    pub fn new(bytes: &[u8], fold: Option<Fold>) -> Self {
        let mut pattern = Self {
            len: bytes.len(),
            short: [0; INLINE],
            long: Box::default(),
            folding: None,
            rarest: rarity::rarest_pair(bytes, fold.as_ref()),
            level: VectorLevel::best(),
        };
        match pattern.short.get_mut(..bytes.len()) {
            // Writing a whole word spares the next move of the pattern a wait for a one-byte store.
            Some([_]) => pattern.short[..16].copy_from_slice(&u128::from(bytes[0]).to_le_bytes()),
            Some(short) => short.copy_from_slice(bytes),
            None => pattern.long = bytes.into(),
        }
        if let Some(fold) = fold {
            for byte in pattern.short.iter_mut().chain(&mut pattern.long) {
                *byte = fold.apply(*byte);
            }
            pattern.folding = Some(Box::new(Folding {
                fold,
                unfolded: bytes.into(),
            }));
        }
        pattern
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

    #[inline(always)]
    fn folded(&self) -> &[u8] {
        self.short.get(..self.len).unwrap_or(&self.long)
    }

    #[inline(always)]
    fn fold(&self) -> Option<&Fold> {
        self.folding.as_ref().map(|folding| &folding.fold)
    }

    /// The pattern's bytes at `indices`, and the text's bytes that lie under them.
    #[inline(always)]
    fn facing<'a>(&'a self, text: &'a [u8], start: usize, indices: Range<usize>) -> [&'a [u8]; 2] {
        let ours = &self.folded()[indices.clone()];
        [ours, &text[start + indices.start..][..ours.len()]]
    }

    /// For a plain pattern of up to a word: the bits at `indices` that differ from the text's.
    #[inline(always)]
    fn short_difference(&self, text: &[u8], start: usize, indices: &Range<usize>) -> Option<u64> {
        if self.len > WORD || self.folding.is_some() || indices.is_empty() {
            return None;
        }
        let difference =
            word(&self.short, 0) ^ u64::from_le_bytes(*text.get(start..)?.first_chunk()?);
        Some(difference & u64::MAX << (8 * indices.start) & u64::MAX >> (8 * (WORD - indices.end)))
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

    #[inline(always)]
    fn first_mismatch(&self, text: &[u8], start: usize, indices: Range<usize>) -> Option<usize> {
        if let Some(difference) = self.short_difference(text, start, &indices) {
            return (difference != 0).then(|| difference.trailing_zeros() as usize / 8);
        }
        let [ours, theirs] = self.facing(text, start, indices.clone());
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

    #[inline(always)]
    fn last_mismatch(&self, text: &[u8], start: usize, indices: Range<usize>) -> Option<usize> {
        if let Some(difference) = self.short_difference(text, start, &indices) {
            return difference.checked_ilog2().map(|bit| bit as usize / 8);
        }
        let [ours, theirs] = self.facing(text, start, indices.clone());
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

    #[inline]
    fn probes(&self) -> Probes {
        self.rarest.iter().map(|probe| probe.index).collect()
    }

    #[inline]
    fn scans_exactly(&self) -> bool {
        self.fold().is_none_or(Fold::is_bitwise)
    }

    #[inline]
    fn commonness(&self, index: usize) -> u8 {
        rarity::commonness(self.unfolded()[index], self.fold())
    }

    fn scan(&self, text: &[u8], probes: &Probes, sweep: Sweep, marks: &mut Marks) {
        let (bytes, fold) = (self.unfolded(), self.fold());
        let probe = |index| Probe::new(bytes, index, fold);
        scan(self.level, text, probes.indices(), probe, sweep, marks);
    }

    #[inline(always)]
    fn glance(&self, text: &[u8], starts: Range<usize>, backward: bool) -> Glance {
        self.glance_at(text, starts, backward)
    }
}

impl Grams for Bytes {
    #[inline]
    fn gram_len(&self) -> Option<usize> {
        // A longer gram shortens every skip a little, but is far less often in the pattern.
        match self.len {
            128.. => Some(2 * WORD),
            33.. => Some(WORD),
            _ => None,
        }
    }

    #[inline(always)]
    fn gram(&self, indices: Range<usize>) -> u64 {
        self.text_grams(self.unfolded())(indices)
    }

    #[inline(always)]
    fn text_grams(&self, text: &[u8]) -> impl Fn(Range<usize>) -> u64 {
        let loose = u64::from_ne_bytes([self.fold().map_or(0, Fold::any_loose_bits); WORD]);
        move |span| {
            let gram = &text[span];
            let last = if gram.len() > WORD {
                word(gram, gram.len() - WORD) | loose
            } else {
                0
            };
            mix(last, word(gram, 0) | loose)
        }
    }

    #[inline(always)]
    fn prefetch(text: &[u8], at: usize) {
        prefetch(text, at);
    }
}
