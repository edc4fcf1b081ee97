//! The finished table.

use std::sync::Arc;

use super::self_loop::WordLoop;
use super::transition::{Register, TaggedMove};
use crate::engine::classes::Classes;
use crate::engine::table::StateId;
use crate::nfa::Side;

/// The best match so far in a state.
#[derive(Clone, Copy, Debug)]
pub(super) struct BestMatch {
    pub(super) pattern: u32,
    /// Where its register for each slot is, in `slot_registers`.
    pub(super) slots_at: u32,
}

/// States are numbered by kind: plain ones, then those with a loop scan, then final ones.
#[derive(Debug)]
pub(crate) struct TaggedDfa {
    /// For each byte, its class's transition for each plain state, or none if it has no class. So
    /// checking the index is also the check for every reason to leave the inner loop.
    pub(super) plain_columns: [Arc<[TaggedMove]>; 256],
    /// For each class, a transition for each live state.
    pub(super) columns: Box<[Box<[TaggedMove]>]>,
    pub(super) plain_states: usize,
    /// The loop of each other live state.
    pub(super) self_loops: Box<[WordLoop]>,
    /// For each live state, the transition on the end of the text.
    pub(super) end_column: Box<[TaggedMove]>,
    /// The state at the edge of the text, and for each side that can stand behind a position.
    pub(super) start_at_edge: StateId,
    pub(super) starts: [StateId; Side::COUNT],
    pub(super) outcomes: Box<[Option<BestMatch>]>,
    pub(super) slot_registers: Box<[Register]>,
    pub(super) classes: Arc<Classes>,
}

impl TaggedDfa {
    /// About the bytes that it takes. Most of each column is there twice.
    pub(crate) fn memory(&self) -> usize {
        let cells: usize = self.columns.iter().map(|column| column.len()).sum();
        size_of::<Self>() + 2 * cells * size_of::<TaggedMove>() + size_of_val(&*self.outcomes)
    }
}
