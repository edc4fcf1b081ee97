//! Finds the path of a match by backtracking, where a sweep over it would keep missing its cache.
//!
//! That is so for `(\w{0,40})(?!x)` spelt in bytes: read leftward, the last byte of a character
//! could belong to thousands of states. Backtracking spends only what the sweeps' misses have cost,
//! so the two together stay O(mn). No ε-edges form a cycle, so the first path to the end of the
//! match is the one that takes the first live edge at each fork.

use super::{Resolver, Site};
use crate::engine::Hit;
use crate::meter;
use crate::nfa::State;
use crate::pacing::Budget;
use crate::shortcut::Shortcut;
use crate::thresholds::MAX_PATH_STEPS;

#[derive(Debug, Default)]
pub(super) struct PathFinder {
    /// The steps that it may still take, for any match.
    fuel: Budget,
    untried: Vec<Edge>,
    /// The state and position after each edge of the path that is not the last of its fork. Once
    /// the path is found, the first is on top.
    choices: Vec<(usize, usize)>,
}

#[derive(Clone, Copy, Debug)]
struct Edge {
    to: usize,
    at: usize,
    /// How many choices lead up to it.
    depth: usize,
    is_last: bool,
}

impl PathFinder {
    #[inline]
    pub(super) fn add_fuel(&mut self, steps: usize) {
        self.fuel.earn(steps);
    }

    /// Whether it finds the path of `hit` before it runs out of fuel or meets an undecided question.
    #[inline]
    pub(super) fn find(&mut self, resolver: &mut Resolver, site: Site<'_>, hit: Hit) -> bool {
        let allowed = self.fuel.left().min(MAX_PATH_STEPS);
        let mut share = Budget::new(allowed);
        let is_found = allowed > 0 && self.search(resolver, site, hit, &mut share).is_some();
        self.fuel.spend(allowed - share.left());
        is_found
    }

    /// Whether the path goes on to `state` at `at`. It is asked in the order of the path.
    #[inline]
    pub(super) fn takes(&mut self, state: usize, at: usize) -> bool {
        self.choices.pop_if(|next| *next == (state, at)).is_some()
    }

    /// Whether every choice of the path has been taken.
    pub(super) fn is_walked(&self) -> bool {
        self.choices.is_empty()
    }

    #[inline(never)]
    fn search(
        &mut self,
        resolver: &mut Resolver,
        site: Site<'_>,
        hit: Hit,
        fuel: &mut Budget,
    ) -> Option<()> {
        let Site {
            nfa, text, scope, ..
        } = site;
        self.untried.clear();
        self.untried.push(Edge {
            to: scope.first as usize,
            at: hit.start,
            depth: 0,
            is_last: true,
        });
        loop {
            let edge = self.untried.pop()?;
            let (mut state, mut at) = (edge.to, edge.at);
            self.choices.truncate(edge.depth);
            self.choices.extend((!edge.is_last).then_some((state, at)));
            let mut unit = nfa.width.unit_at(text, at);
            while at < hit.end && nfa.reads(state, unit.symbol) {
                fuel.step()?;
                (state, at) = (state + 1, at + unit.len);
                unit = nfa.width.unit_at(text, at);
            }
            if (state, at) == (scope.end as usize, hit.end) {
                meter::note(Shortcut::PathBacktracking);
                self.choices.reverse();
                return Some(());
            }
            let passes = match nfa.states[state] {
                State::Look(look) => nfa.sides.around(text, at).allows(look),
                State::Ask(question) => resolver.holds(nfa, text, question, at).ok()?,
                _ => true,
            };
            let edges = nfa.epsilon.adjacent(state).rev().filter(|_| passes);
            for (later_edges, to) in edges.enumerate() {
                fuel.step()?;
                if !nfa.states[to].is_reader() || nfa.reads(to, unit.symbol) {
                    self.untried.push(Edge {
                        to,
                        at,
                        depth: self.choices.len(),
                        is_last: later_edges == 0,
                    });
                }
            }
        }
    }
}
