//! Every tuning value of this crate, with the tiny one that tests use. None can change an answer.

use core::ops::RangeInclusive;

use alphabet::engine::threshold;

/// Bytes of pattern for which the transition table is built. A shorter pattern is often used for
/// one search, which would not repay the table, and its prefix function needs no allocation. A
/// longer one has too many entries over any but the smallest alphabets.
pub(crate) const TABLE_LENS: RangeInclusive<usize> = threshold(33, 3)..=threshold(1024, 12);

/// Entries in the largest transition table: 16 KiB, which stays in the L1 cache.
pub(crate) const TABLE_ENTRIES: u32 = threshold(4096, 32);

/// Bytes that the automaton reads between scans of a chunk's tail. They take as long as beginning a
/// scan does, so a tail that is full of candidates costs at most twice what reading it would.
pub(crate) const TAIL_READ_LEN: usize = threshold(8, 1);
