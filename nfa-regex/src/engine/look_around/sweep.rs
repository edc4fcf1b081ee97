//! A sweep: reads against a scope's edges, and so learns at each position which states are live.

use super::Undecided;
use super::engine::LookAroundEngine;
use super::header::Way;
use super::scope_dfa::{Doubt, Outcome, Place, ScopeDfa, ScopeStep};
use super::site::Site;
use crate::engine::Input;
use crate::meter;
use crate::nfa::{Nfa, PATTERNS};

/// The sweep of a match need not wait: the search that found it had every answer on its path.
pub(super) const IN_MATCH: Doubt = Doubt::Assume(false);

impl LookAroundEngine {
    /// Shows `visit` each position from `place` through `stop` that has live columns, and those.
    #[inline(always)]
    pub(super) fn sweep(
        &mut self,
        site: Site<'_>,
        dfa: &mut ScopeDfa,
        place: &mut Place,
        stop: usize,
        doubt: Doubt,
        mut visit: impl FnMut(usize, &[u32]),
    ) -> Result<(), Undecided> {
        let (rightward, Place { mut at, mut state }) = (Way::Against.is_rightward(site), *place);
        let mut outcome = Ok(());
        while if rightward { at <= stop } else { at >= stop } {
            let note = |at, step: &ScopeStep| {
                step.columns
                    .into_iter()
                    .for_each(|list| visit(at, dfa.columns(list)))
            };
            let (classes, from) = (&self.classes, Place { at, state });
            Place { at, state } = match rightward {
                true => dfa.go_on(classes, site.text, from, stop, true, note),
                false => dfa.go_on(classes, site.text, from, stop, false, note),
            };
            let (class, len) = self.symbol(site, at, rightward);
            let Ok(step) = self.step(site, dfa, &mut state, class, at, doubt) else {
                outcome = Err(Undecided);
                break;
            };
            if let Some(list) = step.columns {
                visit(at, dfa.columns(list));
            }
            if step.outcome == Outcome::Dies || (!rightward && at == 0) {
                break;
            }
            (state, at) = (step.next, if rightward { at + len } else { at - len });
        }
        meter::add_steps(at.abs_diff(place.at));
        *place = Place { at, state };
        outcome
    }

    /// Where to begin the sweep of a match of `pattern` that ends at `end`.
    #[inline]
    pub(super) fn end_of_match(
        &mut self,
        site: Site<'_>,
        dfa: &mut ScopeDfa,
        pattern: usize,
        end: usize,
    ) -> Place {
        let side = self.side_left(site, end, false);
        let state = dfa.start(side, pattern, site.nfa.accepts[pattern]);
        Place { at: end, state }
    }

    /// The earliest start in `input` of a match of `pattern` that ends where `input` does.
    pub(crate) fn match_start(
        &mut self,
        nfa: &Nfa,
        input: &Input<'_>,
        pattern: usize,
    ) -> Option<usize> {
        let (site, mut start) = (Site::new(nfa, input.text, PATTERNS), None);
        // The NFA's start is the first column.
        let note = |at, columns: &[u32]| start = if columns[0] == 0 { Some(at) } else { start };
        self.with_memory(site, |look_around, memory| {
            let mut place = look_around.end_of_match(site, &mut memory.sweeps, pattern, input.end);
            _ = look_around.sweep(
                site,
                &mut memory.sweeps,
                &mut place,
                input.start,
                IN_MATCH,
                note,
            );
        });
        start
    }
}
