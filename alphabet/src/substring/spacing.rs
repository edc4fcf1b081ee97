//! Measuring how far apart events in a text are.

use crate::thresholds::{LONGEST_SAMPLE, SAMPLE_EVENTS, SAMPLES_AVERAGED};

/// A moving average of the gap between events, such as false candidates.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Spacing {
    /// The events in the current sample.
    pub(crate) events: usize,
    /// Where that sample began. It wraps below zero if that was in an earlier chunk.
    pub(crate) since: usize,
    /// The totals of earlier samples, in which older ones weigh less.
    past_events: usize,
    past_len: usize,
}

impl Spacing {
    /// Records an event at `start`. If that completes a sample, gives the average gap.
    #[inline]
    pub(crate) fn record(&mut self, start: usize) -> Option<usize> {
        self.events += 1;
        if self.events < SAMPLE_EVENTS {
            return None;
        }
        self.past_events -= self.past_events / SAMPLES_AVERAGED;
        self.past_events += self.events;
        self.past_len -= self.past_len / SAMPLES_AVERAGED;
        self.past_len += start.wrapping_sub(self.since).min(LONGEST_SAMPLE);
        (self.events, self.since) = (0, start);
        Some(self.past_len / self.past_events)
    }

    /// Forgets the samples so far, because what they measured has changed.
    #[inline]
    pub(crate) fn forget(&mut self) {
        (self.past_events, self.past_len) = (0, 0);
    }

    /// Moves to a new chunk, in which the start that was `old` is `new`.
    #[inline]
    pub(crate) fn renumber(&mut self, old: usize, new: usize) {
        self.since = self.since.wrapping_sub(old).wrapping_add(new);
    }
}
