//! The tagged DFA: a complete DFA whose transitions note positions in registers, after Laurikari.
//!
//! It never changes once it is built, so threads share it and a search needs no cache. One pass
//! with no branch but the loop's finds a match, both its ends and its groups. It is the engine for
//! short texts, and only patterns whose DFA is small can have one.
//!
//! A state says, for each of its threads and for the best match so far, which register holds each
//! slot. A transition writes the position to registers that no surviving thread still reads, so no
//! register is ever copied. In a *one-pass* pattern, each slot needs only one or two.
//!
//! As in the lazy DFA, a transition reports a match that ends *before* its symbol.

mod build;
mod classes;
mod determinize;

use std::sync::Arc;

pub(crate) use build::{Allowance, Refusal};
pub(crate) use classes::ClassMap;

use super::table::StateId;
use super::{Hit, Input, Slot};
use crate::meter;
use crate::nfa::{Nfa, Side};

/// Where a search begins, and which way it reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Course {
    Unanchored,
    Anchored,
    /// From the end of the text, where every match of the one pattern ends.
    Reverse,
}

/// What a search finds out. Each has its own DFA, since asking for less makes it smaller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Report {
    Existence,
    Span,
    /// Not for [`Course::Reverse`].
    Groups,
}

/// The search met a symbol that has no class, or read as far as it was allowed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct GaveUp;

/// A match, and the position up to which the search read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Found {
    pub(crate) hit: Hit,
    pub(crate) read_to: usize,
}

type Register = u8;

/// Takes the writes that a transition has no use for, which spares a branch.
const SINK: Register = 0;
/// Registers live on the stack and are cleared for each search, so there are few.
const SPAN_REGISTERS: usize = 16;
const GROUP_REGISTERS: usize = 64;
/// The most registers that one transition writes, and the most in all but nested groups.
const MAX_WRITES: usize = 4;
const FEW_WRITES: usize = 2;

const NO_STATE: StateId = StateId::MAX;

#[derive(Clone, Copy, Debug)]
#[repr(align(8))]
struct Transition {
    next: StateId,
    writes: [Register; MAX_WRITES],
}

/// The best match so far in a state.
#[derive(Clone, Copy, Debug)]
struct Outcome {
    pattern: u32,
    /// Where its register for each slot is, in `slot_registers`.
    slots_at: u32,
}

#[derive(Debug)]
pub(crate) struct TaggedDfa {
    /// A copy from `classes`, one load nearer.
    of_byte: [u8; 256],
    /// For each class, a transition for each live state. Final states have higher numbers, so the
    /// check of the index is also the check for the end of the search.
    columns: Box<[Box<[Transition]>]>,
    /// The transitions on the end of the text.
    end_column: Box<[Transition]>,
    /// The state at the edge of the text, and for each side that can stand behind a position.
    start_at_edge: StateId,
    starts: [StateId; Side::COUNT],
    outcomes: Box<[Option<Outcome>]>,
    slot_registers: Box<[Register]>,
    has_few_writes: bool,
    classes: Arc<ClassMap>,
}

impl TaggedDfa {
    /// For [`Report::Existence`]. This and the other searches read at most `reach` bytes.
    #[inline(always)]
    pub(crate) fn is_match<const REVERSE: bool>(
        &self,
        nfa: &Nfa,
        input: &Input<'_>,
        reach: usize,
    ) -> Result<bool, GaveUp> {
        let (state, _) = self.run::<REVERSE, 1, 0>(nfa, input, reach, &mut [Slot::default()])?;
        Ok(self.outcomes[state].is_some())
    }

    /// For [`Report::Span`].
    #[inline(always)]
    pub(crate) fn find<const REVERSE: bool>(
        &self,
        nfa: &Nfa,
        input: &Input<'_>,
        reach: usize,
    ) -> Result<Option<Found>, GaveUp> {
        let (mut registers, mut ends) = ([Slot::default(); SPAN_REGISTERS], [Slot::default(); 2]);
        let stopped = self.run::<REVERSE, SPAN_REGISTERS, 2>(nfa, input, reach, &mut registers)?;
        Ok(self.report(input, stopped, &registers, &mut ends))
    }

    /// For [`Report::Groups`]. Fills all of `slots` if there is a match, and none if not.
    #[inline(never)]
    pub(crate) fn captures(
        &self,
        nfa: &Nfa,
        input: &Input<'_>,
        slots: &mut [Slot],
    ) -> Result<Option<Found>, GaveUp> {
        let (mut registers, reach) = ([Slot::default(); GROUP_REGISTERS], input.len());
        let stopped = match self.has_few_writes {
            true => {
                self.run::<false, GROUP_REGISTERS, FEW_WRITES>(nfa, input, reach, &mut registers)
            }
            false => {
                self.run::<false, GROUP_REGISTERS, MAX_WRITES>(nfa, input, reach, &mut registers)
            }
        };
        Ok(self.report(input, stopped?, &registers, slots))
    }

    /// Copies the match of the state in which a search stopped to `slots`.
    #[inline(always)]
    fn report<const REGISTERS: usize>(
        &self,
        input: &Input<'_>,
        (state, read_to): (usize, usize),
        registers: &[Slot; REGISTERS],
        slots: &mut [Slot],
    ) -> Option<Found> {
        let outcome = self.outcomes[state]?;
        let sources = &self.slot_registers[outcome.slots_at as usize..][..slots.len()];
        for (slot, &register) in slots.iter_mut().zip(sources) {
            *slot = registers[usize::from(register) % REGISTERS];
        }
        let hit = Hit {
            start: slots[0].get()?,
            // A reverse search notes no end.
            end: slots[1].get().unwrap_or(input.end),
            pattern: outcome.pattern as usize,
        };
        Some(Found { hit, read_to })
    }

    /// Gives the state and the position at which the search ends.
    #[inline(always)]
    fn run<const REVERSE: bool, const REGISTERS: usize, const WRITES: usize>(
        &self,
        nfa: &Nfa,
        input: &Input<'_>,
        reach: usize,
        registers: &mut [Slot; REGISTERS],
    ) -> Result<(usize, usize), GaveUp> {
        let mut take = |transition: &Transition, at: usize| {
            for &register in &transition.writes[..WRITES] {
                registers[usize::from(register) % REGISTERS] = Slot::at(at);
            }
            usize::from(transition.next)
        };
        let (text, reach) = (input.text, reach.min(input.len()));
        let (mut at, stop, far_end) = match REVERSE {
            false => (input.start, input.start + reach, input.end),
            true => (input.end, input.end - reach, input.start),
        };
        let mut state = usize::from(self.start::<REVERSE>(nfa, text, at)?);
        let within = if REVERSE { &text[..at] } else { &text[..stop] };
        while if REVERSE { at > stop } else { at < stop } {
            let byte = within[if REVERSE { at - 1 } else { at }];
            let column = &self.columns[usize::from(self.of_byte[usize::from(byte)])];
            let (transition, len) = match column.get(state) {
                Some(transition) => (transition, 1),
                None if self.is_final(state) => return Ok((state, at)),
                None => self.on_char::<REVERSE>(text, at, state)?,
            };
            meter::add_steps(1);
            state = take(transition, at);
            at = if REVERSE { at - len } else { at + len };
        }
        // Only the assertions look at what lies beyond the window.
        let last = match self.end_column.get(state) {
            None => return Ok((state, at)),
            Some(_) if at != far_end => return Err(GaveUp),
            Some(on_end) if at == if REVERSE { 0 } else { text.len() } => on_end,
            Some(_) => self.on_symbol::<REVERSE>(text, at, state)?,
        };
        Ok((take(last, at), at))
    }

    #[inline(always)]
    fn is_final(&self, state: usize) -> bool {
        state >= self.end_column.len()
    }

    #[inline(always)]
    fn start<const REVERSE: bool>(
        &self,
        nfa: &Nfa,
        text: &[u8],
        at: usize,
    ) -> Result<StateId, GaveUp> {
        if REVERSE {
            return (at == text.len())
                .then_some(self.start_at_edge)
                .ok_or(GaveUp);
        }
        if at == 0 || nfa.sides.are_unused() {
            return Ok(self.start_at_edge);
        }
        let start = self.starts[usize::from(nfa.sides.behind(text, at).0) % Side::COUNT];
        (start != NO_STATE).then_some(start).ok_or(GaveUp)
    }

    /// The transition on the character of several bytes next to `at`, and its length.
    #[inline(always)]
    fn on_char<const REVERSE: bool>(
        &self,
        text: &[u8],
        at: usize,
        state: usize,
    ) -> Result<(&Transition, usize), GaveUp> {
        let char = match REVERSE {
            false => self.classes.first_char(&text[at..]),
            true => self.classes.last_char(&text[..at]),
        };
        let (class, len) = char.ok_or(GaveUp)?;
        Ok((
            self.columns[usize::from(class)].get(state).ok_or(GaveUp)?,
            len,
        ))
    }

    #[inline(never)]
    fn on_symbol<const REVERSE: bool>(
        &self,
        text: &[u8],
        at: usize,
        state: usize,
    ) -> Result<&Transition, GaveUp> {
        let class = self.of_byte[usize::from(text[if REVERSE { at - 1 } else { at }])];
        match self.columns[usize::from(class)].get(state) {
            Some(transition) => Ok(transition),
            None => Ok(self.on_char::<REVERSE>(text, at, state)?.0),
        }
    }
}
