//! Judging whether a shortcut pays.

/// How many events there are between verdicts.
const SAMPLE: usize = 16;
/// Each verdict forgets this part of the samples before it.
const FORGETTING: usize = 8;
/// A sample counts as no longer than this, so that a long calm is soon forgotten.
const LONGEST_SAMPLE: usize = 1 << 20;

/// Measures how far apart a shortcut's setbacks are, and times its rests.
#[derive(Clone, Copy, Debug, Default)]
pub struct Gauge {
    events: usize,
    /// Where the sample began. It wraps below zero if that was in an earlier text.
    since: usize,
    /// Earlier samples count too: real text has bursts, which are no reason to change course.
    past_events: usize,
    past_len: usize,
    wakes_at: usize,
}

impl Gauge {
    /// Records an event at `start`. Every so many, gives the mean gap between recent ones.
    #[inline]
    pub fn record(&mut self, start: usize) -> Option<usize> {
        self.events += 1;
        if self.events < SAMPLE {
            return None;
        }
        self.past_events -= self.past_events / FORGETTING;
        self.past_events += self.events;
        self.past_len -= self.past_len / FORGETTING;
        self.past_len += start.wrapping_sub(self.since).min(LONGEST_SAMPLE);
        (self.events, self.since) = (0, start);
        Some(self.past_len / self.past_events)
    }

    /// Forgets the samples so far, as what they measured has changed.
    #[inline]
    pub(crate) fn forget(&mut self) {
        (self.past_events, self.past_len) = (0, 0);
    }

    /// Counts so many more events, for one that was costly.
    #[inline]
    pub fn charge(&mut self, events: usize) {
        self.events += events;
    }

    /// Rests for `len` starts from `start`.
    #[inline]
    pub fn rest(&mut self, start: usize, len: usize) {
        self.wakes_at = start.saturating_add(len);
        self.since = self.wakes_at;
    }

    /// The start at which the rest ends, if `start` is within one.
    #[inline]
    pub fn rests_until(&self, start: usize) -> Option<usize> {
        (start < self.wakes_at).then_some(self.wakes_at)
    }

    /// Follows the place that was called `old` and is now called `new`.
    #[inline]
    pub(crate) fn renumber(&mut self, old: usize, new: usize) {
        self.since = self.since.wrapping_sub(old).wrapping_add(new);
        self.wakes_at = self
            .rests_until(old)
            .map_or(0, |wakes_at| wakes_at - old + new);
    }
}
