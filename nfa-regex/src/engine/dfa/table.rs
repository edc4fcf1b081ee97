//! The transition table.

use std::ops::{BitOr, BitOrAssign};

use super::Class;

pub(super) type StateId = u16;

/// What happens on a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Flags(u16);

impl Flags {
    pub(super) const NONE: Self = Self(0);
    /// The step has not been worked out.
    pub(super) const UNKNOWN: Self = Self(1);
    /// A match ends before the symbol.
    pub(super) const MATCH: Self = Self(1 << 1);
    /// Every thread that lives on began at this symbol.
    pub(super) const FRESH: Self = Self(1 << 2);
    /// No match, or no better one, can follow.
    pub(super) const DEAD: Self = Self(1 << 3);
    /// No thread lives on, but new ones will begin.
    pub(super) const IDLE: Self = Self(1 << 4);
    /// The step leads back to a state that a vector scan can leave.
    pub(super) const LOOP: Self = Self(1 << 5);
    /// The match began at the last fresh step.
    pub(super) const SINCE_FRESH: Self = Self(1 << 6);
    /// The match is empty.
    pub(super) const EMPTY: Self = Self(1 << 7);
    /// A dead step that ends a match and begins the next search.
    pub(super) const CHAINED: Self = Self(1 << 9);
    /// Any other dead step.
    pub(super) const UNCHAINED: Self = Self(1 << 10);
    /// A thread passes a save or changes its rank.
    pub(super) const EVENT: Self = Self(1 << 8);

    #[inline(always)]
    pub(super) fn any(self, of: Self) -> bool {
        self.0 & of.0 != 0
    }

    #[inline(always)]
    pub(super) fn when(self, condition: bool) -> Self {
        if condition { self } else { Self::NONE }
    }
}

impl BitOr for Flags {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Flags {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

/// The two halves are loaded apart, so that testing flags never delays the next lookup.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Step {
    pub(super) next: StateId,
    pub(super) flags: Flags,
}

impl Default for Step {
    fn default() -> Self {
        Self {
            next: 0,
            flags: Flags::UNKNOWN,
        }
    }
}

/// A value for each class and state, held as a column for each class.
///
/// The column depends only on the text, so the processor finds it early, and one load is all that
/// lies between a state and the next. Columns grow apart, so a rare class takes little room.
#[derive(Debug, Default)]
pub(super) struct Table<T> {
    columns: Vec<Box<[T]>>,
    cells: usize,
}

impl<T: Copy + Default> Table<T> {
    /// Inner loops hold the state widened, or widening it would lengthen every step.
    #[inline(always)]
    pub(super) fn cell(&self, state: usize, class: Class) -> Option<&T> {
        self.columns.get(class as usize)?.get(state)
    }

    #[inline(always)]
    pub(super) fn get(&self, state: StateId, class: Class) -> Option<T> {
        self.cell(state.into(), class).copied()
    }

    pub(super) fn set(&mut self, state: StateId, class: Class, value: T) {
        let (state, class) = (usize::from(state), class as usize);
        if class >= self.columns.len() {
            self.columns.resize_with(class + 1, Box::default);
        }
        let column = &mut self.columns[class];
        if state >= column.len() {
            let len = state + state / 4 + 4;
            self.cells += len - column.len();
            let added = std::iter::repeat_n(T::default(), len - column.len());
            *column = column.iter().copied().chain(added).collect();
        }
        column[state] = value;
    }

    pub(super) fn memory(&self) -> usize {
        self.cells * size_of::<T>()
    }

    pub(super) fn clear(&mut self) {
        self.columns.clear();
        self.cells = 0;
    }
}
