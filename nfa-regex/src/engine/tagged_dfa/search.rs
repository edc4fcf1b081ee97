//! The one loop that every search of a tagged DFA runs.

use std::ops::Range;

use super::dfa::TaggedDfa;
use super::purpose::{Found, GaveUp};
use super::transition::{GROUP_REGISTERS, NO_STATE, SINK, SPAN_REGISTERS, TaggedMove};
use crate::engine::classes::UNSEEN;
use crate::engine::{Hit, Input, Slot};
use crate::meter;
use crate::nfa::{Nfa, Side};
use crate::shortcut::Shortcut;

/// Each holds one more than a position, or 0 if it has not been written. They are narrow, since
/// clearing them is a good part of a short search.
struct Registers<const COUNT: usize>([u32; COUNT]);

impl<const COUNT: usize> Registers<COUNT> {
    /// Makes the writes of `transition`, taken at `at`, and gives its next state.
    #[inline(always)]
    fn take(&mut self, transition: &TaggedMove, at: usize) -> usize {
        if COUNT > 0 {
            let mut write = |register: &u8| self.0[usize::from(*register) % COUNT] = at as u32 + 1;
            transition.writes[..2].iter().for_each(&mut write);
            // A span has two slots, and few transitions write more.
            if COUNT > SPAN_REGISTERS && transition.writes[2] != SINK {
                transition.writes[2..].iter().for_each(write);
            }
        }
        transition.next.into()
    }

    #[inline(always)]
    fn get(&self, register: u8) -> Slot {
        Slot::before(self.0[usize::from(register) % COUNT] as usize)
    }
}

impl TaggedDfa {
    /// For [`Detail::Existence`](super::Detail). It reads at most `reach` bytes.
    #[inline(always)]
    pub(crate) fn is_match<const REVERSE: bool>(
        &self,
        nfa: &Nfa,
        input: &Input<'_>,
        reach: usize,
    ) -> Result<bool, GaveUp> {
        let (state, _) = self.run::<REVERSE, 0>(nfa, input, reach, &mut Registers([]))?;
        Ok(self.outcomes[state].is_some())
    }

    /// For [`Detail::Span`](super::Detail). It reads at most `reach` bytes.
    #[inline(always)]
    pub(crate) fn find<const REVERSE: bool>(
        &self,
        nfa: &Nfa,
        input: &Input<'_>,
        reach: usize,
    ) -> Result<Option<Found>, GaveUp> {
        let mut registers = Registers([0; SPAN_REGISTERS]);
        let stopped = self.run::<REVERSE, SPAN_REGISTERS>(nfa, input, reach, &mut registers)?;
        let mut found = self.report(stopped, &registers, &mut [Slot::default(); 2]);
        if REVERSE && let Some(found) = &mut found {
            // A reverse search notes no end.
            found.hit.end = input.end;
        }
        Ok(found)
    }

    /// For [`Detail::Groups`](super::Detail). Fills all of `slots` if there is a match, and none
    /// if not.
    #[inline(always)]
    pub(crate) fn captures(
        &self,
        nfa: &Nfa,
        input: &Input<'_>,
        slots: &mut [Slot],
    ) -> Result<Option<Found>, GaveUp> {
        let mut registers = Registers([0; GROUP_REGISTERS]);
        let stopped = self.run::<false, GROUP_REGISTERS>(nfa, input, usize::MAX, &mut registers)?;
        Ok(self.report(stopped, &registers, slots))
    }

    /// Copies the match of the state in which a search stopped to `slots`.
    #[inline(always)]
    fn report<const COUNT: usize>(
        &self,
        (state, read_to): (usize, usize),
        registers: &Registers<COUNT>,
        slots: &mut [Slot],
    ) -> Option<Found> {
        let outcome = self.outcomes[state]?;
        let sources = &self.slot_registers[outcome.slots_at as usize..][..slots.len()];
        for (slot, &register) in slots.iter_mut().zip(sources) {
            *slot = registers.get(register);
        }
        let hit = Hit {
            start: slots[0].get()?,
            end: slots[1].get().unwrap_or_default(),
            pattern: outcome.pattern as usize,
        };
        Some(Found { hit, read_to })
    }

    /// Gives the state and the position at which the search ends.
    #[inline(always)]
    fn run<const REVERSE: bool, const COUNT: usize>(
        &self,
        nfa: &Nfa,
        input: &Input<'_>,
        reach: usize,
        registers: &mut Registers<COUNT>,
    ) -> Result<(usize, usize), GaveUp> {
        if COUNT > 0 && input.end >= u32::MAX as usize {
            return Err(GaveUp);
        }
        let (text, reach) = (input.text, reach.min(input.len()));
        let (mut at, stop, far_end) = match REVERSE {
            false => (input.start, input.start + reach, input.end),
            true => (input.end, input.end - reach, input.start),
        };
        let within = &text[..if REVERSE { at } else { stop }];
        let has_more = |at: usize| {
            if REVERSE {
                at > stop
            } else {
                at < within.len()
            }
        };
        let moved = |at: usize, len: usize| if REVERSE { at - len } else { at + len };
        let mut state = self.start::<REVERSE>(nfa, text, at)?;
        loop {
            while has_more(at)
                && let byte = within[at - usize::from(REVERSE)]
                && let Some(transition) = self.plain_columns[usize::from(byte)].get(state)
            {
                meter::add_steps(1);
                (state, at) = (registers.take(transition, at), moved(at, 1));
            }
            if self.is_final(state) {
                return Ok((state, at));
            }
            if !REVERSE
                && let Some(self_loop) = self.self_loops.get(state.wrapping_sub(self.plain_states))
                && let exit = self_loop.skip(within, at)
                && exit > at
            {
                meter::note(Shortcut::LoopScan);
                debug_assert_eq!(
                    self.on_symbol::<false>(text, exit - 1, state)?.0,
                    &self_loop.transition
                );
                registers.take(&self_loop.transition, exit - 1);
                at = exit;
            }
            if !has_more(at) {
                break;
            }
            let (transition, len) = self.on_symbol::<REVERSE>(text, at, state)?;
            (state, at) = (registers.take(transition, at), moved(at, len));
            if !REVERSE && len > 1 {
                (state, at) = self.read_chars(text, at..stop, state, registers)?;
            }
        }
        // Only the assertions look at what lies beyond the window.
        let last = match at {
            _ if at != far_end => return Err(GaveUp),
            _ if at == if REVERSE { 0 } else { text.len() } => &self.end_column[state],
            _ => self.on_symbol::<REVERSE>(text, at, state)?.0,
        };
        Ok((registers.take(last, at), at))
    }

    /// Reads on to the end of `span` or a final state. Text with one character of several bytes
    /// usually has many, so it does not go back to the loop for bytes.
    #[inline(never)]
    fn read_chars<const COUNT: usize>(
        &self,
        text: &[u8],
        span: Range<usize>,
        mut state: usize,
        registers: &mut Registers<COUNT>,
    ) -> Result<(usize, usize), GaveUp> {
        let mut at = span.start;
        while at < span.end && !self.is_final(state) {
            let (class, len) = self.classes.known_symbol(text, at).ok_or(GaveUp)?;
            let transition = self.columns[class as usize].get(state).ok_or(GaveUp)?;
            meter::add_steps(1);
            (state, at) = (registers.take(transition, at), at + len);
        }
        Ok((state, at))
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
    ) -> Result<usize, GaveUp> {
        let start = match REVERSE {
            true if at < text.len() => NO_STATE,
            false if at > 0 && !nfa.sides.are_unused() => {
                self.starts[usize::from(nfa.sides.behind(text, at).0) % Side::COUNT]
            }
            _ => return Ok(self.start_at_edge.into()),
        };
        (start != NO_STATE).then_some(start.into()).ok_or(GaveUp)
    }

    /// The transition from any live state on the symbol next to `at`, and its length.
    #[inline(always)]
    fn on_symbol<const REVERSE: bool>(
        &self,
        text: &[u8],
        at: usize,
        state: usize,
    ) -> Result<(&TaggedMove, usize), GaveUp> {
        let symbol = match self.classes.of_whole_byte(text[at - usize::from(REVERSE)]) {
            UNSEEN if REVERSE => self.classes.known_before(text, at),
            UNSEEN => self.classes.known_char(&text[at..]),
            class => Some((class, 1)),
        };
        let (class, len) = symbol.ok_or(GaveUp)?;
        let transition = self.columns[class as usize].get(state);
        Ok((transition.ok_or(GaveUp)?, len))
    }
}
