//! The vector kernel for bytes: at which starts do a few chosen bytes all agree?
//!
//! Each probe sees the text through a window shifted by its index, so lane i of every window
//! belongs to the same start. At the edges, where a window would pass the end of the text, the load
//! stays inside it and the marks are shifted instead. One safe kernel serves every instruction set.
//!
//! The loops over vectors count with `while`: in a debug build, each step of an iterator is a call.

use core::ops::Range;

use fearless_simd::{Simd, prelude::*};

use super::probe::Probe;

/// The starts in a word of marks.
pub(crate) const BLOCK: usize = 64;

/// On x86 it is one register, since a wider type is built from its halves at each of three levels,
/// which is slow to compile. Elsewhere it is a block, whose marks NEON gathers faster in one go.
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
type Vector<S> = <S as Simd>::u8s;
#[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
type Vector<S> = fearless_simd::u8x64<S>;

#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
type Quads<S> = <S as Simd>::u32s;
#[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
type Quads<S> = fearless_simd::u32x16<S>;

/// A probe held in vector registers. Without `FOLDED`, it has no ignored bits.
#[derive(Clone, Copy)]
struct VectorProbe<S: Simd, const FOLDED: bool> {
    simd: S,
    value: Vector<S>,
    ignored: Vector<S>,
}

impl<S: Simd, const FOLDED: bool> VectorProbe<S, FOLDED> {
    #[inline(always)]
    fn new(simd: S, probe: &Probe) -> Self {
        let value = Quads::<S>::splat(simd, probe.value).to_bytes();
        let ignored = if FOLDED {
            Quads::<S>::splat(simd, probe.ignored).to_bytes()
        } else {
            value
        };
        Self {
            simd,
            value,
            ignored,
        }
    }

    /// A zero for each byte that the probe agrees with, in the vector from `at` in `window`.
    ///
    /// Differences are gathered and compared once. With AVX-512's masks, that is a third faster
    /// than a comparison for each probe.
    #[inline(always)]
    fn difference(&self, window: &[u8], at: usize) -> Vector<S> {
        let bytes = Vector::<S>::from_slice(self.simd, &window[at..at + Vector::<S>::LEN]);
        (if FOLDED { bytes | self.ignored } else { bytes }) ^ self.value
    }
}

/// `K` probes laid over some whole pieces of a text, each of `N` starts.
pub(super) struct Kernel<'a, S: Simd, const K: usize, const N: usize, const FOLDED: bool> {
    /// Each has as many pieces, so one bounds check serves them all.
    windows: [&'a [[u8; N]]; K],
    probes: [VectorProbe<S, FOLDED>; K],
    zero: Vector<S>,
}

impl<'a, S: Simd, const K: usize, const N: usize, const FOLDED: bool> Kernel<'a, S, K, N, FOLDED> {
    /// The kernel for `count` pieces from the start `first`.
    #[inline(always)]
    pub(super) fn new(
        simd: S,
        text: &'a [u8],
        probes: &[Probe; K],
        first: usize,
        count: usize,
    ) -> Self {
        let mut kernel = Self {
            windows: [&[]; K],
            probes: [VectorProbe::new(simd, &probes[0]); K],
            zero: Vector::<S>::splat(simd, 0),
        };
        let mut nth = 0;
        while nth < K {
            let window = &text[first + probes[nth].index..][..count * N];
            kernel.windows[nth] = &window.as_chunks().0[..count];
            if nth > 0 {
                kernel.probes[nth] = VectorProbe::new(simd, &probes[nth]);
            }
            nth += 1;
        }
        kernel
    }

    /// Whether a piece has any marks.
    #[inline(always)]
    pub(super) fn has_marks(&self, piece: usize) -> bool {
        let (mut least, mut at) = (self.zero, 0);
        while at < N {
            let differences = self.differences(piece, at);
            least = if at == 0 {
                differences
            } else {
                least.min(differences)
            };
            at += Vector::<S>::LEN;
        }
        least.simd_eq(self.zero).any_true()
    }

    /// A zero for each start at which all probes agree, in the vector from `at` in a piece.
    #[inline(always)]
    fn differences(&self, piece: usize, at: usize) -> Vector<S> {
        let (mut differences, mut nth) =
            (self.probes[0].difference(&self.windows[0][piece], at), 1);
        while nth < K {
            differences |= self.probes[nth].difference(&self.windows[nth][piece], at);
            nth += 1;
        }
        differences
    }
}

impl<S: Simd, const K: usize, const FOLDED: bool> Kernel<'_, S, K, BLOCK, FOLDED> {
    /// The marks of one block.
    #[inline(always)]
    pub(super) fn marks(&self, block: usize) -> u64 {
        let (mut marks, mut at) = (0, 0);
        while at < BLOCK {
            marks |= self.differences(block, at).simd_eq(self.zero).to_bitmask() << at;
            at += Vector::<S>::LEN;
        }
        marks
    }
}

/// The marks of at most a block of starts, in a text of at least a block.
#[inline(always)]
pub(super) fn edge_marks<S: Simd, const FOLDED: bool>(
    simd: S,
    text: &[u8],
    probes: &[Probe],
    starts: Range<usize>,
) -> u64 {
    let (mut marks, zero) = (
        low_bits(starts.end - starts.start),
        Vector::<S>::splat(simd, 0),
    );
    for probe in probes {
        let wanted = starts.start + probe.index;
        let first = wanted.min(text.len() - BLOCK);
        let (window, probe) = (
            &text[first..][..BLOCK],
            VectorProbe::<S, FOLDED>::new(simd, probe),
        );
        let (mut agreed, mut at) = (0, 0);
        while at < BLOCK {
            agreed |= probe.difference(window, at).simd_eq(zero).to_bitmask() << at;
            at += Vector::<S>::LEN;
        }
        marks &= agreed.wrapping_shr((wanted - first) as u32);
    }
    marks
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
