//! Earlier names of public items. They keep working, and are left out of the documentation.

use crate::substring::prefilter::Prefilter;
use crate::substring::spacing::Spacing;

/// What the crate's root once held.
pub(crate) mod root {
    #[cfg(feature = "std")]
    #[doc(hidden)]
    pub use crate::stream::chunks;

    /// Now [`engine::pattern`](crate::engine::pattern).
    #[doc(hidden)]
    pub mod pattern {
        pub use crate::substring::pattern::{
            Bytes, Chars, Pattern, QGrams as Grams, ShortSearch as Glance, Symbols,
        };
    }

    /// Now [`engine::multi_literal`](crate::engine::multi_literal).
    #[doc(hidden)]
    pub mod sieve {
        pub use crate::scan::multi_literal::{
            ByteFrequencies as Census, ByteSet, Candidate, Candidates as Scan,
            MultiLiteralScan as Sieve, Shape,
        };
    }
}

/// What `engine` once held.
pub(crate) mod engine {
    #[doc(hidden)]
    pub use crate::compat::Gauge;
    #[doc(hidden)]
    pub use crate::scan::marks::ScanRequest as Sweep;
    #[doc(hidden)]
    pub use crate::substring::prefilter::Prefilter as Scan;
}

impl Prefilter {
    /// Now [`paused_until`](Self::paused_until).
    #[doc(hidden)]
    pub fn rests_until(&self, start: usize) -> Option<usize> {
        self.paused_until(start)
    }
}

/// Measures the spacing of events and times a pause. New code uses
/// [`BackOffSchedule`](crate::engine::BackOffSchedule).
#[derive(Clone, Copy, Debug, Default)]
pub struct Gauge {
    spacing: Spacing,
    resumes_at: usize,
}

impl Gauge {
    /// Records an event at `start`. Every so many, gives the mean gap between recent ones.
    pub fn record(&mut self, start: usize) -> Option<usize> {
        self.spacing.record(start)
    }

    /// Counts so many more events.
    pub fn charge(&mut self, events: usize) {
        self.spacing.events += events;
    }

    /// Pauses for `len` starts from `start`.
    pub fn rest(&mut self, start: usize, len: usize) {
        self.resumes_at = start.saturating_add(len);
        self.spacing.since = self.resumes_at;
    }

    /// The start at which the pause ends, if `start` is within one.
    pub fn rests_until(&self, start: usize) -> Option<usize> {
        (start < self.resumes_at).then_some(self.resumes_at)
    }

    #[inline]
    pub(crate) fn renumber(&mut self, old: usize, new: usize) {
        self.spacing.renumber(old, new);
        self.resumes_at = self.rests_until(old).map_or(0, |end| end - old + new);
    }
}
