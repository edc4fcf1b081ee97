//! The Pike VM with priorities: finds all leftmost matches in one pass over the text.
//!
//! A match is not final while a thread with higher priority lives. Rather than wait for that
//! thread and then go back, the search for the next match, a new *round*, begins at once beside
//! it. If the thread does match, the later rounds are thrown away. So a later round loses nothing
//! by yielding a state to an earlier one, and all rounds together have at most m threads.

use std::collections::VecDeque;

use digraph::Visit;

use crate::engine::closure::Closures;
use crate::engine::look_around::OwnLookAround;
use crate::engine::{Hit, Input, Prefer};
use crate::meter;
use crate::nfa::{Around, Nfa, START, State};

#[derive(Clone, Copy, Debug)]
struct Thread {
    state: usize,
    start: usize,
    round: usize,
}

#[derive(Debug, Default)]
pub(crate) struct PikeVm {
    closure: Closures,
    look_around: OwnLookAround,
    /// In order of priority.
    threads: Vec<Thread>,
    /// The threads that have reached a state that reads.
    reading: Vec<Thread>,
    /// The best match so far of each round but the last, from `first_round` on.
    pending: VecDeque<Hit>,
    first_round: usize,
    /// Where the last round may begin, if there is to be one.
    next_start: Option<usize>,
    at: usize,
    end: usize,
    anchored: bool,
    /// Whether a round follows each match.
    all: bool,
}

impl PikeVm {
    /// Finds only the first match of `input`, in O(m) memory.
    pub(crate) fn for_one(input: &Input<'_>) -> Self {
        Self {
            next_start: Some(input.start),
            at: input.start,
            end: input.end,
            anchored: input.anchored,
            ..Self::default()
        }
    }

    /// Finds all the matches of `input`. Those that wait for an earlier one take memory.
    pub(crate) fn for_all(input: &Input<'_>) -> Self {
        Self {
            all: true,
            ..Self::for_one(input)
        }
    }

    /// The next match. It may be empty and touch the one before.
    pub(crate) fn next(&mut self, nfa: &Nfa, text: &[u8], prefer: Prefer) -> Option<Hit> {
        loop {
            let contested = self
                .threads
                .first()
                .is_some_and(|t| t.round == self.first_round);
            if !contested && let Some(hit) = self.pending.pop_front() {
                self.first_round += 1;
                return Some(hit);
            }
            if self.at > self.end || (self.threads.is_empty() && self.next_start.is_none()) {
                return None;
            }
            self.step(nfa, text, prefer);
        }
    }

    fn step(&mut self, nfa: &Nfa, text: &[u8], prefer: Prefer) {
        let Self { at, all, .. } = *self;
        let (around, unit) = (nfa.sides.around(text, at), nfa.width.unit_at(text, at));
        self.closure.clear();
        let mut winner: Option<Thread> = None;
        for index in 0..self.threads.len() {
            let thread = self.threads[index];
            if winner.is_some_and(|won| prefer == Prefer::First || thread.start > won.start) {
                break;
            }
            if self.follow(nfa, thread, (text, around), prefer, winner.is_none()) {
                winner = Some(thread);
            }
        }
        if winner.is_some() {
            self.next_start = all.then_some(at);
            // The new round may need the states on the winning path, so they are set free.
            self.closure.clear();
            for thread in &self.reading {
                _ = self
                    .closure
                    .forward(nfa, thread.state, around, |_, _| Visit::Block);
            }
        }
        if self.next_start.is_some_and(|start| start <= at) {
            let round = self.first_round + self.pending.len();
            if self.follow(
                nfa,
                Thread {
                    state: START,
                    start: at,
                    round,
                },
                (text, around),
                prefer,
                true,
            ) {
                // After an empty match the search resumes one byte on.
                self.next_start = (all && (unit.len == 1 || !self.anchored)).then_some(at + 1);
            } else if self.anchored {
                self.next_start = None;
            }
        }

        self.threads.clear();
        let readers = self
            .reading
            .drain(..)
            .filter(|thread| nfa.reads(thread.state, unit.symbol));
        if at < self.end {
            self.threads.extend(readers.map(|thread| Thread {
                state: thread.state + 1,
                ..thread
            }));
        }
        self.at += unit.len;
        meter::add_steps(1);
    }

    /// Follows the ε-edges from `thread`. If it `may_win` and accepts, notes the match.
    fn follow(
        &mut self,
        nfa: &Nfa,
        thread: Thread,
        (text, around): (&[u8], Around),
        prefer: Prefer,
        may_win: bool,
    ) -> bool {
        let mut accepted = None;
        _ = self
            .closure
            .forward(nfa, thread.state, around, |state, kind| {
                match kind {
                    State::Literal(_) | State::Set(_) => {
                        self.reading.push(Thread { state, ..thread })
                    }
                    State::Accept(pattern) => accepted = accepted.or(Some(pattern as usize)),
                    State::Assert(assertion)
                        if !self
                            .look_around
                            .holds(nfa, text, self.end, assertion, self.at) =>
                    {
                        return Visit::Block;
                    }
                    _ => {}
                }
                if accepted.is_some() && prefer == Prefer::First {
                    Visit::Halt
                } else {
                    Visit::Pass
                }
            });
        let Some(pattern) = accepted.filter(|_| may_win) else {
            return false;
        };
        self.pending.truncate(thread.round - self.first_round);
        self.pending.push_back(Hit {
            start: thread.start,
            end: self.at,
            pattern,
        });
        true
    }
}
