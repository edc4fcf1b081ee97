//! The states and transitions that a lazy DFA has worked out.

use super::key::Header;
use super::transition::{Effects, Transition};
use crate::engine::Seeding;
use crate::engine::classes::{Classes, Decoder};
use crate::engine::closure::Closures;
use crate::engine::interner::Interner;
use crate::engine::table::{Class, StateId, Table};
use crate::meter::{self, Event};
use crate::nfa::{Nfa, Side};

/// Leaves ids free for the start states, which are made without asking for room.
const MAX_STATES: usize = StateId::MAX as usize - 8 * Side::COUNT;

pub(super) const NO_STATE: StateId = StateId::MAX;

#[derive(Debug)]
pub(super) struct StateCache {
    pub(super) classes: Classes,
    /// Each state's [`Header`] and threads.
    pub(super) states: Interner,
    pub(super) transitions: Table<Transition>,
    /// The start state for each side and seeding.
    pub(super) starts: [[StateId; Seeding::ALL.len()]; Side::COUNT],
    pub(super) closure: Closures,
    /// The key being built.
    pub(super) key: Vec<u32>,
    limit: usize,
}

impl StateCache {
    pub(super) fn new(limit: usize) -> Self {
        Self {
            classes: Classes::default(),
            states: Interner::default(),
            transitions: Table::default(),
            starts: [[NO_STATE; _]; _],
            closure: Closures::default(),
            key: Vec::new(),
            limit,
        }
    }

    /// The state with no threads, in which a search at `at` begins.
    #[inline(always)]
    pub(super) fn start(&mut self, nfa: &Nfa, text: &[u8], at: usize, seeding: Seeding) -> StateId {
        self.start_after(self.classes.behind(nfa, text, at), seeding)
    }

    #[inline(always)]
    pub(super) fn start_after(&mut self, side: Side, seeding: Seeding) -> StateId {
        let known = &mut self.starts[usize::from(side.0) % Side::COUNT][seeding as usize];
        if *known == NO_STATE {
            let header = Header::new(side, seeding);
            *known = self.states.intern(&header.encode()) as StateId;
        }
        *known
    }

    /// The header of `state`, and its threads.
    #[inline]
    pub(super) fn decode(&self, state: StateId) -> (Header, &[u32]) {
        Header::decode(self.states.get(state.into()))
    }

    /// Begins to build the key of a state, whose threads are then pushed on `key`.
    pub(super) fn begin_key(&mut self, header: Header) {
        self.key.clear();
        self.key.extend(header.encode());
    }

    /// The state for the key that has been built.
    pub(super) fn finish_key(&mut self) -> StateId {
        self.states.intern(&self.key) as StateId
    }

    pub(super) fn memory(&self) -> usize {
        self.states.memory() + self.transitions.memory()
    }

    pub(super) fn is_full(&self, other_memory: usize) -> bool {
        self.memory() + other_memory > self.limit || self.states.len() >= MAX_STATES
    }

    /// Empties the cache if it is full, counting `other_memory` of the caller's, and tells whether
    /// it did. The states in `keep` survive, with new ids.
    pub(super) fn make_room<const N: usize>(
        &mut self,
        other_memory: usize,
        keep: [&mut StateId; N],
    ) -> bool {
        if !self.is_full(other_memory) {
            return false;
        }
        meter::note(Event::CacheCleared);
        let keys = keep
            .each_ref()
            .map(|state| self.states.get(u32::from(**state)).to_vec());
        self.states.clear();
        self.transitions.clear();
        self.starts = [[NO_STATE; _]; _];
        for (state, key) in keep.into_iter().zip(keys) {
            *state = self.states.intern(&key) as StateId;
        }
        true
    }

    /// The table's cell for the symbol at `at`, if it has one, and that symbol's length.
    #[inline(always)]
    pub(super) fn lookup<D: Decoder>(
        &self,
        text: &[u8],
        at: usize,
        state: usize,
    ) -> Option<(&Transition, usize)> {
        let (class, len) = D::known(&self.classes, text, at)?;
        Some((self.transitions.cell(state, class)?, len))
    }

    #[inline(always)]
    pub(super) fn known(&self, state: StateId, class: Class) -> Option<Transition> {
        self.transitions
            .get(state, class)
            .filter(|transition| !transition.effects.any(Effects::UNKNOWN))
    }
}
