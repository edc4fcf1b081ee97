//! The lazy DFA of one scope. Only whether a path exists matters, so its threads have no order.

use super::Answer;
use super::closing::Closing;
use super::header::{Judging, ScopeHeader, Way};
use crate::engine::classes::Classes;
use crate::engine::decisions::Decisions;
use crate::engine::decisions::Undecided;
use crate::engine::interner::Interner;
use crate::engine::table::{Class, StateId, Table};
use crate::meter::{self, Event};
use crate::nfa::Side;

/// Leaves ids free for what one step adds after it has asked for room.
pub(super) const MAX_STATES: usize = StateId::MAX as usize - 4;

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
pub(super) struct ScopeStep {
    pub(super) next: StateId,
    pub(super) outcome: Outcome,
    /// Going against, the id of the list of columns that are live before the symbol is read.
    pub(super) columns: Option<u16>,
}

/// Where a run or a sweep stands.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    /// The next position that it will tell of.
    pub(super) at: usize,
    pub(super) state: StateId,
}

/// What a step does about an assertion that is undecided.
#[derive(Clone, Copy, Debug)]
pub(super) enum Doubt {
    Wait,
    Assume(bool),
    /// Takes every answer to be yes, and so asks nothing.
    NeverAsk,
}

impl Doubt {
    #[inline(always)]
    pub(super) fn applied_to(self, answer: Answer) -> Answer {
        match (answer, self) {
            (Err(Undecided), Self::Assume(holds)) => Ok(holds),
            _ => answer,
        }
    }
}

#[derive(Debug)]
pub(super) struct ScopeDfa {
    pub(super) way: Way,
    pub(super) states: Interner,
    /// For each side, and each number that the caller gives a first thread.
    pub(super) starts: Table<Option<StateId>>,
    pub(super) steps: Table<ScopeStep>,
    pub(super) decisions: Decisions<ScopeStep>,
    pub(super) column_lists: Interner,
    pub(super) limit: usize,
    /// In bytes read, since it was last taken.
    pub(super) miss_cost: usize,
    /// The step that waits for the look-around engine's [reply](super::nesting).
    pub(super) waiting: Option<Box<Closing>>,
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
            let header = ScopeHeader {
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
        header: ScopeHeader,
        threads: impl IntoIterator<Item = u32>,
    ) -> StateId {
        self.restore(&Vec::from_iter(
            [header.encode()].into_iter().chain(threads),
        ))
    }

    /// `state`, with another way of `judging`.
    pub(super) fn judged(&mut self, state: StateId, judging: Judging) -> StateId {
        let mut key = self.save(state);
        key[0] = ScopeHeader {
            judging,
            ..ScopeHeader::decode(key[0])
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

    /// The step from `place` if it is known, and the length of its symbol, which ends by `bound`.
    #[inline(always)]
    pub(super) fn known_step(
        &self,
        classes: &Classes,
        text: &[u8],
        place: Place,
        bound: usize,
        rightward: bool,
    ) -> Option<(&ScopeStep, usize)> {
        let (class, len) = match rightward {
            true => classes.known_at(&text[..bound], place.at)?,
            false => classes.known_before(&text[bound..], place.at.checked_sub(bound)?)?,
        };
        Some((self.steps.cell(place.state.into(), class)?, len))
    }

    /// Takes the known steps from `place` that only go on, as far as `bound`. Shows `visit` each, with
    /// its position.
    #[inline(always)]
    pub(super) fn go_on(
        &self,
        classes: &Classes,
        text: &[u8],
        mut place: Place,
        bound: usize,
        rightward: bool,
        mut visit: impl FnMut(usize, &ScopeStep),
    ) -> Place {
        let moved = |at: usize, len: usize| if rightward { at + len } else { at - len };
        loop {
            // A loop for bytes alone is twice as fast, and most texts have little else.
            let mut state = usize::from(place.state);
            while let Some(&byte) = match rightward {
                true => text[..bound].get(place.at),
                false => text.get(bound..place.at).and_then(<[u8]>::last),
            } && let Some(step) = self.steps.cell(state, classes.of_whole_byte(byte))
                && step.outcome == Outcome::GoesOn
            {
                visit(place.at, step);
                (place.at, state) = (moved(place.at, 1), step.next.into());
            }
            place.state = state as StateId;
            match self.known_step(classes, text, place, bound, rightward) {
                Some((step, len)) if step.outcome == Outcome::GoesOn => {
                    visit(place.at, step);
                    place = Place {
                        at: moved(place.at, len),
                        state: step.next,
                    };
                }
                _ => return place,
            }
        }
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

    pub(super) fn make_room(&mut self) {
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
