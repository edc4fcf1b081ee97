//! Third stage: the ways to run an NFA. All give the same answers.

pub(crate) mod backtrack;
mod closure;
pub(crate) mod dfa;
mod history;
pub(crate) mod skip;
pub(crate) mod state_set;

use std::num::NonZeroUsize;

/// A search: matches lie within `start..end`, while assertions see all of `text`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Input<'h> {
    pub(crate) text: &'h [u8],
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// The match must begin at `start`.
    pub(crate) anchored: bool,
}

impl<'h> Input<'h> {
    #[inline]
    pub(crate) fn new(text: &'h [u8]) -> Self {
        Self {
            text,
            start: 0,
            end: text.len(),
            anchored: false,
        }
    }
}

/// A match, and the index of the pattern that made it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Hit {
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) pattern: usize,
}

/// Where a group began or ended, if it took part.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Slot(Option<NonZeroUsize>);

impl Slot {
    #[inline]
    pub(crate) fn at(position: usize) -> Self {
        Self(NonZeroUsize::new(position.wrapping_add(1)))
    }

    #[inline]
    pub(crate) fn get(self) -> Option<usize> {
        self.0.map(|position| position.get() - 1)
    }
}

/// Which of the matches that start leftmost is reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Prefer {
    /// The one that a backtracking search finds first.
    First,
    Longest,
}

/// An engine would pass its memory limit, and leaves the search to another.
#[derive(Clone, Copy, Debug)]
pub(crate) struct OutOfRoom;
