//! The lazy DFA of one scope. Only whether a path exists matters, so its threads have no order.

use digraph::{Reach, Visit};

use super::{Answer, Resolver, Site, Undecided};
use crate::engine::decisions::Decisions;
use crate::engine::interner::Interner;
use crate::engine::lazy_dfa::Classes;
use crate::engine::table::{Class, StateId, Table};
use crate::meter::{self, Event};
use crate::nfa::{Around, Nearby, QuestionId, Side, State, Symbol};
use crate::syntax::Direction;
use crate::thresholds::SCOPE_MISS_COST_PER_THREAD;

/// Leaves ids free for what one step adds after it has asked for room.
const MAX_STATES: usize = StateId::MAX as usize - 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Way {
    /// From a state towards the end. A thread is the state after one that has read.
    Along,
    /// From the end, against the edges. A thread is a reader that is live.
    Against,
}

impl Way {
    #[inline(always)]
    pub(super) fn is_rightward(self, site: Site<'_>) -> bool {
        (self == Self::Along) == (site.scope.direction == Direction::Ahead)
    }
}

/// How the assertions at a state's position are judged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Judging {
    ByText,
    /// By the text, at the end of a window.
    AtWindowEnd,
    /// The text beyond is not looked at, and all fail.
    Pessimistic,
    /// The text beyond is not looked at, and all hold.
    Optimistic,
}

impl Judging {
    /// In the order of their numbers.
    const ALL: [Self; 4] = [
        Self::ByText,
        Self::AtWindowEnd,
        Self::Pessimistic,
        Self::Optimistic,
    ];
}

/// The first word of a state's key. Its threads follow.
#[derive(Clone, Copy, Debug)]
pub(super) struct Header {
    /// The side of the position that has been read.
    pub(super) side: Side,
    pub(super) judging: Judging,
    /// A thread begins at the scope's end at every position.
    pub(super) seeds: bool,
}

impl Header {
    fn encode(self) -> u32 {
        u32::from_le_bytes([self.side.0, self.judging as u8, self.seeds.into(), 0])
    }

    fn decode(word: u32) -> Self {
        let [side, judging, seeds, _] = word.to_le_bytes();
        Self {
            side: Side(side),
            judging: Judging::ALL[usize::from(judging)],
            seeds: seeds != 0,
        }
    }
}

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

    /// `state`, at the end of a window.
    pub(super) fn at_window_end(&mut self, state: StateId) -> StateId {
        let mut key = self.save(state);
        let judging = Judging::AtWindowEnd;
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

    /// Sorted.
    #[inline(always)]
    pub(super) fn columns(&self, list: u16) -> &[u32] {
        self.column_lists.get(list.into())
    }

    fn make_room(&mut self) {
        let tables = self.starts.memory() + self.steps.memory() + self.decisions.memory();
        let memory = tables + self.states.memory() + self.column_lists.memory();
        if memory > self.limit || self.states.len().max(self.column_lists.len()) >= MAX_STATES {
            meter::note(Event::CacheCleared);
            self.states.clear();
            self.starts.clear();
            self.steps.clear();
            self.decisions.clear();
            self.column_lists.clear();
        }
    }
}

/// What the threads of a state come to at one position.
#[derive(Default)]
struct Closed {
    /// Those that outlive the symbol.
    threads: Vec<u32>,
    columns: Vec<u32>,
    reaches_end: bool,
    answers: Vec<(QuestionId, bool)>,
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
        let ask = |question| self.holds_despite(doubt, site, question, at);
        match dfa.decisions.follow(*state, class, ask)? {
            Some(step) => Ok(step),
            None => self.learn((site, dfa), state, (class, at), doubt),
        }
    }

    #[inline(always)]
    fn holds_despite(
        &mut self,
        doubt: Doubt,
        site: Site<'_>,
        question: QuestionId,
        at: usize,
    ) -> Answer {
        match (self.holds(site.nfa, site.text, question, at), doubt) {
            (Err(Undecided), Doubt::Assume(holds)) => Ok(holds),
            (answer, _) => answer,
        }
    }

    #[cold]
    fn learn(
        &mut self,
        (site, dfa): (Site<'_>, &mut ScopeDfa),
        state: &mut StateId,
        (class, at): (Class, usize),
        doubt: Doubt,
    ) -> Result<Step, Undecided> {
        let key = dfa.save(*state);
        *state = dfa.restore(&key);
        dfa.miss_cost = (dfa.miss_cost).saturating_add(key.len() * SCOPE_MISS_COST_PER_THREAD);
        let (header, example) = (Header::decode(key[0]), self.classes.example(class));
        let rightward = dfa.way.is_rightward(site);
        let (behind, ahead, side) = match rightward {
            true => (header.side, example.ahead, example.behind),
            false => (example.behind, header.side, example.ahead),
        };
        let nearby = Nearby {
            around: Around { behind, ahead },
            ahead: rightward.then_some(example.symbol),
            ends_window: header.judging == Judging::AtWindowEnd,
        };

        let mut reach = self.spare_reaches.pop().unwrap_or_default();
        let ask = |question| self.holds_despite(doubt, site, question, at);
        let closed = close(
            site,
            dfa.way,
            &mut reach,
            &key,
            (nearby, example.symbol),
            ask,
        );
        let ends_next = (closed.as_ref()).is_ok_and(|closed| {
            dfa.way == Way::Along && must_end(site, &mut reach, &closed.threads)
        });
        self.spare_reaches.push(reach);
        let mut closed = closed?;

        let outcome = match closed.threads.is_empty() && !header.seeds {
            _ if closed.reaches_end => Outcome::EndsHere,
            _ if ends_next => Outcome::EndsNext,
            true => Outcome::Dies,
            false => Outcome::GoesOn,
        };
        let judging = Judging::ByText;
        let next = Header {
            side,
            judging,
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
}

/// Follows the ε-edges from the threads of `key`, and then reads `symbol`.
fn close(
    site: Site<'_>,
    way: Way,
    reach: &mut Reach,
    key: &[u32],
    (nearby, symbol): (Nearby, Symbol),
    mut ask: impl FnMut(QuestionId) -> Answer,
) -> Result<Closed, Undecided> {
    let Site { nfa, scope, .. } = site;
    let (header, threads) = (Header::decode(key[0]), &key[1..]);
    let (mut closed, mut outcome) = (Closed::default(), Ok(()));
    let mut visit = |vertex: usize, _| {
        let passes = match (nfa.states[vertex], header.judging) {
            _ if !scope.states().contains(&vertex) => Ok(false),
            (kind, _) if nfa.is_guard_of(site.id, kind) => Ok(true),
            (State::Look(_) | State::Ask(_), Judging::Pessimistic) => Ok(false),
            (_, Judging::Optimistic) => Ok(true),
            (State::Look(look), _) => Ok(nearby.around.allows(look)),
            (State::Ask(question), _) => nfa.holds_nearby(question, nearby).map_or_else(
                || ask(question).inspect(|&holds| closed.answers.push((question, holds))),
                Ok,
            ),
            _ => Ok(true),
        };
        outcome = passes.map(|_| ());
        match (passes, way) {
            (Err(Undecided), _) => return Visit::Halt,
            (Ok(false), _) => return Visit::Block,
            (Ok(true), Way::Along) if vertex == scope.end as usize => {
                closed.reaches_end = true;
                return Visit::Halt;
            }
            (Ok(true), Way::Along) if nfa.reads(vertex, symbol) => {
                closed.threads.push(vertex as u32 + 1)
            }
            (Ok(true), Way::Along) => {}
            (Ok(true), Way::Against) => {
                closed
                    .columns
                    .extend(scope.column_of(vertex).map(|column| column as u32));
                if vertex > scope.first as usize && nfa.reads(vertex - 1, symbol) {
                    closed.threads.push(vertex as u32 - 1);
                }
            }
        }
        Visit::Pass
    };
    let graph = match way {
        Way::Along => &nfa.epsilon,
        Way::Against => nfa.reversed(),
    };
    reach.clear();
    let mut sources = threads.iter().chain(header.seeds.then_some(&scope.end));
    _ = sources.try_for_each(|&source| reach.explore(graph, source as usize, &mut visit));
    if way == Way::Against && !threads.is_empty() {
        closed
            .columns
            .extend(scope.busy_column().map(|column| column as u32));
    }
    outcome.map(|()| closed)
}

/// Whether one of `threads` gets to the end with no symbol and no assertion in its way.
fn must_end(site: Site<'_>, reach: &mut Reach, threads: &[u32]) -> bool {
    let visit = |vertex: usize, _| match site.nfa.states[vertex] {
        _ if vertex == site.scope.end as usize => Visit::Halt,
        kind @ (State::Look(_) | State::Ask(_)) if !site.nfa.is_guard_of(site.id, kind) => {
            Visit::Block
        }
        _ => Visit::Pass,
    };
    reach.clear();
    let mut threads = threads.iter();
    threads.any(|&thread| {
        reach
            .explore(&site.nfa.epsilon, thread as usize, visit)
            .is_break()
    })
}
