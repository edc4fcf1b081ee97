//! The scan that stops at the nearest block with a candidate, and so keeps no state.

use core::ops::Range;

use fearless_simd::Simd;

use super::kernel::{BLOCK, Kernel, edge_marks};
use super::probe::Probe;
use super::scalar;
use crate::level::VectorLevel;
use crate::scan::dispatch::vectorized;

vectorized! {
    /// The nearest block with marks among the starts `from..to`, in a text of at least a block:
    /// where it begins, and the marks. They are empty only if there is no such block. Without
    /// `FOLDED`, no probe has ignored bits.
    #[inline(always)]
    pub(crate) fn nearest_block<const K: usize, const BACK: bool, const FOLDED: bool>(
        simd, text: &[u8], probes: &[Probe; K], from: usize, to: usize
    ) -> (usize, u64) {
        let (count, rest) = ((to - from) / BLOCK, (to - from) % BLOCK);
        let (first, edge) = if BACK { (from + rest, from) } else { (from, to - rest) };
        match nearest_whole_block::<_, K, BACK, FOLDED>(simd, text, probes, first, count) {
            Some(marked) => marked,
            None => (edge, edge_marks::<_, FOLDED>(simd, text, probes, edge..edge + rest)),
        }
    } else {
        scalar::nearest_block(text, probes, from..to, BACK)
    }
}

/// The nearest with marks of `count` blocks from the start `first`: where it begins, and the marks.
#[inline(always)]
pub(crate) fn nearest_whole_block<S: Simd, const K: usize, const BACK: bool, const FOLDED: bool>(
    simd: S,
    text: &[u8],
    probes: &[Probe; K],
    first: usize,
    count: usize,
) -> Option<(usize, u64)> {
    let kernel = Kernel::<S, K, BLOCK, FOLDED>::new(simd, text, probes, first, count);
    let mut passed = 0;
    while passed < count {
        let block = if BACK { count - 1 - passed } else { passed };
        let marks = kernel.marks(block);
        if marks != 0 {
            return Some((first + block * BLOCK, marks));
        }
        passed += 1;
    }
    None
}

/// The first of `starts` that the probes do not rule out, or their end. A text shorter than a
/// block is not scanned.
#[inline]
pub(crate) fn first_candidate(
    level: VectorLevel,
    text: &[u8],
    probes: &[Probe; 4],
    starts: Range<usize>,
) -> usize {
    if text.len() < BLOCK {
        return starts.start;
    }
    match nearest_block::<4, false, true>(level, text, probes, starts.start, starts.end) {
        (_, 0) => starts.end,
        (base, marks) => base + nearest_bit::<false>(marks),
    }
}

/// The lowest bit of `marks`, which has one, or with `BACK` the highest.
#[inline(always)]
pub(crate) fn nearest_bit<const BACK: bool>(marks: u64) -> usize {
    (if BACK {
        marks.ilog2()
    } else {
        marks.trailing_zeros()
    }) as usize
}

/// How many of a text's `starts` lie beyond `start`, seen from the front or with `BACK` the end.
#[inline(always)]
pub(crate) fn starts_beyond<const BACK: bool>(start: usize, starts: usize) -> usize {
    if BACK { start } else { starts - start - 1 }
}
