//! The ε-closure for one step of a scope's DFA. It can stop at an assertion, and go on with the answer.

use digraph::{Digraph, Reach, Visit};

use super::Undecided;
use super::header::{Judging, ScopeHeader, Way};
use super::site::Site;
use crate::engine::classes::Example;
use crate::nfa::{Around, AssertionId, Nearby, State, Symbol};

/// What the threads of a state come to at one position.
#[derive(Debug, Default)]
pub(super) struct Closed {
    /// Those that outlive the symbol.
    pub(super) threads: Vec<u32>,
    pub(super) columns: Vec<u32>,
    pub(super) reaches_end: bool,
    pub(super) answers: Vec<(AssertionId, bool)>,
}

#[derive(Debug)]
pub(super) struct Closing {
    way: Way,
    judging: Judging,
    nearby: Nearby,
    symbol: Symbol,
    pub(super) reach: Reach,
    /// The states that are still to be explored from.
    sources: Vec<u32>,
    /// The asserting states that have been reached, and wait for their answers.
    unanswered: Vec<(usize, AssertionId)>,
    pub(super) closed: Closed,
}

impl Closing {
    /// The closure of the state with this `key`, before a symbol like `example`.
    pub(super) fn new(
        site: Site<'_>,
        way: Way,
        key: &[u32],
        example: Example,
        mut reach: Reach,
    ) -> Self {
        let (header, threads) = (ScopeHeader::decode(key[0]), &key[1..]);
        let rightward = way.is_rightward(site);
        let (behind, ahead) = match rightward {
            true => (header.side, example.ahead),
            false => (example.behind, header.side),
        };
        let knows_ahead = rightward && header.judging != Judging::AtStreamEnd;
        let mut closed = Closed::default();
        if way == Way::Against && !threads.is_empty() {
            let busy = site.scope.busy_column();
            closed.columns.extend(busy.map(|column| column as u32));
        }
        reach.clear();
        Self {
            way,
            judging: header.judging,
            nearby: Nearby {
                around: Around { behind, ahead },
                ahead: knows_ahead.then_some(example.symbol),
                ends_window: header.judging == Judging::AtWindowEnd,
            },
            symbol: example.symbol,
            reach,
            sources: (threads.iter().copied())
                .chain(header.seeds.then_some(site.scope.end))
                .collect(),
            unanswered: Vec::new(),
            closed,
        }
    }

    /// Explores all that needs no answer, and gives the assertion to [`answer`](Self::answer) next.
    pub(super) fn next_assertion(
        &mut self,
        site: Site<'_>,
    ) -> Result<Option<AssertionId>, Undecided> {
        let Site { nfa, scope, .. } = site;
        let (graph, mut is_in_doubt) = (self.graph(site), false);
        let mut reach = std::mem::take(&mut self.reach);
        while let Some(source) = self.sources.pop().filter(|_| !self.closed.reaches_end) {
            _ = reach.explore(graph, source as usize, |state, _| {
                let passes = match (nfa.states[state], self.judging) {
                    _ if !scope.states().contains(&state) => false,
                    (kind, _) if nfa.is_guard_of(site.id, kind) => true,
                    (State::Peek(_) | State::Assert(_), Judging::Pessimistic) => false,
                    (_, Judging::Optimistic) => true,
                    (State::Peek(look), Judging::AtStreamEnd) => {
                        let holds = self.nearby.around.behind.settles(look);
                        is_in_doubt |= holds.is_none();
                        holds == Some(true)
                    }
                    (State::Peek(look), _) => self.nearby.around.allows(look),
                    (State::Assert(assertion), _) => {
                        let holds = nfa.holds_nearby(assertion, self.nearby);
                        (self.unanswered).extend(holds.is_none().then_some((state, assertion)));
                        holds == Some(true)
                    }
                    _ => true,
                };
                if passes {
                    self.pass(site, state)
                } else {
                    Visit::Block
                }
            });
        }
        self.reach = reach;
        match self.closed.reaches_end {
            true => Ok(None),
            false if is_in_doubt => Err(Undecided),
            false => Ok(self.unanswered.last().map(|&(_, assertion)| assertion)),
        }
    }

    pub(super) fn answer(&mut self, site: Site<'_>, holds: bool) {
        let (state, assertion) = self.unanswered.pop().expect("an assertion was given");
        self.closed.answers.push((assertion, holds));
        if holds {
            self.pass(site, state);
            let next = self.graph(site).adjacent(state);
            self.sources.extend(next.map(|state| state as u32));
        }
    }

    /// Notes that a thread gets through `state`.
    fn pass(&mut self, Site { nfa, scope, .. }: Site<'_>, state: usize) -> Visit {
        let closed = &mut self.closed;
        match self.way {
            Way::Along
                if state == scope.end as usize || matches!(nfa.states[state], State::Accept(_)) =>
            {
                closed.reaches_end = true;
                return Visit::Halt;
            }
            Way::Along if nfa.reads(state, self.symbol) => closed.threads.push(state as u32 + 1),
            Way::Along => {}
            Way::Against => {
                let column = scope.column_of(state);
                closed.columns.extend(column.map(|column| column as u32));
                if state > scope.first as usize && nfa.reads(state - 1, self.symbol) {
                    closed.threads.push(state as u32 - 1);
                }
            }
        }
        Visit::Pass
    }

    fn graph<'a>(&self, site: Site<'a>) -> &'a Digraph {
        match self.way {
            Way::Along => &site.nfa.epsilon,
            Way::Against => site.nfa.reversed(),
        }
    }

    /// Whether a thread that outlives the symbol gets to the end with nothing in its way.
    pub(super) fn must_end_next(&mut self, site: Site<'_>) -> bool {
        let visit = |state: usize, _| match site.nfa.states[state] {
            _ if state == site.scope.end as usize => Visit::Halt,
            kind @ (State::Peek(_) | State::Assert(_)) if !site.nfa.is_guard_of(site.id, kind) => {
                Visit::Block
            }
            _ => Visit::Pass,
        };
        self.reach.clear();
        let mut threads = self.closed.threads.iter();
        threads.any(|&thread| {
            let explored = (self.reach).explore(&site.nfa.epsilon, thread as usize, visit);
            explored.is_break()
        })
    }
}
