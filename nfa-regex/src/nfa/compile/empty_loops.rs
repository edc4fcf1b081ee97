//! Loops that end after a pass that reads nothing, as in PCRE2.
//!
//! A pattern with look-around or atomic groups is built this way. Its ε-digraph then has no cycle,
//! so a path is found by taking the first live edge at each fork.
//!
//! A pass begins in a copy of the states that the body reaches before it reads. The copy's edges lead
//! to the body's own readers, and its end leads out of the loop. Only the body's end leads round.

use super::builder::{Checkpoint, NfaBuilder};
use crate::hash::HashMap;
use crate::nfa::State;
use crate::sort::sort_by_key;

impl NfaBuilder<'_> {
    /// Makes a loop of the last `pass`, which begins with a state that only leads to the next.
    pub(super) fn close_empty_loop(&mut self, pass: Checkpoint, greedy: bool) {
        let (entry, back) = (pass.state, self.add(State::Fork));
        let mut edges = self.edges[pass.edge + 1..].to_vec();
        sort_by_key(&mut edges, |edge| edge.0);
        let adjacent = |state: u32| {
            let from_here = edges[edges.partition_point(|edge| edge.0 < state)..].iter();
            from_here
                .take_while(move |edge| edge.0 == state)
                .map(|edge| edge.1)
        };

        let (mut copies, mut originals) = (HashMap::default(), Vec::new());
        let mut unvisited = vec![entry + 1];
        while let Some(state) = unvisited.pop() {
            let kind = self.states[state as usize];
            if state != back && !kind.is_reader() && !copies.contains_key(&state) {
                copies.insert(state, self.add(kind));
                originals.push(state);
                unvisited.extend(adjacent(state));
            }
        }
        copies.insert(back, self.next_state());
        let copy_of = |state: u32| copies.get(&state).copied().unwrap_or(state);
        for state in originals {
            let copied = adjacent(state).map(|next| (copy_of(state), copy_of(next)));
            self.edges.extend(copied);
        }
        debug_assert_eq!(self.edges[pass.edge], (entry, entry + 1));
        self.edges[pass.edge].1 = copy_of(entry + 1);
        self.add_choice(back, entry, greedy);
    }
}
