//! The literal strategy: a substring search, with no automaton and no warm-up.
//!
//! **When:** the pattern is one string, perhaps with groups in it, `^` before it or `$` after it.
//!
//! **Why it is sound:** the string is the only text that matches.

use alphabet::VectorLevel;
use alphabet::finder::MatchCursor;

use super::cache::Cache;
use super::choice::Choice;
use super::lazy_automata::LazyAutomata;
use super::query::{Out, Query, Source, Which};
use super::strategy::{Attempt, Step, Strategy};
use crate::engine::{Hit, Input};
use crate::meter;
use crate::prefilter::Substring;
use crate::shortcut::Shortcut;
use crate::syntax::{Look, Spelling, Tree};
use crate::thresholds::SHORT_TEXT;

#[derive(Debug)]
pub(crate) struct Literal {
    substring: Substring,
    /// It must end at the end of the text. One that must start at the start gets anchored inputs.
    ends_text: bool,
}

impl Literal {
    pub(crate) fn new(tree: &Tree, level: VectorLevel) -> Option<Self> {
        tree.facts().fixed_len().filter(|&len| len > 0)?;
        let Spelling {
            before,
            bytes: string,
            after,
        } = tree.spellings(1)?.pop()?;
        (before.remove(Look::Start).is_empty() && after.remove(Look::End).is_empty())
            .then_some(())?;
        let ends_text = after.contains(Look::End);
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

    #[inline(always)]
    fn find(&self, input: &Input<'_>) -> Option<Hit> {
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
    /// It keeps what the scan has learnt of a long text from one match to the next.
    type Cursor = Box<MatchCursor>;

    fn describe(&self, automata: &LazyAutomata, _: &[u8], choices: &mut Vec<Choice>) {
        let how = match automata.get().facts.starts_text() || self.ends_text {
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
    fn attempt(&self, _: &LazyAutomata, query: Query, input: &Input<'_>, _: Out<'_>) -> Attempt {
        match query.which {
            _ if query.source == Source::Stream => Attempt::Declined,
            Which::EachPattern => Attempt::Declined,
            Which::Successive if input.len() > SHORT_TEXT && self.only_start(input).is_none() => {
                Attempt::NeedsCursor { from: input.start }
            }
            // All matches have one length, so the leftmost ends first.
            _ => self.find(input).into(),
        }
    }

    fn begin(&self, _: Query, _: &Input<'_>) -> Box<MatchCursor> {
        meter::note(Shortcut::Literal);
        Box::new(MatchCursor::new(&self.substring))
    }

    #[inline(always)]
    fn next(
        &self,
        _: &LazyAutomata,
        cursor: &mut Box<MatchCursor>,
        _: &mut Cache,
        _: Query,
        input: &Input<'_>,
        _: Out<'_>,
    ) -> Step {
        let Some(offset) = cursor.next(&self.substring, input.window()) else {
            return Step::Done;
        };
        let start = input.start + offset;
        Step::Found(Hit::new(start..start + self.substring.pattern().len()))
    }

    fn count_rest(&self, cursor: &mut Box<MatchCursor>, input: &Input<'_>) -> Option<usize> {
        Some(cursor.count(&self.substring, input.window()))
    }
}
