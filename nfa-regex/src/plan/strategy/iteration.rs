//! The ways in which a strategy finds one match after another in a slice.

use super::forward::search_short;
use super::literal::LiteralIteration;
use super::string_list::StringIteration;
use super::{Strategy, with_strategy};
use crate::engine::OutOfRoom;
use crate::engine::backtrack::Backtracker;
use crate::engine::pike_vm::PikeVm;
use crate::engine::tagged_dfa::Found;
use crate::meter::{self, Event};
use crate::plan::counting::Wanted;
use crate::plan::cursor::Cursor;
use crate::plan::engines::Engines;
use crate::plan::searcher::Searcher;
use crate::plan::set_filter::{FilteredIteration, Overrun};
use crate::plan::{Hit, Input, Program, Slot};
use crate::thresholds::{FREE_MISSES, MISSES_PER_BYTE};

/// What an iteration keeps from one match to the next. All but a [`Searcher`] is freed with it.
/// What is large is boxed, since an iteration over a short text is mostly moving this about.
#[derive(Debug)]
pub(in crate::plan) enum Iteration<'r, 'h> {
    /// Each match is a search of its own, which is linear if there are few or none reads far.
    OneByOne,
    /// The same on a short text, for as long as no search needs a cache or reads far.
    Short,
    Literal(Box<LiteralIteration<'r, 'h>>),
    Strings(Box<StringIteration<'r, 'h>>),
    Filtered(Box<FilteredIteration<'r, 'h>>),
    Dfa(Box<DfaIteration<'r>>),
    Backtracker(Box<Backtracker>),
    PikeVm(Box<PikeVm>),
    Finished,
}

impl<'r, 'h> Iteration<'r, 'h> {
    #[inline(always)]
    pub(in crate::plan) fn new(program: &'r Program, input: Input<'h>) -> Self {
        program.bounds.narrow(input).map_or(Self::Finished, |input| {
            with_strategy!(&program.plan, strategy => strategy.iterate(&program.engines, &input))
        })
    }

    /// The next of the matches that have been found already. None of them is empty.
    #[inline(always)]
    pub(in crate::plan) fn ready(&mut self) -> Option<Hit> {
        let Self::Dfa(dfa) = self else { return None };
        dfa.cursor.batch.pop(dfa.searcher.as_ref()?)
    }

    /// Where the last of those ends.
    #[inline(always)]
    pub(in crate::plan) fn end_of_ready(&self) -> Option<usize> {
        let Self::Dfa(dfa) = self else { return None };
        dfa.cursor.batch.end(dfa.searcher.as_ref()?)
    }

    /// Once none is ready, the next match in `rest`, which starts after the last. It may be empty
    /// and touch the last. The search may fill the empty `slots`.
    #[inline(always)]
    pub(in crate::plan) fn search(
        &mut self,
        program: &'r Program,
        rest: &Input<'h>,
        slots: &mut [Slot],
    ) -> Option<Hit> {
        match self {
            Self::Dfa(dfa) => dfa.search(program, rest, slots),
            Self::Short => self.next_short(program, rest, slots),
            Self::Strings(strings) => strings.next(),
            _ => self.next_otherwise(program, rest, slots),
        }
    }

    /// Lets the matches from here on have wrong starts, if that saves time.
    #[inline(always)]
    pub(in crate::plan) fn want_only_ends(&mut self) {
        match self {
            Self::Dfa(dfa) => dfa.cursor.wanted = Wanted::Ends,
            Self::Filtered(filtered) => filtered.want_only_ends(),
            _ => {}
        }
    }

    /// Passes over the matches that can be counted without taking each, and gives how many.
    #[inline(always)]
    pub(in crate::plan) fn count_ready(&mut self) -> usize {
        match self {
            Self::Dfa(dfa) => dfa.cursor.batch.skip_all(),
            Self::Literal(_) => match std::mem::replace(self, Self::Finished) {
                Self::Literal(literal) => literal.count(),
                _ => 0,
            },
            _ => 0,
        }
    }

    #[inline(never)]
    fn next_short(
        &mut self,
        program: &'r Program,
        rest: &Input<'h>,
        slots: &mut [Slot],
    ) -> Option<Hit> {
        let rest = program.bounds.narrow(*rest)?;
        match search_short(&program.engines, &rest, slots) {
            Ok(found) => {
                let Found { hit, read_to } = found?;
                if program.engines.read_far(hit, read_to) {
                    let start = hit.next_start();
                    self.hand_to_lazy_dfa(program, &Input { start, ..rest });
                }
                Some(hit)
            }
            Err(start) => {
                self.hand_to_lazy_dfa(program, &Input { start, ..rest });
                self.next_otherwise(program, &rest, slots)
            }
        }
    }

    #[inline(never)]
    fn hand_to_lazy_dfa(&mut self, program: &'r Program, rest: &Input<'h>) {
        let by_dfa = |rest| Self::Dfa(DfaIteration::new(&program.engines, &rest));
        *self = program.bounds.narrow(*rest).map_or(Self::Finished, by_dfa);
    }

    #[inline(never)]
    fn next_otherwise(
        &mut self,
        program: &'r Program,
        rest: &Input<'h>,
        slots: &mut [Slot],
    ) -> Option<Hit> {
        let engines = &program.engines;
        match self {
            Self::OneByOne | Self::Short if slots.is_empty() => program.find(*rest),
            Self::OneByOne | Self::Short => program.captures(*rest, slots),
            Self::Literal(literal) => literal.next(),
            Self::Filtered(filtered) => filtered.next().unwrap_or_else(|Overrun| {
                self.hand_to_lazy_dfa(program, rest);
                self.next_otherwise(program, rest, slots)
            }),
            Self::Dfa(_) | Self::Strings(_) => self.search(program, rest, slots),
            Self::Backtracker(backtracker) => {
                let rest = program.bounds.narrow(*rest)?;
                backtracker
                    .find(&engines.nfa, rest, engines.prefer, &mut [])
                    .unwrap_or_else(|OutOfRoom| {
                        *self = Self::PikeVm(hand_to_pike_vm(&rest));
                        self.next_otherwise(program, &rest, slots)
                    })
            }
            Self::PikeVm(vm) => vm.next(&engines.nfa, rest.text, engines.prefer),
            Self::Finished => None,
        }
    }
}

#[cold]
fn hand_to_pike_vm(rest: &Input<'_>) -> Box<PikeVm> {
    meter::note(Event::HandedToPikeVm);
    Box::new(PikeVm::for_all(rest))
}

/// An iteration by the lazy DFA, with a searcher that it has borrowed.
#[derive(Debug)]
pub(in crate::plan) struct DfaIteration<'r> {
    engines: &'r Engines,
    /// `None` only while it is given back.
    searcher: Option<Box<Searcher>>,
    cursor: Cursor,
    end: usize,
    anchored: bool,
    /// The count of misses from which the DFA is thrashing.
    max_misses: u64,
    /// It takes over from a DFA that thrashes.
    pike_vm: Option<Box<PikeVm>>,
}

impl<'r> DfaIteration<'r> {
    #[inline]
    pub(super) fn new(engines: &'r Engines, input: &Input<'_>) -> Box<Self> {
        let mut searcher = engines.take_searcher();
        searcher.observe(engines, input);
        let allowed = MISSES_PER_BYTE as u64 * input.len() as u64 + FREE_MISSES as u64;
        Box::new(Self {
            engines,
            max_misses: searcher.forward.misses() + allowed,
            searcher: Some(searcher),
            cursor: Cursor::new(input.start),
            end: input.end,
            anchored: input.anchored,
            pike_vm: None,
        })
    }

    #[inline(always)]
    fn search(&mut self, program: &Program, rest: &Input<'_>, slots: &mut [Slot]) -> Option<Hit> {
        let (engines, searcher) = (self.engines, self.searcher.as_mut()?);
        // A byte is read O(m) times at most, but each reading could miss the cache, which would
        // make the iteration O(m²n).
        if searcher.forward.misses() > self.max_misses {
            return self.search_by_pike_vm(program, rest);
        }
        let input = Input {
            text: rest.text,
            start: 0,
            end: self.end,
            anchored: self.anchored,
        };
        if slots.len() > 2
            && let Some(hit) = self
                .cursor
                .try_groups_first(engines, searcher, &input, slots)
        {
            return Some(hit);
        }
        self.cursor.search(engines, searcher, &input, false)
    }

    #[cold]
    fn search_by_pike_vm(&mut self, program: &Program, rest: &Input<'_>) -> Option<Hit> {
        if self.pike_vm.is_none() {
            self.pike_vm = Some(hand_to_pike_vm(&program.bounds.narrow(*rest)?));
        }
        let Engines { nfa, prefer, .. } = self.engines;
        self.pike_vm.as_mut()?.next(nfa, rest.text, *prefer)
    }
}

impl Drop for DfaIteration<'_> {
    #[inline]
    fn drop(&mut self) {
        if let Some(searcher) = self.searcher.take() {
            self.engines.give_back(searcher);
        }
    }
}
