//! Fourth stage: the ways to run an NFA on a span of text. All give the same answers, and none
//! knows of prefilters or plans.

pub(crate) mod aho_corasick;
pub(crate) mod backtrack;
pub(crate) mod lazy_dfa;
pub(crate) mod look_around;
pub(crate) mod pike_vm;
pub(crate) mod tagged_dfa;

// The parts that they share.
pub(crate) mod classes;
mod closure;
mod decisions;
mod gap_pruning;
mod history;
mod interner;
mod table;

use std::num::NonZeroUsize;
use std::ops::Range;

/// A search: matches lie within `start..end`, while assertions see all of `text`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Input<'h> {
    pub(crate) text: &'h [u8],
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// The match must begin at `start`.
    pub(crate) anchored: bool,
    /// More text may follow `end`, and the search may go on with it.
    pub(crate) more: bool,
}

impl<'h> Input<'h> {
    #[inline]
    pub(crate) fn new(text: &'h [u8]) -> Self {
        Self {
            text,
            start: 0,
            end: text.len(),
            anchored: false,
            more: false,
        }
    }

    /// The bytes in which a match may lie.
    #[inline]
    pub(crate) fn window(&self) -> &'h [u8] {
        &self.text[self.start..self.end]
    }

    /// Their number.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.end - self.start
    }
}

/// A match, and the index of the pattern that made it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Hit {
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) pattern: usize,
}

impl Hit {
    /// A match of the first pattern.
    #[inline]
    pub(crate) fn new(Range { start, end }: Range<usize>) -> Self {
        Self {
            start,
            end,
            pattern: 0,
        }
    }

    /// Where the search for the next match begins.
    #[inline(always)]
    pub(crate) fn next_start(self) -> usize {
        self.end + usize::from(self.start == self.end)
    }

    /// The search of `text` for just this match.
    #[inline]
    pub(crate) fn as_input(self, text: &[u8]) -> Input<'_> {
        Input {
            text,
            start: self.start,
            end: self.end,
            anchored: true,
            more: false,
        }
    }
}

/// Where a group began or ended, if it took part.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Slot(Option<NonZeroUsize>);

impl Slot {
    #[inline]
    pub(crate) fn at(position: usize) -> Self {
        Self(NonZeroUsize::new(position.wrapping_add(1)))
    }

    /// The position before `position`, or none if that is 0.
    #[inline]
    fn before(position: usize) -> Self {
        Self(NonZeroUsize::new(position))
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

/// Whether a new thread begins at the NFA's start.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Seeding {
    Never,
    Once,
    Always,
    /// At each position, until one such thread lives on.
    UntilOneLives,
}

impl Seeding {
    /// In the order of their numbers.
    const ALL: [Self; 4] = [Self::Never, Self::Once, Self::Always, Self::UntilOneLives];

    fn new(anchored: bool) -> Self {
        if anchored { Self::Once } else { Self::Always }
    }
}

/// An engine would pass its memory limit, and leaves the search to another.
#[derive(Clone, Copy, Debug)]
pub(crate) struct OutOfRoom;
