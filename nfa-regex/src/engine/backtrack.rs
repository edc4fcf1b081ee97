//! The bounded backtracker. It remembers: each pair of state and position is tried once, so the time
//! is O(mn) and never exponential.
//!
//! It follows one path at a time, which makes saving groups cheap. Its memory is a bit for each
//! pair between the start being tried and the farthest position reached, up to a limit.

use super::decisions::Answer;
use super::{Hit, Input, OutOfRoom, Prefer, Slot};
use crate::meter;
use crate::nfa::{AssertionId, Nfa, START, State};
use crate::pacing::Budget;
use crate::thresholds::BACKTRACK_BYTES;

const MAX_TRIED_WORDS: usize = BACKTRACK_BYTES / size_of::<u64>();
const MAX_FRAMES: usize = BACKTRACK_BYTES / size_of::<Frame>();

/// An edge that is still to be tried.
#[derive(Clone, Copy, Debug)]
struct Frame {
    state: u32,
    /// The length of the path that leads up to it.
    depth: u32,
    at: usize,
}

/// Which path from a start is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wanted {
    Preferred(Prefer),
    /// The first that ends where the input does.
    Whole,
}

#[derive(Debug, Default)]
pub(crate) struct Backtracker {
    stack: Vec<Frame>,
    /// A row of bits for each position from `base` on, and a bit in it for each state.
    tried: Vec<u64>,
    base: usize,
    /// The saves and look-arounds on the path being tried, with their positions, if they are kept.
    path: Vec<(State, usize)>,
    best_path: Option<Vec<(State, usize)>>,
    pub(super) steps: Budget,
}

impl Backtracker {
    /// For the searches of one text from `start` on. Each remembers what the last tried, which
    /// keeps an iteration linear.
    pub(crate) fn new(start: usize) -> Self {
        Self {
            base: start,
            steps: Budget::new(usize::MAX),
            ..Self::default()
        }
    }

    /// The same, for a caller that wants groups.
    pub(crate) fn with_paths(start: usize) -> Self {
        Self {
            best_path: Some(Vec::new()),
            ..Self::new(start)
        }
    }

    /// The saves and look-arounds that the last match passed, in order, with their positions.
    pub(super) fn path(&self) -> &[(State, usize)] {
        self.best_path.as_deref().unwrap_or_default()
    }

    /// Notes the saves of the last match in `slots`.
    pub(crate) fn fill(&self, slots: &mut [Slot]) {
        for &(state, at) in self.path() {
            if let State::Save(slot) = state {
                slots[slot as usize] = Slot::at(at);
            }
        }
    }

    /// The leftmost match. It gives up if it runs out of room or steps, or a look-around does.
    pub(crate) fn find(
        &mut self,
        nfa: &Nfa,
        input: Input<'_>,
        wanted: Wanted,
        holds: &mut dyn FnMut(AssertionId, usize) -> Answer,
    ) -> Result<Option<Hit>, OutOfRoom> {
        let row = nfa.states.len().div_ceil(64);
        let mut start = input.start;
        while start <= input.end {
            let passed = ((start - self.base) * row).min(self.tried.len());
            if passed * 2 >= self.tried.len() {
                self.tried.drain(..passed);
                self.base = start;
            }
            if let Some(hit) = self.try_from(nfa, Input { start, ..input }, wanted, holds)? {
                // Pairs past the match's end have failed, but those at its end may not have.
                let at_end = (hit.end - self.base) * row;
                self.tried[at_end..at_end + row].fill(0);
                return Ok(Some(hit));
            }
            if input.anchored {
                break;
            }
            start += nfa.width.unit_at(input.text, start).len;
        }
        Ok(None)
    }

    fn try_from(
        &mut self,
        nfa: &Nfa,
        input: Input<'_>,
        wanted: Wanted,
        holds: &mut dyn FnMut(AssertionId, usize) -> Answer,
    ) -> Result<Option<Hit>, OutOfRoom> {
        let mut best: Option<Hit> = None;
        self.stack.clear();
        self.stack.push(Frame {
            state: START as u32,
            depth: 0,
            at: input.start,
        });
        while let Some(frame) = self.stack.pop() {
            let (mut state, mut at) = (frame.state as usize, frame.at);
            self.path.truncate(frame.depth as usize);
            while self.is_new(nfa, state, at)? {
                let (kind, unit) = (nfa.states[state], nfa.width.unit_at(input.text, at));
                match kind {
                    State::Literal(_) | State::Set(_)
                        if at < input.end && nfa.reads(state, unit.symbol) =>
                    {
                        (state, at) = (state + 1, at + unit.len);
                        continue;
                    }
                    State::Peek(peek) if !nfa.sides.around(input.text, at).allows(peek) => break,
                    State::Assert(assertion) if !holds(assertion, at).map_err(|_| OutOfRoom)? => {
                        break;
                    }
                    State::Save(_) | State::Assert(_) if self.best_path.is_some() => {
                        self.path.push((kind, at))
                    }
                    State::Accept(_) if wanted == Wanted::Whole && at < input.end => {}
                    State::Accept(pattern) if best.is_none_or(|best| at > best.end) => {
                        best = Some(Hit {
                            start: input.start,
                            end: at,
                            pattern: pattern as usize,
                        });
                        (self.best_path.iter_mut()).for_each(|best| best.clone_from(&self.path));
                        if wanted != Wanted::Preferred(Prefer::Longest) {
                            return Ok(best);
                        }
                    }
                    _ => {}
                }
                let may_go_on =
                    |&next: &usize| !nfa.states[next].is_reader() || nfa.reads(next, unit.symbol);
                let mut edges = nfa.epsilon.adjacent(state).filter(may_go_on);
                let (Some(first), depth) = (edges.next(), self.path.len() as u32) else {
                    break;
                };
                self.stack.extend(edges.rev().map(|next| Frame {
                    state: next as u32,
                    depth,
                    at,
                }));
                state = first;
            }
        }
        Ok(best)
    }

    /// Marks the pair as tried, and tells whether it was not before.
    #[inline]
    fn is_new(&mut self, nfa: &Nfa, state: usize, at: usize) -> Result<bool, OutOfRoom> {
        let row = nfa.states.len().div_ceil(64);
        let row_end = (at - self.base + 1) * row;
        if row_end > MAX_TRIED_WORDS || self.stack.len() + self.path.len() >= MAX_FRAMES {
            return Err(OutOfRoom);
        }
        self.steps.step().ok_or(OutOfRoom)?;
        if row_end > self.tried.len() {
            // Doubling could take it to twice the limit.
            let room = row_end.next_power_of_two().min(MAX_TRIED_WORDS);
            self.tried.reserve_exact(room - self.tried.len());
            // Clearing a cache line takes about a step.
            self.steps.spend((row_end - self.tried.len()) / 8);
            self.tried.resize(row_end, 0);
        }
        let (word, bit) = (
            &mut self.tried[row_end - row + state / 64],
            1 << (state % 64),
        );
        let is_new = *word & bit == 0;
        *word |= bit;
        meter::add_steps(1);
        Ok(is_new)
    }
}
