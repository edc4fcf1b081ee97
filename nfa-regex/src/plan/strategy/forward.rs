//! The forward strategy: a prefilter and a DFA take turns along the text. It suits any pattern.
//!
//! The **shared prefilter** is a shortcut. **When:** the text is short, and a prefilter has shown
//! that it skips much of such texts. It runs before any cache is fetched, which on most such texts is
//! the whole search. **Why it is sound:** it is a prefilter like any other.

use std::ops::ControlFlow::{self, Break, Continue};
use std::ops::Range;

use super::anchored::Anchored;
use super::iteration::DfaIteration;
use super::{Iteration, Strategy};
use crate::engine::lazy_dfa::Goal;
use crate::engine::tagged_dfa::{Course, Found, GaveUp};
use crate::meter;
use crate::plan::engines::Engines;
use crate::plan::{Choice, Hit, Input, Slot};
use crate::prefilter::{Finding, Prefilter};
use crate::shortcut::Shortcut;
use crate::syntax::Margins;
use crate::thresholds::SHORT_TEXT;

#[derive(Debug)]
pub(in crate::plan) struct Forward;

/// Whether the parts that need no cache may search `input`.
#[inline(always)]
fn is_short(input: &Input<'_>) -> bool {
    input.len() <= SHORT_TEXT && !input.anchored
}

/// Breaks with the answer if the shared prefilter has it, or else gives where to search from.
#[inline(always)]
fn prefilter_short(engines: &Engines, input: &Input<'_>) -> ControlFlow<Option<Hit>, usize> {
    let prefilters = engines.prefilters.as_ref();
    let Some(prefilter) = prefilters.and_then(|prefilters| prefilters.shared()) else {
        return Continue(input.start);
    };
    meter::note(Shortcut::SharedPrefilter);
    let from = match &engines.margins {
        // Passing the parts keeps `input` in registers for the patterns that never come here.
        Some(margins) => {
            prefilter_by_outline(prefilter, margins, input.text, input.start..input.end)
        }
        None => match prefilter.find(&input.text[..input.end], input.start, false) {
            (Finding::Match(span), _) => return Break(Some(Hit::new(span))),
            (finding, _) => finding.first_start(),
        },
    };
    from.map_or(Break(None), |from| {
        Continue(engines.nfa.width.next_boundary(input.text, from))
    })
}

/// The first position in the window at which a match with look-around could start.
#[inline(never)]
fn prefilter_by_outline(
    prefilter: &Prefilter,
    margins: &Margins,
    text: &[u8],
    Range { start, end }: Range<usize>,
) -> Option<usize> {
    let input = &Input {
        start,
        end,
        ..Input::new(text)
    };
    let Some((text, scan_from)) = margins.widen(input, input.start) else {
        return Some(input.start);
    };
    let from = prefilter.find(text, scan_from, false).0.first_start()?;
    Some(margins.first_start(input, input.start, from))
}

/// Searches a short text without a cache, and perhaps fills the empty `slots`. If it cannot, it
/// gives a position before which no match starts.
#[inline(always)]
pub(super) fn search_short<'h>(
    engines: &Engines,
    input: &Input<'h>,
    slots: &mut [Slot],
) -> Result<Option<Found>, usize> {
    let rest = match prefilter_short(engines, input) {
        Break(hit) => {
            return Ok(hit.map(|hit| Found {
                hit,
                read_to: hit.end,
            }));
        }
        Continue(start) => Input { start, ..*input },
    };
    if slots.len() > 2
        && let Ok(found) = engines.hot_captures(&rest, slots)
    {
        return Ok(found);
    }
    engines
        .hot_find(Course::Unanchored, &rest)
        .map_err(|GaveUp| rest.start)
}

impl Strategy for Forward {
    fn describe(&self, engines: &Engines, text: &[u8], choices: &mut Vec<Choice>) {
        choices.push(Choice::new("forward search", "a match may start anywhere"));
        if let Some(prefilters) = &engines.prefilters {
            prefilters.describe(text, choices);
        }
        choices.push(engines.describe_dfa());
        choices.extend(engines.describe_hot(Course::Unanchored));
    }

    #[inline(never)]
    fn is_match(&self, engines: &Engines, input: &Input<'_>) -> bool {
        let by_lazy_dfa = |input| engines.dfa_match_end(input, Goal::Any).is_some();
        if !is_short(input) {
            return if input.anchored {
                Anchored.is_match(engines, input)
            } else {
                by_lazy_dfa(input)
            };
        }
        match prefilter_short(engines, input) {
            Break(found) => found.is_some(),
            Continue(start) => {
                let rest = Input { start, ..*input };
                (engines.hot_is_match(Course::Unanchored, &rest))
                    .unwrap_or_else(|GaveUp| by_lazy_dfa(&rest))
            }
        }
    }

    #[inline(never)]
    fn find(&self, engines: &Engines, input: &Input<'_>) -> Option<Hit> {
        if !is_short(input) {
            return if input.anchored {
                Anchored.find(engines, input)
            } else {
                engines.dfa_find(input)
            };
        }
        match search_short(engines, input, &mut []) {
            Ok(found) => found.map(|found| found.hit),
            Err(start) => engines.dfa_find(&Input { start, ..*input }),
        }
    }

    #[inline(never)]
    fn captures(&self, engines: &Engines, input: &Input<'_>, slots: &mut [Slot]) -> Option<Hit> {
        if input.anchored {
            return Anchored.captures(engines, input, slots);
        }
        let hit = match is_short(input).then(|| search_short(engines, input, slots)) {
            Some(Ok(found)) => found?.hit,
            Some(Err(start)) => engines.dfa_find(&Input { start, ..*input })?,
            None => engines.dfa_find(input)?,
        };
        engines.fill_groups(input, hit, slots);
        Some(hit)
    }

    #[inline]
    fn iterate<'r, 'h>(&'r self, engines: &'r Engines, input: &Input<'h>) -> Iteration<'r, 'h> {
        match is_short(input) {
            true => Iteration::Short,
            false => Iteration::Dfa(DfaIteration::new(engines, input)),
        }
    }
}
