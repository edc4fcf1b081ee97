//! The strategies that run the NFA itself, with no DFA: when the caller forces one, and at the end of
//! every chain.

use std::ops::ControlFlow::{Break, Continue};

use super::automata::Automata;
use super::cache::Cache;
use super::choice::Choice;
use super::lazy_automata::LazyAutomata;
use super::query::{Out, Query, Report, Source, Which};
use super::strategy::{Attempt, Step, Strategy};
use crate::engine::backtrack::{Backtracker, Wanted};
use crate::engine::look_around::OwnLookAround;
use crate::engine::pike_vm::{self, PikeVm};
use crate::engine::{Hit, Input, OutOfRoom};
use crate::meter::{self, Event};
use crate::nfa::{Nfa, State};

/// The Pike VM. It takes every query about a slice, and never gives up.
#[derive(Debug)]
pub(crate) struct StateSets;

/// The backtracker, which follows only the preferred path, and gives up where it has no room.
#[derive(Debug)]
pub(crate) struct Backtracking;

impl Strategy for StateSets {
    type Cursor = Box<PikeVm>;

    fn describe(&self, _: &LazyAutomata, _: &[u8], choices: &mut Vec<Choice>) {
        choices.push(Choice::new("Pike VM", "the caller forced it"));
    }

    #[inline(never)]
    fn attempt(
        &self,
        automata: &LazyAutomata,
        query: Query,
        input: &Input<'_>,
        out: Out<'_>,
    ) -> Attempt {
        // The matches that wait for an earlier one would take memory without a limit.
        if query.source == Source::Stream {
            return Attempt::Declined;
        } else if query.which == Which::Successive {
            return Attempt::NeedsCursor { from: input.start };
        }
        meter::note(Event::PikeVm);
        let Automata { nfa, prefer, .. } = automata.get();
        match query.is_leftmost() && query.report != Report::Exists {
            true => PikeVm::for_one(input).next(nfa, input.text, *prefer),
            false => match_end(nfa, query.which, input, out).map(|end| Hit::new(input.start..end)),
        }
        .into()
    }

    #[inline(never)]
    fn begin(&self, _: Query, input: &Input<'_>) -> Box<PikeVm> {
        meter::note(Event::PikeVm);
        Box::new(PikeVm::for_all(input))
    }

    #[inline(never)]
    fn next(
        &self,
        automata: &LazyAutomata,
        vm: &mut Box<PikeVm>,
        _: &mut Cache,
        _: Query,
        input: &Input<'_>,
        _: Out<'_>,
    ) -> Step {
        let Automata { nfa, prefer, .. } = automata.get();
        vm.next(nfa, input.text, *prefer).into()
    }
}

/// Where the first match ends, or the last. If `out` wants each pattern, it gets them instead.
fn match_end(nfa: &Nfa, which: Which, input: &Input<'_>, mut out: Out<'_>) -> Option<usize> {
    let mut end = None;
    pike_vm::simulate(nfa, *input, |at, states| {
        accepting(nfa, states).try_for_each(|pattern| match &mut out.matched {
            Some(matched) => matched.add(pattern as usize),
            None => {
                end = Some(at);
                match which {
                    Which::LastEnd => Continue(()),
                    _ => Break(()),
                }
            }
        })
    });
    end
}

/// The patterns whose accepting states are among `states`.
fn accepting(nfa: &Nfa, states: &[usize]) -> impl Iterator<Item = u32> {
    states.iter().filter_map(|&state| match nfa.states[state] {
        State::Accept(pattern) => Some(pattern),
        _ => None,
    })
}

#[derive(Debug)]
pub(crate) struct BacktrackingCursor {
    backtracker: Backtracker,
    look_around: OwnLookAround,
    /// Where the next search starts.
    resume: usize,
}

impl Strategy for Backtracking {
    type Cursor = Box<BacktrackingCursor>;

    fn describe(&self, _: &LazyAutomata, _: &[u8], choices: &mut Vec<Choice>) {
        choices.push(Choice::new("backtracker", "the caller forced it"));
    }

    #[inline(never)]
    fn attempt(
        &self,
        automata: &LazyAutomata,
        query: Query,
        input: &Input<'_>,
        _: Out<'_>,
    ) -> Attempt {
        match (query.which, query.source) {
            (Which::Successive, Source::Slice) => Attempt::NeedsCursor { from: input.start },
            (Which::Leftmost, Source::Slice) => {
                backtrack(automata.get(), &mut self.begin(query, input), input)
                    .map_or(Attempt::Declined, Attempt::from)
            }
            _ => Attempt::Declined,
        }
    }

    #[inline(never)]
    fn begin(&self, _: Query, input: &Input<'_>) -> Self::Cursor {
        meter::note(Event::Backtracker);
        Box::new(BacktrackingCursor {
            backtracker: Backtracker::new(input.start),
            look_around: OwnLookAround::default(),
            resume: input.start,
        })
    }

    #[inline(never)]
    fn next(
        &self,
        automata: &LazyAutomata,
        cursor: &mut Self::Cursor,
        _: &mut Cache,
        _: Query,
        input: &Input<'_>,
        _: Out<'_>,
    ) -> Step {
        backtrack(automata.get(), cursor, input).map_or(Step::GaveUp, Step::from)
    }
}

fn backtrack(
    Automata { nfa, prefer, .. }: &Automata,
    BacktrackingCursor {
        backtracker,
        look_around,
        resume,
    }: &mut BacktrackingCursor,
    input: &Input<'_>,
) -> Result<Option<Hit>, OutOfRoom> {
    let start = nfa.width.next_boundary(input.text, *resume);
    if input.anchored && start > *resume {
        return Ok(None);
    }
    let holds =
        &mut |assertion, at| Ok(look_around.holds(nfa, input.text, input.end, assertion, at));
    let found = backtracker.find(
        nfa,
        Input { start, ..*input },
        Wanted::Preferred(*prefer),
        holds,
    )?;
    Ok(found.inspect(|hit| *resume = hit.next_start()))
}
