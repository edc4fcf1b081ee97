//! How the forward search gets past look-around and atomic groups.
//!
//! Most of their questions are settled by [one symbol](Nfa::holds_nearby), and cost a transition
//! nothing. A transition that needs another answer stays unknown, so that the inner loop stops. The
//! [`Resolver`] is asked, and the answers pick an *answered* state: the same threads, and a list of
//! the asking states that they may pass. The transition is then taken from that state.

use digraph::Visit;

use super::prospects::Prospects;
use super::{ForwardDfa, Progress};
use crate::engine::Prefer;
use crate::engine::decisions::Decisions;
use crate::engine::lazy_dfa::cache::Cache;
use crate::engine::lazy_dfa::key::{ANSWERED, BEGAN_LATER, Header};
use crate::engine::resolver::{Answer, Resolver, Undecided};
use crate::engine::table::{Class, StateId};
use crate::meter::{self, Event};
use crate::nfa::{Around, Nearby, Nfa, QuestionId, START, State};
use crate::shortcut::Shortcut;

#[derive(Debug)]
pub(super) struct Asking {
    pub(super) resolver: Box<Resolver>,
    /// The answered states, in two columns for each class. The second is for the end of a window.
    pub(super) answered: Decisions<StateId>,
}

/// A transition whose questions are wanted.
#[derive(Clone, Copy)]
pub(super) struct Trial {
    pub(super) state: StateId,
    pub(super) class: Class,
    pub(super) ends_window: bool,
}

/// Finds the asking states that the threads of a state may pass, in the order of the closure.
#[derive(Debug)]
pub(super) struct Gates {
    /// Threads after the first to accept do not count.
    stops_at_match: bool,
    uses_one_symbol: bool,
    prospects: Prospects,
    /// Sorted.
    open: Vec<u32>,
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

    /// Finds them for `trial`, unless `ask` leaves one undecided. It is given the asking state too.
    pub(super) fn find(
        &mut self,
        nfa: &Nfa,
        cache: &mut Cache,
        trial: Trial,
        mut ask: impl FnMut(usize, QuestionId) -> Answer,
    ) -> Result<(), Undecided> {
        let (header, rest) = Header::decode(cache.states.get(trial.state.into()));
        self.open.clear();
        if let Some(mark) = rest.iter().position(|&word| word == ANSWERED) {
            self.open.extend(&rest[mark + 1..]);
            return Ok(());
        }
        let example = cache.classes.example(trial.class);
        let nearby = Nearby {
            around: Around {
                behind: header.side,
                ahead: example.ahead,
            },
            ahead: Some(example.symbol),
            ends_window: trial.ends_window,
        };
        self.prospects.clear();
        let mut outcome = Ok(());
        let mut visit = |state: usize, kind: State| {
            let question = match kind {
                State::Ask(question) => question,
                State::Accept(_) if self.stops_at_match => return Visit::Halt,
                _ => return Visit::Pass,
            };
            let settled = self
                .uses_one_symbol
                .then(|| settle(nfa, (state, question), nearby, &mut self.prospects));
            match settled.flatten().map_or_else(|| ask(state, question), Ok) {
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

/// Whether a thread is to pass the asking `state`, if there is no need to ask.
fn settle(
    nfa: &Nfa,
    (state, question): (usize, QuestionId),
    nearby: Nearby,
    prospects: &mut Prospects,
) -> Option<bool> {
    let holds = nfa.holds_nearby(question, nearby);
    let settled = holds.or_else(|| (!prospects.may_lead_on(nfa, state, nearby)).then_some(false));
    settled.inspect(|_| meter::note(Shortcut::OneSymbolAnswers))
}

impl ForwardDfa {
    /// The resolver for the text that is being searched, if the NFA asks questions.
    #[inline(always)]
    pub(crate) fn resolver(&mut self) -> Option<&mut Resolver> {
        self.asking.as_mut().map(|asking| &mut *asking.resolver)
    }

    /// Makes it ready for an NFA that asks questions.
    pub(crate) fn add_resolver(&mut self) {
        self.asking = Some(Box::new(Asking {
            resolver: Resolver::new(self.settings.cache_limit),
            answered: Decisions::default(),
        }));
    }

    /// Puts `progress` in a state whose transition on `class` has nothing to ask.
    #[inline(never)]
    pub(super) fn answer(
        &mut self,
        nfa: &Nfa,
        progress: &mut Progress,
        text: &[u8],
        (class, ends_window): (Class, bool),
    ) -> Result<(), Undecided> {
        let Some(Asking { resolver, answered }) = self.asking.as_deref_mut() else {
            return Ok(());
        };
        let (column, at) = (2 * class + Class::from(ends_window), progress.at);
        let ask = |question| resolver.holds(nfa, text, question, at);
        match answered.follow(progress.state, column, ask) {
            Ok(Some(state)) => progress.state = state,
            Err(Undecided) if !resolver.has_outlook(at) => return Err(Undecided),
            _ => self.learn_answers(nfa, progress, text, (class, ends_window))?,
        }
        Ok(())
    }

    #[cold]
    fn learn_answers(
        &mut self,
        nfa: &Nfa,
        progress: &mut Progress,
        text: &[u8],
        (class, ends_window): (Class, bool),
    ) -> Result<(), Undecided> {
        self.make_room([&mut progress.state, &mut progress.matched_in]);
        let Some(Asking { resolver, answered }) = self.asking.as_deref_mut() else {
            return Ok(());
        };
        let (state, cache, gates) = (
            progress.state,
            &mut self.cache,
            &mut self.determinizer.gates,
        );
        let trial = Trial {
            state,
            class,
            ends_window,
        };
        // A gate that is shut because its thread is hopeless may be open at another position.
        let (mut answers, mut is_general) = (Vec::new(), true);
        gates.find(nfa, cache, trial, |gate, question| {
            match resolver.holds(nfa, text, question, progress.at) {
                Err(Undecided) if resolver.is_hopeless(nfa, text, gate, progress.at) => {
                    is_general = false;
                    Ok(false)
                }
                answer => answer.inspect(|&holds| answers.push((question, holds))),
            }
        })?;
        if !answers.is_empty() || ends_window || !is_general {
            meter::note(Event::QuestionAsked);
            cache.key.clear();
            cache.key.extend(cache.states.get(state.into()));
            cache.key.push(ANSWERED);
            cache.key.extend(&gates.open);
            progress.state = cache.finish_key();
            if is_general {
                let column = 2 * class + Class::from(ends_window);
                answered.record(state, column, &answers, progress.state);
            }
        }
        Ok(())
    }
}
