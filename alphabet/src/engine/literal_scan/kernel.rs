//! The vector kernels for bytes: at which starts do a few chosen bytes all agree?
//!
//! Each probe sees the text through a window shifted by its index, so lane i of every window
//! belongs to the same start. At the edges, where a window would pass the end of the text, the load
//! stays inside it and the marks are shifted instead. One safe kernel serves every instruction set.

use core::ops::Range;

use fearless_simd::{Simd, prelude::*, u8x64, u32x16};

use super::probe::Probe;

/// The starts in a word of marks, and the size of a cache line.
pub(super) const BLOCK: usize = 64;

/// The starts that a long scan passes over at one branch.
pub(super) const STEP: usize = 2 * BLOCK;

/// `K` probes laid over a text. Without `FOLDED`, no probe has ignored bits.
#[derive(Clone, Copy)]
pub(super) struct Kernel<'a, S: Simd, const K: usize, const FOLDED: bool> {
    pub(super) simd: S,
    pub(super) text: &'a [u8],
    pub(super) probes: &'a [Probe; K],
}

impl<'a, S: Simd, const K: usize, const FOLDED: bool> Kernel<'a, S, K, FOLDED> {
    /// Each probe's window on `starts`, in whole pieces of `N` bytes. Each has as many, so one
    /// bounds check serves them all.
    #[inline(always)]
    pub(super) fn windows<const N: usize>(&self, starts: Range<usize>) -> [&'a [[u8; N]]; K] {
        let (mut windows, count) = ([&[][..]; K], (starts.end - starts.start) / N);
        for (window, probe) in windows.iter_mut().zip(self.probes) {
            let bytes = &self.text[starts.start + probe.index..][..count * N];
            *window = &bytes.as_chunks().0[..count];
        }
        windows
    }

    /// The marks of one block of the windows.
    #[inline(always)]
    pub(super) fn block(&self, windows: &[&[[u8; BLOCK]]; K], block: usize) -> u64 {
        self.zeros(self.differences(windows, block, 0))
    }

    /// Whether a piece of two blocks has any marks.
    #[inline(always)]
    pub(super) fn has_marks(&self, windows: &[&[[u8; STEP]]; K], piece: usize) -> bool {
        let first = self.differences(windows, piece, 0);
        let least = first.min(self.differences(windows, piece, BLOCK));
        if self.simd.level().is_fallback() {
            return self.zeros(least) != 0;
        }
        least.simd_eq(u8x64::splat(self.simd, 0)).any_true()
    }

    /// The marks of at most a block of starts, in a text of at least a block.
    #[inline(always)]
    pub(super) fn edge(&self, starts: Range<usize>) -> u64 {
        let mut marks = low_bits(starts.end - starts.start);
        for probe in self.probes {
            let wanted = starts.start + probe.index;
            let at = wanted.min(self.text.len() - BLOCK);
            let bytes = u8x64::from_slice(self.simd, &self.text[at..][..BLOCK]);
            marks &= self
                .agreeing(bytes, probe)
                .wrapping_shr((wanted - at) as u32);
        }
        marks
    }

    /// A zero for each start at which all probes agree, in the block from `at` in a piece.
    /// Comparing once, and not for each probe, is a third faster with AVX-512's masks.
    #[inline(always)]
    fn differences<const N: usize>(
        &self,
        windows: &[&[[u8; N]]; K],
        piece: usize,
        at: usize,
    ) -> u8x64<S> {
        let mut differences = u8x64::splat(self.simd, 0);
        for (window, probe) in windows.iter().zip(self.probes) {
            let bytes = u8x64::from_slice(self.simd, &window[piece][at..at + BLOCK]);
            differences |= self.difference(bytes, probe);
        }
        differences
    }

    /// A bit for each of `bytes` that the probe agrees with.
    #[inline(always)]
    fn agreeing(&self, bytes: u8x64<S>, probe: &Probe) -> u64 {
        self.zeros(self.difference(bytes, probe))
    }

    #[inline(always)]
    fn difference(&self, mut bytes: u8x64<S>, probe: &Probe) -> u8x64<S> {
        if FOLDED {
            bytes |= u32x16::splat(self.simd, probe.ignored).bitcast::<u8x64<S>>();
        }
        bytes ^ u32x16::splat(self.simd, probe.value).bitcast::<u8x64<S>>()
    }

    /// A bit for each of `bytes` that is zero.
    #[inline(always)]
    fn zeros(&self, bytes: u8x64<S>) -> u64 {
        if self.simd.level().is_fallback() {
            return zeros_by_words(bytes.as_slice());
        }
        bytes.simd_eq(u8x64::splat(self.simd, 0)).to_bitmask()
    }
}

/// The part of `starts` at these distances from its near end.
#[inline(always)]
pub(super) fn from_near_end(
    starts: &Range<usize>,
    distances: Range<usize>,
    backward: bool,
) -> Range<usize> {
    if backward {
        starts.end - distances.end..starts.end - distances.start
    } else {
        starts.start + distances.start..starts.start + distances.end
    }
}

/// A word with its `count` lowest bits set, up to all 64.
#[inline(always)]
pub(super) fn low_bits(count: usize) -> u64 {
    !u64::MAX.unbounded_shl(count as u32)
}

/// A bit for each zero in a block, found eight at a time where there are no vectors.
#[inline(always)]
fn zeros_by_words(block: &[u8]) -> u64 {
    const LOW_BITS: u64 = u64::from_ne_bytes([0x7F; 8]);
    /// Multiplying by this brings the lowest bit of each byte into the top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;

    block.as_chunks().0.iter().rfold(0, |zeros, &bytes| {
        let word = u64::from_le_bytes(bytes);
        let zero_bytes = !(((word & LOW_BITS) + LOW_BITS) | word | LOW_BITS) >> 7;
        zeros << 8 | zero_bytes.wrapping_mul(GATHER) >> 56
    })
}
