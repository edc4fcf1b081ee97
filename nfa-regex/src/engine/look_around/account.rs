//! The account that says when a scope gets a table.
//!
//! A sweep can cost far more than the runs that it spares: that of `(?=.{100}e)` misses its cache at
//! every byte. So after each, runs go on until they have cost as much as its misses did.

use std::ops::Range;

use crate::pacing::WarmUp;
use crate::thresholds::{FREE_RUN_BYTES, NEAR_REGION, NEAR_REGION_PER_BYTE, RUN_BYTES_PER_BYTE};

/// What the runs of a scope have read.
#[derive(Debug, Default)]
pub(super) struct Account {
    /// From the first byte that any has read to the last.
    pub(super) covered: Option<Range<usize>>,
    /// Bytes read that newly covered text has not paid for.
    pub(super) debt: usize,
    /// What the runs since the debt began have covered.
    pub(super) indebted: Range<usize>,
    /// Where the first of those runs began.
    first_tested: usize,
    pub(super) last_region_len: usize,
    /// What runs must still cost before the next table, in bytes read.
    pub(super) pause: WarmUp,
}

fn hull(a: &Range<usize>, b: &Range<usize>) -> Range<usize> {
    a.start.min(b.start)..a.end.max(b.end)
}

impl Account {
    /// Notes a run `from` a position `to` another, which has read `len` bytes of that. Its cache misses
    /// have cost as much as `miss_cost` more.
    #[inline(always)]
    pub(super) fn record(&mut self, from: usize, to: usize, len: usize, miss_cost: usize) {
        self.pause.note(len.saturating_add(miss_cost));
        let span = from.min(to)..from.max(to);
        self.first_tested = if self.debt == 0 {
            from
        } else {
            self.first_tested
        };
        let old = self.covered.take().unwrap_or(span.start..span.start);
        let gained = self.covered.insert(hull(&old, &span)).len() - old.len();
        self.indebted = match self.debt {
            0 => span,
            _ => hull(&self.indebted, &span),
        };
        self.debt = (self.debt + len).saturating_sub(gained.saturating_mul(RUN_BYTES_PER_BYTE));
    }

    /// What still holds once the positions in the text have changed.
    pub(super) fn without_positions(&self) -> Self {
        Self {
            pause: self.pause,
            ..Self::default()
        }
    }

    /// The region to sweep for an assertion at `at`, if runs have wasted what that costs. No region
    /// need reach much further than the `max_len` of its scope.
    #[inline(always)]
    pub(super) fn overdrawn_region(&mut self, at: usize, max_len: usize) -> Option<Range<usize>> {
        (self.debt > FREE_RUN_BYTES && self.pause.is_over()).then_some(())?;
        let reach = NEAR_REGION.saturating_add(max_len.saturating_mul(NEAR_REGION_PER_BYTE));
        (self.debt > self.indebted.len().min(reach)).then_some(())?;
        let wanted = hull(&self.indebted, &(at..at));
        let margin = wanted.len().max(self.last_region_len);
        // The next assertions are likely to lie on the side where this one does.
        let (before, after) = match at < self.first_tested {
            true => (2 * margin, margin / 8),
            false => (margin / 8, 2 * margin),
        };
        let start = (wanted.start.saturating_sub(before)).max(at.saturating_sub(reach));
        let end = (wanted.end.saturating_add(after)).min(at.saturating_add(reach));
        (self.debt, self.last_region_len) = (0, end - start);
        Some(start..end)
    }
}
