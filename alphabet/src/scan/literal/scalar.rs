//! The kernel where there are no vectors: eight starts at a time, in the bytes of a word.

use core::ops::Range;

use super::kernel::{BLOCK, from_near_end, low_bits};
use super::probe::Probe;

const WORD: usize = size_of::<u64>();

/// The marks of at most a block of starts, in a text of any length.
pub(super) fn marks(text: &[u8], probes: &[Probe], starts: Range<usize>) -> u64 {
    let mut differences = [0; BLOCK / WORD];
    for probe in probes {
        let spread = |four_times: u32| u64::from(four_times) * (1 << 32 | 1);
        let (ignored, value) = (spread(probe.ignored), spread(probe.value));
        let (window, mut padded) = (&text[starts.start + probe.index..], None);
        let block = window.first_chunk().unwrap_or_else(|| {
            let padded = padded.insert([0; BLOCK]);
            padded[..window.len()].copy_from_slice(window);
            padded
        });
        for (difference, &bytes) in differences.iter_mut().zip(block.as_chunks().0) {
            *difference |= (u64::from_le_bytes(bytes) | ignored) ^ value;
        }
    }
    let mut marks = 0;
    for (nth, &difference) in differences.iter().enumerate() {
        marks |= zero_bytes(difference) << (WORD * nth);
    }
    marks & low_bits(starts.len())
}

/// The nearest block of `starts` with marks: where it begins, and the marks. They are empty only if
/// there is no such block.
pub(super) fn nearest_block(
    text: &[u8],
    probes: &[Probe],
    starts: Range<usize>,
    backward: bool,
) -> (usize, u64) {
    for passed in (0..starts.len()).step_by(BLOCK) {
        let block = from_near_end(&starts, passed..starts.len().min(passed + BLOCK), backward);
        if let found @ 1.. = marks(text, probes, block.clone()) {
            return (block.start, found);
        }
    }
    (starts.start, 0)
}

/// A bit for each byte of `word` that is zero.
#[inline(always)]
fn zero_bytes(word: u64) -> u64 {
    const LOW_BITS: u64 = u64::from_ne_bytes([0x7F; WORD]);
    /// Multiplying by this brings the lowest bit of each byte into the top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;

    let zeros = !(((word & LOW_BITS) + LOW_BITS) | word | LOW_BITS) >> 7;
    zeros.wrapping_mul(GATHER) >> 56
}
