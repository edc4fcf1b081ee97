//! Which states may accept at a position, or outlive the symbol there. An assertion that stands in the
//! way of no such state is not worth own.

use crate::meter;
use crate::nfa::{Nearby, Nfa, State};

/// What is known for one transition. Each state is looked at once, however many assertions lead to it.
#[derive(Debug, Default)]
pub(super) struct Prospects {
    /// By state. One that is still being explored counts as leading nowhere: no ε-edges form a cycle.
    leads_on: Vec<Option<bool>>,
    known: Vec<usize>,
    /// Each with the length of the path that leads to it.
    unvisited: Vec<(usize, usize)>,
    path: Vec<usize>,
}

impl Prospects {
    pub(super) fn clear(&mut self) {
        self.known
            .drain(..)
            .for_each(|state| self.leads_on[state] = None);
    }

    /// Whether a thread in `state` may accept here or outlive the symbol ahead.
    pub(super) fn may_lead_on(&mut self, nfa: &Nfa, state: usize, nearby: Nearby) -> bool {
        self.leads_on.resize(nfa.states.len(), None);
        self.unvisited.clear();
        self.unvisited.push((state, 0));
        while let Some((state, depth)) = self.unvisited.pop() {
            meter::add_steps(1);
            self.path.truncate(depth);
            let leads_on = self.leads_on[state].or_else(|| match nfa.states[state] {
                State::Accept(_) => Some(true),
                State::Peek(look) if !nearby.around.allows(look) => Some(false),
                State::Assert(assertion) => {
                    nfa.holds_nearby(assertion, nearby).filter(|&holds| !holds)
                }
                State::Literal(_) | State::Set(_) => {
                    Some(nearby.ahead.is_none_or(|ahead| nfa.reads(state, ahead)))
                }
                _ => None,
            });
            match leads_on {
                Some(true) => {
                    (self.path.iter()).for_each(|&before| self.leads_on[before] = Some(true));
                    return true;
                }
                Some(false) => {}
                None => {
                    self.leads_on[state] = Some(false);
                    self.known.push(state);
                    self.path.push(state);
                    let next = nfa.epsilon.adjacent(state).rev();
                    self.unvisited.extend(next.map(|next| (next, depth + 1)));
                }
            }
        }
        false
    }
}
