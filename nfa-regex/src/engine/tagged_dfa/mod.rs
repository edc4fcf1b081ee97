//! The tagged DFA: a complete DFA whose transitions note positions in registers, after Laurikari.
//!
//! It never changes once it is built, so threads share it and a search needs no cache. One pass
//! with no branch but the loop's finds a match, both its ends and its groups. It is the engine for
//! short texts, and only patterns whose DFA is small can have one.
//!
//! A state says, for each of its threads and for the best match so far, which register holds each
//! slot. A transition writes the position to registers that no surviving thread still reads, so no
//! register is ever copied. In a *one-pass* pattern, each slot needs only one or two.
//!
//! As in the lazy DFA, a transition reports a match that ends *before* its symbol.

mod build;
mod classes;
mod determinize;
mod search;
mod self_loop;

use std::sync::Arc;

pub(crate) use build::{Allowance, Refusal};
pub(crate) use classes::ClassMap;
use self_loop::SelfLoop;

use super::table::StateId;
use super::{Hit, Prefer};
use crate::nfa::Side;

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
pub(crate) enum Report {
    Existence,
    Span,
    /// Not for [`Course::Reverse`].
    Groups,
}

/// Which DFA of an NFA to build.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Purpose {
    pub(crate) course: Course,
    pub(crate) report: Report,
    pub(crate) prefer: Prefer,
    /// For [`Report::Groups`], two for each group, group 0 included.
    pub(crate) slots: usize,
    pub(crate) scans_loops: bool,
    pub(crate) prunes_gaps: bool,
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

type Register = u8;

/// Takes the writes that a transition has no use for, which spares a branch.
const SINK: Register = 0;
/// Registers live on the stack and are cleared for each search, so there are few.
const SPAN_REGISTERS: usize = 16;
const GROUP_REGISTERS: usize = 64;
/// The most registers that one transition can write, which is what fits in its eight bytes.
const MAX_WRITES: usize = 6;

const NO_STATE: StateId = StateId::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(8))]
struct Transition {
    next: StateId,
    writes: [Register; MAX_WRITES],
}

/// The best match so far in a state.
#[derive(Clone, Copy, Debug)]
struct Outcome {
    pattern: u32,
    /// Where its register for each slot is, in `slot_registers`.
    slots_at: u32,
}

/// States are numbered by kind: plain ones, then those with a loop scan, then final ones.
#[derive(Debug)]
pub(crate) struct TaggedDfa {
    /// For each byte, its class's transition for each plain state, or none if it has no class. So
    /// checking the index is also the check for every reason to leave the inner loop.
    plain_columns: [Arc<[Transition]>; 256],
    /// For each class, a transition for each live state.
    columns: Box<[Box<[Transition]>]>,
    plain_states: usize,
    /// The loop of each other live state.
    self_loops: Box<[SelfLoop]>,
    /// For each live state, the transition on the end of the text.
    end_column: Box<[Transition]>,
    /// The state at the edge of the text, and for each side that can stand behind a position.
    start_at_edge: StateId,
    starts: [StateId; Side::COUNT],
    outcomes: Box<[Option<Outcome>]>,
    slot_registers: Box<[Register]>,
    classes: Arc<ClassMap>,
}

impl TaggedDfa {
    /// About the bytes that it takes. Most of each column is there twice.
    pub(crate) fn memory(&self) -> usize {
        let cells: usize = self.columns.iter().map(|column| column.len()).sum();
        size_of::<Self>() + 2 * cells * size_of::<Transition>() + size_of_val(&*self.outcomes)
    }
}
