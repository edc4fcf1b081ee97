//! **Groups first**: in an iteration that wants groups, looks for them at the prefilter's candidate
//! straight away. A true candidate is then read once, and not first by the forward DFA.
//!
//! **When:** no thread is alive, and a prefilter that is not exact is active.
//!
//! **Why it is sound:** no match starts before the candidate, so one that starts at it is the
//! leftmost. Otherwise the usual search goes on from the candidate, and reads at least as far as
//! this try did, so the iteration stays linear.

use super::cursor::DfaCursor;
use super::searcher::Searcher;
use super::tuner::Skip;
use crate::engine::lazy_dfa::Progress;
use crate::engine::tagged_dfa::Found;
use crate::engine::{Hit, Input, Slot};
use crate::meter;
use crate::search::automata::Automata;
use crate::shortcut::Shortcut;

impl DfaCursor {
    /// The next match with its groups in the empty `slots`, if it is at the next candidate.
    #[inline(always)]
    pub(super) fn try_groups_first(
        &mut self,
        automata: &Automata,
        searcher: &mut Searcher,
        input: &Input<'_>,
        slots: &mut [Slot],
    ) -> Option<Hit> {
        let prefilters = automata.prefilters.as_ref()?;
        let is_ready = self.progress.is_idle() && !self.finished && !input.anchored;
        let is_inexact = searcher
            .tuner
            .active()
            .is_some_and(|prefilter| !prefilter.is_exact());
        if !(is_ready && is_inexact && automata.uses(Shortcut::GroupsFirst)) {
            return None;
        }
        let (from, until) = match searcher.tuner.skip(
            prefilters,
            &input.text[..input.end],
            self.progress.at,
            false,
        ) {
            Skip::To { from, until } => (automata.nfa.width.next_boundary(input.text, from), until),
            Skip::Match(span) => (span.start, span.start),
            Skip::NoMatch => {
                self.finished = true;
                return None;
            }
        };
        let candidate = Input {
            start: from,
            anchored: true,
            ..*input
        };
        if let Ok(Some(Found { hit, read_to })) = automata.hot_captures(&candidate, slots) {
            if !automata.read_far(hit, read_to) {
                meter::note(Shortcut::GroupsFirst);
                debug_assert!(
                    hit.start < hit.end,
                    "a pattern with a prefilter has no empty match"
                );
                self.progress = Progress::new(hit.end);
                return Some(hit);
            }
            slots.fill(Slot::default());
        }
        (self.progress.at, self.progress.yield_from) = (from, until);
        None
    }
}
