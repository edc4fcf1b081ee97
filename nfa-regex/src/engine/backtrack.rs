//! The bounded backtracker, which runs only when it is forced. It remembers: each pair of state and
//! position is tried once, so the time is O(mn) and never exponential.
//!
//! It follows one path at a time, which makes saving groups cheap. Its memory is a bit for each
//! pair between the start being tried and the farthest position reached, up to a limit.

use super::resolver::OwnResolver;
use super::{Hit, Input, OutOfRoom, Prefer, Slot};
use crate::meter;
use crate::nfa::{Nfa, START, State};
use crate::thresholds::BACKTRACK_BYTES;

const MAX_TRIED_WORDS: usize = BACKTRACK_BYTES / size_of::<u64>();
const MAX_FRAMES: usize = BACKTRACK_BYTES / size_of::<Frame>();

#[derive(Clone, Copy, Debug)]
enum Frame {
    Try { state: u32, at: usize },
    Restore { slot: u32, old: Slot },
}

#[derive(Debug, Default)]
pub(crate) struct Backtracker {
    stack: Vec<Frame>,
    /// A row of bits for each position from `base` on, and a bit in it for each state.
    tried: Vec<u64>,
    base: usize,
    /// The saves of the path being tried.
    path: Vec<Slot>,
    resolver: OwnResolver,
}

impl Backtracker {
    /// For the searches of one text from `start` on. Each remembers what the last tried, which
    /// keeps an iteration linear.
    pub(crate) fn new(start: usize) -> Self {
        Self {
            base: start,
            ..Self::default()
        }
    }

    /// The leftmost match, with the saves of its groups in `slots`, which may be empty.
    pub(crate) fn find(
        &mut self,
        nfa: &Nfa,
        input: Input<'_>,
        prefer: Prefer,
        slots: &mut [Slot],
    ) -> Result<Option<Hit>, OutOfRoom> {
        let row = nfa.states.len().div_ceil(64);
        self.path.clear();
        self.path.resize(slots.len(), Slot::default());
        let mut start = input.start;
        while start <= input.end {
            let passed = ((start - self.base) * row).min(self.tried.len());
            if passed * 2 >= self.tried.len() {
                self.tried.drain(..passed);
                self.base = start;
            }
            if let Some(hit) = self.try_from(nfa, Input { start, ..input }, prefer, slots)? {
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
        prefer: Prefer,
        slots: &mut [Slot],
    ) -> Result<Option<Hit>, OutOfRoom> {
        let mut best: Option<Hit> = None;
        self.stack.clear();
        self.stack.push(Frame::Try {
            state: START as u32,
            at: input.start,
        });
        while let Some(frame) = self.stack.pop() {
            let (mut state, mut at) = match frame {
                Frame::Try { state, at } => (state as usize, at),
                Frame::Restore { slot, old } => {
                    self.path[slot as usize] = old;
                    continue;
                }
            };
            while self.is_new(nfa, state, at)? {
                match nfa.states[state] {
                    State::Literal(_) | State::Set(_) => {
                        let unit = nfa.width.unit_at(input.text, at);
                        if at >= input.end || !nfa.reads(state, unit.symbol) {
                            break;
                        }
                        (state, at) = (state + 1, at + unit.len);
                        continue;
                    }
                    State::Look(look) if !nfa.sides.around(input.text, at).allows(look) => break,
                    State::Ask(question)
                        if !self
                            .resolver
                            .holds(nfa, (input.text, input.end), question, at) =>
                    {
                        break;
                    }
                    State::Save(slot) if !slots.is_empty() => {
                        let old = std::mem::replace(&mut self.path[slot as usize], Slot::at(at));
                        self.stack.push(Frame::Restore { slot, old });
                    }
                    State::Accept(pattern) if best.is_none_or(|best| at > best.end) => {
                        best = Some(Hit {
                            start: input.start,
                            end: at,
                            pattern: pattern as usize,
                        });
                        slots.copy_from_slice(&self.path);
                        if prefer == Prefer::First {
                            return Ok(best);
                        }
                    }
                    _ => {}
                }
                let mut edges = nfa.epsilon.adjacent(state);
                let Some(first) = edges.next() else { break };
                self.stack.extend(edges.rev().map(|next| Frame::Try {
                    state: next as u32,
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
        if row_end > MAX_TRIED_WORDS || self.stack.len() >= MAX_FRAMES {
            return Err(OutOfRoom);
        }
        if row_end > self.tried.len() {
            // Doubling could take it to twice the limit.
            let room = row_end.next_power_of_two().min(MAX_TRIED_WORDS);
            self.tried.reserve_exact(room - self.tried.len());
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
