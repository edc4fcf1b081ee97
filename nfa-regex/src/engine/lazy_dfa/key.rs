//! What a DFA state stands for: a [`Header`], then its threads in order of priority.
//!
//! A thread is the NFA state after one that read the last symbol. Its ε-closure is left for the
//! next transition, when the assertions can see both sides of the position.

use crate::engine::Seeding;
use crate::nfa::Side;

/// Set on a thread that began later than the one before it, where that matters.
pub(super) const BEGAN_LATER: u32 = 1 << 31;

/// Ends the threads of an answered state. The asserting states that they may pass follow.
pub(super) const ANSWERED: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
pub(super) struct Header {
    /// The side of the position that has been read.
    pub(super) side: Side,
    pub(super) seeding: Seeding,
    /// Seeding waits for one symbol, as it must after an empty match.
    pub(super) delayed: bool,
    /// The first live threads began at the search's earliest start.
    pub(super) start_is_known: bool,
    /// So many threads at the front are failed ones: an earlier search saw them die unmatched.
    pub(super) failed: usize,
}

impl Header {
    pub(super) const WORDS: usize = 2;

    pub(super) fn new(side: Side, seeding: Seeding) -> Self {
        Self {
            side,
            seeding,
            delayed: false,
            start_is_known: false,
            failed: 0,
        }
    }

    /// Whether a thread begins at the state's position.
    pub(super) fn seeds(self) -> bool {
        self.seeding != Seeding::Never && !self.delayed
    }

    pub(super) fn encode(self) -> [u32; Self::WORDS] {
        let fields = [
            self.side.0,
            self.seeding as u8,
            self.delayed.into(),
            self.start_is_known.into(),
        ];
        [u32::from_le_bytes(fields), self.failed as u32]
    }

    /// The header of `key`, and its threads.
    pub(super) fn decode(key: &[u32]) -> (Self, &[u32]) {
        let [side, seeding, delayed, start_is_known] = key[0].to_le_bytes();
        let header = Self {
            side: Side(side),
            seeding: Seeding::ALL[usize::from(seeding)],
            delayed: delayed != 0,
            start_is_known: start_is_known != 0,
            failed: key[1] as usize,
        };
        (header, &key[Self::WORDS..])
    }
}
