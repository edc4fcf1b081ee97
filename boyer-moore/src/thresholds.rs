//! Every tuning value of this crate, with the tiny one that tests use. None can change an answer.
//!
//! Costs are in starts that one probe of the prefilter scans in the same time.

use alphabet::engine::{BackOffTerms, threshold};

/// For bytes, each q with the least pattern length that gets it. Under 33 bytes a pattern skips too
/// little to beat the prefilter. From 128, the larger q shortens each skip by at most a sixteenth,
/// and far fewer of the text's q-grams are then in the pattern.
pub(crate) const WORD_Q_BY_LEN: &[(usize, usize)] =
    &[(16, threshold(128, 18)), (8, threshold(33, 9))];

/// The same for other symbols. Hashing costs q, and q is at most half the pattern, so that a skip
/// passes more symbols than it reads.
pub(crate) const SYMBOL_Q_BY_LEN: &[(usize, usize)] = &[(4, 16), (2, 4), (1, 2)];

/// The same for packed text. Twelve symbols are 24 bits of DNA, so few q-grams are in any pattern,
/// but unpacking one takes as long as scanning thousands of symbols.
pub(crate) const PACKED_Q_BY_LEN: &[(usize, usize)] = &[threshold((12, 4096), (3, 6))];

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
