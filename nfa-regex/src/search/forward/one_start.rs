//! **One start at a time**: the way out for a forward DFA that thrashes.
//!
//! A DFA state stands for the threads of every start so far. With a wide counted gap, as in
//! `God.{0,1000}Egypt`, each set of earlier starts is a new state, and the cache never helps. The
//! threads of a single start make few states. So the search follows one start until it fails, and
//! then goes back for the next. That reads bytes again, but each at the price of a lookup.
//!
//! **When:** the cache has filled, and working out its transitions took many times as long as
//! reading the text did.
//!
//! **Why it is sound:** starts are tried left to right, so the first that matches is the leftmost.
//!
//! **Why it is linear:** each byte read for the first time earns what it cost the thrashing DFA,
//! which is O(m), and the shortcut backs off once it has spent more than that. The pause lasts until
//! the usual search has read twice what the switch threw away.

use crate::meter::{self, Event};
use crate::pacing::{BackOff, BackOffTerms, Budget};
use crate::thresholds::{ONE_START_LIFETIME, ONE_START_PAUSES, START_COST, THRASHING_COST};

/// Costs and work are in the bytes that the DFA reads in the same time.
#[derive(Debug, Default)]
pub(super) struct OneStart {
    is_allowed: bool,
    /// What is known of the DFA's last thrashing, for as long as the shortcut is in use.
    episode: Option<Episode>,
    back_off: BackOff,
    /// The DFA's work when it was last accounted for.
    accounted_work: u64,
    /// Bytes that it has read since, following all starts.
    read: usize,
}

#[derive(Clone, Copy, Debug)]
struct Episode {
    cost_per_byte: usize,
    /// The work of filling the cache. The shortcut may lose as much, in filling it its own way.
    work: usize,
    /// What the shortcut may spend before the usual search gets another try, as texts change.
    budget: Budget,
}

/// What following one start took.
#[derive(Clone, Copy, Debug)]
pub(super) struct StartTaken {
    /// Bytes read.
    pub(super) read: usize,
    /// How many of them no earlier start of this search had reached.
    pub(super) new: usize,
    /// Bytes from this start to the furthest that the search has reached.
    pub(super) reach: usize,
}

impl OneStart {
    pub(super) fn new(is_allowed: bool) -> Self {
        Self {
            is_allowed,
            ..Self::default()
        }
    }

    #[inline(always)]
    pub(super) fn is_active(&self) -> bool {
        self.episode.is_some()
    }

    /// Notes that the DFA has read so many bytes, following all starts.
    #[inline(always)]
    pub(super) fn note_read(&mut self, bytes: usize) {
        self.read = self.read.wrapping_add(bytes);
    }

    /// Hears that the DFA has emptied its cache, having done so much `work` in all.
    #[cold]
    pub(super) fn cache_cleared(&mut self, work: u64) {
        let (work, read) = (self.account(work), std::mem::take(&mut self.read));
        self.back_off.wait(read);
        let cost_per_byte = work / read.max(1);
        if self.is_allowed && self.back_off.is_active() && cost_per_byte >= THRASHING_COST {
            let budget = Budget::new(work.saturating_mul(ONE_START_LIFETIME));
            self.episode = Some(Episode {
                cost_per_byte,
                work,
                budget,
            });
        }
    }

    /// Accounts for an attempt, after which the DFA has done so much `work` in all.
    #[inline]
    pub(super) fn record(&mut self, attempt: StartTaken, work: u64) {
        let cost = self.account(work).saturating_add(START_COST + attempt.read);
        let Some(episode) = &mut self.episode else {
            return;
        };
        let terms = BackOffTerms {
            allowance: episode.work,
            first_pause: attempt
                .reach
                .saturating_mul(2)
                .max(*ONE_START_PAUSES.start()),
            longest_pause: *ONE_START_PAUSES.end(),
        };
        self.back_off.record(
            cost,
            episode.cost_per_byte.saturating_mul(attempt.new),
            &terms,
        );
        episode.budget.spend(cost);
        if episode.budget.is_spent() {
            self.back_off.record(usize::MAX, 0, &terms);
        }
        if !self.back_off.is_active() {
            meter::note(Event::OneStartPaused);
            (self.episode, self.read) = (None, 0);
        }
    }

    fn account(&mut self, work: u64) -> usize {
        let since = work - std::mem::replace(&mut self.accounted_work, work);
        usize::try_from(since).unwrap_or(usize::MAX)
    }
}
