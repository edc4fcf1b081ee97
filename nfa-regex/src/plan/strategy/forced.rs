//! The forced strategy: the Pike VM or the backtracker alone, to test or measure it.

use std::ops::ControlFlow;

use super::{Iteration, Strategy};
use crate::engine::backtrack::Backtracker;
use crate::engine::pike_vm::{self, PikeVm};
use crate::nfa::{Nfa, State};
use crate::plan::engines::Engines;
use crate::plan::{Choice, Hit, Input, PatternSet};

/// What needs every path, and not only the preferred one, is left to the Pike VM by both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::plan) enum Forced {
    PikeVm,
    Backtracker,
}

impl Strategy for Forced {
    fn describe(&self, _: &Engines, _: &[u8], choices: &mut Vec<Choice>) {
        let engine = match self {
            Self::PikeVm => "Pike VM",
            Self::Backtracker => "backtracker",
        };
        choices.push(Choice::new(engine, "the caller forced it"));
    }

    #[inline(never)]
    fn is_match(&self, engines: &Engines, input: &Input<'_>) -> bool {
        match self {
            Self::PikeVm => self.earliest_end(engines, input).is_some(),
            Self::Backtracker => self.find(engines, input).is_some(),
        }
    }

    #[inline(never)]
    fn find(&self, Engines { nfa, prefer, .. }: &Engines, input: &Input<'_>) -> Option<Hit> {
        if *self == Self::Backtracker
            && let Ok(found) = Backtracker::new(input.start).find(nfa, *input, *prefer, &mut [])
        {
            return found;
        }
        PikeVm::for_one(input).next(nfa, input.text, *prefer)
    }

    #[inline(never)]
    fn iterate<'r, 'h>(&'r self, _: &'r Engines, input: &Input<'h>) -> Iteration<'r, 'h> {
        match self {
            Self::PikeVm => Iteration::PikeVm(Box::new(PikeVm::for_all(input))),
            Self::Backtracker => Iteration::Backtracker(Box::new(Backtracker::new(input.start))),
        }
    }

    fn earliest_end(&self, Engines { nfa, .. }: &Engines, input: &Input<'_>) -> Option<usize> {
        pike_vm::simulate(nfa, *input, |at, states| {
            match accepting(nfa, states).next() {
                Some(_) => ControlFlow::Break(at),
                None => ControlFlow::Continue(()),
            }
        })
    }

    fn which(&self, Engines { nfa, .. }: &Engines, input: &Input<'_>, matched: &mut PatternSet) {
        pike_vm::simulate(nfa, *input, |_, states| {
            accepting(nfa, states).try_for_each(|pattern| matched.add(pattern as usize))
        });
    }

    fn recognizes(&self, engines: &Engines, input: &Input<'_>) -> bool {
        pike_vm::matches_whole(&engines.nfa, *input, 0)
    }
}

/// The patterns whose accepting states are among `states`.
fn accepting(nfa: &Nfa, states: &[usize]) -> impl Iterator<Item = u32> {
    states.iter().filter_map(|&state| match nfa.states[state] {
        State::Accept(pattern) => Some(pattern),
        _ => None,
    })
}
