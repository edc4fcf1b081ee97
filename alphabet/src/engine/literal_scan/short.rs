//! The short-text search: one match, found with no tables and without setting up the prefilter.
//!
//! It applies to the first match of a short pattern, and to the first few in a short text. It tests
//! two fixed probes and compares each candidate whole, which is sound because a match agrees with
//! any probe. Where false candidates are dense it tests two more. After the block with a fixed
//! number of them, or once it has compared a fixed number of bytes in vain, it hands the remaining
//! starts to the prefilter, which can learn better probes. So it takes O(m), and O(1) for each start
//! that it passes.

use super::dispatch::vectorized;
use super::kernel::{BLOCK, Kernel};
use super::line::line_marks;
use super::probe::Probe;
use crate::engine::pattern::traits::ShortSearch;
use crate::fold::Fold;
use crate::level::VectorLevel;
use crate::thresholds::{SHORT_SEARCH_COMPARED, SHORT_SEARCH_MISSES, SHORT_SEARCH_PROBE_GAP};

/// A pattern of bytes that is not empty, with what the short-text search needs to know of it.
pub(crate) trait Literal {
    /// The bytes, not folded.
    fn bytes(&self) -> &[u8];
    fn fold(&self) -> Option<&Fold>;
    /// The first has the lower index, or the same.
    fn first_probes(&self) -> &[Probe; 2];
    fn level(&self) -> VectorLevel;
}

/// Looks for the match nearest the front or, with `BACK`, the end, among all the `starts` of `text`.
/// There is at least one.
#[inline(always)]
pub(crate) fn search<const BACK: bool>(
    literal: &impl Literal,
    text: &[u8],
    starts: usize,
) -> ShortSearch {
    match literal.fold() {
        None => search_with::<BACK, false>(literal, text, starts),
        Some(_) => search_folded::<BACK>(literal, text, starts),
    }
}

#[inline(never)]
fn search_folded<const BACK: bool>(
    literal: &impl Literal,
    text: &[u8],
    starts: usize,
) -> ShortSearch {
    search_with::<BACK, true>(literal, text, starts)
}

#[inline(always)]
fn search_with<const BACK: bool, const FOLDED: bool>(
    literal: &impl Literal,
    text: &[u8],
    starts: usize,
) -> ShortSearch {
    let (level, probes) = (literal.level(), literal.first_probes());
    let (base, marks) = if text.len() <= BLOCK {
        (0, line_marks::<FOLDED>(level, text, probes, starts))
    } else {
        marked_block::<2, BACK, FOLDED>(level, text, probes, starts, 0)
    };
    if marks == 0 {
        ShortSearch::Absent
    } else if !FOLDED && text.len() - starts < probes.len() {
        // The probes are the whole pattern.
        ShortSearch::Match(base + nearest_bit::<BACK>(marks))
    } else {
        verify::<BACK, FOLDED>(literal, text, base, marks)
    }
}

/// Compares the nearest candidate. Not inlined, so that a line with none runs through little code.
#[inline(never)]
fn verify<const BACK: bool, const FOLDED: bool>(
    literal: &impl Literal,
    text: &[u8],
    base: usize,
    marks: u64,
) -> ShortSearch {
    let start = base + nearest_bit::<BACK>(marks);
    if is_match::<FOLDED>(literal, text, start) {
        ShortSearch::Match(start)
    } else {
        search_on::<BACK, FOLDED>(literal, text, base, marks)
    }
}

/// Goes on from a block whose nearest candidate was false.
#[inline(never)]
fn search_on<const BACK: bool, const FOLDED: bool>(
    literal: &impl Literal,
    text: &[u8],
    mut base: usize,
    mut marks: u64,
) -> ShortSearch {
    let (starts, level) = (text.len() - literal.bytes().len() + 1, literal.level());
    let mut misses = 0;
    loop {
        let missed = base + nearest_bit::<BACK>(marks);
        marks ^= 1 << (missed - base);
        misses += 1;
        if marks != 0 && misses * literal.bytes().len() > SHORT_SEARCH_COMPARED {
            return ShortSearch::Undecided(if BACK { missed } else { starts - missed - 1 });
        }
        if marks == 0 {
            let (from, to) = if BACK {
                (0, base)
            } else {
                (base + BLOCK, starts)
            };
            if from >= to {
                return ShortSearch::Absent;
            }
            if misses >= SHORT_SEARCH_MISSES
                || misses * literal.bytes().len() > SHORT_SEARCH_COMPARED
            {
                return ShortSearch::Undecided(to - from);
            }
            (base, marks) = if starts - (to - from) < misses * SHORT_SEARCH_PROBE_GAP {
                marked_block::<4, BACK, FOLDED>(level, text, &four_probes(literal), to, from)
            } else {
                marked_block::<2, BACK, FOLDED>(level, text, literal.first_probes(), to, from)
            };
            if marks == 0 {
                return ShortSearch::Absent;
            }
        }
        let start = base + nearest_bit::<BACK>(marks);
        if is_match::<FOLDED>(literal, text, start) {
            return ShortSearch::Match(start);
        }
    }
}

/// The first two probes, and one more from each end of the pattern.
#[inline(always)]
fn four_probes(literal: &impl Literal) -> [Probe; 4] {
    let ([first, second], last) = (*literal.first_probes(), literal.bytes().len() - 1);
    let front = last.min(usize::from(first.index == 0));
    let back = last.saturating_sub(usize::from(second.index == last));
    let probe = |index| Probe::new(literal.bytes(), index, literal.fold());
    [first, second, probe(front), probe(back)]
}

vectorized! {
    /// The nearest block with marks among the starts `from..to`, in a text longer than a block:
    /// where it begins, and the marks. They are empty only if there is no such block.
    fn marked_block<const K: usize, const BACK: bool, const FOLDED: bool>(
        simd, text: &[u8], probes: &[Probe; K], to: usize, from: usize
    ) -> (usize, u64) {
        let kernel = Kernel::<_, K, FOLDED> { simd, text, probes: *probes };
        let (count, rest) = ((to - from) / BLOCK, (to - from) % BLOCK);
        let (first, edge) = if BACK { (from + rest, from) } else { (from, to - rest) };
        let windows = kernel.windows(first..first + count * BLOCK);
        for passed in 0..count {
            let block = if BACK { count - 1 - passed } else { passed };
            let marks = kernel.block(&windows, block);
            if marks != 0 {
                return (first + block * BLOCK, marks);
            }
        }
        (edge, kernel.edge(edge..edge + rest))
    }
}

#[inline(always)]
fn nearest_bit<const BACK: bool>(marks: u64) -> usize {
    (if BACK {
        marks.ilog2()
    } else {
        marks.trailing_zeros()
    }) as usize
}

/// Whether the pattern is at `start`. A call to `memcmp` would take longer than a short comparison.
#[inline(always)]
fn is_match<const FOLDED: bool>(literal: &impl Literal, text: &[u8], start: usize) -> bool {
    let ours = literal.bytes();
    let theirs = &text[start..][..ours.len()];
    if FOLDED && let Some(fold) = literal.fold() {
        let same = |(&our, &their)| fold.apply(our) == fold.apply(their);
        return ours.iter().zip(theirs).all(same);
    }
    match ours.len() {
        8.. => are_equal_by::<8>(ours, theirs),
        4.. => are_equal_by::<4>(ours, theirs),
        2.. => are_equal_by::<2>(ours, theirs),
        _ => are_equal_by::<1>(ours, theirs),
    }
}

/// Compares `N` bytes at a time. The last `N` may overlap those before.
#[inline(always)]
fn are_equal_by<const N: usize>(ours: &[u8], theirs: &[u8]) -> bool {
    let same_at = |at: usize| ours[at..].first_chunk::<N>() == theirs[at..].first_chunk();
    let last = ours.len() - N;
    same_at(0) & same_at(last) && (last <= N || (N..last).step_by(N).all(same_at))
}
