//! The scan for "where could the pattern be?", which learns from the text as it goes.
//!
//! It begins with two *probes*, indices of the pattern whose symbols look rare, and marks the
//! starts at which the text agrees with them. When false candidates come thick, it adds a probe
//! that would have refused the last of them. So DNA gets more probes than prose, and a periodic
//! text gets the one index that breaks its period. When even the most probes let false candidates
//! through at every few symbols, it rests, and the engine reads on alone.

pub(crate) mod bytes;
mod marks;
pub(crate) mod prefetch;
pub(crate) mod probe;
pub(crate) mod rarity;
mod vector;

use core::ops::Range;

pub(crate) use marks::thin;
pub use marks::{Marks, Probes, Sweep};
pub(crate) use vector::BLOCK;

use crate::engine::pattern::Pattern;
use crate::engine::{Gauge, Pair};

/// One more probe pays when candidates are closer together than this.
const PROBE_GAP: usize = 3 * 1024;
/// The same for a probe that is only tried where the first two agree, and so costs less.
const STAGED_PROBE_GAP: usize = 16 * 1024;
/// Probing a pattern whole pays when matches are closer than this, shared among the new probes.
const EXACT_GAP: usize = 2048;
/// Trying two probes first pays when they agree no more often than this.
const STAGING_GAP: usize = 2048;
/// The scan does not pay when false candidates are closer together than this.
const REST_GAP: usize = 16;
/// How many starts a rest lasts, or m if that is more: enough to pay for the scanning that is
/// thrown away with the old probes, so that the search stays linear.
const REST: usize = 8192;
/// After this many starts the newest probe must earn its place again, as texts change.
const PROBE_LIFE: usize = 1024 * 1024;
/// The reach of the first sweep. It doubles each time, so an early match costs little.
const FIRST_REACH: usize = 256;

/// A new probe is looked for this far to either side of a mismatch.
const NEAR: usize = 32;

/// The state of the scan within one search.
#[derive(Clone, Debug)]
pub struct Scan {
    probes: Probes,
    first_probes: usize,
    exact: bool,
    /// Whether the other probes are tried only where the first two agree.
    staged: bool,
    reach: usize,
    /// How many more starts the newest probe is kept for.
    life: usize,
    misses: Gauge,
    matches: Gauge,
    marks: Marks,
}

impl Scan {
    #[inline]
    pub(crate) fn new(pattern: &impl Pattern) -> Self {
        let probes = if pattern.is_empty() {
            Probes::default()
        } else {
            pattern.probes()
        };
        Self {
            probes,
            first_probes: probes.len(),
            exact: covers(&probes, pattern),
            staged: true,
            reach: FIRST_REACH,
            life: PROBE_LIFE,
            misses: Gauge::default(),
            matches: Gauge::default(),
            marks: Marks::new(),
        }
    }

    /// Forgets the text, and keeps what was learnt from it.
    #[inline]
    pub(crate) fn restart(&mut self, old_start: usize, new_start: usize) {
        self.marks.clear();
        self.misses.renumber(old_start, new_start);
        self.matches.renumber(old_start, new_start);
    }

    /// The number of probes tried at every start, to which the cost of scanning is in proportion.
    /// It is zero for a kind of pattern that has no scan.
    #[inline]
    pub fn probes(&self) -> usize {
        if self.staged {
            self.probes.len().min(self.first_probes)
        } else {
            self.probes.len()
        }
    }

    /// The start at which the scan wakes, if it is resting at `start`.
    #[inline]
    pub fn rests_until(&self, start: usize) -> Option<usize> {
        match self.probes.len() {
            0 => Some(usize::MAX),
            _ if self.exact => None,
            _ => self.misses.rests_until(start),
        }
    }

    /// Whether every mark is a match.
    #[inline]
    pub(crate) fn is_exact(&self) -> bool {
        self.exact
    }

    #[inline]
    pub(crate) fn marks(&self) -> &Marks {
        &self.marks
    }

    /// The first start from `from` that may be a match. It looks no further than `limit`, which
    /// is at most the number of starts, and so any answer from `limit` on is only a lower bound.
    ///
    /// Within one text, `from` must never decrease.
    #[inline]
    pub fn next<P: Pattern, const BACK: bool>(
        &mut self,
        pair: Pair<'_, P, BACK>,
        mut from: usize,
        limit: usize,
    ) -> usize {
        loop {
            if let Some(candidate) = self.marks.first_from(from) {
                return candidate;
            }
            from = from.max(self.marks.stretch().end);
            if from >= limit || self.rests_until(from).is_some() {
                return from;
            }
            self.sweep(pair, from, limit);
        }
    }

    /// Replaces the marks with the next ones from `from`.
    pub(crate) fn sweep<P: Pattern, const BACK: bool>(
        &mut self,
        pair: Pair<'_, P, BACK>,
        from: usize,
        mut limit: usize,
    ) {
        if self.life == 0 {
            self.probes.pop();
            self.probes_changed(pair.pattern.whole());
        }
        let learnt = self.probes.len() > self.first_probes;
        if learnt {
            limit = limit.min(from + PROBE_LIFE);
        }
        let starts = if BACK {
            pair.starts() - limit..pair.starts() - from
        } else {
            from..limit
        };
        let sweep = Sweep {
            starts,
            backward: BACK,
            reach: self.reach,
            staged: self.staged,
        };
        pair.pattern
            .whole()
            .scan(pair.text, &self.probes, sweep, &mut self.marks);
        if BACK {
            self.marks.mirror(pair.starts());
        }
        self.reach = (2 * self.reach).min(64 * Marks::WORDS);
        if learnt {
            self.life = self.life.saturating_sub(self.marks.stretch().end - from);
        }
    }

    /// Hears that the pattern laid at `start` disagreed with the text at `index`.
    ///
    /// `unaided` is how far the algorithm then skips by itself, which is no credit to the scan.
    #[inline]
    pub fn missed<P: Pattern, const BACK: bool>(
        &mut self,
        pair: Pair<'_, P, BACK>,
        start: usize,
        index: usize,
        unaided: usize,
    ) {
        if self.rests_until(start).is_none()
            && let Some(gap) = self.misses.record(start)
            && gap < self.probe_gap()
        {
            self.learn(pair, start, index, gap.saturating_sub(unaided));
        }
    }

    #[inline]
    fn probe_gap(&self) -> usize {
        if self.staged || self.probes.len() == 2 {
            STAGED_PROBE_GAP
        } else {
            PROBE_GAP
        }
    }

    /// Adds probes, having seen candidates come `gap` apart.
    fn add_probes(&mut self, pattern: &impl Pattern, indices: Range<usize>, gap: usize) {
        self.staged = gap >= STAGING_GAP && (self.staged || self.probes.len() == 2);
        indices.for_each(|index| self.probes.push(index));
        self.probes_changed(pattern);
    }

    #[cold]
    fn learn<P: Pattern, const BACK: bool>(
        &mut self,
        pair: Pair<'_, P, BACK>,
        start: usize,
        index: usize,
        gap: usize,
    ) {
        let (full, hopeless) = (self.probes.len() == Probes::MOST, gap < REST_GAP);
        if full && !hopeless {
            return;
        }
        let (pattern, index) = (pair.pattern.whole(), pair.pattern.true_index(index));
        let near = index.saturating_sub(NEAR)..pattern.len().min(index + NEAR);
        let refusing = near
            .filter(|&index| !pattern.agrees(index, pair.text, pair.true_start(start) + index))
            .filter(|index| !self.probes.indices().contains(index));
        let rarest = refusing.min_by_key(|&index| pattern.commonness(index));
        if let Some(index) = rarest {
            self.add_probes(pattern, index..index + 1, gap);
        }
        if hopeless && (full || rarest.is_none()) {
            self.misses.rest(start, REST.max(pattern.len()));
        }
    }

    /// Hears of a match. Where they come thick, probing a short pattern whole saves comparing it.
    #[inline]
    pub(crate) fn matched(&mut self, pattern: &impl Pattern, start: usize) {
        if pattern.len() <= Probes::MOST
            && pattern.scans_exactly()
            && let Some(gap) = self.matches.record(start)
            && gap < EXACT_GAP / pattern.len().saturating_sub(self.probes.len()).max(1)
        {
            self.add_probes(pattern, 0..pattern.len(), gap);
        }
    }

    fn probes_changed(&mut self, pattern: &impl Pattern) {
        self.exact = covers(&self.probes, pattern);
        (self.life, self.reach) = (PROBE_LIFE, FIRST_REACH);
        self.marks.clear();
        self.misses.forget();
    }
}

#[inline]
fn covers(probes: &Probes, pattern: &impl Pattern) -> bool {
    !pattern.is_empty() && probes.len() == pattern.len() && pattern.scans_exactly()
}
