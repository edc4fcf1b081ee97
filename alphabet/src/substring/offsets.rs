//! Tables of offsets into a pattern, no wider than they need be.

use alloc::{boxed::Box, vec, vec::Vec};

use super::deferred::Room;
use crate::thresholds::INLINE_LEN;

/// A table of m numbers, each at most m.
#[derive(Clone, Debug)]
pub struct Offsets(Storage);

// A word-sized tag aligns the inline table, so that moving it takes two vector copies.
#[derive(Clone, Debug)]
#[repr(u64)]
enum Storage {
    Inline([u8; INLINE_LEN]),
    Narrow(Vec<u32>),
    Wide(Box<[usize]>),
}

impl Offsets {
    /// A table of `len` zeros.
    #[inline(always)]
    pub fn zeros(len: usize) -> Self {
        Self::zeros_in(len, Room::default())
    }

    /// Room for a table of `len` entries, unless it is short enough to need none.
    #[inline(always)]
    pub fn reserve(len: usize) -> Option<Room<u32>> {
        (len > INLINE_LEN).then(|| Room::new(len))
    }

    /// A table of `len` zeros, in the room that was [reserved](Self::reserve) for it.
    #[inline(always)]
    pub fn zeros_in(len: usize, room: Room<u32>) -> Self {
        Self(if len <= INLINE_LEN {
            Storage::Inline([0; INLINE_LEN])
        } else if u32::try_from(len).is_ok() {
            Storage::Narrow(room.fill(len, 0))
        } else {
            Storage::Wide(vec![0; len].into())
        })
    }

    /// The entry at `index`, which must be in the table.
    #[inline(always)]
    pub fn get(&self, index: usize) -> usize {
        match &self.0 {
            Storage::Inline(table) => table[index].into(),
            Storage::Narrow(table) => table[index] as usize,
            Storage::Wide(table) => table[index],
        }
    }

    /// Sets the entry at `index`, which must be in the table, to at most the table's length.
    #[inline(always)]
    pub fn set(&mut self, index: usize, offset: usize) {
        match &mut self.0 {
            Storage::Inline(table) => table[index] = offset as u8,
            Storage::Narrow(table) => table[index] = offset as u32,
            Storage::Wide(table) => table[index] = offset,
        }
    }
}
