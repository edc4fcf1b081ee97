//! Successive searches of the lazy DFA, over a slice or a stream.
//!
//! A search may read far past its match before it knows that the match is the best, and the next
//! search starts back at the match. Left alone, that is quadratic. So once a loop has made such
//! reading outweigh the progress made, each search hands its failed threads to the next.
//! `docs/architecture.md` has the argument that this is linear.

use super::searcher::{OnFull, Searcher};
use crate::engine::lazy_dfa::{Goal, Progress, Restart};
use crate::engine::{Hit, Input, Slot};
use crate::meter::{self, Event};
use crate::pacing::Budget;
use crate::search::automata::Automata;
use crate::search::batching::Batching;
use crate::search::group_cache::GroupCache;
use crate::search::query::Report;
use crate::search::ready::Ready;
use crate::search::strategy::Step;
use crate::thresholds::{REREAD_BYTES, REREAD_PER_BYTE};

#[derive(Clone, Copy, Debug)]
pub(in crate::search) struct DfaCursor {
    pub(in crate::search) progress: Progress,
    /// There is no further match.
    pub(in crate::search) finished: bool,
    batching: Batching,
    on_full: OnFull,
    /// The bytes that searches which start afresh may read twice.
    rereading: Budget,
    /// Progress up to this position has been earned.
    credited: usize,
    /// Failed threads are carried up to this position, where the last of them has died.
    carries_until: usize,
}

impl DfaCursor {
    #[inline]
    pub(in crate::search) fn new(start: usize, on_full: OnFull) -> Self {
        Self {
            progress: Progress::new(start),
            finished: false,
            batching: Batching::new(),
            on_full,
            rereading: Budget::new(REREAD_BYTES),
            credited: start,
            carries_until: 0,
        }
    }

    /// Whether it stops at a full cache, and that of `searcher` has been.
    #[inline(always)]
    pub(super) fn should_stop(&self, searcher: &Searcher) -> bool {
        self.on_full == OnFull::Stop && searcher.forward.has_overflowed()
    }

    /// The next match once none is ready. It may be empty and touch the one before. `None`
    /// means that it is undecided, unless the cursor is `finished`.
    #[inline(always)]
    pub(in crate::search) fn search(
        &mut self,
        automata: &Automata,
        searcher: &mut Searcher,
        ready: &mut Ready,
        report: Report,
        input: &Input<'_>,
    ) -> Option<Hit> {
        if self.finished {
            return None;
        }
        if self.batching.is_due() {
            let (progress, carries_until) = (&mut self.progress, &mut self.carries_until);
            searcher.find_batch(automata, ready, input, progress, carries_until);
            self.batching.record(ready);
            if let Some(hit) = ready.pop() {
                return Some(hit);
            }
        }
        if !searcher.resume(
            automata,
            &mut self.progress,
            input,
            Goal::Best,
            self.on_full,
        ) {
            return None;
        }
        match searcher.hit(automata, &mut self.progress, input.text, report) {
            Some(hit) => {
                self.restart_after(hit, automata, searcher, input);
                Some(hit)
            }
            None => {
                self.finished = true;
                None
            }
        }
    }

    /// Like [`search`](Self::search), for a caller that only asks whether there is a match. What it
    /// gives is the empty range where one ends.
    #[inline]
    pub(in crate::search) fn any_match(
        &mut self,
        automata: &Automata,
        searcher: &mut Searcher,
        input: &Input<'_>,
    ) -> Option<Hit> {
        self.finished =
            searcher.resume(automata, &mut self.progress, input, Goal::Any, self.on_full);
        self.progress.match_end().map(|end| Hit::new(end..end))
    }

    /// See [`Searcher::groups_at_candidate`].
    #[inline(always)]
    pub(super) fn groups_at_candidate(
        &mut self,
        automata: &Automata,
        searcher: &mut Searcher,
        groups: &mut GroupCache,
        input: &Input<'_>,
        slots: &mut [Slot],
    ) -> Option<Step> {
        let step = searcher.groups_at_candidate(automata, groups, &mut self.progress, input, slots);
        self.finished = matches!(step, Some(Step::Done));
        step
    }

    #[inline(always)]
    fn restart_after(
        &mut self,
        hit: Hit,
        automata: &Automata,
        searcher: &mut Searcher,
        input: &Input<'_>,
    ) {
        // After an empty match the search moves on by a symbol, or if it is anchored by a byte.
        let is_empty = hit.start == hit.end;
        let passed = match is_empty {
            true => automata.nfa.width.unit_at(input.text, hit.end).len,
            false => 0,
        };
        self.finished = hit.end + passed > input.end || (input.anchored && passed > 1);
        let read_far = automata.read_far(hit, self.progress.at) || hit.end < self.carries_until;
        if read_far && !self.finished && self.must_carry(hit) {
            meter::note(Event::FailedThreadsCarried);
            let restart = Restart {
                anchored: input.anchored,
                delayed: is_empty,
            };
            searcher
                .forward
                .restart(&automata.nfa, &mut self.progress, input.text, restart);
        } else {
            self.progress = Progress::new(hit.end + passed);
        }
    }

    /// Accounts for what the search read past `hit`, and tells whether the next one needs its
    /// failed threads.
    #[inline(always)]
    fn must_carry(&mut self, hit: Hit) -> bool {
        let advanced = hit.end - std::mem::replace(&mut self.credited, hit.end);
        if hit.end >= self.carries_until {
            let (reread, earned) = (self.progress.at - hit.end, REREAD_PER_BYTE * advanced);
            if self.rereading.settle(earned, reread, REREAD_BYTES).is_ok() {
                return false;
            }
            // The next budget begins once the failed threads have died, so no byte is in two overdrafts.
            self.rereading = Budget::new(REREAD_BYTES);
        }
        self.carries_until = self.carries_until.max(self.progress.at);
        true
    }

    /// Follows the text when its first `count` bytes are dropped.
    pub(in crate::search) fn drop_front(&mut self, count: usize) {
        self.progress.drop_front(count);
        self.credited = self.credited.saturating_sub(count);
        self.carries_until = self.carries_until.saturating_sub(count);
    }
}
