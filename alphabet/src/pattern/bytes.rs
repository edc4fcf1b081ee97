//! Patterns of bytes, compared as they are or through a folding.

use alloc::boxed::Box;
use core::ops::Range;

use super::{Glance, Grams, Pattern, mix};
use crate::engine::{Marks, Probes, Sweep};
use crate::scan::{rarity, vector, vector::Probe};
use crate::{Fold, VectorLevel};

const WORD: usize = size_of::<u64>();

/// A glance compares whole candidates, which is O(1) only for patterns up to some length.
const LONGEST_GLANCED: usize = 64;

/// After so many false candidates a glance gives way to a scan that can learn.
const GLANCE_MISSES: usize = 8;

/// A pattern of bytes, looked for in `[u8]`.
#[derive(Clone, Debug)]
pub struct Bytes {
    bytes: Box<[u8]>,
    fold: Option<Box<Fold>>,
    rarest: [Probe; 2],
    level: VectorLevel,
}

impl Bytes {
    /// The pattern `bytes`, compared through `fold` if there is one.
    #[inline]
    pub fn new(bytes: &[u8], fold: Option<Fold>) -> Self {
        let probe = |index| Probe::new(bytes, index, fold.as_ref());
        let rarest = match bytes {
            [] => Default::default(),
            _ => rarity::rarest_pair(bytes, fold.as_ref()).map(probe),
        };
        Self {
            bytes: bytes.into(),
            fold: fold.map(Box::new),
            rarest,
            level: VectorLevel::best(),
        }
    }

    /// Scans with these vector instructions, and not the widest.
    #[must_use]
    pub fn with_level(self, level: VectorLevel) -> Self {
        Self { level, ..self }
    }

    #[inline]
    pub(crate) fn as_slice(&self) -> &[u8] {
        &self.bytes
    }

    #[inline(always)]
    fn folded(&self, byte: u8) -> u8 {
        self.fold.as_ref().map_or(byte, |fold| fold.apply(byte))
    }

    /// The pattern's bytes at `indices`, and the text's bytes that lie under them.
    #[inline(always)]
    fn facing<'a>(&'a self, text: &'a [u8], start: usize, indices: Range<usize>) -> [&'a [u8]; 2] {
        let ours = &self.bytes[indices.clone()];
        [ours, &text[start + indices.start..][..ours.len()]]
    }

    #[inline(always)]
    fn hash(&self, gram: &[u8]) -> u64 {
        let loose = self.fold.as_ref().map_or(0, |fold| fold.any_loose_bits());
        let loose = u64::from_ne_bytes([loose; WORD]);
        mix(word(gram, 0) | loose, word(gram, gram.len() - WORD) | loose)
    }

    /// Compares the pattern at each of the nearest candidates.
    #[inline(never)]
    fn confirm(&self, text: &[u8], backward: bool, (mut base, mut word): (usize, u64)) -> Glance {
        let starts = text.len() + 1 - self.len();
        let mut misses = 0;
        while word != 0 {
            let bit = if backward {
                word.ilog2()
            } else {
                word.trailing_zeros()
            };
            let start = base + bit as usize;
            if self.first_mismatch(text, start, 0..self.len()).is_none() {
                return Glance::Match(start);
            }
            let passed = if backward { starts - start } else { start + 1 };
            misses += 1;
            if misses == GLANCE_MISSES {
                return Glance::RuledOut(passed);
            }
            word ^= 1 << bit;
            if word == 0 {
                let rest = if backward {
                    0..base
                } else {
                    starts.min(base + 64)..starts
                };
                (base, word) = vector::nearest(self.level, text, &self.rarest, rest, backward);
            }
        }
        Glance::RuledOut(starts)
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
        self.bytes.len()
    }

    #[inline(always)]
    fn text_len(text: &[u8]) -> usize {
        text.len()
    }

    #[inline(always)]
    fn same(&self, left: usize, right: usize) -> bool {
        self.agrees(left, &self.bytes, right)
    }

    #[inline(always)]
    fn agrees(&self, index: usize, text: &[u8], at: usize) -> bool {
        self.folded(self.bytes[index]) == self.folded(text[at])
    }

    #[inline]
    fn first_mismatch(
        &self,
        text: &[u8],
        start: usize,
        mut indices: Range<usize>,
    ) -> Option<usize> {
        if indices.len() < WORD || self.fold.is_some() {
            return indices.find(|&index| !self.agrees(index, text, start + index));
        }
        let [ours, theirs] = self.facing(text, start, indices.clone());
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
    fn last_mismatch(&self, text: &[u8], start: usize, mut indices: Range<usize>) -> Option<usize> {
        if indices.len() < WORD || self.fold.is_some() {
            return indices.rfind(|&index| !self.agrees(index, text, start + index));
        }
        let [ours, theirs] = self.facing(text, start, indices.clone());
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
        self.text_byte(&self.bytes, index)
    }

    #[inline(always)]
    fn text_byte(&self, text: &[u8], at: usize) -> Option<u8> {
        Some(self.folded(text[at]))
    }

    #[inline]
    fn probes(&self) -> Probes {
        self.rarest.iter().map(|probe| probe.index).collect()
    }

    #[inline]
    fn scans_exactly(&self) -> bool {
        self.fold.as_ref().is_none_or(|fold| fold.is_bitwise())
    }

    #[inline]
    fn commonness(&self, index: usize) -> u8 {
        rarity::commonness(self.bytes[index], self.fold.as_deref())
    }

    fn scan(&self, text: &[u8], probes: &Probes, sweep: Sweep, marks: &mut Marks) {
        let probe = |index| Probe::new(&self.bytes, index, self.fold.as_deref());
        vector::scan(self.level, text, probes.indices(), probe, sweep, marks);
    }

    #[inline]
    fn glance(&self, text: &[u8], backward: bool) -> Glance {
        if !(1..=LONGEST_GLANCED.min(text.len())).contains(&self.len()) {
            return Glance::RuledOut(0);
        }
        let starts = text.len() + 1 - self.len();
        match vector::nearest(self.level, text, &self.rarest, 0..starts, backward) {
            (_, 0) => Glance::RuledOut(starts),
            candidates => self.confirm(text, backward, candidates),
        }
    }
}

impl Grams for Bytes {
    #[inline]
    fn gram_len(&self) -> Option<usize> {
        // A longer gram shortens every skip a little, but is far less often in the pattern.
        match self.len() {
            0..48 => None,
            48..128 => Some(WORD),
            _ => Some(2 * WORD),
        }
    }

    #[inline(always)]
    fn gram(&self, indices: Range<usize>) -> u64 {
        self.hash(&self.bytes[indices])
    }

    #[inline(always)]
    fn text_gram(&self, text: &[u8], span: Range<usize>) -> u64 {
        self.hash(&text[span])
    }
}
