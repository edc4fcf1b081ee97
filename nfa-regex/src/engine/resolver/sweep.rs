//! A sweep: reads against a scope's edges, and so learns at each position which states are live.

use super::header::Way;
use super::scope_dfa::{Doubt, Outcome, ScopeDfa, Step};
use super::{Resolver, Site, Undecided};
use crate::engine::Input;
use crate::engine::table::StateId;
use crate::meter;
use crate::nfa::{Nfa, PATTERNS};

/// Where a sweep stands.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    /// The next position that it will tell of.
    pub(super) at: usize,
    pub(super) state: StateId,
}

/// The sweep of a match need not wait: the search that found it had every answer on its path.
pub(super) const IN_MATCH: Doubt = Doubt::Assume(false);

impl Resolver {
    /// Shows `visit` each position from `place` through `stop` that has live columns, and those.
    #[inline(always)]
    pub(super) fn sweep(
        &mut self,
        (site, dfa): (Site<'_>, &mut ScopeDfa),
        place: &mut Place,
        (stop, doubt): (usize, Doubt),
        mut visit: impl FnMut(usize, &[u32]),
    ) -> Result<(), Undecided> {
        let (rightward, Place { mut at, mut state }) = (Way::Against.is_rightward(site), *place);
        let mut outcome = Ok(());
        while if rightward { at <= stop } else { at >= stop } {
            let note = |count, step: &Step| {
                if let Some(list) = step.columns {
                    visit(
                        if rightward { at + count } else { at - count },
                        dfa.columns(list),
                    );
                }
            };
            let count;
            (count, state) = match rightward {
                true => dfa.go_on(&self.classes, state, site.text[at..stop].iter(), note),
                false => dfa.go_on(&self.classes, state, site.text[stop..at].iter().rev(), note),
            };
            at = if rightward { at + count } else { at - count };

            let (class, len) = self.symbol(site, at, rightward);
            let Ok(step) = self.step((site, dfa), &mut state, (class, at), doubt) else {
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
        (site, dfa): (Site<'_>, &mut ScopeDfa),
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
        self.with_memory(site, |resolver, memory| {
            let mut place = resolver.end_of_match((site, &mut memory.sweeps), pattern, input.end);
            _ = resolver.sweep(
                (site, &mut memory.sweeps),
                &mut place,
                (input.start, IN_MATCH),
                note,
            );
        });
        start
    }
}
