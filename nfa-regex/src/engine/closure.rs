//! The ε-closure: a depth-first search of the NFA's digraph, whose order is match priority.

use std::ops::ControlFlow;

use digraph::{Reach, Visit};

use super::history::{History, SaveId};
use crate::nfa::{Around, Nfa, START, State, Symbol};

/// Scratch space for the closures at one position. A state is reached at most once between two
/// calls of [`clear`](Self::clear), by the thread with the highest priority.
#[derive(Debug, Default)]
pub(super) struct Closure {
    reach: Reach,
    /// For each state reached by [`saving`](Self::saving), the last save on the way there.
    last_saves: Vec<SaveId>,
}

fn passable(state: State, around: Around) -> bool {
    !matches!(state, State::Look(look) if !around.allows(look))
}

impl Closure {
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

    /// Like [`forward`](Self::forward), for a thread with the saves up to `last_save`. Adds the saves
    /// on the way to `history`, and gives `visit` the last one.
    #[inline]
    pub(super) fn saving(
        &mut self,
        nfa: &Nfa,
        (source, last_save): (usize, SaveId),
        (at, around): (usize, Around),
        history: &mut History,
        mut visit: impl FnMut(usize, State, SaveId) -> Visit,
    ) -> ControlFlow<()> {
        let last_saves = &mut self.last_saves;
        last_saves.resize(nfa.states.len(), SaveId::NONE);
        self.reach.explore(&nfa.epsilon, source, |vertex, parent| {
            let (state, last_save) = (
                nfa.states[vertex],
                parent.map_or(last_save, |parent| last_saves[parent]),
            );
            last_saves[vertex] = match state {
                State::Save(slot) => history.add(slot, at, last_save),
                _ => last_save,
            };
            if passable(state, around) {
                visit(vertex, state, last_save)
            } else {
                Visit::Block
            }
        })
    }
}
