//! How common each byte is in a sample of text.

use alloc::vec::Vec;

use super::ByteSet;

/// One text gives at most this many stretches, spread evenly so that its start does not mislead.
const STRETCHES: usize = 64;
const STRETCH_LEN: usize = 64;
/// Every so many stretches, one is kept whole, up to so many bytes.
const KEPT: (usize, usize) = (4, 1024);

/// Counts of the bytes in a sample of text, from which rarity is judged.
///
/// ```
/// use alphabet::engine::multi_literal::{ByteSet, ByteFrequencies};
///
/// let frequencies = ByteFrequencies::of(b"GATTACAT");
/// assert!(frequencies.share(&ByteSet::from_iter(*b"AT")) > frequencies.share(&ByteSet::from_iter(*b"CG")));
/// ```
#[derive(Clone, Debug)]
pub struct ByteFrequencies {
    counts: [u16; 256],
    total: u16,
    /// Counts say little of runs, since letters, digits and blanks each come in bursts.
    excerpt: Vec<u8>,
}

impl Default for ByteFrequencies {
    fn default() -> Self {
        Self {
            counts: [0; 256],
            total: 0,
            excerpt: Vec::new(),
        }
    }
}

impl ByteFrequencies {
    /// A census of `text` alone.
    pub fn of(text: &[u8]) -> Self {
        let mut frequencies = Self::default();
        frequencies.add(text);
        frequencies
    }

    /// Counts up to 4 KiB of `text`. Bytes past 65,535 in all are ignored.
    pub fn add(&mut self, text: &[u8]) {
        let stride = text.len().div_ceil(STRETCHES).max(STRETCH_LEN);
        let stretches = text
            .chunks(stride)
            .map(|part| &part[..part.len().min(STRETCH_LEN)]);
        for &byte in stretches
            .clone()
            .flatten()
            .take(usize::from(u16::MAX - self.total))
        {
            self.counts[usize::from(byte)] += 1;
            self.total += 1;
        }
        self.excerpt.reserve_exact(KEPT.1 - self.excerpt.len());
        self.excerpt.extend(
            stretches
                .step_by(KEPT.0)
                .flatten()
                .take(KEPT.1 - self.excerpt.len()),
        );
    }

    /// How many bytes have been counted.
    pub fn size(&self) -> usize {
        usize::from(self.total)
    }

    /// The likely share of positions at which a scan for `len` bytes of `set` in a row stops.
    pub fn run_rate(&self, set: &ByteSet, len: usize) -> f32 {
        let share = self.share(set);
        if len <= 1 {
            return share;
        }
        let independent = core::iter::repeat_n(share, len).product::<f32>() * (1.0 - share);
        let (mut run, mut weight) = (0, 0);
        for &byte in &self.excerpt {
            run = if set.contains(byte) { run + 1 } else { 0 };
            // A run stops a scan once, and the rest of it costs the caller a little too.
            weight += if run == len {
                8
            } else {
                usize::from(run > len)
            };
        }
        independent.max(weight as f32 / (8 * self.excerpt.len() + 1) as f32)
    }

    /// The likely share of the text's bytes that are in `set`. It is never 0: a byte that the
    /// sample lacks may still occur.
    pub fn share(&self, set: &ByteSet) -> f32 {
        let count = |byte: u8| u32::from(self.counts[usize::from(byte)]);
        let seen: u32 = set.iter().map(count).sum();
        (seen + 1) as f32 / (f32::from(self.total) + 1.0)
    }
}
