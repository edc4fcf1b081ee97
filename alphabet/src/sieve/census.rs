//! How common each byte is in a sample of text.

use super::ByteSet;

/// One text gives at most this many stretches, spread evenly so that its start does not mislead.
const STRETCHES: usize = 64;
const STRETCH_LEN: usize = 64;

/// Counts of the bytes in a sample of text, from which rarity is judged.
///
/// ```
/// use alphabet::sieve::{ByteSet, Census};
///
/// let census = Census::of(b"GATTACAT");
/// assert!(census.share(&ByteSet::from_iter(*b"AT")) > census.share(&ByteSet::from_iter(*b"CG")));
/// ```
#[derive(Clone, Debug)]
pub struct Census {
    counts: [u16; 256],
    total: u16,
}

impl Default for Census {
    fn default() -> Self {
        Self {
            counts: [0; 256],
            total: 0,
        }
    }
}

impl Census {
    /// A census of `text` alone.
    pub fn of(text: &[u8]) -> Self {
        let mut census = Self::default();
        census.add(text);
        census
    }

    /// Counts up to 4 KiB of `text`. Bytes past 65,535 in all are ignored.
    pub fn add(&mut self, text: &[u8]) {
        let stride = text.len().div_ceil(STRETCHES).max(STRETCH_LEN);
        let sample = text
            .chunks(stride)
            .flat_map(|part| part.iter().take(STRETCH_LEN));
        for &byte in sample.take(usize::from(u16::MAX - self.total)) {
            self.counts[usize::from(byte)] += 1;
            self.total += 1;
        }
    }

    /// How many bytes have been counted.
    pub fn size(&self) -> usize {
        usize::from(self.total)
    }

    /// The likely share of the text's bytes that are in `set`. It is never 0: a byte that the
    /// sample lacks may still occur.
    pub fn share(&self, set: &ByteSet) -> f32 {
        let count = |byte: u8| u32::from(self.counts[usize::from(byte)]);
        let seen: u32 = set.iter().map(count).sum();
        (seen + 1) as f32 / (f32::from(self.total) + 1.0)
    }
}
