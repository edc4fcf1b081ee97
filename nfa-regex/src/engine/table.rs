//! The layout of a DFA's transition table.

/// The number of a DFA state.
pub(super) type StateId = u16;

/// The number of a class of symbols that the NFA cannot tell apart.
pub(super) type Class = u32;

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
    /// Inner loops hold the state widened, or widening it would lengthen every transition.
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
