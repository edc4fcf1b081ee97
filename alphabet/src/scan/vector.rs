//! The vector kernels for bytes: at which starts do a few chosen bytes all agree?
//!
//! Each probe sees the text through a window shifted by its index, so lane i of every window
//! speaks of the same start. One safe kernel serves every instruction set.

use core::{array, ops::Range};

use fearless_simd::{Simd, dispatch, mask8x64, prelude::*, u8x16, u8x64, u64x2};

use crate::engine::{Marks, Sweep};
use crate::{Fold, VectorLevel};

/// The starts tested in one step, and the size of a cache line.
const BLOCK: usize = 64;

/// A test of one text byte: `text[start + index] | loose == value`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Probe {
    pub(crate) index: usize,
    value: u8,
    loose: u8,
}

impl Probe {
    #[inline]
    pub(crate) fn new(pattern: &[u8], index: usize, fold: Option<&Fold>) -> Self {
        let loose = fold.map_or(0, |fold| fold.loose_bits(pattern[index]));
        Self {
            index,
            value: pattern[index] | loose,
            loose,
        }
    }
}

/// `K` probes laid over a run of starts. Without `LOOSE`, no probe has loose bits.
struct Windows<'a, S: Simd, const K: usize, const LOOSE: bool> {
    simd: S,
    probes: &'a [Probe; K],
    windows: [&'a [u8]; K],
    len: usize,
}

impl<'a, S: Simd, const K: usize, const LOOSE: bool> Windows<'a, S, K, LOOSE> {
    #[inline(always)]
    fn new(simd: S, text: &'a [u8], probes: &'a [Probe; K], starts: Range<usize>) -> Self {
        let len = starts.end - starts.start;
        let mut windows = [text; K];
        for (window, probe) in windows.iter_mut().zip(probes) {
            *window = &text[starts.start + probe.index..][..len];
        }
        Self {
            simd,
            probes,
            windows,
            len,
        }
    }

    /// The lanes in which every probe agrees with the bytes that `load` takes for it.
    #[inline(always)]
    fn test<V: SimdInt<S, Element = u8>>(&self, load: impl Fn(usize) -> V) -> V::Mask {
        let mut agreed = V::Mask::splat(self.simd, true);
        for (nth, probe) in self.probes.iter().enumerate() {
            let bytes = if LOOSE {
                load(nth) | probe.loose
            } else {
                load(nth)
            };
            agreed &= bytes.simd_eq(probe.value);
        }
        agreed
    }

    /// The windows from `from` on, as `count` whole pieces of `N` bytes.
    #[inline(always)]
    fn pieces<const N: usize>(&self, from: usize, count: usize) -> [&'a [[u8; N]]; K] {
        let mut pieces = [&[][..]; K];
        for (piece, window) in pieces.iter_mut().zip(self.windows) {
            *piece = &window[from..].as_chunks().0[..count];
        }
        pieces
    }

    #[inline(always)]
    fn block_of<const N: usize>(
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

    #[inline(always)]
    fn block(&self, at: usize) -> u64 {
        self.block_of(&self.pieces::<BLOCK>(at, 1), 0, 0)
            .to_bitmask()
    }

    /// The marks of all the starts, when there are no more than a block of them.
    ///
    /// Loads overlap so as not to pass the end, which also spares a branch on the exact length.
    #[inline(always)]
    fn few(&self) -> u64 {
        match self.len {
            16.. => {
                let mut marks = 0;
                for at in [0, 16, 32, 48] {
                    let at = at.min(self.len - 16);
                    let agreed = self.test(
                        #[inline(always)]
                        |nth| u8x16::from_slice(self.simd, &self.windows[nth][at..at + 16]),
                    );
                    marks |= agreed.to_bitmask() << at;
                }
                marks
            }
            8.. => self.both_ends::<8>(),
            4.. => self.both_ends::<4>(),
            2.. => self.both_ends::<2>(),
            1 => self.both_ends::<1>(),
            0 => 0,
        }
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

    /// How far `at` is into a cache line of the first window, whose loads are kept within lines.
    #[inline(always)]
    fn misalignment(&self, at: usize) -> usize {
        (self.windows[0].as_ptr().addr() + at) % BLOCK
    }

    /// What is left after passing over the hopeless starts at the near end of a block or more.
    #[inline(always)]
    fn pass_hopeless(&self, backward: bool) -> Range<usize> {
        const STEP: usize = 2 * BLOCK;
        let (mut from, mut to) = (0, self.len);
        if self.block(if backward { to - BLOCK } else { 0 }) != 0 {
            return from..to;
        }
        if backward {
            to -= (self.misalignment(to) + BLOCK - 1) % BLOCK + 1;
        } else {
            from += BLOCK - self.misalignment(0);
        }
        let count = (to - from) / STEP;
        let pieces = self.pieces::<STEP>(if backward { to % STEP } else { from }, count);
        let (mut piece, step) = if backward {
            (count.wrapping_sub(1), usize::MAX)
        } else {
            (0, 1)
        };
        while piece < count
            && !(self.block_of(&pieces, piece, 0) | self.block_of(&pieces, piece, BLOCK)).any_true()
        {
            piece = piece.wrapping_add(step);
        }
        if backward {
            0..to % STEP + piece.wrapping_add(1) * STEP
        } else {
            from + piece * STEP..to
        }
    }

    /// Marks a stretch that holds the nearest candidates. The windows begin at start `base`.
    #[inline(always)]
    fn mark(&self, base: usize, sweep: Sweep, marks: &mut Marks) {
        if self.len < BLOCK {
            return marks.fill_from(sweep.starts, core::iter::empty(), self.few());
        }
        let starts = self.pass_hopeless(sweep.backward);
        let Range { mut start, mut end } = Sweep { starts, ..sweep }.stretch();
        // Stop at a cache line, so that the next stretch begins on one.
        if sweep.backward && start > 0 {
            start += (BLOCK - self.misalignment(start)) % BLOCK;
        } else if !sweep.backward && end < self.len {
            end -= self.misalignment(end);
        }
        let (count, left_over) = ((end - start) / BLOCK, (end - start) % BLOCK);
        let rest = if left_over == 0 {
            0
        } else {
            self.word_at(end - left_over)
        };
        let blocks = self.pieces::<BLOCK>(start, count);
        let whole = (0..count).map(
            #[inline(always)]
            |block| self.block_of(&blocks, block, 0).to_bitmask(),
        );
        marks.fill_from(base + start..base + end, whole, rest);
    }

    /// The marks of a block of starts from `at`, or as many as there are, in a block or more.
    #[inline(always)]
    fn word_at(&self, at: usize) -> u64 {
        let fitted = at.min(self.len - BLOCK);
        self.block(fitted) >> (at - fitted)
    }

    /// The nearest block that has marks: where it begins, and its marks.
    #[inline(always)]
    fn nearest(&self, backward: bool) -> (usize, u64) {
        let Range { mut start, mut end } = self.pass_hopeless(backward);
        while start < end {
            let at = if backward {
                end.saturating_sub(BLOCK)
            } else {
                start
            };
            let word = self.word_at(at);
            if word != 0 {
                return (at, word);
            }
            if backward { end = at } else { start += BLOCK }
        }
        (0, 0)
    }
}

/// Marks the starts at which the probes for `indices` all agree.
#[inline(always)]
pub(crate) fn scan(
    level: VectorLevel,
    text: &[u8],
    indices: &[usize],
    probe: impl Fn(usize) -> Probe,
    sweep: Sweep,
    marks: &mut Marks,
) {
    // Repeating a probe changes nothing, and saves compiling a kernel for every count.
    let nth = |nth: usize| probe(indices[nth.min(indices.len() - 1)]);
    match indices.len() {
        ..=2 => scan_with::<2>(level, text, &array::from_fn(nth), sweep, marks),
        3 => scan_with::<3>(level, text, &array::from_fn(nth), sweep, marks),
        4 => scan_with::<4>(level, text, &array::from_fn(nth), sweep, marks),
        5..=6 => scan_with::<6>(level, text, &array::from_fn(nth), sweep, marks),
        _ => scan_with::<8>(level, text, &array::from_fn(nth), sweep, marks),
    }
}

#[inline(always)]
fn scan_with<const K: usize>(
    level: VectorLevel,
    text: &[u8],
    probes: &[Probe; K],
    sweep: Sweep,
    marks: &mut Marks,
) {
    let (starts, base) = (sweep.starts.clone(), sweep.starts.start);
    if probes.iter().any(|probe| probe.loose != 0) {
        dispatch!(level.0, simd => Windows::<_, K, true>::new(simd, text, probes, starts).mark(base, sweep, marks));
    } else {
        dispatch!(level.0, simd => Windows::<_, K, false>::new(simd, text, probes, starts).mark(base, sweep, marks));
    }
}

/// The nearest block of `starts` in which both probes agree: where it begins, and its marks.
pub(crate) fn nearest(
    level: VectorLevel,
    text: &[u8],
    probes: &[Probe; 2],
    starts: Range<usize>,
    backward: bool,
) -> (usize, u64) {
    let base = starts.start;
    dispatch!(level.0, simd => {
        let windows = Windows::<_, 2, true>::new(simd, text, probes, starts);
        let (at, word) = if windows.len <= BLOCK { (0, windows.few()) } else { windows.nearest(backward) };
        (base + at, word)
    })
}
