//! Every tuning value of this crate, with the tiny one that tests use. None can change an answer.
//!
//! Costs are in starts that one probe of the prefilter scans in the same time.

use alphabet::engine::{BackOffTerms, threshold};

/// Q-grams entered from the end of a pattern, and so the longest skip. More would fill the bitmap
/// of those present, and a skip this long already leaves most cache lines unread.
pub(crate) const MOST_Q_GRAMS: usize = threshold(4096, 8);

/// Bits of a hash that choose a bit of that bitmap: 8 KiB, which stays in the L1 cache and is at
/// most a sixteenth full. At least 6.
pub(crate) const PRESENT_BITS: u32 = threshold(16, 6);

/// The cost of one full skip. A pattern whose skips are shorter is left to the prefilter.
pub(crate) const FULL_SKIP_COST: usize = threshold(256, 4);

/// The cost of a short skip, which is a mispredicted branch and a look-up.
pub(crate) const SHORT_SKIP_COST: usize = threshold(256, 4);

/// The cost of each symbol compared at an alignment that was not a match.
pub(crate) const COMPARISON_COST: usize = threshold(4, 1);

/// When skipping is paused and the prefilter takes over. The allowance is 32 short skips, which
/// outlasts a burst in real text. Each try costs a quarter of that, so pauses grow until it is
/// negligible.
pub(crate) const SKIP_BACK_OFF: BackOffTerms = BackOffTerms {
    allowance: threshold(8 * 1024, 6),
    first_pause: threshold(16 * 1024, 3),
    longest_pause: threshold(256 * 1024, 12),
};

/// Full skips ahead that the text is asked for: about one wait for main memory.
pub(crate) const PREFETCHED_SKIPS: usize = 24;
