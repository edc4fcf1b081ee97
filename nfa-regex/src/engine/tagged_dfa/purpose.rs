//! Which tagged DFA is wanted, and what its build and its searches can come to.

use crate::engine::{Hit, Prefer};

/// Where a search begins, and which way it reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Course {
    Unanchored,
    Anchored,
    /// From the end of the text, where every match of the one pattern ends.
    Reverse,
}

/// What a search finds out. Each has its own DFA, since asking for less makes it smaller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Detail {
    Existence,
    Span,
    /// Not for [`Course::Reverse`].
    Groups,
}

/// Which DFA of an NFA to build.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Purpose {
    pub(crate) course: Course,
    pub(crate) report: Detail,
    pub(crate) prefer: Prefer,
    /// For [`Detail::Groups`], two for each group, group 0 included.
    pub(crate) slots: usize,
    pub(crate) scans_loops: bool,
    pub(crate) prunes_gaps: bool,
}

/// What building may take.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Allowance {
    /// Time, as the bytes that a DFA reads in it.
    pub(crate) time: usize,
    /// Bytes for the table, and as many for the states while it is built.
    pub(crate) memory: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Refusal {
    /// It might be built with more time.
    OutOfTime,
    /// It has too many states, registers or writes on one transition.
    TooLarge,
}

/// The search met a symbol that has no class, or read as far as it was allowed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct GaveUp;

/// A match, and the position up to which the search read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Found {
    pub(crate) hit: Hit,
    pub(crate) read_to: usize,
}
