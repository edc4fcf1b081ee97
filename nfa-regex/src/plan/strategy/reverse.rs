//! The reverse strategy: reads back from the end, and so only as far as a match reaches.
//!
//! **When:** there is one pattern, and every match ends at the end of the text, as with `$`.
//!
//! **Why it is sound:** all matches end alike, so the leftmost is the one that starts earliest,
//! whatever the priorities.

use super::anchored::Anchored;
use super::{Iteration, Strategy};
use crate::engine::lazy_dfa::{Goal, ReverseDfa};
use crate::engine::tagged_dfa::{Course, GaveUp};
use crate::meter;
use crate::plan::engines::Engines;
use crate::plan::pool::Pool;
use crate::plan::{Choice, Hit, Input};
use crate::shortcut::Shortcut;

#[derive(Debug, Default)]
pub(in crate::plan) struct Reverse {
    dfas: Pool<ReverseDfa>,
}

impl Reverse {
    #[inline(never)]
    fn match_start(&self, engines: &Engines, input: &Input<'_>, goal: Goal) -> Option<usize> {
        meter::note(Shortcut::Reverse);
        debug_assert!(engines.facts.ends_text() && !input.anchored);
        self.dfas.with(
            || Box::new(ReverseDfa::new(engines.settings.cache_limit)),
            |dfa| dfa.match_start(&engines.nfa, input, 0, goal),
        )
    }
}

impl Strategy for Reverse {
    fn describe(&self, engines: &Engines, _: &[u8], choices: &mut Vec<Choice>) {
        choices.push(Choice::of(
            Shortcut::Reverse,
            "every match ends at the end of the text",
        ));
        choices.push(engines.describe_dfa());
        choices.extend(engines.describe_hot(Course::Reverse));
    }

    #[inline(never)]
    fn is_match(&self, engines: &Engines, input: &Input<'_>) -> bool {
        if input.anchored {
            return Anchored.is_match(engines, input);
        }
        let hot = engines.hot_is_match(Course::Reverse, input);
        hot.unwrap_or_else(|GaveUp| self.match_start(engines, input, Goal::Any).is_some())
    }

    #[inline(never)]
    fn find(&self, engines: &Engines, input: &Input<'_>) -> Option<Hit> {
        if input.anchored {
            return Anchored.find(engines, input);
        }
        match engines.hot_find(Course::Reverse, input) {
            Ok(found) => found.map(|found| found.hit),
            Err(GaveUp) => Some(Hit::new(
                self.match_start(engines, input, Goal::Best)?..input.end,
            )),
        }
    }

    /// The first match reaches the end.
    fn iterate<'r, 'h>(&'r self, _: &'r Engines, _: &Input<'h>) -> Iteration<'r, 'h> {
        Iteration::OneByOne
    }
}
