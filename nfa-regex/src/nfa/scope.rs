//! Scopes and assertions: how look-around and atomic groups stand in the NFA.
//!
//! A *scope* is a block of states with an end of its own. A state in it is *live* at a position if
//! the end can be reached from there, and an *assertion* tests whether one is. That is all that these
//! forms need:
//!
//! - A look-around asks whether the first state of its body is live. The body of a look-behind is
//!   built in mirror image, and reads leftward.
//! - An atomic group is a scope within its pattern, whose forks have *guards*: a later edge may be
//!   taken only where no earlier one is live. So the one path through it is the first to succeed.

use std::ops::RangeInclusive;

use super::{START, ScopeId};
use crate::syntax::Direction;

/// The scope of the patterns themselves. Its end is the accepting state of the last.
pub(crate) const PATTERNS: ScopeId = 0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Patterns,
    LookAround,
    Atomic,
    /// An atomic group in a look-behind, as far as its own groups go: see `compile/mirror.rs`.
    Mirrored,
}

#[derive(Debug)]
pub(crate) struct Scope {
    pub(crate) role: Role,
    pub(crate) direction: Direction,
    pub(crate) first: u32,
    /// Its last state.
    pub(crate) end: u32,
    /// The states that may be asked about, sorted. A *column* is an index here.
    pub(crate) watched: Vec<u32>,
    /// It reads no more bytes than this. `usize::MAX` stands for no bound.
    pub(crate) max_len: usize,
    /// It is part of the match, and so cannot read past the end of a window.
    pub(crate) is_windowed: bool,
    /// It is an atomic group after which nothing can fail.
    pub(super) is_trailing: bool,
    /// It is a look-around with groups to give.
    pub(crate) has_groups: bool,
    /// Of several passes through this look-around, the leftmost sets its groups, as for
    /// [`Nfa::keeps_leftmost`](super::Nfa::keeps_leftmost).
    pub(crate) keeps_leftmost: bool,
    /// The bit of a [`Side`](super::Side) that says whether this look-behind can begin by reading
    /// the symbol there, or 0.
    pub(crate) side_bit: u8,
}

impl Scope {
    pub(super) fn new(role: Role, direction: Direction, max_len: usize) -> Self {
        Self {
            role,
            direction,
            first: START as u32,
            end: START as u32,
            watched: Vec::new(),
            max_len,
            is_windowed: role == Role::Patterns,
            is_trailing: false,
            has_groups: false,
            keeps_leftmost: false,
            side_bit: 0,
        }
    }

    pub(crate) fn states(&self) -> RangeInclusive<usize> {
        self.first as usize..=self.end as usize
    }

    pub(crate) fn column_of(&self, state: usize) -> Option<usize> {
        self.watched.binary_search(&(state as u32)).ok()
    }

    /// A further column, set at the positions that a path of the scope crosses. It tells a stream
    /// which text the groups of a look-behind may need.
    pub(crate) fn busy_column(&self) -> Option<usize> {
        (self.has_groups && self.looks_far_behind()).then_some(self.watched.len())
    }

    pub(crate) fn column_count(&self) -> usize {
        self.watched.len() + usize::from(self.busy_column().is_some())
    }

    /// Whether it may read leftward without a bound.
    pub(crate) fn looks_far_behind(&self) -> bool {
        self.direction == Direction::Behind && self.max_len == usize::MAX
    }
}

/// Is the state in this column of this scope live? Or, if it is negated, is it not?
#[derive(Clone, Copy, Debug)]
pub(crate) struct Assertion {
    pub(crate) scope: ScopeId,
    pub(crate) column: u32,
    pub(crate) negated: bool,
}

/// All that an NFA has for its assertions.
#[derive(Debug, Default)]
pub(crate) struct Assertions {
    /// Empty if it asks none. An outer look-around comes before an inner one.
    pub(super) scopes: Vec<Scope>,
    pub(super) all: Vec<Assertion>,
    /// Sorted. See [`Nfa::keeps_leftmost`](super::Nfa::keeps_leftmost).
    pub(super) leftmost_groups: Vec<u32>,
    /// See [`Nfa::reach_behind`](super::Nfa::reach_behind).
    pub(super) reach_behind: usize,
    /// The scopes that have a [`side_bit`](Scope::side_bit).
    pub(super) in_sides: Vec<ScopeId>,
    /// See [`Nfa::priority_does_all`](super::Nfa::priority_does_all).
    pub(super) are_all_trailing: bool,
}
