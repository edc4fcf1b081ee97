//! The prefilter's scan of bytes: pass over starts with no candidate, then mark a stretch.
//!
//! Only the two loops over whole blocks are compiled for each number of probes. One loop for any
//! number would be a fifth slower.
//!
//! **Aligned loads** apply to every scan. Its blocks begin where the first probe's window meets a
//! cache line, and the starts on either side are marked as edges. That is sound because it only
//! moves the boundaries between blocks. It gains little on any one text, but some on nearly all.

use core::ops::Range;

use fearless_simd::{Simd, prelude::*};

use super::kernel::{BLOCK, Kernel, edge_marks, from_near_end, low_bits};
use super::probe::Probe;
use super::scalar;
use crate::level::VectorLevel;
use crate::scan::dispatch::vectorized;
use crate::scan::marks::{Marks, Probes, ScanRequest};
use crate::shortcut::Shortcut;

/// The starts that a scan passes over at one branch.
const STEP: usize = 2 * BLOCK;

/// The probes in the widest kernel.
const WIDEST: usize = 8;
const _: () = assert!(Probes::MOST <= WIDEST);

/// Marks the starts at which the probes for `indices`, of which there are 1 to 8, all agree.
#[inline]
pub(crate) fn scan(
    level: VectorLevel,
    text: &[u8],
    indices: &[usize],
    probe: impl Fn(usize) -> Probe,
    request: &ScanRequest,
    marks: &mut Marks,
) {
    // Repeating a probe changes nothing, and saves compiling a kernel for every count.
    let (mut padded, mut is_folded) = ([probe(indices[0]); WIDEST], false);
    for (slot, &index) in padded.iter_mut().zip(indices) {
        *slot = probe(index);
        is_folded |= slot.ignored != 0;
    }
    let probes = &padded[..indices.len()];
    if text.len() < BLOCK || !level.has_vectors() {
        let Range { start, end } = request.stretch();
        let block = |word| start + word * BLOCK..end.min(start + (word + 1) * BLOCK);
        return marks.fill(start..end, |word| scalar::marks(text, probes, block(word)));
    }

    let Range { start, end } = request.starts;
    let blocks = whole_blocks(text, &probes[0], start..end);
    let (mut near, mut far) = (start..blocks.start, blocks.end..end);
    if request.backward {
        (near, far) = (far, near);
    }
    if !near.is_empty()
        && let found @ 1.. = edge(level, text, probes, near.clone())
    {
        return marks.fill(near, |_| found);
    }
    let mark = match (probes.len(), is_folded) {
        (..=2, false) => mark_blocks::<2, false>,
        (3, false) => mark_blocks::<3, false>,
        (4, false) => mark_blocks::<4, false>,
        (5..=6, false) => mark_blocks::<6, false>,
        (_, false) => mark_blocks::<WIDEST, false>,
        (..=2, true) => mark_blocks::<2, true>,
        (3..=4, true) => mark_blocks::<4, true>,
        _ => mark_blocks::<WIDEST, true>,
    };
    let stretch = mark(level, text, &padded, &blocks, request, marks.words_mut());
    if stretch.is_empty() {
        let found = edge(level, text, probes, far.clone());
        return marks.fill(far, |_| found);
    }
    cover(level, marks, stretch, request.counted);
}

/// The whole blocks within `starts`. The loads of `probe` in them straddle no cache line.
#[inline]
fn whole_blocks(
    text: &[u8],
    probe: &Probe,
    Range { mut start, end }: Range<usize>,
) -> Range<usize> {
    if Shortcut::AlignedLoads.take() {
        let address = text.as_ptr().addr() + probe.index + start;
        start = end.min(start + address.wrapping_neg() % BLOCK);
    }
    start..end - (end - start) % BLOCK
}

vectorized! {
    /// The marks of at most a block of starts.
    fn edge<>(simd, text: &[u8], probes: &[Probe], starts: Range<usize>) -> u64 {
        edge_marks::<_, true>(simd, text, probes, starts)
    } else {
        scalar::marks(text, probes, starts)
    }
}

vectorized! {
    /// Passes over the `blocks` at the near end that have no marks, by the first `K` probes. Writes
    /// the marks of the next few, and gives their starts.
    fn mark_blocks<const K: usize, const FOLDED: bool>(
        simd,
        text: &[u8],
        probes: &[Probe; WIDEST],
        blocks: &Range<usize>,
        request: &ScanRequest,
        words: &mut [u64; Marks::WORDS]
    ) -> Range<usize> {
        let probes = probes.first_chunk().expect("no kernel is wider");
        let passed = unmarked_starts::<_, K, FOLDED>(simd, text, probes, blocks, request.backward);
        let len = request.reach.next_multiple_of(STEP).min(blocks.len() - passed);
        let stretch = from_near_end(blocks, passed..passed + len, request.backward);
        // No branch depends on the marks: where there is one candidate there are often many.
        let (words, mut block) = (&mut words[..len / BLOCK], 0);
        let kernel = Kernel::<_, K, BLOCK, FOLDED>::new(simd, text, probes, stretch.start, words.len());
        while block < words.len() {
            words[block] = kernel.marks(block);
            block += 1;
        }
        stretch
    } else {
        unreachable!("a scan without vectors marks no whole blocks")
    }
}

/// How many starts at the near end, in whole steps, have no marks.
#[inline(always)]
fn unmarked_starts<S: Simd, const K: usize, const FOLDED: bool>(
    simd: S,
    text: &[u8],
    probes: &[Probe; K],
    starts: &Range<usize>,
    backward: bool,
) -> usize {
    let count = starts.len() / STEP;
    let first = from_near_end(starts, 0..count * STEP, backward).start;
    let kernel = Kernel::<S, K, STEP, FOLDED>::new(simd, text, probes, first, count);
    let (mut step, onward) = if backward {
        (count.wrapping_sub(1), -1)
    } else {
        (0, 1)
    };
    while step < count && !kernel.has_marks(step) {
        step = step.wrapping_add_signed(onward);
    }
    STEP * if backward {
        count - step.wrapping_add(1)
    } else {
        step
    }
}

vectorized! {
    /// Takes the words that are written for the marks of `stretch`, which is of whole blocks.
    fn cover<>(simd, marks: &mut Marks, stretch: Range<usize>, counted: bool) {
        let live = words_with_marks(simd, marks.words_mut()) & low_bits(stretch.len() / BLOCK);
        marks.cover(stretch, live, counted);
    } else {
        unreachable!("a scan without vectors marks no whole blocks")
    }
}

#[inline(always)]
fn words_with_marks<S: Simd>(simd: S, words: &[u64; Marks::WORDS]) -> u64 {
    let (zero, mut empty, mut at) = (S::u64s::splat(simd, 0), 0, 0);
    while at < Marks::WORDS {
        let some = S::u64s::from_slice(simd, &words[at..at + S::u64s::LEN]);
        empty |= some.simd_eq(zero).to_bitmask() << at;
        at += S::u64s::LEN;
    }
    !empty
}
