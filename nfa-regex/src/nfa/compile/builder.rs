//! An NFA that is being built.

use crate::error::Error;
use crate::hash::{HashMap, HashSet};
use crate::nfa::look::Sides;
use crate::nfa::scope::Assertions;
use crate::nfa::state::{ScopeId, State};
use crate::nfa::symbol::{Symbol, Width};
use crate::nfa::symbol_set::SymbolSet;
use crate::syntax::{Class, Direction, Tree};

/// What a state and an edge take in the finished NFA.
pub(super) const STATE_BYTES: usize = 16;

pub(super) const EDGE_BYTES: usize = 4;

/// Whatever the limit, state numbers must leave the engines a spare bit.
pub(super) const MAX_STATES: usize = 1 << 30;

/// What a scope counts for against the size limit: about what a search keeps for it, at the least.
pub(super) const SCOPE_BYTES: usize = 1 << 10;

pub(super) struct NfaBuilder<'t> {
    pub(super) states: Vec<State>,
    pub(super) edges: Vec<(u32, u32)>,
    pub(super) sets: HashMap<SymbolSet, u32>,
    /// What counts against the limit besides states, edges and scopes.
    pub(super) other_bytes: usize,
    pub(super) width: Width,
    pub(super) sides: Sides,
    /// Whether to [simplify](super::simplify).
    pub(super) simplifies: bool,
    /// The addresses of the [trailing](Tree::trailing_atomic_groups) atomic groups.
    pub(super) trailing: HashSet<*const Tree>,
    pub(super) size_limit: usize,
    pub(super) assertions: Assertions,
    /// The look-arounds whose bodies are still to be added.
    pub(super) bodies: Vec<(ScopeId, &'t Tree)>,
    // These hold for the pattern or body that is being added.
    pub(super) direction: Direction,
    pub(super) saves_groups: bool,
    pub(super) is_windowed: bool,
    pub(super) ends_empty_loops: bool,
    /// How many repeats whose count varies are around the node.
    pub(super) varying_repeats: usize,
}

/// A point in the building: how many states and edges there were.
#[derive(Clone, Copy)]
pub(super) struct Checkpoint {
    pub(super) state: u32,
    pub(super) edge: usize,
}

impl NfaBuilder<'_> {
    pub(super) fn next_state(&self) -> u32 {
        self.states.len() as u32
    }

    pub(super) fn add(&mut self, state: State) -> u32 {
        self.states.push(state);
        self.next_state() - 1
    }

    /// Adds a state whose one edge leads to the next.
    pub(super) fn add_passing(&mut self, state: State) {
        let state = self.add(state);
        self.edges.push((state, state + 1));
    }

    /// The state that reads the symbols of sorted, inclusive `ranges`.
    pub(super) fn set(&mut self, ranges: impl Iterator<Item = (Symbol, Symbol)> + Clone) -> State {
        let fresh = self.sets.len() as u32;
        let entry = self.sets.entry(SymbolSet::new(ranges));
        let memory = entry.key().memory();
        let index = *entry.or_insert(fresh);
        self.other_bytes += if index == fresh { memory } else { 0 };
        State::Set(index)
    }

    /// The symbols of `class` as sorted ranges, unless some member is several symbols.
    pub(super) fn ranges_of<'c>(
        &self,
        class: &'c Class,
    ) -> Option<impl Iterator<Item = (Symbol, Symbol)> + Clone + use<'c>> {
        let (bytes, chars) = match class {
            Class::Bytes(class) => (class.ranges(), &[][..]),
            Class::Unicode(class) if self.width == Width::Char || class.is_ascii() => {
                (&[][..], class.ranges())
            }
            Class::Unicode(_) => return None,
        };
        let bytes = bytes
            .iter()
            .map(|range| (range.start().into(), range.end().into()));
        Some(
            bytes.chain(
                chars
                    .iter()
                    .map(|range| (range.start().into(), range.end().into())),
            ),
        )
    }

    /// Leads each of `ends` to the next state to be added.
    pub(super) fn join(&mut self, ends: impl IntoIterator<Item = u32>) {
        let next = self.next_state();
        self.edges.extend(ends.into_iter().map(|end| (end, next)));
    }

    /// Fails if so many more states and edges would pass the limit.
    pub(super) fn reserve(&self, states: usize, edges: usize) -> Result<(), Error> {
        let states = states.saturating_add(self.states.len());
        let edges = edges.saturating_add(self.edges.len());
        let bytes = (states.saturating_mul(STATE_BYTES))
            .saturating_add(edges.saturating_mul(EDGE_BYTES))
            .saturating_add(self.assertions.scopes.len() * SCOPE_BYTES + self.other_bytes);
        let fits = bytes <= self.size_limit && states <= MAX_STATES;
        fits.then_some(())
            .ok_or(Error::CompiledTooBig(self.size_limit))
    }

    pub(super) fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            state: self.next_state(),
            edge: self.edges.len(),
        }
    }

    /// Lets `fork` choose between a pass that starts at `pass` and the next state to be added.
    pub(super) fn add_choice(&mut self, fork: u32, pass: u32, greedy: bool) {
        let (again, leave) = ((fork, pass), (fork, self.next_state()));
        self.edges.extend(if greedy {
            [again, leave]
        } else {
            [leave, again]
        });
    }

    /// Appends a copy of what lies between two checkpoints, and gives where it begins.
    pub(super) fn copy(&mut self, from: Checkpoint, to: Checkpoint) -> Checkpoint {
        let first = self.checkpoint();
        let shift = first.state - from.state;
        self.states
            .extend_from_within(from.state as usize..to.state as usize);
        self.edges.extend_from_within(from.edge..to.edge);
        for edge in &mut self.edges[first.edge..] {
            *edge = (edge.0 + shift, edge.1 + shift);
        }
        first
    }
}
