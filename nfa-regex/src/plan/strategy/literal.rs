//! The literal strategy: a substring search, with no automaton and no warm-up.
//!
//! **When:** the pattern is one string, perhaps with groups in it, `^` before it or `$` after it.
//!
//! **Why it is sound:** the string is the only text that matches.

use alphabet::VectorLevel;

use super::{Iteration, Strategy};
use crate::meter;
use crate::plan::engines::Engines;
use crate::plan::{Choice, Hit, Input};
use crate::prefilter::{Occurrences, Substring};
use crate::shortcut::Shortcut;
use crate::syntax::{Kind, Look, Tree};
use crate::thresholds::SHORT_TEXT;

#[derive(Debug)]
pub(in crate::plan) struct Literal {
    substring: Substring,
    /// It must end at the end of the text. One that must start at the start gets anchored inputs.
    ends_text: bool,
}

impl Literal {
    pub(super) fn new(tree: &Tree, level: VectorLevel) -> Option<Self> {
        let len = tree.facts().fixed_len().filter(|&len| len > 0)?;
        let (mut string, mut ends_text) = (Vec::new(), false);
        for part in tree.sequence() {
            match part.kind() {
                Kind::Empty => {}
                Kind::Literal(bytes) => string.extend_from_slice(bytes),
                Kind::Look(Look::Start) if string.is_empty() => {}
                Kind::Look(Look::End) if string.len() == len => ends_text = true,
                _ => return None,
            }
        }
        let substring = Substring::new(string).with_level(level);
        Some(Self {
            substring,
            ends_text,
        })
    }

    #[inline(never)]
    fn scan(&self, text: &[u8]) -> Option<usize> {
        self.substring.find(text)
    }

    /// The only place where a match can start, if it must touch an end of `input`.
    #[inline(always)]
    fn only_start(&self, input: &Input<'_>) -> Option<usize> {
        let at_end = || {
            input
                .end
                .saturating_sub(self.substring.pattern().len())
                .max(input.start)
        };
        match input.anchored {
            true => Some(input.start),
            false => self.ends_text.then(at_end),
        }
    }
}

impl Strategy for Literal {
    fn describe(&self, engines: &Engines, _: &[u8], choices: &mut Vec<Choice>) {
        let how = match engines.facts.starts_text() || self.ends_text {
            true => "at an end of the text, so one comparison decides",
            false => "and a vector scan finds it",
        };
        let string = self.substring.pattern().escape_ascii();
        choices.push(Choice::of(
            Shortcut::Literal,
            format!("every match is {string} {how}"),
        ));
    }

    #[inline(always)]
    fn find(&self, _: &Engines, input: &Input<'_>) -> Option<Hit> {
        meter::note(Shortcut::Literal);
        let string = self.substring.pattern();
        let start = match self.only_start(input) {
            Some(start) => {
                let rest = &input.text[start..input.end];
                // Most texts differ at once, which spares the call that compares the rest.
                let is_there = rest.first() == string.first() && rest.starts_with(string);
                let ends_well = !self.ends_text || start + string.len() == input.text.len();
                (is_there && ends_well).then_some(start)?
            }
            None => input.start + self.scan(input.window())?,
        };
        debug_assert!(input.text[start..].starts_with(string));
        Some(Hit::new(start..start + string.len()))
    }

    #[inline]
    fn iterate<'r, 'h>(&'r self, _: &'r Engines, input: &Input<'h>) -> Iteration<'r, 'h> {
        if input.len() <= SHORT_TEXT || self.only_start(input).is_some() {
            return Iteration::OneByOne;
        }
        Iteration::Literal(Box::new(LiteralIteration {
            occurrences: self.substring.find_iter(input.window()),
            offset: input.start,
            len: self.substring.pattern().len(),
        }))
    }
}

/// Keeps what the scan has learnt of a long text from one match to the next.
#[derive(Debug)]
pub(in crate::plan) struct LiteralIteration<'r, 'h> {
    occurrences: Occurrences<'r, 'h>,
    /// Where in the text the searched window starts.
    offset: usize,
    len: usize,
}

impl Iterator for LiteralIteration<'_, '_> {
    type Item = Hit;

    #[inline]
    fn next(&mut self) -> Option<Hit> {
        let start = self.offset + self.occurrences.next()?;
        Some(Hit::new(start..start + self.len))
    }

    fn count(self) -> usize {
        self.occurrences.count()
    }
}
