//! The short-text search: one match, found without setting up the prefilter.
//!
//! It applies to the first match of a short pattern, and to every match in a short text. It tests
//! two fixed probes and compares each candidate whole. That is sound because a match agrees with
//! both probes, and linear because the pattern's length is bounded. After a fixed number of false
//! candidates it hands the remaining starts to the prefilter, which can learn better probes.
//!
//! **Narrow vectors** apply to a text of a few blocks. The same two probes are tested first with
//! inlined 128-bit code, and the wider code is called only if there is a candidate.

use core::ops::Range;

use super::driver::{find_block, mark_few, mark_few_by_pairs, rules_out_line};
use super::kernel::BLOCK;
use super::probe::Probe;
use crate::engine::pattern::traits::{Pattern, ShortSearch};
use crate::engine::shortcut::Shortcut;
use crate::level::VectorLevel;
use crate::thresholds::{NARROW_VECTOR_STARTS, SHORT_SEARCH_MISSES, SHORT_SEARCH_PATTERN_LEN};

/// A pattern of bytes, with what the short-text search needs to know of it.
pub(crate) trait Probed: Pattern<Text = [u8]> {
    fn first_probes(&self) -> &[Probe; 2];
    fn level(&self) -> VectorLevel;
    fn is_folded(&self) -> bool;
}

/// See [`Pattern::search_short`].
#[inline(always)]
pub(crate) fn search(
    pattern: &impl Probed,
    text: &[u8],
    starts: Range<usize>,
    backward: bool,
) -> ShortSearch {
    if !(1..=SHORT_SEARCH_PATTERN_LEN).contains(&pattern.len()) || !Shortcut::ShortSearch.take() {
        return ShortSearch::Undecided(starts.len());
    }
    let (level, probes) = (pattern.level(), pattern.first_probes());
    let count = starts.end - starts.start;
    if count > BLOCK {
        if count <= NARROW_VECTOR_STARTS
            && !pattern.is_folded()
            && Shortcut::NarrowVectors.take()
            && rules_out_line(level, text, probes, starts.clone())
        {
            return ShortSearch::Absent;
        }
        return search_blocks(pattern, text, starts, backward);
    }
    let marks = if pattern.is_folded() {
        mark_few_by_pairs(level, text, probes, starts.clone())
    } else {
        mark_few::<false>(level, text, probes, starts.clone())
    };
    if marks == 0 {
        ShortSearch::Absent
    } else {
        verify_only_block(pattern, text, starts.start, marks, backward)
    }
}

/// The search of more than a block of starts.
#[inline(never)]
fn search_blocks(
    pattern: &impl Probed,
    text: &[u8],
    starts: Range<usize>,
    backward: bool,
) -> ShortSearch {
    if backward {
        search_along::<true>(pattern, text, starts)
    } else {
        search_along::<false>(pattern, text, starts)
    }
}

#[inline(always)]
fn search_along<const BACK: bool>(
    pattern: &impl Probed,
    text: &[u8],
    starts: Range<usize>,
) -> ShortSearch {
    let (Range { start, end }, mut misses) = (starts.clone(), 0);
    let outcome = find_block::<_, BACK>(
        pattern.level(),
        text,
        pattern.first_probes(),
        starts,
        #[inline(always)]
        move |base, marks| {
            if misses >= SHORT_SEARCH_MISSES {
                let left = if BACK {
                    base + BLOCK - start
                } else {
                    end - base
                };
                return Some(ShortSearch::Undecided(left));
            }
            misses += marks.count_ones();
            verify(pattern, text, base, marks, BACK).map(ShortSearch::Match)
        },
    );
    outcome.unwrap_or(ShortSearch::Absent)
}

/// The nearest match among the candidates that `marks` has from `base` on.
#[inline(always)]
fn verify(
    pattern: &impl Probed,
    text: &[u8],
    base: usize,
    mut marks: u64,
    backward: bool,
) -> Option<usize> {
    while marks != 0 {
        let bit = if backward {
            marks.ilog2()
        } else {
            marks.trailing_zeros()
        };
        let start = base + bit as usize;
        if pattern
            .first_mismatch(text, start, 0..pattern.len())
            .is_none()
        {
            return Some(start);
        }
        marks ^= 1 << bit;
    }
    None
}

/// Not inlined, so that a line with no candidate runs through very little code.
#[inline(never)]
fn verify_only_block(
    pattern: &impl Probed,
    text: &[u8],
    base: usize,
    marks: u64,
    backward: bool,
) -> ShortSearch {
    verify(pattern, text, base, marks, backward).map_or(ShortSearch::Absent, ShortSearch::Match)
}
