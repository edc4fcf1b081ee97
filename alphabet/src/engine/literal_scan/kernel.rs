//! The vector kernels for bytes: at which starts do a few chosen bytes all agree?
//!
//! Each probe sees the text through a window shifted by its index, so lane i of every window
//! belongs to the same start. One safe kernel serves every instruction set.
//!
//! **Staged probes** apply when the first two probes seldom agree. The others are then loaded only
//! where those do, which is sound because a candidate must agree with all of them.

use core::ops::Range;

use fearless_simd::{Simd, mask8x16, mask8x64, prelude::*, u8x16, u8x64, u32x16, u64x2};

use super::probe::Probe;

/// The starts in a word of marks, and the size of a cache line.
pub(crate) const BLOCK: usize = 64;

/// The starts passed over in one step.
pub(super) const STEP: usize = 2 * BLOCK;

/// `K` probes laid over a run of starts. Without `FOLDED`, no probe has ignored bits.
pub(super) struct Windows<'a, S: Simd, const K: usize, const FOLDED: bool> {
    simd: S,
    probes: [Probe; K],
    windows: [&'a [u8]; K],
    len: usize,
}

impl<'a, S: Simd, const K: usize, const FOLDED: bool> Windows<'a, S, K, FOLDED> {
    #[inline(always)]
    pub(super) fn new(simd: S, text: &'a [u8], probes: &[Probe; K], starts: Range<usize>) -> Self {
        let len = starts.end - starts.start;
        let mut windows = [text; K];
        for nth in 0..K {
            windows[nth] = &text[starts.start + probes[nth].index..][..len];
        }
        Self {
            simd,
            probes: *probes,
            windows,
            len,
        }
    }

    /// The lanes in which every probe agrees with the bytes that `load` takes for it.
    #[inline(always)]
    fn test<V: SimdInt<S, Element = u8>>(&self, load: impl Fn(usize) -> V) -> V::Mask {
        let mut agreed = V::Mask::splat(self.simd, true);
        for nth in 0..K {
            let Probe { value, ignored, .. } = self.probes[nth];
            let bytes = if FOLDED {
                load(nth) | self.splat::<V>(ignored)
            } else {
                load(nth)
            };
            agreed &= bytes.simd_eq(self.splat::<V>(value));
        }
        agreed
    }

    #[inline(always)]
    fn splat<V: SimdInt<S, Element = u8>>(&self, four_times: u32) -> V {
        let lanes = u32x16::splat(self.simd, four_times).bitcast::<u8x64<S>>();
        V::from_slice(self.simd, &lanes.as_slice()[..V::LEN])
    }

    /// The windows in pieces of `N` bytes. Each has as many, so one bounds check serves them all.
    #[inline(always)]
    fn pieces<const N: usize>(&self) -> [&'a [[u8; N]]; K] {
        let mut pieces = [&[][..]; K];
        for (piece, window) in pieces.iter_mut().zip(&self.windows) {
            *piece = &window.as_chunks().0[..self.len / N];
        }
        pieces
    }

    #[inline(always)]
    fn block<const N: usize>(
        &self,
        pieces: &[&[[u8; N]]; K],
        piece: usize,
        at: usize,
    ) -> mask8x64<S> {
        self.test(
            #[inline(always)]
            |nth| u8x64::from_slice(self.simd, &pieces[nth][piece][at..at + BLOCK]),
        )
    }

    /// The first of `step` and those that follow it at intervals of `onward` that has marks.
    #[inline(always)]
    fn marked_step(&self, mut step: usize, onward: usize) -> usize {
        let steps = self.pieces::<STEP>();
        while step < self.len / STEP && !self.step_has_marks(&steps, step) {
            step = step.wrapping_add(onward);
        }
        step
    }

    #[inline(always)]
    fn step_has_marks(&self, steps: &[&[[u8; STEP]]; K], step: usize) -> bool {
        (self.block(steps, step, 0) | self.block(steps, step, BLOCK)).any_true()
    }

    /// How many starts at the near end, in whole steps, have no marks. The starts are whole steps.
    #[inline(always)]
    pub(super) fn unmarked_starts(&self, backward: bool, staged: bool) -> usize {
        let count = self.len / STEP;
        let (mut step, onward) = if backward {
            (count.wrapping_sub(1), usize::MAX)
        } else {
            (0, 1)
        };
        if K > 2 && staged {
            let (probes, windows) = (
                [self.probes[0], self.probes[1]],
                [self.windows[0], self.windows[1]],
            );
            let pair = Windows::<S, 2, FOLDED> {
                simd: self.simd,
                probes,
                windows,
                len: self.len,
            };
            let steps = self.pieces::<STEP>();
            loop {
                step = pair.marked_step(step, onward);
                if step >= count || self.step_has_marks(&steps, step) {
                    break;
                }
                step = step.wrapping_add(onward);
            }
        } else {
            step = self.marked_step(step, onward);
        }
        STEP * if backward {
            count - step.wrapping_add(1)
        } else {
            step
        }
    }

    /// Writes the marks of each whole block, with no branch on what they are.
    #[inline(always)]
    pub(super) fn mark(&self, words: &mut [u64]) {
        let blocks = self.pieces::<BLOCK>();
        for (block, word) in words[..self.len / BLOCK].iter_mut().enumerate() {
            *word = self.block(&blocks, block, 0).to_bitmask();
        }
    }

    /// The first answer that `verify` gives for a block with marks, the nearest first. It is told
    /// where the block begins, and its marks. There is a block or more, and the last may overlap.
    #[inline(always)]
    pub(super) fn find_block<T>(
        &self,
        backward: bool,
        mut verify: impl FnMut(usize, u64) -> Option<T>,
    ) -> Option<T> {
        let (last, mut passed) = (self.len - BLOCK, 0);
        loop {
            let at = if backward { last - passed } else { passed };
            let agreed = self.test(
                #[inline(always)]
                |nth| u8x64::from_slice(self.simd, &self.windows[nth][at..][..BLOCK]),
            );
            if agreed.any_true()
                && let Some(answer) = verify(at, agreed.to_bitmask())
            {
                return Some(answer);
            }
            if passed == last {
                return None;
            }
            passed = last.min(passed + BLOCK);
        }
    }

    /// The marks of all the starts, when there are no more than a block of them.
    ///
    /// Loads overlap so as not to pass the end, which also spares a branch on the exact length.
    #[inline(always)]
    pub(super) fn mark_few(&self) -> u64 {
        match self.len {
            16.. => self.four_vectors(),
            8.. => self.both_ends::<8>(),
            4.. => self.both_ends::<4>(),
            2.. => self.both_ends::<2>(),
            1 => self.both_ends::<1>(),
            0 => 0,
        }
    }

    #[inline(always)]
    fn four_vectors(&self) -> u64 {
        let last = self.len - 16;
        let places = [0, last.min(16), last.min(32), last];
        let mut agreed = [mask8x16::splat(self.simd, false); 4];
        for (agreed, &at) in agreed.iter_mut().zip(&places) {
            *agreed = self.test(
                #[inline(always)]
                |nth| u8x16::from_slice(self.simd, &self.windows[nth][at..at + 16]),
            );
        }
        let mut marks = 0;
        if (agreed[0] | agreed[1] | agreed[2] | agreed[3]).any_true() {
            for (agreed, at) in agreed.iter().zip(&places) {
                marks |= agreed.to_bitmask() << at;
            }
        }
        marks
    }

    /// The marks of `N` to `2 N` starts, from the first `N` and the last `N`.
    #[inline(always)]
    fn both_ends<const N: usize>(&self) -> u64 {
        let last = self.len - N;
        let agreed = self.test(
            #[inline(always)]
            |nth| {
                let mut halves = [[0; 8]; 2];
                halves[0][..N].copy_from_slice(&self.windows[nth][..N]);
                halves[1][..N].copy_from_slice(&self.windows[nth][last..]);
                let halves = [u64::from_ne_bytes(halves[0]), u64::from_ne_bytes(halves[1])];
                u64x2::simd_from(self.simd, halves).bitcast::<u8x16<S>>()
            },
        );
        let (agreed, loaded) = (agreed.to_bitmask(), (1 << N) - 1);
        agreed & loaded | (agreed >> 8 & loaded) << last
    }
}
