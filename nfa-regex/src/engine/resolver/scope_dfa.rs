//! The lazy DFA of one scope. Only whether a path exists matters, so its threads have no order.

use super::closing::Closing;
use super::header::{Header, Judging, Way};
use super::{Answer, Resolver, Site, Undecided};
use crate::engine::decisions::Decisions;
use crate::engine::interner::Interner;
use crate::engine::lazy_dfa::Classes;
use crate::engine::table::{Class, StateId, Table};
use crate::meter::{self, Event};
use crate::nfa::Side;
use crate::thresholds::SCOPE_MISS_COST_PER_THREAD;

/// Leaves ids free for what one step adds after it has asked for room.
const MAX_STATES: usize = StateId::MAX as usize - 4;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Outcome {
    #[default]
    Unknown,
    GoesOn,
    /// No thread is left.
    Dies,
    /// Going along, the end is reached before the symbol.
    EndsHere,
    /// Going along, the end is reached after the symbol, whatever follows.
    EndsNext,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Step {
    pub(super) next: StateId,
    pub(super) outcome: Outcome,
    /// Going against, the id of the list of columns that are live before the symbol is read.
    pub(super) columns: Option<u16>,
}

/// What a step does about a question that is undecided.
#[derive(Clone, Copy, Debug)]
pub(super) enum Doubt {
    Wait,
    Assume(bool),
    /// Takes every answer to be yes, and so asks nothing.
    NeverAsk,
}

impl Doubt {
    #[inline(always)]
    fn applied_to(self, answer: Answer) -> Answer {
        match (answer, self) {
            (Err(Undecided), Self::Assume(holds)) => Ok(holds),
            _ => answer,
        }
    }
}

#[derive(Debug)]
pub(super) struct ScopeDfa {
    way: Way,
    states: Interner,
    /// For each side, and each number that the caller gives a first thread.
    starts: Table<Option<StateId>>,
    steps: Table<Step>,
    decisions: Decisions<Step>,
    column_lists: Interner,
    limit: usize,
    /// In bytes read, since it was last taken.
    miss_cost: usize,
    /// The step that waits for the resolver's [reply](Resolver::ask).
    waiting: Option<Box<Closing>>,
}

impl ScopeDfa {
    pub(super) fn new(way: Way, limit: usize) -> Self {
        Self {
            way,
            states: Interner::default(),
            starts: Table::default(),
            steps: Table::default(),
            decisions: Decisions::default(),
            column_lists: Interner::default(),
            limit,
            miss_cost: 0,
            waiting: None,
        }
    }

    /// The state with the one `thread`, which always goes by this `number`. Like the next three
    /// methods, it may empty the cache.
    #[inline(always)]
    pub(super) fn start(&mut self, side: Side, number: usize, thread: u32) -> StateId {
        let known = self.starts.get(side.0.into(), number as Class).flatten();
        known.unwrap_or_else(|| {
            let (judging, seeds) = (Judging::ByText, false);
            let header = Header {
                side,
                judging,
                seeds,
            };
            let state = self.state(header, [thread]);
            self.starts.set(side.0.into(), number as Class, Some(state));
            state
        })
    }

    pub(super) fn state(
        &mut self,
        header: Header,
        threads: impl IntoIterator<Item = u32>,
    ) -> StateId {
        self.restore(&Vec::from_iter(
            [header.encode()].into_iter().chain(threads),
        ))
    }

    /// `state`, with another way of `judging`.
    pub(super) fn judged(&mut self, state: StateId, judging: Judging) -> StateId {
        let mut key = self.save(state);
        key[0] = Header {
            judging,
            ..Header::decode(key[0])
        }
        .encode();
        self.restore(&key)
    }

    /// The state that a key from [`save`](Self::save) stands for.
    pub(super) fn restore(&mut self, key: &[u32]) -> StateId {
        self.make_room();
        self.states.intern(key) as StateId
    }

    /// What outlives the cache of `state`.
    pub(super) fn save(&self, state: StateId) -> Vec<u32> {
        self.states.get(state.into()).to_vec()
    }

    /// Takes the known steps from `state` that only go on, over `bytes` that are symbols. Shows
    /// `visit` each, with the number of bytes before it. Gives how many steps
    /// it took, and the state that they lead to.
    #[inline(always)]
    pub(super) fn go_on<'t>(
        &self,
        classes: &Classes,
        state: StateId,
        bytes: impl Iterator<Item = &'t u8>,
        mut visit: impl FnMut(usize, &Step),
    ) -> (usize, StateId) {
        let (mut count, mut state) = (0, usize::from(state));
        for &byte in bytes {
            match self.steps.cell(state, classes.of_whole_byte(byte)) {
                Some(step) if step.outcome == Outcome::GoesOn => {
                    visit(count, step);
                    (count, state) = (count + 1, step.next.into());
                }
                _ => break,
            }
        }
        (count, state as StateId)
    }

    /// What cache misses have cost since this was last asked, in bytes read.
    #[inline(always)]
    pub(super) fn take_miss_cost(&mut self) -> usize {
        std::mem::take(&mut self.miss_cost)
    }

    #[inline(always)]
    pub(super) fn is_waiting(&self) -> bool {
        self.waiting.is_some()
    }

    /// Sorted.
    #[inline(always)]
    pub(super) fn columns(&self, list: u16) -> &[u32] {
        self.column_lists.get(list.into())
    }

    pub(super) fn memory(&self) -> usize {
        let tables = self.starts.memory() + self.steps.memory() + self.decisions.memory();
        tables + self.states.memory() + self.column_lists.memory()
    }

    /// Frees its cache. No state of it is in use.
    pub(super) fn drop_cache(&mut self) {
        *self = Self::new(self.way, self.limit);
    }

    fn make_room(&mut self) {
        if self.memory() > self.limit
            || self.states.len().max(self.column_lists.len()) >= MAX_STATES
        {
            meter::note(Event::CacheCleared);
            self.states.clear();
            self.starts.clear();
            self.steps.clear();
            self.decisions.clear();
            self.column_lists.clear();
        }
    }
}

impl Resolver {
    /// The step from `state` at position `at`, on a symbol of `class`. It may renumber `state`.
    #[inline(always)]
    pub(super) fn step(
        &mut self,
        (site, dfa): (Site<'_>, &mut ScopeDfa),
        state: &mut StateId,
        (class, at): (Class, usize),
        doubt: Doubt,
    ) -> Result<Step, Undecided> {
        match dfa.steps.get(*state, class) {
            Some(step) if step.outcome != Outcome::Unknown => Ok(step),
            _ => {
                // A copy, so that the caller's stays in a register.
                let mut renumbered = *state;
                let step = self.step_slowly((site, dfa), &mut renumbered, (class, at), doubt);
                *state = renumbered;
                step
            }
        }
    }

    #[inline(never)]
    fn step_slowly(
        &mut self,
        (site, dfa): (Site<'_>, &mut ScopeDfa),
        state: &mut StateId,
        (class, at): (Class, usize),
        doubt: Doubt,
    ) -> Result<Step, Undecided> {
        if self.may_recurse() {
            let ask = |question| match doubt {
                Doubt::NeverAsk => Ok(true),
                _ => doubt.applied_to(self.holds(site.nfa, site.text, question, at)),
            };
            if let Some(step) = dfa.decisions.follow(*state, class, ask)? {
                return Ok(step);
            }
        }
        self.learn((site, dfa), state, (class, at), doubt)
    }

    #[cold]
    fn learn(
        &mut self,
        (site, dfa): (Site<'_>, &mut ScopeDfa),
        state: &mut StateId,
        (class, at): (Class, usize),
        doubt: Doubt,
    ) -> Result<Step, Undecided> {
        let (key, example) = (dfa.save(*state), self.classes.example(class));
        *state = dfa.restore(&key);
        let mut closing = dfa.waiting.take().unwrap_or_else(|| {
            dfa.miss_cost = (dfa.miss_cost).saturating_add(key.len() * SCOPE_MISS_COST_PER_THREAD);
            let reach = self.spare_reaches.pop().unwrap_or_default();
            Box::new(Closing::new(site, dfa.way, (&key, example), reach))
        });
        let Some(is_decided) = self.close(site, &mut closing, at, doubt) else {
            dfa.waiting = Some(closing);
            return Err(Undecided);
        };
        let ends_next = dfa.way == Way::Along && closing.must_end_next(site);
        let (mut closed, header) = (closing.closed, Header::decode(key[0]));
        self.spare_reaches.push(closing.reach);
        is_decided?;

        let outcome = match closed.threads.is_empty() && !header.seeds {
            _ if closed.reaches_end => Outcome::EndsHere,
            _ if ends_next => Outcome::EndsNext,
            true => Outcome::Dies,
            false => Outcome::GoesOn,
        };
        let next = Header {
            side: match dfa.way.is_rightward(site) {
                true => example.behind,
                false => example.ahead,
            },
            judging: Judging::ByText,
            ..header
        };
        closed.threads.sort_unstable();
        closed.threads.insert(0, next.encode());
        closed.columns.sort_unstable();
        let has_columns = !closed.columns.is_empty();
        let step = Step {
            next: dfa.states.intern(&closed.threads) as StateId,
            outcome,
            columns: has_columns.then(|| dfa.column_lists.intern(&closed.columns) as u16),
        };
        match closed.answers.is_empty() {
            true => dfa.steps.set(*state, class, step),
            false => dfa.decisions.record(*state, class, &closed.answers, step),
        }
        Ok(step)
    }

    /// Answers the questions of `closing` at position `at`. `None` if it must wait for a reply.
    fn close(
        &mut self,
        site: Site<'_>,
        closing: &mut Closing,
        at: usize,
        doubt: Doubt,
    ) -> Option<Result<(), Undecided>> {
        loop {
            let question = match closing.next_question(site) {
                Ok(Some(question)) => question,
                finished => return Some(finished.map(drop)),
            };
            let answer = match doubt {
                Doubt::NeverAsk => Ok(true),
                _ => doubt.applied_to(self.ask(site, question, at)?),
            };
            match answer {
                Ok(holds) => closing.answer(site, holds),
                Err(Undecided) => return Some(Err(Undecided)),
            }
        }
    }
}
