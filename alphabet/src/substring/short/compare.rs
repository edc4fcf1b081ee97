//! Comparing a candidate whole. A call to `memcmp` would take longer than a short comparison.

use crate::fold::Fold;

/// Whether `pattern`, which is not empty and fits there, is at `start`. Without `FOLDED`, there is
/// no fold.
#[inline(always)]
pub(super) fn is_match<const FOLDED: bool>(
    pattern: &[u8],
    fold: Option<&Fold>,
    text: &[u8],
    start: usize,
) -> bool {
    let theirs = &text[start..][..pattern.len()];
    if FOLDED && let Some(fold) = fold {
        let same = |(&our, &their)| fold.apply(our) == fold.apply(their);
        return pattern.iter().zip(theirs).all(same);
    }
    match pattern.len() {
        17.. => are_equal_by::<16>(pattern, theirs),
        8.. => are_equal_by::<8>(pattern, theirs),
        4.. => are_equal_by::<4>(pattern, theirs),
        2.. => are_equal_by::<2>(pattern, theirs),
        _ => are_equal_by::<1>(pattern, theirs),
    }
}

/// Compares `N` bytes at a time. The last `N` may overlap those before.
#[inline(always)]
fn are_equal_by<const N: usize>(ours: &[u8], theirs: &[u8]) -> bool {
    let ends_agree = (ours.first_chunk::<N>() == theirs.first_chunk())
        & (ours.last_chunk::<N>() == theirs.last_chunk());
    let mut pieces = ours.as_chunks::<N>().0.iter().zip(theirs.as_chunks().0);
    ends_agree && (ours.len() <= 2 * N || pieces.all(|(our, their)| our == their))
}
