//! The nearby match: the first step of the short-text search for a plain pattern in a long text.
//!
//! Where matches are dense, a search's time goes in calls and false candidates, not in scanning. So
//! one call tests the nearest few hundred starts with three probes and compares the first
//! candidate. It is sound because a match agrees with any probe.

use super::compare::is_match;
use crate::scan::dispatch::vectorized;
use crate::scan::literal::kernel::BLOCK;
use crate::scan::literal::nearest::{nearest_bit, nearest_whole_block, starts_beyond};
use crate::scan::literal::probe::Probe;
use crate::substring::pattern::traits::ShortSearch;
use crate::thresholds::NEARBY_STARTS;

vectorized! {
    /// Looks for the nearest match as far as the first false candidate, in a text that has at least
    /// the nearby starts.
    #[inline(never)]
    pub(super) fn nearby_match<const BACK: bool>(
        simd, text: &[u8], probes: &[Probe; 3], pattern: &[u8]
    ) -> ShortSearch {
        let starts = text.len() - pattern.len() + 1;
        let first = if BACK { starts - NEARBY_STARTS } else { 0 };
        let nearest =
            nearest_whole_block::<_, 3, BACK, false>(simd, text, probes, first, NEARBY_STARTS / BLOCK);
        let Some((base, marks)) = nearest else {
            return ShortSearch::Undecided(starts - NEARBY_STARTS);
        };
        let start = base + nearest_bit::<BACK>(marks);
        let is_exact = pattern.len() <= probes.len();
        debug_assert!(
            !is_exact || text[start..].starts_with(pattern),
            "the probes are the whole pattern"
        );
        if is_exact || is_match::<false>(pattern, None, text, start) {
            ShortSearch::Match(start)
        } else {
            ShortSearch::Undecided(starts_beyond::<BACK>(start, starts))
        }
    } else {
        ShortSearch::Undecided(text.len() - pattern.len() + 1)
    }
}
