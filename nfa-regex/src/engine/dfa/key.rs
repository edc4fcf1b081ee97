//! What a DFA state stands for: a [`Header`], then its threads in order of priority.
//!
//! A thread is the NFA state after one that read the last symbol. Its ε-closure is left for the
//! next step, when the assertions can see both sides.

use crate::nfa::Side;

/// Set on a thread that began later than the one before it, where that matters.
pub(super) const BEGAN_LATER: u32 = 1 << 31;

/// Whether a new thread begins at the NFA's start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Seeding {
    Never,
    Once,
    Always,
}

impl Seeding {
    pub(super) fn new(anchored: bool) -> Self {
        if anchored { Self::Once } else { Self::Always }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Header {
    /// The side of the position that has been read.
    pub(super) side: Side,
    pub(super) seeding: Seeding,
    /// Seeding waits for one symbol.
    pub(super) delayed: bool,
    /// The first live threads began at the last fresh step.
    pub(super) since_fresh: bool,
    /// So many threads at the front are ghosts: an earlier search has shown that they never match.
    pub(super) ghosts: usize,
}

impl Header {
    pub(super) const WORDS: usize = 2;

    pub(super) fn new(side: Side, seeding: Seeding) -> Self {
        Self {
            side,
            seeding,
            delayed: false,
            since_fresh: false,
            ghosts: 0,
        }
    }

    pub(super) fn encode(self) -> [u32; Self::WORDS] {
        let fields = [
            self.side.0,
            self.seeding as u8,
            self.delayed.into(),
            self.since_fresh.into(),
        ];
        [u32::from_le_bytes(fields), self.ghosts as u32]
    }

    /// The header of `key`, and its threads.
    pub(super) fn decode(key: &[u32]) -> (Self, &[u32]) {
        let [side, seeding, delayed, since_fresh] = key[0].to_le_bytes();
        let header = Self {
            side: Side(side),
            seeding: [Seeding::Never, Seeding::Once, Seeding::Always][usize::from(seeding)],
            delayed: delayed != 0,
            since_fresh: since_fresh != 0,
            ghosts: key[1] as usize,
        };
        (header, &key[Self::WORDS..])
    }
}
