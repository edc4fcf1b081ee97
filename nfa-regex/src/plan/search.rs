//! Single searches.

use std::ops::ControlFlow;

use super::{Engine, Hit, Input, Program, Scratch, Slot};
use crate::engine::dfa::{Forward, Goal, Run};
use crate::engine::state_set;
use crate::nfa::{State, Width, char_around};

impl Program {
    pub(crate) fn is_match(&self, mut input: Input<'_>) -> bool {
        if !self.narrow(&mut input) {
            return false;
        }
        if let Some(found) = self.source.glance(&input) {
            return found.is_some();
        }
        self.with_scratch(|scratch| {
            if self.uses_dfa() && !self.searches_backward(&input) {
                self.run(&mut scratch.forward, &input, Goal::Any)
                    .match_end()
                    .is_some()
            } else if self.engine == Engine::StateSet {
                self.first_accept(&input, 0).is_some()
            } else {
                self.find_otherwise(scratch, &input).is_some()
            }
        })
    }

    /// The first position at which a match ends.
    pub(crate) fn shortest(&self, mut input: Input<'_>) -> Option<usize> {
        self.narrow(&mut input).then_some(())?;
        if !self.uses_dfa() {
            return self.first_accept(&input, 0);
        }
        self.with_scratch(|s| {
            self.run(&mut s.forward, &input, Goal::EarliestEnd)
                .match_end()
        })
    }

    pub(crate) fn find(&self, mut input: Input<'_>) -> Option<Hit> {
        self.narrow(&mut input).then_some(())?;
        if let Some(found) = self.source.glance(&input) {
            return found;
        }
        self.with_scratch(|scratch| self.find_with(scratch, &input))
    }

    /// The match, with its groups in `slots`. Without a match, all slots are emptied.
    pub(crate) fn captures(&self, mut input: Input<'_>, slots: &mut [Slot]) -> Option<Hit> {
        empty(slots);
        self.narrow(&mut input).then_some(())?;
        if let Some(None) = self.source.glance(&input) {
            return None;
        }
        self.with_scratch(|scratch| {
            if let Some(traced) = self.trace_anchored(scratch, &input, slots) {
                return traced;
            }
            let hit = self.find_with(scratch, &input)?;
            self.fill_groups(scratch, input.text, hit, slots);
            Some(hit)
        })
    }

    /// Marks each pattern that matches anywhere. `matched` has an unmarked place for each.
    pub(crate) fn which(&self, mut input: Input<'_>, matched: &mut [bool]) {
        if !self.narrow(&mut input) {
            return;
        }
        let mut missing = matched.len();
        let mut mark = |pattern: u32| {
            missing -= usize::from(!std::mem::replace(&mut matched[pattern as usize], true));
            if missing == 0 {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        if !self.uses_dfa() {
            state_set::simulate(&self.nfa, input, |_, s| {
                self.accepting(s).try_for_each(&mut mark)
            });
            return;
        }
        self.with_scratch(|scratch| {
            let dfa = scratch.exhaustive(self);
            let mut run = self.run(dfa, &input, Goal::EarliestEnd);
            while run.match_end().is_some() {
                let mut patterns = dfa.patterns(&self.nfa, &mut run, input.text).iter();
                if patterns.try_for_each(|&pattern| mark(pattern)).is_break() || run.at > input.end
                {
                    break;
                }
                run.forget_match();
                dfa.search(&self.nfa, &mut run, &input, Goal::EarliestEnd, false);
            }
        });
    }

    /// Whether some match, of whatever priority, is the whole text.
    pub(crate) fn recognizes(&self, text: &[u8]) -> bool {
        let input = Input {
            anchored: true,
            ..Input::new(text)
        };
        if !self.uses_dfa() {
            return self.first_accept(&input, text.len()).is_some();
        }
        self.with_scratch(|scratch| {
            self.run(scratch.exhaustive(self), &input, Goal::Best)
                .match_end()
        }) == Some(text.len())
    }

    /// The states that a search can be in at each position.
    pub(crate) fn state_sets(&self, text: &[u8]) -> Vec<(usize, Vec<usize>)> {
        let mut sets = Vec::new();
        state_set::simulate(&self.nfa, Input::new(text), |at, states| {
            sets.push((at, states.to_vec()));
            ControlFlow::<()>::Continue(())
        });
        sets
    }

    /// Cuts `input` down to where a match could lie, and tells whether one could.
    #[inline(always)]
    pub(super) fn narrow(&self, input: &mut Input<'_>) -> bool {
        if self.nfa.width == Width::Char {
            if let Some(char) = char_around(input.text, input.start) {
                if input.anchored {
                    return false;
                }
                input.start = char.end;
            }
            if let Some(char) = char_around(input.text, input.end) {
                input.end = char.start;
            }
        }
        if self.facts.at_text_start {
            if input.start > 0 {
                return false;
            }
            input.anchored = true;
        }
        input
            .end
            .checked_sub(input.start)
            .is_some_and(|room| room >= self.facts.shortest)
    }

    #[inline(always)]
    pub(super) fn with_scratch<R>(&self, work: impl FnOnce(&mut Scratch) -> R) -> R {
        self.pool.with(|| Scratch::new(self), work)
    }

    pub(super) fn take_scratch(&self) -> Box<Scratch> {
        self.pool.take().unwrap_or_else(|| Scratch::new(self))
    }

    #[inline(always)]
    pub(super) fn uses_dfa(&self) -> bool {
        matches!(self.engine, Engine::Auto | Engine::LazyDfa)
    }

    /// Sound when every match ends at the end of the text: the earliest start is then the match.
    #[inline(always)]
    pub(super) fn searches_backward(&self, input: &Input<'_>) -> bool {
        self.facts.at_text_end && self.engine == Engine::Auto && !input.anchored
    }

    #[inline(always)]
    fn run(&self, dfa: &mut Forward, input: &Input<'_>, goal: Goal) -> Run {
        dfa.skipper.offer(&input.text[input.start..input.end]);
        let mut run = Run::new(input.start);
        dfa.search(&self.nfa, &mut run, input, goal, false);
        run
    }

    #[inline(always)]
    pub(super) fn find_with(&self, scratch: &mut Scratch, input: &Input<'_>) -> Option<Hit> {
        if !self.uses_dfa() || self.searches_backward(input) {
            return self.find_otherwise(scratch, input);
        }
        let mut run = self.run(&mut scratch.forward, input, Goal::Best);
        self.hit_of(scratch, &mut run, input.text)
    }

    /// Finds the match by any way but the forward DFA.
    #[inline(never)]
    fn find_otherwise(&self, scratch: &mut Scratch, input: &Input<'_>) -> Option<Hit> {
        let Input {
            text, start, end, ..
        } = *input;
        if self.searches_backward(input) {
            let start = scratch
                .backward(self)
                .match_start(&self.nfa, text, (start, end), 0)?;
            return Some(Hit {
                start,
                end,
                pattern: 0,
            });
        }
        if self.engine == Engine::Backtrack {
            let backtracker = scratch.backtracker();
            backtracker.begin(start);
            if let Ok(found) = backtracker.find(&self.nfa, *input, self.prefer, &mut []) {
                return found;
            }
        }
        let sweep = scratch.sweep();
        sweep.begin(start);
        sweep.next(&self.nfa, *input, self.prefer, false)
    }

    /// The match that a finished `run` found.
    #[inline(always)]
    pub(super) fn hit_of(&self, scratch: &mut Scratch, run: &mut Run, text: &[u8]) -> Option<Hit> {
        let end = run.match_end()?;
        let pattern = match self.nfa.accepts.len() {
            1 => 0,
            _ => scratch.forward.patterns(&self.nfa, run, text)[0] as usize,
        };
        let start = match (run.match_start(), self.facts.length) {
            (Some(start), _) => start,
            (None, Some(length)) => end - length,
            (None, None) => {
                scratch
                    .backward(self)
                    .match_start(&self.nfa, text, (run.fresh, end), pattern)?
            }
        };
        Some(Hit {
            start,
            end,
            pattern,
        })
    }

    /// When the start is known, one pass finds the match and its groups. `None` if it cannot.
    #[inline(always)]
    pub(super) fn trace_anchored(
        &self,
        scratch: &mut Scratch,
        input: &Input<'_>,
        slots: &mut [Slot],
    ) -> Option<Option<Hit>> {
        (input.anchored && self.uses_dfa() && slots.len() > 2).then_some(())?;
        let end = scratch.tracer(self).find(&self.nfa, input, slots).ok()?;
        let hit = end.map(|end| Hit {
            start: input.start,
            end,
            pattern: 0,
        });
        Some(hit.inspect(|&hit| fill_whole(hit, slots)))
    }

    /// Fills the empty `slots` for `hit`, with the fastest engine that has room.
    #[inline(never)]
    pub(super) fn fill_groups(
        &self,
        scratch: &mut Scratch,
        text: &[u8],
        hit: Hit,
        slots: &mut [Slot],
    ) {
        let (nfa, span) = (
            &self.nfa,
            Input {
                text,
                start: hit.start,
                end: hit.end,
                anchored: true,
            },
        );
        let backtrack = |scratch: &mut Scratch, slots: &mut [Slot]| {
            let backtracker = scratch.backtracker();
            backtracker.begin(span.start);
            let found = backtracker.find(nfa, span, self.prefer, slots);
            found.inspect_err(|_| slots.fill(Slot::default())).is_ok()
        };
        let filled = slots.len() <= 2
            || (self.uses_dfa() && scratch.tracer(self).find(nfa, &span, slots).is_ok())
            || (self.engine != Engine::StateSet && backtrack(scratch, slots));
        if !filled {
            scratch.groups().find(nfa, text, hit, slots);
        }
        fill_whole(hit, slots);
    }

    /// The first position from `from` on at which a simulation accepts.
    #[inline(never)]
    fn first_accept(&self, input: &Input<'_>, from: usize) -> Option<usize> {
        state_set::simulate(&self.nfa, *input, |at, states| {
            match self.accepting(states).next() {
                Some(_) if at >= from => ControlFlow::Break(at),
                _ => ControlFlow::Continue(()),
            }
        })
    }

    fn accepting(&self, states: &[usize]) -> impl Iterator<Item = u32> {
        states
            .iter()
            .filter_map(|&state| match self.nfa.states[state] {
                State::Accept(pattern) => Some(pattern),
                _ => None,
            })
    }
}

/// Group 0 has no states of its own.
#[inline(always)]
fn fill_whole(hit: Hit, slots: &mut [Slot]) {
    if let [start, end, ..] = slots {
        (*start, *end) = (Slot::at(hit.start), Slot::at(hit.end));
    }
}

/// Empties slots that are as a search left them: if group 0 is empty, all are.
#[inline(always)]
pub(super) fn empty(slots: &mut [Slot]) {
    if slots.first().is_some_and(|slot| slot.get().is_some()) {
        slots.fill(Slot::default());
    }
}
