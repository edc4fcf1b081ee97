//! How common each byte is in a sample of text.

use alloc::vec::Vec;

use super::byte_set::ByteSet;
use crate::thresholds::{EXCERPT_LEN, EXCERPTS, KEPT_EXCERPT_BYTES, KEPT_EXCERPT_STEP};

/// Counts of the bytes in a sample of text, from which rarity is judged.
///
/// ```
/// use alphabet::engine::multi_literal::{ByteSet, ByteFrequencies};
///
/// let frequencies = ByteFrequencies::of(b"GATTACAT");
/// let share = |bytes: &[u8]| frequencies.share(&ByteSet::from_iter(bytes.iter().copied()));
/// assert!(share(b"AT") > share(b"CG"));
/// ```
#[derive(Clone, Debug)]
pub struct ByteFrequencies {
    counts: [u16; 256],
    total: u16,
    /// Some of the text itself. Counts say little of runs, since letters and digits come in bursts.
    kept: Vec<u8>,
}

impl Default for ByteFrequencies {
    fn default() -> Self {
        Self {
            counts: [0; 256],
            total: 0,
            kept: Vec::new(),
        }
    }
}

impl ByteFrequencies {
    /// The frequencies in `text` alone.
    pub fn of(text: &[u8]) -> Self {
        let mut frequencies = Self::default();
        frequencies.add(text);
        frequencies
    }

    /// Counts up to 4 KiB of `text`. Bytes past 65,535 in all are ignored.
    pub fn add(&mut self, text: &[u8]) {
        let stride = text.len().div_ceil(EXCERPTS).max(EXCERPT_LEN);
        let excerpts = text
            .chunks(stride)
            .map(|part| &part[..part.len().min(EXCERPT_LEN)]);
        self.kept
            .reserve_exact(KEPT_EXCERPT_BYTES - self.kept.len());
        for (nth, excerpt) in excerpts.enumerate() {
            let excerpt = &excerpt[..excerpt.len().min(usize::from(u16::MAX - self.total))];
            excerpt
                .iter()
                .for_each(|&byte| self.counts[usize::from(byte)] += 1);
            self.total += excerpt.len() as u16;
            if nth % KEPT_EXCERPT_STEP == 0 {
                let room = KEPT_EXCERPT_BYTES - self.kept.len();
                self.kept
                    .extend_from_slice(&excerpt[..excerpt.len().min(room)]);
            }
        }
    }

    /// How many bytes have been counted.
    pub fn size(&self) -> usize {
        usize::from(self.total)
    }

    /// Some of the text itself, in pieces that are joined end to end.
    pub(super) fn excerpts(&self) -> &[u8] {
        &self.kept
    }

    /// The likely share of positions at which a scan for `len` bytes of `set` in a row stops.
    pub fn run_rate(&self, set: &ByteSet, len: usize) -> f32 {
        let share = self.share(set);
        if len <= 1 {
            return share;
        }
        let independent = core::iter::repeat_n(share, len).product::<f32>() * (1.0 - share);
        let (mut run, mut weight) = (0, 0);
        for &byte in &self.kept {
            run = if set.contains(byte) { run + 1 } else { 0 };
            // A run stops a scan once, and the rest of it costs the caller a little too.
            weight += if run == len {
                8
            } else {
                usize::from(run > len)
            };
        }
        independent.max(weight as f32 / (8 * self.kept.len() + 1) as f32)
    }

    /// The likely share of the text's bytes that are in `set`. It is never 0: a byte that the
    /// sample lacks may still occur.
    pub fn share(&self, set: &ByteSet) -> f32 {
        self.share_of_count(self.count(set))
    }

    /// How many of the counted bytes are in `set`.
    #[inline]
    pub(super) fn count(&self, set: &ByteSet) -> u32 {
        let mut count = 0;
        for (counts, mut word) in self.counts.as_chunks::<64>().0.iter().zip(set.words()) {
            while word != 0 {
                count += u32::from(counts[word.trailing_zeros() as usize]);
                word &= word - 1;
            }
        }
        count
    }

    /// The [`share`](Self::share) of a set that has this [`count`](Self::count).
    #[inline]
    pub(super) fn share_of_count(&self, count: u32) -> f32 {
        (count + 1) as f32 / (f32::from(self.total) + 1.0)
    }
}
