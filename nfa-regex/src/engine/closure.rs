//! The ε-closure: a depth-first search of the NFA's digraph, whose order is match priority.

use std::ops::ControlFlow;

use digraph::{Reach, Visit};

use super::history::{History, SaveId};
use crate::nfa::{Around, AssertionId, Nfa, START, State, Symbol};

/// Scratch space for the closures at one position. A state is reached at most once between two
/// calls of [`clear`](Self::clear), by the thread with the highest priority.
#[derive(Debug, Default)]
pub(super) struct Closures {
    reach: Reach,
    /// For each state reached by [`step`](Self::step), the last save on the way there.
    last_saves: Vec<SaveId>,
    /// The states that steps have visited, since this was last taken.
    pub(super) visited: usize,
}

/// A position that threads step from, and the symbol that they step over.
#[derive(Clone, Copy, Debug)]
pub(super) struct Crossing {
    pub(super) around: Around,
    pub(super) symbol: Symbol,
    /// No thread after the first to accept counts.
    pub(super) stops_at_match: bool,
}

/// Where a thread gets to in a step.
#[derive(Clone, Copy, Debug)]
pub(super) enum Arrival {
    /// This state reads the symbol.
    Reader(u32),
    /// This pattern matches before the symbol.
    Accept(u32),
}

/// The saves of a thread, and the position that its next ones note.
pub(super) struct Saves<'h> {
    pub(super) history: &'h mut History,
    pub(super) last: SaveId,
    pub(super) at: usize,
}

fn passable(state: State, around: Around) -> bool {
    !matches!(state, State::Peek(look) if !around.allows(look))
}

impl Closures {
    pub(super) fn clear(&mut self) {
        self.reach.clear();
    }

    /// Shows `visit` each state that `source` newly reaches, until it asks to halt.
    #[inline]
    pub(super) fn forward(
        &mut self,
        nfa: &Nfa,
        source: usize,
        around: Around,
        mut visit: impl FnMut(usize, State) -> Visit,
    ) -> ControlFlow<()> {
        self.reach
            .explore(&nfa.epsilon, source, |vertex, _| match nfa.states[vertex] {
                state if passable(state, around) => visit(vertex, state),
                _ => Visit::Block,
            })
    }

    /// One step of the thread in `source`, which every DFA and the Pike VM's groups are built from.
    /// Shows `arrive` where it newly gets to, in order of priority, with the last save on the way.
    /// `holds` tells whether it may pass a state with look-around. Breaks if it stops at a match.
    #[inline(always)]
    pub(super) fn step(
        &mut self,
        nfa: &Nfa,
        source: usize,
        crossing: Crossing,
        mut saves: Option<Saves<'_>>,
        mut holds: impl FnMut(usize, AssertionId) -> bool,
        mut arrive: impl FnMut(Arrival, SaveId),
    ) -> ControlFlow<()> {
        let Self {
            reach,
            last_saves,
            visited,
        } = self;
        if saves.is_some() {
            last_saves.resize(nfa.states.len(), SaveId::NONE);
        }
        reach.explore(&nfa.epsilon, source, |vertex, parent| {
            let (state, mut last_save) = (nfa.states[vertex], SaveId::NONE);
            *visited = visited.wrapping_add(1);
            if let Some(Saves { history, last, at }) = &mut saves {
                last_save = parent.map_or(*last, |parent| last_saves[parent]);
                if let State::Save(slot) = state {
                    last_save = history.add(slot, *at, last_save);
                }
                last_saves[vertex] = last_save;
            }
            match state {
                State::Peek(peek) if !crossing.around.allows(peek) => return Visit::Block,
                State::Assert(assertion) if !holds(vertex, assertion) => return Visit::Block,
                State::Accept(pattern) => {
                    arrive(Arrival::Accept(pattern), last_save);
                    if crossing.stops_at_match {
                        return Visit::Halt;
                    }
                }
                _ if nfa.reads(vertex, crossing.symbol) => {
                    arrive(Arrival::Reader(vertex as u32), last_save)
                }
                _ => {}
            }
            Visit::Pass
        })
    }

    /// Like [`forward`](Self::forward), but leaves assertions to `visit`.
    pub(super) fn unconditional(
        &mut self,
        nfa: &Nfa,
        source: usize,
        mut visit: impl FnMut(State) -> Visit,
    ) -> ControlFlow<()> {
        self.reach
            .explore(&nfa.epsilon, source, |vertex, _| visit(nfa.states[vertex]))
    }

    /// One step of the NFA against its edges, from `threads` and back over `symbol`. Adds the states
    /// that read it to `next`, sorted, and tells whether a match can start after it.
    pub(super) fn step_back(
        &mut self,
        nfa: &Nfa,
        threads: &[u32],
        around: Around,
        symbol: Symbol,
        next: &mut Vec<u32>,
    ) -> bool {
        let first = next.len();
        self.clear();
        for &thread in threads {
            _ = self
                .reach
                .explore(nfa.reversed(), thread as usize, |vertex, _| {
                    if !passable(nfa.states[vertex], around) {
                        return Visit::Block;
                    }
                    if vertex != START && nfa.reads(vertex - 1, symbol) {
                        next.push(vertex as u32 - 1);
                    }
                    Visit::Pass
                });
        }
        next[first..].sort_unstable();
        self.reach.contains(START)
    }
}
