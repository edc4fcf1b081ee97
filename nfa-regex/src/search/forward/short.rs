//! The searches that need no cache: by the shared prefilter and the tagged DFAs. Each is a function
//! of its own, so that it saves no more registers than it uses.
//!
//! The **shared prefilter** is a shortcut. **When:** the text is short, and some thread has built
//! a prefilter. It backs off while it skips little. It runs before any cache is fetched, which on
//! most such texts is the whole search. **Why it is sound:** it is a prefilter like any other.

use std::ops::ControlFlow::{self, Break, Continue};
use std::ops::Range;

use super::tuner::PrefilterSource;
use crate::engine::tagged_dfa::{Course, Found, GaveUp};
use crate::engine::{Hit, Input, Slot};
use crate::meter;
use crate::pacing::SharedBackOff;
use crate::prefilter::{Finding, Prefilter};
use crate::search::automata::Automata;
use crate::search::query::{Out, Query, Report, Which};
use crate::search::strategy::Attempt;
use crate::shortcut::Shortcut;
use crate::syntax::Margins;

/// Searches a text of any length for a match at its start.
#[inline(always)]
pub(super) fn anchored(
    automata: &Automata,
    report: Report,
    input: &Input<'_>,
    out: Out<'_>,
) -> Attempt {
    match report {
        Report::Exists => Attempt::of_existence(
            is_match_anchored(automata, input).map_err(|GaveUp| input.start),
            input,
        ),
        Report::Groups if out.has_groups() => captures_anchored(automata, input, out.slots),
        _ => find_anchored(automata, input),
    }
}

/// Searches a short text.
#[inline(always)]
pub(super) fn unanchored(
    automata: &Automata,
    query: Query,
    input: &Input<'_>,
    out: Out<'_>,
) -> Attempt {
    match (query.which, query.report) {
        (Which::Successive, _) => find_next(automata, input, out.slots),
        (_, Report::Exists) => Attempt::of_existence(is_match(automata, input), input),
        (_, Report::Groups) => captures(automata, input, out.slots),
        _ => find(automata, input),
    }
}

#[inline(never)]
fn is_match_anchored(automata: &Automata, input: &Input<'_>) -> Result<bool, GaveUp> {
    automata.hot_is_match(Course::Anchored, input)
}

#[inline(never)]
fn find_anchored(automata: &Automata, input: &Input<'_>) -> Attempt {
    Attempt::of_match(
        automata
            .hot_find(Course::Anchored, input)
            .map_err(|GaveUp| input.start),
    )
}

#[inline(never)]
fn captures_anchored(automata: &Automata, input: &Input<'_>, slots: &mut [Slot]) -> Attempt {
    Attempt::of_match(
        automata
            .hot_captures(input, slots)
            .map_err(|GaveUp| input.start),
    )
}

#[inline(never)]
fn is_match(automata: &Automata, input: &Input<'_>) -> Result<bool, usize> {
    match prefilter_short(automata, input) {
        Break(found) => Ok(found.is_some()),
        Continue(start) => {
            let rest = Input { start, ..*input };
            (automata.hot_is_match(Course::Unanchored, &rest)).map_err(|GaveUp| start)
        }
    }
}

#[inline(never)]
fn find(automata: &Automata, input: &Input<'_>) -> Attempt {
    Attempt::of_match(search_short(automata, input, &mut []))
}

#[inline(never)]
fn captures(automata: &Automata, input: &Input<'_>, slots: &mut [Slot]) -> Attempt {
    Attempt::of_match(search_short(automata, input, slots))
}

/// The next match of an iteration. If it reads far past that, the cursor finds it again and keeps
/// the iteration linear.
#[inline(always)]
fn find_next(automata: &Automata, input: &Input<'_>, slots: &mut [Slot]) -> Attempt {
    match search_short(automata, input, slots) {
        Ok(Some(Found { hit, read_to })) if automata.read_far(hit, read_to) => {
            slots.fill(Slot::default());
            Attempt::NeedsCursor { from: hit.start }
        }
        outcome => Attempt::of_match(outcome),
    }
}

/// Breaks with the answer if the shared prefilter has it, or else gives where to search from.
#[inline(always)]
fn prefilter_short(automata: &Automata, input: &Input<'_>) -> ControlFlow<Option<Hit>, usize> {
    let Some(shared) = automata
        .prefilters
        .as_ref()
        .and_then(PrefilterSource::shared)
    else {
        return Continue(input.start);
    };
    if SharedBackOff::is_time_to_weigh() {
        shared.weigh(input.window());
    }
    if !shared.back_off.is_active() {
        return Continue(input.start);
    }
    meter::note(Shortcut::SharedPrefilter);
    let from = match &automata.margins {
        // Passing the parts keeps `input` in registers for the patterns that never come here.
        Some(margins) => prefilter_by_outline(
            &shared.prefilter,
            margins,
            input.text,
            input.start..input.end,
        ),
        None => match shared
            .prefilter
            .find(&input.text[..input.end], input.start, false)
        {
            (Finding::Match(span, pattern), _) => {
                return Break(Some(Hit {
                    pattern: pattern as usize,
                    ..Hit::new(span)
                }));
            }
            (finding, _) => finding.first_start(),
        },
    };
    from.map_or(Break(None), |from| {
        Continue(automata.nfa.width.next_boundary(input.text, from))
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
fn search_short<'h>(
    automata: &Automata,
    input: &Input<'h>,
    slots: &mut [Slot],
) -> Result<Option<Found>, usize> {
    let rest = match prefilter_short(automata, input) {
        Break(hit) => {
            return Ok(hit.map(|hit| Found {
                hit,
                read_to: hit.end,
            }));
        }
        Continue(start) => Input { start, ..*input },
    };
    if slots.len() > 2
        && let Ok(found) = automata.hot_captures(&rest, slots)
    {
        return Ok(found);
    }
    automata
        .hot_find(Course::Unanchored, &rest)
        .map_err(|GaveUp| rest.start)
}
