//! Cuts a search down to where a match could lie, before any engine is fetched.
//!
//! The **length check** is a shortcut. **When:** every match has a least length, or spans the whole
//! text and has a greatest one. **Why it is sound:** the lengths are facts of the tree.

use std::ops::RangeInclusive;

use super::choice::Choice;
use crate::engine::Input;
use crate::meter;
use crate::nfa::{Width, char_around};
use crate::shortcut::{Shortcut, Shortcuts};
use crate::syntax::Facts;

#[derive(Clone, Debug)]
pub(crate) struct Bounds {
    /// The lengths of the windows that can hold a match.
    window_len: RangeInclusive<usize>,
    /// Every match starts at the start of the text.
    starts_text: bool,
    width: Width,
}

impl Bounds {
    pub(crate) fn new(facts: &Facts, width: Width, shortcuts: Shortcuts) -> Self {
        let window_len = match facts.starts_text() && facts.ends_text() {
            _ if !shortcuts.has(Shortcut::LengthCheck) => 0..=usize::MAX,
            true => facts.min_len..=facts.max_len,
            false => facts.min_len..=usize::MAX,
        };
        Self {
            window_len,
            starts_text: facts.starts_text(),
            width,
        }
    }

    /// Whether every match starts at the start of the text.
    #[inline(always)]
    pub(crate) fn starts_text(&self) -> bool {
        self.starts_text
    }

    /// The part of `input` in which a match could lie, if there is one. Both its ends are between
    /// symbols, as the engines require.
    #[inline(always)]
    pub(crate) fn narrow<'h>(&self, mut input: Input<'h>) -> Option<Input<'h>> {
        if input.start > 0 || input.end < input.text.len() {
            (input.start, input.end) = self.narrow_window(input)?;
        }
        input.anchored |= self.starts_text;
        if input.len() < *self.window_len.start() || input.len() > *self.window_len.end() {
            meter::note(Shortcut::LengthCheck);
            return None;
        }
        Some(input)
    }

    #[inline(always)]
    fn narrow_window(&self, input: Input<'_>) -> Option<(usize, usize)> {
        let Input {
            text,
            mut start,
            mut end,
            anchored,
            ..
        } = input;
        if self.starts_text && start > 0 {
            return None;
        }
        if self.width == Width::Char {
            if let Some(char) = char_around(text, start) {
                start = (!anchored).then_some(char.end)?;
            }
            end = char_around(text, end).map_or(end, |char| char.start);
        }
        (start <= end).then_some((start, end))
    }

    pub(crate) fn describe(&self) -> Option<Choice> {
        let lengths = match self.window_len.clone().into_inner() {
            (0, usize::MAX) => return None,
            (min, usize::MAX) => format!("at least {min}"),
            (min, max) => format!("{min} to {max}"),
        };
        let reason = format!("a text is read only if its length in bytes is {lengths}");
        Some(Choice::of(Shortcut::LengthCheck, reason))
    }
}
