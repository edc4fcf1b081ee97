//! The test of one byte, and the scan made of it where there are no vectors.

use core::ops::Range;

use crate::fold::Fold;

/// A test of one text byte: `text[start + index] | ignored == value`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Probe {
    pub(crate) index: usize,
    /// This and `ignored` hold their byte four times, since a 32-bit broadcast is the cheapest.
    pub(super) value: u32,
    /// The bits in which bytes that fold together differ.
    pub(super) ignored: u32,
}

impl Probe {
    #[inline]
    pub(crate) fn new(pattern: &[u8], index: usize, fold: Option<&Fold>) -> Self {
        let ignored = fold.map_or(0, |fold| fold.ignored_bits(pattern[index]));
        let four_times = |byte| u32::from_ne_bytes([byte; 4]);
        Self {
            index,
            value: four_times(pattern[index] | ignored),
            ignored: four_times(ignored),
        }
    }
}

/// The marks of at most 64 starts, found eight at a time in the bytes of a word.
pub(super) fn scalar_marks(text: &[u8], probes: &[Probe], starts: Range<usize>) -> u64 {
    const LOW_BITS: u64 = u64::from_ne_bytes([0x7F; 8]);
    /// Multiplying by this brings the lowest bit of each byte into the top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;

    let mut differences = [0; 64];
    for probe in probes {
        let window = &text[starts.start + probe.index..][..starts.len()];
        for (difference, byte) in differences.iter_mut().zip(window) {
            *difference |= (byte | probe.ignored as u8) ^ probe.value as u8;
        }
    }
    differences[starts.len()..].fill(1);
    differences.as_chunks().0.iter().rfold(0, |marks, &bytes| {
        let word = u64::from_le_bytes(bytes);
        let zero_bytes = !(((word & LOW_BITS) + LOW_BITS) | word | LOW_BITS) >> 7;
        marks << 8 | zero_bytes.wrapping_mul(GATHER) >> 56
    })
}
