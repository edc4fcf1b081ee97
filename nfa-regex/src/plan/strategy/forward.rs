//! The forward strategy: a prefilter and a DFA take turns along the text. It suits any pattern.
//!
//! The **shared prefilter** is a shortcut. **When:** the text is short, and a prefilter that seldom
//! stops in vain has been built. It runs before any cache is fetched, which on most such texts is
//! the whole search. **Why it is sound:** it is a prefilter like any other.

use std::ops::ControlFlow::{self, Break, Continue};

use super::anchored::Anchored;
use super::iteration::DfaIteration;
use super::{Iteration, Strategy};
use crate::engine::lazy_dfa::Goal;
use crate::meter;
use crate::plan::engines::Engines;
use crate::plan::{Choice, Hit, Input, Slot};
use crate::prefilter::Finding;
use crate::shortcut::Shortcut;
use crate::thresholds::SHORT_TEXT;

#[derive(Debug)]
pub(in crate::plan) struct Forward;

/// Breaks with the answer if the shared prefilter has it, or else gives what is left to search.
#[inline(always)]
fn prefilter_short<'h>(
    engines: &Engines,
    input: &Input<'h>,
) -> ControlFlow<Option<Hit>, Input<'h>> {
    let prefilters = engines.prefilters.as_ref();
    let shared = prefilters.and_then(|prefilters| prefilters.shared());
    let Some(prefilter) = shared.filter(|_| input.len() <= SHORT_TEXT && !input.anchored) else {
        return Continue(*input);
    };
    meter::note(Shortcut::SharedPrefilter);
    match prefilter
        .find(&input.text[..input.end], input.start, false)
        .0
    {
        Finding::Nothing => Break(None),
        Finding::Match(span) => Break(Some(Hit::new(span))),
        Finding::Candidate { from, .. }
        | Finding::GaveUp { from, .. }
        | Finding::NeedsMore { from } => {
            let start = engines.nfa.width.next_boundary(input.text, from);
            Continue(Input { start, ..*input })
        }
    }
}

impl Strategy for Forward {
    fn describe(&self, engines: &Engines, text: &[u8], choices: &mut Vec<Choice>) {
        choices.push(Choice::new("forward search", "a match may start anywhere"));
        if let Some(prefilters) = &engines.prefilters {
            prefilters.describe(text, choices);
        }
        choices.push(engines.describe_dfa());
    }

    #[inline]
    fn is_match(&self, engines: &Engines, input: &Input<'_>) -> bool {
        match prefilter_short(engines, input) {
            Break(found) => found.is_some(),
            Continue(rest) => engines.dfa_match_end(&rest, Goal::Any).is_some(),
        }
    }

    #[inline]
    fn find(&self, engines: &Engines, input: &Input<'_>) -> Option<Hit> {
        match prefilter_short(engines, input) {
            Break(found) => found,
            Continue(rest) => engines.dfa_find(&rest),
        }
    }

    #[inline]
    fn captures(&self, engines: &Engines, input: &Input<'_>, slots: &mut [Slot]) -> Option<Hit> {
        if input.anchored {
            return Anchored.captures(engines, input, slots);
        }
        let hit = self.find(engines, input)?;
        engines.fill_groups(input.text, hit, slots);
        Some(hit)
    }

    #[inline]
    fn iterate<'r, 'h>(&'r self, engines: &'r Engines, input: &Input<'h>) -> Iteration<'r, 'h> {
        match prefilter_short(engines, input) {
            Break(None) => Iteration::Finished,
            _ => Iteration::Dfa(DfaIteration::new(engines, input)),
        }
    }
}
