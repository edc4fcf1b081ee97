//! The ways in which a strategy finds one match after another in a slice.

use super::forward::search_short;
use super::literal::LiteralIteration;
use super::{Strategy, with_strategy};
use crate::engine::backtrack::Backtracker;
use crate::engine::pike_vm::PikeVm;
use crate::engine::tagged_dfa::Found;
use crate::meter::{self, Event};
use crate::plan::cursor::Cursor;
use crate::plan::engines::Engines;
use crate::plan::searcher::Searcher;
use crate::plan::{Hit, Input, Program, Slot};
use crate::thresholds::{FREE_MISSES, FREE_REREAD, MISSES_PER_BYTE};

/// What an iteration keeps from one match to the next. All but a [`Searcher`] is freed with it.
#[derive(Debug)]
pub(in crate::plan) enum Iteration<'r, 'h> {
    /// The strategy has not been asked yet.
    Unstarted,
    /// Each match is a search of its own, which is linear if there are few or none reads far.
    OneByOne,
    /// The same on a short text, for as long as no search needs a cache or reads far.
    Short,
    /// The lazy DFA is to take over from it.
    NoLongerShort,
    Literal(Box<LiteralIteration<'r, 'h>>),
    Dfa(DfaIteration<'r>),
    Backtracker(Box<Backtracker>),
    PikeVm(Box<PikeVm>),
    Finished,
}

pub(in crate::plan) enum Next {
    /// The next match. It may be empty and touch the one before.
    Found(Hit),
    Finished,
    /// Another kind of iteration has taken over, and is to be asked.
    Switched,
}

impl<'r, 'h> Iteration<'r, 'h> {
    /// The next match, if it has been found already.
    #[inline(always)]
    pub(in crate::plan) fn ready(&mut self) -> Option<Hit> {
        match self {
            Self::Dfa(dfa) => dfa.cursor.batch.pop(dfa.searcher.as_ref()?),
            _ => None,
        }
    }

    /// The number of matches left, if there is a faster way to it than taking each.
    #[inline(always)]
    pub(in crate::plan) fn count_rest(&mut self) -> Option<usize> {
        let Self::Literal(_) = self else { return None };
        match std::mem::replace(self, Self::Finished) {
            Self::Literal(literal) => Some(literal.count()),
            _ => None,
        }
    }

    /// Searches `rest`, which starts after the last match. It may fill the empty `slots`.
    #[inline(always)]
    pub(in crate::plan) fn next(
        &mut self,
        program: &'r Program,
        rest: &Input<'h>,
        slots: &mut [Slot],
    ) -> Next {
        let engines = &program.engines;
        let found = match self {
            Self::Dfa(dfa) if !dfa.is_thrashing() => dfa.next(rest.text),
            Self::Dfa(_) => return self.hand_to_pike_vm(program, rest),
            Self::Literal(literal) => literal.next(),
            Self::Short => match program
                .bounds
                .narrow(*rest)
                .map(|rest| search_short(engines, &rest, slots))
            {
                Some(Ok(Some(Found { hit, read_to }))) => {
                    if read_to > hit.end + FREE_REREAD {
                        *self = Self::NoLongerShort;
                    }
                    Some(hit)
                }
                Some(Ok(None)) | None => None,
                Some(Err(left)) => return self.hand_to_lazy_dfa(program, &left),
            },
            Self::NoLongerShort => return self.hand_to_lazy_dfa(program, rest),
            Self::OneByOne if slots.is_empty() => program.find(*rest),
            Self::OneByOne => program.captures(*rest, slots),
            Self::Backtracker(backtracker) => {
                let search = |rest| backtracker.find(&engines.nfa, rest, engines.prefer, &mut []);
                match program.bounds.narrow(*rest).map_or(Ok(None), search) {
                    Ok(found) => found,
                    Err(_) => return self.hand_to_pike_vm(program, rest),
                }
            }
            Self::PikeVm(vm) => vm.next(&engines.nfa, rest.text, engines.prefer),
            Self::Unstarted => {
                return self.switch(program, rest, |rest| {
                    with_strategy!(&program.plan, strategy => strategy.iterate(engines, &rest))
                });
            }
            Self::Finished => None,
        };
        found.map_or_else(
            || {
                *self = Self::Finished;
                Next::Finished
            },
            Next::Found,
        )
    }

    #[inline(never)]
    fn hand_to_lazy_dfa(&mut self, program: &'r Program, rest: &Input<'h>) -> Next {
        self.switch(program, rest, |rest| {
            Self::Dfa(DfaIteration::new(&program.engines, &rest))
        })
    }

    #[cold]
    fn hand_to_pike_vm(&mut self, program: &Program, rest: &Input<'h>) -> Next {
        meter::note(Event::HandedToPikeVm);
        self.switch(program, rest, |rest| {
            Self::PikeVm(Box::new(PikeVm::for_all(&rest)))
        })
    }

    #[inline(always)]
    fn switch(
        &mut self,
        program: &Program,
        rest: &Input<'h>,
        to: impl FnOnce(Input<'h>) -> Self,
    ) -> Next {
        *self = program.bounds.narrow(*rest).map_or(Self::Finished, to);
        Next::Switched
    }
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
}

impl<'r> DfaIteration<'r> {
    #[inline]
    pub(super) fn new(engines: &'r Engines, input: &Input<'_>) -> Self {
        let mut searcher = engines.take_searcher();
        searcher.observe(engines, input);
        let allowed = MISSES_PER_BYTE as u64 * input.len() as u64 + FREE_MISSES as u64;
        Self {
            engines,
            max_misses: searcher.forward.misses() + allowed,
            searcher: Some(searcher),
            cursor: Cursor::new(input.start),
            end: input.end,
            anchored: input.anchored,
        }
    }

    /// Carrying failed threads bounds how often a byte is read, but each reading could miss the
    /// cache, which would make the iteration O(m²n).
    #[inline(always)]
    fn is_thrashing(&self) -> bool {
        let misses = |searcher: &Searcher| searcher.forward.misses();
        self.cursor.carries_failed_threads()
            && self.searcher.as_deref().map_or(0, misses) > self.max_misses
    }

    #[inline(always)]
    fn next(&mut self, text: &[u8]) -> Option<Hit> {
        let searcher = self.searcher.as_mut()?;
        let input = Input {
            text,
            start: 0,
            end: self.end,
            anchored: self.anchored,
        };
        let ready = self.cursor.batch.pop(searcher);
        ready.or_else(|| self.cursor.search(self.engines, searcher, &input, false))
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
