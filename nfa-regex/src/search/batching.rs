//! When an iteration finds a batch of matches, which it then leaves [ready](super::ready).

use super::ready::Ready;
use crate::meter;
use crate::pacing::BackOff;
use crate::shortcut::Shortcut;
use crate::thresholds::{BATCH_BACK_OFF, BATCH_COST, MATCHES_BEFORE_BATCHING};

/// When to find a batch.
#[derive(Clone, Copy, Debug)]
pub(super) struct Batching {
    /// Single searches before the next batch.
    singles_left: usize,
    /// Counts in matches.
    back_off: BackOff,
}

impl Batching {
    #[inline]
    pub(super) fn new() -> Self {
        Self {
            singles_left: MATCHES_BEFORE_BATCHING,
            back_off: BackOff::default(),
        }
    }

    /// Whether to try a batch now. If not, the caller makes a single search.
    #[inline(always)]
    pub(super) fn is_due(&mut self) -> bool {
        let left = self.singles_left.checked_sub(1);
        self.singles_left = left.unwrap_or(0);
        left.is_none()
    }

    /// Accounts for a try, which has left these matches `ready`.
    pub(super) fn record(&mut self, ready: &Ready) {
        debug_assert!(ready.spans.iter().all(|span| !span.is_empty()));
        debug_assert!(
            ready
                .spans
                .is_sorted_by(|left, right| left.end <= right.start)
        );
        if !ready.spans.is_empty() {
            meter::note(Shortcut::Batching);
        }
        self.back_off
            .record(BATCH_COST, ready.spans.len(), &BATCH_BACK_OFF);
        self.singles_left = self.back_off.pause_left().max(1);
        self.back_off.wait(self.singles_left);
    }
}
