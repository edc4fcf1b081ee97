//! Tables of offsets into a pattern, no wider than they need be.

use alloc::{boxed::Box, vec};

use crate::thresholds::INLINE_LEN;

/// A table of m numbers, each at most m.
#[derive(Clone, Debug)]
pub struct Offsets(Storage);

// A word-sized tag aligns the inline table, so that moving it takes two vector copies.
#[derive(Clone, Debug)]
#[repr(u64)]
enum Storage {
    Inline([u8; INLINE_LEN]),
    Narrow(Box<[u32]>),
    Wide(Box<[usize]>),
}

impl Offsets {
    /// A table of `len` zeros.
    #[inline(always)]
    pub fn zeros(len: usize) -> Self {
        Self(if len <= INLINE_LEN {
            Storage::Inline([0; INLINE_LEN])
        } else if u32::try_from(len).is_ok() {
            Storage::Narrow(vec![0; len].into())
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
