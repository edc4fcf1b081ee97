//! The scan that stops at the nearest block with a candidate, and so keeps no state.

use core::ops::Range;

use fearless_simd::Simd;

use super::kernel::{BLOCK, Kernel};
use super::probe::Probe;
use crate::engine::dispatch::vectorized;
use crate::level::VectorLevel;

vectorized! {
    /// The nearest block with marks among the starts `from..to`, in a text of at least a block:
    /// where it begins, and the marks. They are empty only if there is no such block.
    pub(super) fn nearest_block<const K: usize, const BACK: bool, const FOLDED: bool>(
        simd, text: &[u8], probes: &[Probe; K], from: usize, to: usize
    ) -> (usize, u64) {
        let kernel = Kernel::<_, K, FOLDED> { simd, text, probes };
        let (count, rest) = ((to - from) / BLOCK, (to - from) % BLOCK);
        let (first, edge) = if BACK { (from + rest, from) } else { (from, to - rest) };
        match kernel.nearest_whole_block::<BACK>(first, count) {
            Some(marked) => marked,
            None => (edge, kernel.edge(edge..edge + rest)),
        }
    }
}

impl<S: Simd, const K: usize, const FOLDED: bool> Kernel<'_, S, K, FOLDED> {
    /// The nearest with marks of `count` blocks from the start `first`: where it begins, and the marks.
    #[inline(always)]
    pub(super) fn nearest_whole_block<const BACK: bool>(
        &self,
        first: usize,
        count: usize,
    ) -> Option<(usize, u64)> {
        let windows = self.windows(first..first + count * BLOCK);
        for passed in 0..count {
            let block = if BACK { count - 1 - passed } else { passed };
            let marks = self.block(&windows, block);
            if marks != 0 {
                return Some((first + block * BLOCK, marks));
            }
        }
        None
    }
}

/// The first of `starts` that the probes do not rule out, or their end. A text shorter than a
/// block is not scanned.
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
pub(super) fn nearest_bit<const BACK: bool>(marks: u64) -> usize {
    (if BACK {
        marks.ilog2()
    } else {
        marks.trailing_zeros()
    }) as usize
}

/// How many of a text's `starts` lie beyond `start`, seen from the front or with `BACK` the end.
#[inline(always)]
pub(super) fn starts_beyond<const BACK: bool>(start: usize, starts: usize) -> usize {
    if BACK { start } else { starts - start - 1 }
}
