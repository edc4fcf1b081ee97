//! The ε-closure: a depth-first search of the NFA's digraph, whose order is match priority.

use std::ops::ControlFlow;

use digraph::{Reach, Visit};

use super::history::{History, Mark};
use crate::nfa::{Around, Nfa, State};

/// Scratch space for the closures at one position. A state is reached at most once between two
/// calls of [`clear`](Self::clear), by the thread with the highest priority.
#[derive(Debug, Default)]
pub(super) struct Closure {
    reach: Reach,
    /// For each state reached by [`saving`](Self::saving), the last save on the way there.
    marks: Vec<Mark>,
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

    /// Shows `visit` each new state that reaches `target`.
    pub(super) fn backward(
        &mut self,
        nfa: &Nfa,
        target: usize,
        around: Around,
        mut visit: impl FnMut(usize),
    ) {
        _ = self.reach.explore(nfa.reversed(), target, |vertex, _| {
            if !passable(nfa.states[vertex], around) {
                return Visit::Block;
            }
            visit(vertex);
            Visit::Pass
        });
    }

    /// Like [`forward`](Self::forward), for a thread with the saves up to `mark`. Adds the saves
    /// on the way to `history`, and gives `visit` the last one.
    #[inline]
    pub(super) fn saving(
        &mut self,
        nfa: &Nfa,
        (source, mark): (usize, Mark),
        (at, around): (usize, Around),
        history: &mut History,
        mut visit: impl FnMut(usize, State, Mark) -> Visit,
    ) -> ControlFlow<()> {
        let marks = &mut self.marks;
        marks.resize(nfa.states.len(), Mark::NONE);
        self.reach.explore(&nfa.epsilon, source, |vertex, parent| {
            let (state, mark) = (
                nfa.states[vertex],
                parent.map_or(mark, |parent| marks[parent]),
            );
            marks[vertex] = match state {
                State::Save(slot) => history.add(slot, at, mark),
                _ => mark,
            };
            if passable(state, around) {
                visit(vertex, state, mark)
            } else {
                Visit::Block
            }
        })
    }
}
