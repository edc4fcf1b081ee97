//! Scopes and questions: how look-around and atomic groups stand in the NFA.
//!
//! A *scope* is a block of states with an end of its own. A state in it is *live* at a position if
//! the end can be reached from there, and a *question* asks whether one is. That is all that these
//! forms need:
//!
//! - A look-around asks whether the first state of its body is live. The body of a look-behind is
//!   built in mirror image, and reads leftward.
//! - An atomic group is a scope within its pattern, whose forks have *guards*: a later edge may be
//!   taken only where no earlier one is live. So the one path through it is the first to succeed.

use std::ops::RangeInclusive;

use super::{Nfa, START, State};
use crate::syntax::Direction;

/// The number of a scope.
pub(crate) type ScopeId = u32;

/// The number of a question.
pub(crate) type QuestionId = u32;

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
    /// It is a look-around with groups to give.
    pub(crate) has_groups: bool,
    /// Of several passes through this look-around, the leftmost sets its groups, as for
    /// [`Nfa::keeps_leftmost`].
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
pub(crate) struct Question {
    pub(crate) scope: ScopeId,
    pub(crate) column: u32,
    pub(crate) negated: bool,
}

/// All that an NFA has for its questions.
#[derive(Debug, Default)]
pub(crate) struct Questions {
    /// Empty if it asks none. An outer look-around comes before an inner one.
    pub(super) scopes: Vec<Scope>,
    pub(super) all: Vec<Question>,
    /// Sorted. See [`Nfa::keeps_leftmost`].
    pub(super) leftmost_groups: Vec<u32>,
    /// See [`Nfa::reach_behind`].
    pub(super) reach_behind: usize,
    /// The scopes that have a [`side_bit`](Scope::side_bit).
    pub(super) in_sides: Vec<ScopeId>,
}

impl Nfa {
    /// Whether it has look-around or an atomic group.
    #[inline(always)]
    pub(crate) fn asks(&self) -> bool {
        !self.questions.scopes.is_empty()
    }

    #[inline]
    pub(crate) fn scopes(&self) -> &[Scope] {
        &self.questions.scopes
    }

    #[inline]
    pub(crate) fn scope(&self, scope: ScopeId) -> &Scope {
        &self.questions.scopes[scope as usize]
    }

    #[inline]
    pub(crate) fn question(&self, question: QuestionId) -> Question {
        self.questions.all[question as usize]
    }

    /// The state that `question` is about.
    #[inline]
    pub(crate) fn subject(&self, question: Question) -> usize {
        self.scope(question.scope).watched[question.column as usize] as usize
    }

    /// Whether `state` is one of the guards of `scope`. They choose among its paths and never leave
    /// it without one, so they have no bearing on which of its states are live.
    #[inline]
    pub(crate) fn is_guard_of(&self, scope: ScopeId, state: State) -> bool {
        matches!(state, State::Ask(question) if self.question(question).scope == scope)
    }

    /// Whether the leftmost of several passes sets `group`. That is so in a look-behind, within a
    /// repeat whose count varies, as in JavaScript. Elsewhere it is the rightmost, as in PCRE2.
    pub(crate) fn keeps_leftmost(&self, group: u32) -> bool {
        self.questions.leftmost_groups.binary_search(&group).is_ok()
    }

    /// For each scope, whether a group in it is `wanted`.
    pub(crate) fn scopes_with(&self, wanted: impl Fn(usize) -> bool) -> Vec<bool> {
        let mut has_wanted = vec![false; self.scopes().len()];
        for (id, scope) in self.scopes().iter().enumerate().rev() {
            has_wanted[id] = scope.has_groups
                && self.states[scope.states()].iter().any(|&kind| match kind {
                    State::Save(slot) => wanted(slot as usize / 2),
                    State::Ask(question) => has_wanted[self.question(question).scope as usize],
                    _ => false,
                });
        }
        has_wanted
    }

    /// How many bytes before a position can bear on a question asked there, apart from the scopes
    /// that [look far behind](Scope::looks_far_behind).
    pub(crate) fn reach_behind(&self) -> usize {
        self.questions.reach_behind
    }
}
