//! The anchored strategy: one pass from the start, which finds the groups too.
//!
//! **When:** every match starts at the start of the text, as with `^`. Other strategies use it for
//! an anchored window.
//!
//! **Why it is sound:** no thread that begins later could match.

use super::{Iteration, Strategy};
use crate::engine::lazy_dfa::Goal;
use crate::engine::tagged_dfa::{Course, GaveUp};
use crate::plan::engines::Engines;
use crate::plan::{Choice, Hit, Input, Slot};

#[derive(Debug)]
pub(in crate::plan) struct Anchored;

impl Strategy for Anchored {
    fn describe(&self, engines: &Engines, _: &[u8], choices: &mut Vec<Choice>) {
        choices.push(Choice::new(
            "anchored search",
            "every match starts at the start of the text",
        ));
        choices.push(engines.describe_dfa());
        choices.extend(engines.describe_hot(Course::Anchored));
    }

    #[inline(never)]
    fn is_match(&self, engines: &Engines, input: &Input<'_>) -> bool {
        let hot = engines.hot_is_match(Course::Anchored, input);
        hot.unwrap_or_else(|GaveUp| engines.dfa_match_end(input, Goal::Any).is_some())
    }

    #[inline(never)]
    fn find(&self, engines: &Engines, input: &Input<'_>) -> Option<Hit> {
        debug_assert!(input.anchored);
        match engines.hot_find(Course::Anchored, input) {
            Ok(found) => found.map(|found| found.hit),
            Err(GaveUp) => engines.dfa_find(input),
        }
    }

    #[inline(never)]
    fn captures(&self, engines: &Engines, input: &Input<'_>, slots: &mut [Slot]) -> Option<Hit> {
        if slots.len() > 2
            && let Ok(found) = engines.anchored_captures(input, slots)
        {
            return found;
        }
        let hit = self.find(engines, input)?;
        engines.fill_groups(input, hit, slots);
        Some(hit)
    }

    /// There is one match at most.
    fn iterate<'r, 'h>(&'r self, _: &'r Engines, _: &Input<'h>) -> Iteration<'r, 'h> {
        Iteration::OneByOne
    }
}
