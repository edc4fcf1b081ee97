//! The reverse strategy: reads back from the end, and so only as far as a match reaches.
//!
//! **When:** there is one pattern, and every match ends at the end of the text, as with `$`.
//!
//! **Why it is sound:** all matches end alike, so the leftmost is the one that starts earliest,
//! whatever the priorities.

use super::automata::Automata;
use super::cache::Cache;
use super::choice::Choice;
use super::lazy_automata::LazyAutomata;
use super::query::{Out, Query, Report, Source};
use super::strategy::{Attempt, Step, Strategy};
use crate::engine::lazy_dfa::Goal;
use crate::engine::tagged_dfa::{Course, GaveUp};
use crate::engine::{Hit, Input};
use crate::meter::{self, Event};
use crate::shortcut::Shortcut;

#[derive(Debug)]
pub(crate) struct Reverse;

#[inline(never)]
fn is_match(automata: &Automata, input: &Input<'_>) -> Result<bool, usize> {
    (automata.hot_is_match(Course::Reverse, input)).map_err(|GaveUp| input.start)
}

#[inline(never)]
fn find(automata: &Automata, input: &Input<'_>) -> Attempt {
    Attempt::of_match(
        automata
            .hot_find(Course::Reverse, input)
            .map_err(|GaveUp| input.start),
    )
}

impl Strategy for Reverse {
    /// Whether it has searched. The first match reaches the end, so no other follows.
    type Cursor = bool;

    fn describe(&self, automata: &LazyAutomata, _: &[u8], choices: &mut Vec<Choice>) {
        let reason = "every match ends at the end of the text";
        choices.extend([Choice::of(Shortcut::Reverse, reason), Choice::lazy_dfa()]);
        choices.extend(automata.get().describe_hot(Course::Reverse));
    }

    #[inline(always)]
    fn attempt(
        &self,
        automata: &LazyAutomata,
        query: Query,
        input: &Input<'_>,
        _: Out<'_>,
    ) -> Attempt {
        if !query.is_leftmost() || query.source == Source::Stream || input.anchored {
            return Attempt::Declined;
        }
        meter::note(Shortcut::Reverse);
        match query.report {
            Report::Exists => Attempt::of_existence(is_match(automata.get(), input), input),
            _ => find(automata.get(), input),
        }
    }

    #[inline(always)]
    fn begin(&self, _: Query, _: &Input<'_>) -> bool {
        false
    }

    #[inline(never)]
    fn next(
        &self,
        automata: &LazyAutomata,
        has_searched: &mut bool,
        cache: &mut Cache,
        query: Query,
        input: &Input<'_>,
        _: Out<'_>,
    ) -> Step {
        let automata = automata.get();
        debug_assert!(automata.facts.ends_text() && !input.anchored);
        if std::mem::replace(has_searched, true) {
            return Step::Done;
        }
        meter::note(Event::LazyDfa);
        let goal = match query.report {
            Report::Exists => Goal::Any,
            _ => Goal::Best,
        };
        let start = cache
            .reverse(automata)
            .match_start(&automata.nfa, input, 0, goal);
        start.map(|start| Hit::new(start..input.end)).into()
    }
}
