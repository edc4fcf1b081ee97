//! The automaton's table: the form that takes one look-up a symbol.
//!
//! It applies to patterns of bytes whose table is small. It is sound because each entry is the
//! state that the prefix function reaches by following borders, worked out beforehand.

use alloc::{boxed::Box, vec};

use alphabet::Classes;

/// δ(state, class) for the states 0 to m. In state q, the last q symbols read begin the pattern.
#[derive(Clone, Debug)]
pub(crate) struct Transitions {
    classes: Classes,
    /// A column for each state, with an entry for each class.
    columns: Box<[u32]>,
    /// The state that the accepting one behaves as.
    restart: usize,
}

impl Transitions {
    /// Builds the table in O(classes · m), unless it would have more than `limit` entries: then
    /// the error is how many.
    pub(crate) fn new(
        pattern: impl Iterator<Item = char> + Clone,
        len: usize,
        limit: u32,
    ) -> Result<Self, usize> {
        let classes = Classes::of(pattern.clone());
        let height = classes.count();
        let entries = height.saturating_mul(len + 1);
        if entries > limit as usize {
            return Err(entries);
        }
        let mut columns: Box<[u32]> = vec![0; entries].into();
        // `restart` is where the pattern so far, less its first symbol, leads. After a mismatch
        // the automaton does what it would do there, so each column begins as a copy of that one.
        let mut restart = 0;
        for (state, symbol) in pattern.enumerate() {
            let class = classes.class_of(symbol);
            let next_restart = columns[restart * height + class] as usize;
            columns[state * height + class] = state as u32 + 1;
            restart = next_restart;
            columns.copy_within(
                restart * height..(restart + 1) * height,
                (state + 1) * height,
            );
        }
        Ok(Self {
            classes,
            columns,
            restart,
        })
    }

    /// δ(`state`, `symbol`).
    #[inline(always)]
    pub(crate) fn step(&self, state: usize, symbol: char) -> usize {
        self.columns[state * self.classes.count() + self.classes.class_of(symbol)] as usize
    }

    /// The longest border of the whole pattern.
    #[inline]
    pub(crate) fn restart(&self) -> usize {
        self.restart
    }
}
