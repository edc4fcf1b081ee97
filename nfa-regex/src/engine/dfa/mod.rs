//! The lazy DFA: a cache of the state sets that a simulation meets, and of the steps between them.
//!
//! A step costs one table lookup once it is known, and one ε-closure when it is not. A full cache
//! is emptied, so the worst case is the simulation's O(mn). It is the default engine.
//!
//! A step reads one symbol. Assertions need to see that symbol, so a step that reports a match
//! reports one that ends *before* it.

mod backward;
mod classes;
mod forward;
mod interner;
mod key;
mod loops;
mod reader;
mod run;
mod subset;
mod table;
mod tracer;

pub(crate) use backward::Backward;
pub(crate) use forward::{Forward, Goal, Restart};
pub(crate) use run::Run;
pub(crate) use tracer::Tracer;

use classes::{Class, Classes};
use interner::Interner;
use key::{Header, Seeding};
use reader::{Bytes, Chars, Pairs, Reader, Reading};
use table::{Flags, StateId, Step, Table};

use super::closure::Closure;
use crate::nfa::{Nfa, Side};

/// Leaves ids free for the start states, which are made without asking for room.
const MAX_STATES: usize = StateId::MAX as usize - 4 * Side::COUNT;

/// What the DFAs for searching forward, searching backward and tracing groups have in common.
#[derive(Debug)]
struct Cache {
    classes: Classes,
    /// Each state's [`Header`] and threads.
    states: Interner,
    steps: Table<Step>,
    /// For each side, the start states of an unanchored and of an anchored search.
    starts: [[StateId; 2]; Side::COUNT],
    closure: Closure,
    /// The key being built.
    key: Vec<u32>,
    limit: usize,
}

impl Cache {
    fn new(limit: usize) -> Self {
        Self {
            classes: Classes::default(),
            states: Interner::default(),
            steps: Table::default(),
            starts: [[StateId::MAX; 2]; Side::COUNT],
            closure: Closure::default(),
            key: Vec::new(),
            limit,
        }
    }

    /// The state with no threads, in which a search at `at` begins.
    #[inline(always)]
    fn start(&mut self, nfa: &Nfa, text: &[u8], at: usize, anchored: bool) -> StateId {
        self.start_after(self.classes.behind(nfa, text, at), anchored)
    }

    #[inline(always)]
    fn start_after(&mut self, side: Side, anchored: bool) -> StateId {
        let known = &mut self.starts[usize::from(side.0) % Side::COUNT][usize::from(anchored)];
        if *known == StateId::MAX {
            let header = Header::new(side, Seeding::new(anchored));
            *known = self.states.intern(&header.encode()) as StateId;
        }
        *known
    }

    /// The state for the key that has been built.
    fn finish_key(&mut self) -> StateId {
        self.states.intern(&self.key) as StateId
    }

    fn is_full(&self, other_memory: usize) -> bool {
        self.states.memory() + self.steps.memory() + other_memory > self.limit
            || self.states.len() >= MAX_STATES
    }

    /// Empties the cache if it is full, counting `other_memory` of the caller's, and tells whether
    /// it did. The states in `keep` survive, with new ids.
    fn make_room<const N: usize>(&mut self, other_memory: usize, keep: [&mut StateId; N]) -> bool {
        if !self.is_full(other_memory) {
            return false;
        }
        let keys = keep
            .each_ref()
            .map(|state| self.states.get(u32::from(**state)).to_vec());
        self.states.clear();
        self.steps.clear();
        self.starts = [[StateId::MAX; 2]; Side::COUNT];
        for (state, key) in keep.into_iter().zip(keys) {
            *state = self.states.intern(&key) as StateId;
        }
        true
    }

    /// The step on the symbol at `at` and that symbol's length, if the table has a place for it.
    #[inline(always)]
    fn lookup<R: Reader>(&self, text: &[u8], at: usize, state: usize) -> Option<(&Step, usize)> {
        let (class, len) = R::known(&self.classes, text, at)?;
        Some((self.steps.cell(state, class)?, len))
    }

    #[inline(always)]
    fn known_step(&self, state: StateId, class: Class) -> Option<Step> {
        self.steps
            .get(state, class)
            .filter(|step| !step.flags.any(Flags::UNKNOWN))
    }
}
