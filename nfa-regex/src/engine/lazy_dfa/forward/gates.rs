//! Which states with look-around the threads of a DFA state may pass.

use digraph::Visit;

use super::prospects::Prospects;
use crate::engine::Prefer;
use crate::engine::decisions::{Answer, Undecided};
use crate::engine::lazy_dfa::cache::StateCache;
use crate::engine::lazy_dfa::key::{ANSWERED, BEGAN_LATER, Header};
use crate::engine::table::{Class, StateId};
use crate::meter;
use crate::nfa::{Around, AssertionId, Nearby, Nfa, START, State};
use crate::shortcut::Shortcut;

/// A transition whose assertions are wanted.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) state: StateId,
    pub(super) class: Class,
    pub(super) ends_window: bool,
}

/// Finds the asserting states that the threads of a state may pass, in the order of the closure.
#[derive(Debug)]
pub(super) struct Gates {
    /// Threads after the first to accept do not count.
    stops_at_match: bool,
    uses_one_symbol: bool,
    prospects: Prospects,
    /// Sorted.
    pub(super) open: Vec<u32>,
}

impl Gates {
    pub(super) fn new(prefer: Option<Prefer>, uses_one_symbol: bool) -> Self {
        Self {
            stops_at_match: prefer == Some(Prefer::First),
            uses_one_symbol,
            prospects: Prospects::default(),
            open: Vec::new(),
        }
    }

    pub(super) fn is_open(&self, state: usize) -> bool {
        self.open.binary_search(&(state as u32)).is_ok()
    }

    /// Finds them for `edge`, unless `ask` leaves one undecided. It is given the asserting state too.
    pub(super) fn find(
        &mut self,
        nfa: &Nfa,
        cache: &mut StateCache,
        edge: Edge,
        mut ask: impl FnMut(usize, AssertionId) -> Answer,
    ) -> Result<(), Undecided> {
        let (header, rest) = Header::decode(cache.states.get(edge.state.into()));
        self.open.clear();
        if let Some(mark) = rest.iter().position(|&word| word == ANSWERED) {
            self.open.extend(&rest[mark + 1..]);
            return Ok(());
        }
        let example = cache.classes.example(edge.class);
        let nearby = Nearby {
            around: Around {
                behind: header.side,
                ahead: example.ahead,
            },
            ahead: Some(example.symbol),
            ends_window: edge.ends_window,
        };
        self.prospects.clear();
        let mut outcome = Ok(());
        let mut visit = |state: usize, kind: State| {
            let assertion = match kind {
                State::Assert(assertion) => assertion,
                State::Accept(_) if self.stops_at_match => return Visit::Halt,
                _ => return Visit::Pass,
            };
            let settled = self
                .uses_one_symbol
                .then(|| settle(nfa, (state, assertion), nearby, &mut self.prospects));
            match settled.flatten().map_or_else(|| ask(state, assertion), Ok) {
                Ok(true) => self.open.push(state as u32),
                Ok(false) => return Visit::Block,
                Err(Undecided) => outcome = Err(Undecided),
            }
            outcome.map_or(Visit::Halt, |()| Visit::Pass)
        };
        let threads = rest.iter().map(|&thread| (thread & !BEGAN_LATER) as usize);
        cache.closure.clear();
        _ = (threads.chain(header.seeds().then_some(START))).try_for_each(|source| {
            cache
                .closure
                .forward(nfa, source, nearby.around, &mut visit)
        });
        self.open.sort_unstable();
        outcome
    }
}

/// Whether a thread is to pass the asserting `state`, if there is no need to ask.
fn settle(
    nfa: &Nfa,
    (state, assertion): (usize, AssertionId),
    nearby: Nearby,
    prospects: &mut Prospects,
) -> Option<bool> {
    let holds = nfa.holds_nearby(assertion, nearby);
    let settled = holds.or_else(|| (!prospects.may_lead_on(nfa, state, nearby)).then_some(false));
    settled.inspect(|_| meter::note(Shortcut::OneSymbolAnswers))
}
