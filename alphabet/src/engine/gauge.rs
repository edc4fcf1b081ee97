//! Judging whether a shortcut pays.

/// How many events a verdict rests on.
const SAMPLE: usize = 16;

/// Measures how far apart a shortcut's setbacks are, and times its rests.
#[derive(Clone, Copy, Debug, Default)]
pub struct Gauge {
    events: usize,
    /// Where the sample began. It wraps below zero if that was in an earlier text.
    since: usize,
    wakes_at: usize,
}

impl Gauge {
    /// Records an event at `start`. Every so many, gives the mean gap between them.
    #[inline]
    pub fn record(&mut self, start: usize) -> Option<usize> {
        self.events += 1;
        if self.events < SAMPLE {
            return None;
        }
        let gap = start.wrapping_sub(self.since) / self.events;
        (self.events, self.since) = (0, start);
        Some(gap)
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
