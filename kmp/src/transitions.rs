//! The automaton's table: the form that takes one look-up a symbol.
//!
//! It applies to patterns of bytes whose table is small. It is sound because each entry is the
//! state that the prefix function reaches by following borders, worked out beforehand.

use alloc::vec::Vec;

use alphabet::engine::Room;

use crate::thresholds::TABLE_ENTRIES;

/// δ(state, class) for the states 0 to m. In state q, the last q symbols read begin the pattern.
#[derive(Clone, Debug)]
pub(crate) struct Transitions {
    /// The number of classes of symbols.
    height: usize,
    /// A column for each state, with an entry for each class.
    columns: Vec<u32>,
    /// The state that the accepting one behaves as.
    restart: usize,
}

impl Transitions {
    /// Builds the table in O(`height` · m) from the class of each of the pattern's symbols, unless
    /// it would have more than `limit` entries: then the error is how many.
    pub(crate) fn new(
        pattern: impl ExactSizeIterator<Item = usize>,
        height: usize,
        limit: u32,
        room: Room<u32>,
    ) -> Result<Self, usize> {
        let entries = height.saturating_mul(pattern.len() + 1);
        if entries > limit as usize {
            return Err(entries);
        }
        let mut columns = room.fill(entries, 0);
        // `restart` is where the pattern so far, less its first symbol, leads. After a mismatch
        // the automaton does what it would do there, so each column begins as a copy of that one.
        let mut restart = 0;
        for (state, class) in pattern.enumerate() {
            let next_restart = columns[restart * height + class] as usize;
            columns[state * height + class] = state as u32 + 1;
            restart = next_restart;
            columns.copy_within(
                restart * height..(restart + 1) * height,
                (state + 1) * height,
            );
        }
        Ok(Self {
            height,
            columns,
            restart,
        })
    }

    /// δ(`state`, `class`).
    #[inline(always)]
    pub(crate) fn step(&self, state: usize, class: usize) -> usize {
        self.columns[state * self.height + class] as usize
    }

    /// The longest border of the whole pattern.
    #[inline]
    pub(crate) fn restart(&self) -> usize {
        self.restart
    }
}

/// The table for a pattern of bytes, with the class of each byte.
#[derive(Clone, Debug)]
pub(crate) struct ByteTransitions {
    /// Class 0 is the bytes that the pattern lacks.
    classes: Vec<u16>,
    pub(crate) table: Transitions,
}

/// The memory for a [`ByteTransitions`].
#[derive(Clone, Debug, Default)]
pub(crate) struct ByteTransitionsRoom {
    classes: Room<u16>,
    columns: Room<u32>,
}

impl ByteTransitions {
    /// Room for the table of any pattern of `len` bytes.
    pub(crate) fn reserve(len: usize) -> ByteTransitionsRoom {
        ByteTransitionsRoom {
            classes: Room::new(256),
            columns: Room::new((len + 1).pow(2).min(TABLE_ENTRIES as usize)),
        }
    }

    /// The table, unless it would be too large.
    pub(crate) fn new(
        pattern: impl ExactSizeIterator<Item = u8> + Clone,
        room: ByteTransitionsRoom,
    ) -> Option<Self> {
        let (mut classes, mut height) = (room.classes.fill(256, 0), 1);
        for byte in pattern.clone() {
            if let class @ 0 = &mut classes[usize::from(byte)] {
                (*class, height) = (height, height + 1);
            }
        }
        let pattern = pattern.map(|byte| classes[usize::from(byte)].into());
        let table = Transitions::new(pattern, height.into(), TABLE_ENTRIES, room.columns).ok()?;
        Some(Self { classes, table })
    }

    /// δ(`state`, `byte`).
    #[inline(always)]
    pub(crate) fn step(&self, state: usize, byte: u8) -> usize {
        self.table
            .step(state, self.classes[usize::from(byte)].into())
    }
}
