//! The prefilter's scan of bytes: pass over starts with no candidate, then mark a stretch.
//!
//! **Aligned loads** apply to every scan. Its blocks begin where the first probe's window meets a
//! cache line, and the starts on either side are marked as edges. That is sound because it only
//! moves the boundaries between blocks.

use core::{array, ops::Range};

use fearless_simd::{Simd, prelude::*, u64x8};

use super::kernel::{BLOCK, Kernel, STEP, from_near_end, low_bits};
use super::line::line_marks;
use super::probe::Probe;
use crate::engine::dispatch::vectorized;
use crate::engine::marks::{Marks, ScanRequest};
use crate::engine::shortcut::Shortcut;
use crate::level::VectorLevel;

/// Marks the starts at which the probes for `indices` all agree.
#[inline(always)]
pub(crate) fn scan(
    level: VectorLevel,
    text: &[u8],
    indices: &[usize],
    probe: impl Fn(usize) -> Probe,
    request: &ScanRequest,
    marks: &mut Marks,
) {
    // Repeating a probe changes nothing, and saves compiling a kernel for every count.
    let nth = |nth: usize| probe(indices[nth.min(indices.len() - 1)]);
    match indices.len() {
        ..=2 => scan_with::<2>(level, text, &array::from_fn(nth), request, marks),
        3 => scan_with::<3>(level, text, &array::from_fn(nth), request, marks),
        4 => scan_with::<4>(level, text, &array::from_fn(nth), request, marks),
        5..=6 => scan_with::<6>(level, text, &array::from_fn(nth), request, marks),
        _ => scan_with::<8>(level, text, &array::from_fn(nth), request, marks),
    }
}

#[inline(always)]
fn scan_with<const K: usize>(
    level: VectorLevel,
    text: &[u8],
    probes: &[Probe; K],
    request: &ScanRequest,
    marks: &mut Marks,
) {
    if text.len() < BLOCK {
        mark_line(level, text, probes, request.stretch(), marks);
    } else if probes.iter().any(|probe| probe.ignored != 0) {
        mark_blocks::<K, true>(level, text, probes, request, marks);
    } else {
        mark_blocks::<K, false>(level, text, probes, request, marks);
    }
}

/// Marks a stretch of a text that is shorter than a block.
fn mark_line(
    level: VectorLevel,
    text: &[u8],
    probes: &[Probe],
    stretch: Range<usize>,
    marks: &mut Marks,
) {
    let agreed = probes.iter().fold(u64::MAX, |agreed, probe| {
        agreed & line_marks::<true>(level, text, &[*probe; 2], stretch.end)
    });
    marks.fill(stretch.clone(), |_| agreed >> stretch.start);
}

vectorized! {
    fn mark_blocks<const K: usize, const FOLDED: bool>(
        simd, text: &[u8], probes: &[Probe; K], request: &ScanRequest, marks: &mut Marks
    ) {
        Kernel::<_, K, FOLDED> { simd, text, probes }.scan(request, marks);
    }
}

impl<S: Simd, const K: usize, const FOLDED: bool> Kernel<'_, S, K, FOLDED> {
    #[inline(always)]
    fn scan(&self, request: &ScanRequest, marks: &mut Marks) {
        let (Range { start, end }, backward) = (request.starts.clone(), request.backward);
        let blocks = self.whole_blocks(start..end);
        let edges = [start..blocks.start, blocks.end..end];
        let [near, far] = [backward, !backward].map(|high| edges[usize::from(high)].clone());

        let near_marks = if near.is_empty() {
            0
        } else {
            self.edge(near.clone())
        };
        if near_marks != 0 {
            return marks.fill(near, |_| near_marks);
        }
        let passed = self.unmarked_starts(blocks.clone(), backward);
        let len = request
            .reach
            .next_multiple_of(STEP)
            .min(blocks.len() - passed);
        if len == 0 {
            let far_marks = self.edge(far.clone());
            return marks.fill(far, |_| far_marks);
        }
        let stretch = from_near_end(&blocks, passed..passed + len, backward);
        marks.fill_with(
            stretch.clone(),
            request.counted,
            #[inline(always)]
            |words| self.mark(stretch, words),
        );
    }

    /// The whole blocks within `starts`. The first probe's loads in them straddle no cache line.
    #[inline(always)]
    fn whole_blocks(&self, Range { mut start, end }: Range<usize>) -> Range<usize> {
        if Shortcut::AlignedLoads.take() {
            let address = self.text.as_ptr().addr() + self.probes[0].index + start;
            start = end.min(start + address.wrapping_neg() % BLOCK);
        }
        start..end - (end - start) % BLOCK
    }

    /// How many starts at the near end, in whole steps, have no marks.
    #[inline(always)]
    fn unmarked_starts(&self, starts: Range<usize>, backward: bool) -> usize {
        let count = starts.len() / STEP;
        let windows = self.windows(from_near_end(&starts, 0..count * STEP, backward));
        let (mut step, onward) = if backward {
            (count.wrapping_sub(1), -1)
        } else {
            (0, 1)
        };
        while step < count && !self.has_marks(&windows, step) {
            step = step.wrapping_add_signed(onward);
        }
        STEP * if backward {
            count - step.wrapping_add(1)
        } else {
            step
        }
    }

    /// Writes the marks of whole blocks, and gives a bit for each word that has any. No branch
    /// depends on them: where there is one candidate there are often many.
    #[inline(always)]
    fn mark(&self, starts: Range<usize>, words: &mut [u64; Marks::WORDS]) -> u64 {
        let (count, windows) = ((starts.end - starts.start) / BLOCK, self.windows(starts));
        for (block, word) in words[..count].iter_mut().enumerate() {
            *word = self.block(&windows, block);
        }
        let mut empty = 0;
        for (nth, eight) in words.as_chunks::<8>().0.iter().enumerate() {
            let eight = u64x8::from_slice(self.simd, eight);
            empty |= eight.simd_eq(u64x8::splat(self.simd, 0)).to_bitmask() << (8 * nth);
        }
        !empty & low_bits(count)
    }
}
