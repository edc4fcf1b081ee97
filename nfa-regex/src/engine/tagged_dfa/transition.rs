//! One cell of the table, and the registers that it writes.

use crate::engine::table::StateId;

pub(super) type Register = u8;

/// Takes the writes that a transition has no use for, which spares a branch.
pub(super) const SINK: Register = 0;

/// Registers live on the stack and are cleared for each search, so there are few.
pub(super) const SPAN_REGISTERS: usize = 16;

pub(super) const GROUP_REGISTERS: usize = 64;

/// The most registers that one transition can write, which is what fits in its eight bytes.
pub(super) const MAX_WRITES: usize = 6;

pub(super) const NO_STATE: StateId = StateId::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(8))]
pub(super) struct TaggedMove {
    pub(super) next: StateId,
    pub(super) writes: [Register; MAX_WRITES],
}
