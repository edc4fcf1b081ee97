//! What a state of a scope's DFA stands for, besides its threads.

use super::site::Site;
use crate::nfa::Side;
use crate::syntax::Direction;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Way {
    /// From a state towards the end. A thread is the state after one that has read.
    Along,
    /// From the end, against the edges. A thread is a reader that is live.
    Against,
}

impl Way {
    #[inline(always)]
    pub(super) fn is_rightward(self, site: Site<'_>) -> bool {
        (self == Self::Along) == (site.scope.direction == Direction::Ahead)
    }
}

/// How the assertions at a state's position are judged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Judging {
    ByText,
    /// By the text, at the end of a window.
    AtWindowEnd,
    /// By the text behind. One that more of a stream could change leaves the step undecided.
    AtStreamEnd,
    /// The text beyond is not looked at, and all fail.
    Pessimistic,
    /// The text beyond is not looked at, and all hold.
    Optimistic,
}

impl Judging {
    /// In the order of their numbers.
    const ALL: [Self; 5] = [
        Self::ByText,
        Self::AtWindowEnd,
        Self::AtStreamEnd,
        Self::Pessimistic,
        Self::Optimistic,
    ];
}

/// The first word of a state's key. Its threads follow.
#[derive(Clone, Copy, Debug)]
pub(super) struct ScopeHeader {
    /// The side of the position that has been read.
    pub(super) side: Side,
    pub(super) judging: Judging,
    /// A thread begins at the scope's end at every position.
    pub(super) seeds: bool,
}

impl ScopeHeader {
    pub(super) fn encode(self) -> u32 {
        u32::from_le_bytes([self.side.0, self.judging as u8, self.seeds.into(), 0])
    }

    pub(super) fn decode(word: u32) -> Self {
        let [side, judging, seeds, _] = word.to_le_bytes();
        Self {
            side: Side(side),
            judging: Judging::ALL[usize::from(judging)],
            seeds: seeds != 0,
        }
    }
}
