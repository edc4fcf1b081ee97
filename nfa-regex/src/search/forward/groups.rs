//! The forward search for a caller that wants groups.
//!
//! It tries the groups' own DFA at the first place where a match could start. A match there is then
//! read once, and not first by the forward DFA. Otherwise the usual search goes on from that place,
//! and reads at least as far as this try did, so an iteration stays linear.

use super::searcher::Searcher;
use crate::engine::lazy_dfa::{Goal, Progress};
use crate::engine::{Input, Slot};
use crate::prefilter::Prefilter;
use crate::search::automata::Automata;
use crate::search::group_cache::{GroupCache, clear_slots};
use crate::search::strategy::Step;
use crate::thresholds::{CALL_COST, PREFILTER_BACK_OFF};

impl Searcher {
    /// The next match with its groups in the empty `slots`, unless the usual search must go on from
    /// `progress`.
    #[inline(never)]
    pub(super) fn groups_at_candidate(
        &mut self,
        automata: &Automata,
        groups: &mut GroupCache,
        progress: &mut Progress,
        input: &Input<'_>,
        slots: &mut [Slot],
    ) -> Option<Step> {
        self.groups_back_off.wait(CALL_COST);
        let is_exact = self.tuner.active().is_some_and(Prefilter::is_exact);
        (self.groups_back_off.is_active() && progress.is_idle() && !is_exact).then_some(())?;
        if progress.at >= progress.yield_from
            && self.prefilter(automata, progress, input, Goal::EarliestEnd)
        {
            return Some(Step::Done);
        }
        let candidate = Input {
            start: progress.at,
            anchored: true,
            ..*input
        };
        let (hit, read_to) = groups.try_at(automata, &candidate, slots)?;
        let (read, back_off) = (
            CALL_COST + read_to - candidate.start,
            &mut self.groups_back_off,
        );
        // The usual search has the rules for what follows an empty match, or one that reads far.
        let Some(hit) = hit.filter(|&hit| hit.start < hit.end && !automata.read_far(hit, read_to))
        else {
            clear_slots(slots);
            back_off.record(read, 0, &PREFILTER_BACK_OFF);
            return None;
        };
        back_off.record(0, read, &PREFILTER_BACK_OFF);
        *progress = Progress::new(hit.end);
        Some(Step::Found(hit))
    }
}
