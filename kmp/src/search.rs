//! The search: the automaton, and a vector scan to leave state 0.
//!
//! The cursor's `known` is the automaton's state, and `start + known` is the next symbol to read.
//! That sum never decreases, which is why the search is linear.

use alloc::boxed::Box;
use core::ops::RangeInclusive;

use alphabet::engine::{Algorithm, Cursor, Facing, Pair};
use alphabet::pattern::Pattern;

use crate::{prefix::Prefix, transitions::Transitions};

/// The patterns that may get the automaton. A shorter one is often built for a single search,
/// which its table would outlast; its prefix function needs no allocation.
const AUTOMATON_LENS: RangeInclusive<usize> = 33..=1024;

/// The most entries in an automaton, so that it stays in the nearest cache.
const AUTOMATON_ENTRIES: u32 = 4096;

/// The Knuth-Morris-Pratt algorithm, with its table for one pattern in one direction.
///
/// It is used through [`Kmp`](crate::Kmp) and its kin.
#[derive(Clone, Debug)]
pub struct Tables {
    form: Form,
    period: usize,
}

#[derive(Clone, Debug)]
enum Form {
    Automaton(Box<Transitions>),
    Prefix(Prefix),
}

impl<P: Pattern> Algorithm<P> for Tables {
    #[inline(always)]
    fn new<const BACK: bool>(pattern: Facing<'_, P, BACK>) -> Self {
        let len = pattern.len();
        if AUTOMATON_LENS.contains(&len) && pattern.byte(0).is_some() {
            let symbols = (0..len)
                .filter_map(|index| pattern.byte(index))
                .map(char::from);
            if let Ok(table) = Transitions::new(symbols, len, AUTOMATON_ENTRIES) {
                return Self {
                    period: len - table.restart(),
                    form: Form::Automaton(Box::new(table)),
                };
            }
        }
        let prefix = Prefix::new(len, |left, right| pattern.same(left, right));
        Self {
            period: len - prefix.border(len),
            form: Form::Prefix(prefix),
        }
    }

    #[inline]
    fn period(&self) -> usize {
        self.period
    }

    #[inline]
    fn next<const BACK: bool>(
        &self,
        pair: Pair<'_, P, BACK>,
        cursor: &mut Cursor,
    ) -> Option<usize> {
        let (len, starts) = (pair.pattern.len(), pair.starts());
        while cursor.known < len {
            if cursor.start >= starts {
                return None;
            }
            match cursor.scan.rests_until(cursor.start) {
                Some(wakes_at) => self.read(pair, cursor, wakes_at.min(starts) + len - 1),
                None => self.scan_and_read(pair, cursor),
            }
        }
        let start = cursor.start;
        (cursor.start, cursor.known) = (start + self.period, self.after_match(len));
        Some(start)
    }
}

impl Tables {
    /// The state after reading the symbol at `at`.
    #[inline(always)]
    pub(crate) fn step<P: Pattern, const BACK: bool>(
        &self,
        state: usize,
        pair: Pair<'_, P, BACK>,
        at: usize,
    ) -> usize {
        match &self.form {
            Form::Automaton(table) => pair
                .text_byte(at)
                .map_or(0, |byte| table.step(state, byte.into())),
            Form::Prefix(prefix) => prefix.step(state, |index| pair.agrees(index, at)),
        }
    }

    /// The state from which to go on after a match of a pattern this long.
    #[inline]
    pub(crate) fn after_match(&self, len: usize) -> usize {
        len - self.period
    }

    /// The plain algorithm: reads a symbol at a time, up to `end` or the accepting state.
    #[inline]
    pub(crate) fn read<P: Pattern, const BACK: bool>(
        &self,
        pair: Pair<'_, P, BACK>,
        cursor: &mut Cursor,
        end: usize,
    ) {
        let (mut at, mut state) = (cursor.start + cursor.known, cursor.known);
        while at < end && state < pair.pattern.len() {
            if state == 0 {
                // Most symbols leave state 0 as it is, and need no table to say so.
                at = (at..end - 1)
                    .find(|&at| pair.agrees(0, at))
                    .unwrap_or(end - 1);
            }
            state = self.step(state, pair, at);
            at += 1;
        }
        (cursor.start, cursor.known) = (at - state, state);
    }

    /// Goes to the scan's next candidate, and reads on to a mismatch or the accepting state.
    #[inline(always)]
    fn scan_and_read<P: Pattern, const BACK: bool>(
        &self,
        pair: Pair<'_, P, BACK>,
        cursor: &mut Cursor,
    ) {
        let candidate = cursor.scan.next(pair, cursor.start, pair.starts());
        // No partial match in hand can succeed, so the state is as good as 0.
        if candidate >= cursor.start + cursor.known {
            cursor.jump(candidate);
        }
        if cursor.start >= pair.starts() {
            return;
        }
        // While the text agrees each state leads to the next, so those steps are taken in bulk.
        let Some(state) = pair.first_mismatch(cursor.start, cursor.known) else {
            cursor.known = pair.pattern.len();
            return;
        };
        cursor.scan.missed(pair, cursor.start, state, 0);
        let at = cursor.start + state;
        cursor.known = self.step(state, pair, at);
        cursor.start = at + 1 - cursor.known;
    }
}
