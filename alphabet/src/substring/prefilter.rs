//! The prefilter: where is the next place that the pattern could start?
//!
//! It applies to every kind of pattern that has a vector scan: bytes and packed text. A *probe* is
//! an index of the pattern, and a *candidate* is a start at which the text agrees with every probe.
//! It is sound because a match agrees at every index, so no choice of probes can rule one out.
//!
//! It begins with two probes whose symbols look rare, and adapts to the text:
//!
//! - **Learnt probes.** When false candidates are frequent, it adds a probe that would have ruled
//!   out the last of them. So DNA gets more probes than prose, and a periodic text gets the index
//!   that breaks its period.
//! - **Exact scan.** When matches of a short pattern are frequent, it probes every index. Each
//!   candidate is then a match.
//! - **Absent-byte skip.** It tries [`Pair::skip_absent_bytes`] before it scans, if the last
//!   candidate came within two lengths of the pattern. For a long pattern it also tries that first.
//!
//! It is linear because a start that the scan has passed over is never scanned again. A change of
//! probes discards only the marks of one stretch, and comes at most once in a sample of events.

use core::ops::Range;

use super::pair::Pair;
use super::pattern::Pattern;
use super::spacing::Spacing;
use crate::scan::marks::{Marks, Probes, ScanRequest};
use crate::shortcut::{AUDITED, Shortcut};
use crate::thresholds::{
    EARLY_SKIP_PATTERN_LEN, EXACT_GAP, FIRST_REACH, PROBE_GAP, PROBE_LIFE, PROBE_SEARCH_RADIUS,
};

/// Finds the starts at which a pattern may match, and adapts to the text within one search.
///
/// An algorithm has one in its [`Cursor`](crate::engine::Cursor). It asks for the [`next`](Self::next)
/// candidate, and reports those that it [`missed`](Self::missed) at. All calls on a text of n
/// symbols take O(n) together.
#[derive(Clone, Debug)]
pub struct Prefilter {
    probes: Probes,
    /// How many probes it began with. Any more are learnt.
    first_probes: usize,
    exact: bool,
    /// Whether the scan is exact, and one occurrence of the pattern can overlap another.
    marks_overlap: bool,
    /// Whether to try the absent-byte skip before the next scan.
    skips: bool,
    /// The most starts that the next scan marks.
    reach: usize,
    /// How many more starts the newest probe is kept for.
    life: usize,
    misses: Spacing,
    matches: Spacing,
    marks: Marks,
}

impl Prefilter {
    #[inline]
    pub(crate) fn new(pattern: &impl Pattern) -> Self {
        let probes = if !pattern.is_empty() && Shortcut::Prefilter.take() {
            pattern.probes()
        } else {
            Probes::default()
        };
        let exact = is_exact(&probes, pattern);
        Self {
            probes,
            first_probes: probes.len(),
            exact,
            marks_overlap: exact && overlaps_itself(pattern),
            skips: pattern.len() >= EARLY_SKIP_PATTERN_LEN,
            reach: FIRST_REACH,
            life: PROBE_LIFE,
            misses: Spacing::default(),
            matches: Spacing::default(),
            marks: Marks::new(),
        }
    }

    /// Moves to a new chunk, in which the start that was `old` is `new`. The probes are kept.
    #[inline]
    pub(crate) fn restart(&mut self, old: usize, new: usize) {
        self.marks.clear_from(0);
        self.misses.renumber(old, new);
        self.matches.renumber(old, new);
    }

    /// The number of probes tested at every start, to which the cost of scanning is in proportion.
    /// It is zero for a kind of pattern that has no scan.
    #[inline]
    pub fn probes(&self) -> usize {
        self.probes.len()
    }

    /// The prefilter never pauses, but for good where there are no [`probes`](Self::probes).
    #[doc(hidden)]
    #[inline]
    pub fn paused_until(&self, _start: usize) -> Option<usize> {
        (self.probes.len() == 0).then_some(usize::MAX)
    }

    /// Whether every candidate is a match.
    #[inline]
    pub(crate) fn is_exact(&self) -> bool {
        self.exact
    }

    /// Whether the matches that an exact scan marks can overlap.
    #[inline]
    pub(crate) fn marks_overlap(&self) -> bool {
        self.marks_overlap
    }

    #[inline]
    pub(crate) fn marks(&self) -> &Marks {
        &self.marks
    }

    /// The first start from `from` that may be a match. It scans no further than `limit`, which
    /// is at most the number of starts, and so any answer from `limit` on is only a lower bound.
    ///
    /// Within one text, `from` must never decrease.
    #[inline]
    pub fn next<P: Pattern, const BACK: bool>(
        &mut self,
        pair: Pair<'_, P, BACK>,
        from: usize,
        limit: usize,
    ) -> usize {
        let skipped_to = if self.skips {
            pair.skip_absent_bytes(from)
        } else {
            from
        };
        let mut unscanned = skipped_to;
        let candidate = loop {
            if let Some(candidate) = self.marks.first_from(unscanned) {
                break candidate;
            }
            unscanned = unscanned.max(self.marks.stretch().end);
            if unscanned >= limit || self.probes.len() == 0 {
                break unscanned;
            }
            self.scan(pair, unscanned, limit);
        };
        self.skips = (candidate - skipped_to) / 2 <= pair.pattern.len();
        debug_assert!(
            !AUDITED || pair.has_no_match(from..candidate),
            "every match agrees with every probe"
        );
        candidate
    }

    /// Replaces the marks with the next ones from `from`.
    pub(crate) fn scan<P: Pattern, const BACK: bool>(
        &mut self,
        pair: Pair<'_, P, BACK>,
        from: usize,
        mut limit: usize,
    ) {
        let pattern = pair.pattern.whole();
        if self.life == 0 {
            self.probes.pop();
            self.probes_changed(pattern);
        }
        let has_learnt = self.probes.len() > self.first_probes;
        if has_learnt {
            limit = limit.min(from + PROBE_LIFE);
        }
        let request = ScanRequest {
            starts: if BACK {
                pair.starts() - limit..pair.starts() - from
            } else {
                from..limit
            },
            backward: BACK,
            reach: self.reach,
            counted: self.exact,
        };
        pattern.scan(pair.text, &self.probes, request, &mut self.marks);
        if BACK {
            self.marks.mirror(pair.starts());
        }
        self.reach = (2 * self.reach).min(64 * Marks::WORDS);
        if has_learnt {
            self.life = self.life.saturating_sub(self.marks.stretch().end - from);
        }
    }

    /// Reports a false candidate: the pattern laid at `start` disagreed with the text at `index`.
    ///
    /// The last argument is not used.
    #[inline]
    pub fn missed<P: Pattern, const BACK: bool>(
        &mut self,
        pair: Pair<'_, P, BACK>,
        start: usize,
        index: usize,
        _: usize,
    ) {
        if (1..Probes::MOST).contains(&self.probes.len())
            && let Some(gap) = self.misses.record(start)
            && gap < PROBE_GAP
        {
            self.learn_probe(pair, start, index);
        }
    }

    /// Reports a match at `start`.
    #[inline]
    pub(crate) fn matched(&mut self, pattern: &impl Pattern, start: usize) {
        if pattern.len() <= Probes::MOST
            && self.first_probes > 0
            && pattern.scans_exactly()
            && let Some(gap) = self.matches.record(start)
            && gap < EXACT_GAP / pattern.len().saturating_sub(self.probes.len()).max(1)
            && Shortcut::ExactScan.take()
        {
            self.add_probes(pattern, 0..pattern.len());
        }
    }

    /// Adds the rarest new probe near `index` that rules out `start`, if there is one.
    #[cold]
    fn learn_probe<P: Pattern, const BACK: bool>(
        &mut self,
        pair: Pair<'_, P, BACK>,
        start: usize,
        index: usize,
    ) {
        let (pattern, index) = (pair.pattern.whole(), pair.pattern.true_index(index));
        let end = pattern.len().min(index + PROBE_SEARCH_RADIUS);
        let rarest = (index.saturating_sub(PROBE_SEARCH_RADIUS)..end)
            .filter(|&index| !pattern.agrees(index, pair.text, pair.true_start(start) + index))
            .filter(|index| !self.probes.indices().contains(index))
            .min_by_key(|&index| pattern.commonness(index))
            .filter(|_| Shortcut::LearntProbes.take());
        if let Some(index) = rarest {
            self.add_probes(pattern, index..index + 1);
        }
    }

    fn add_probes(&mut self, pattern: &impl Pattern, indices: Range<usize>) {
        indices.for_each(|index| self.probes.push(index));
        self.probes_changed(pattern);
    }

    fn probes_changed(&mut self, pattern: &impl Pattern) {
        self.exact = is_exact(&self.probes, pattern);
        self.marks_overlap = self.exact && overlaps_itself(pattern);
        (self.life, self.reach) = (PROBE_LIFE, FIRST_REACH);
        // The starts before the marks stay ruled out. The algorithm may be up to m behind them.
        self.marks.clear_from(self.marks.stretch().start);
        self.misses.forget();
    }
}

/// Whether the probes, which are all different, test the whole pattern.
#[inline]
fn is_exact(probes: &Probes, pattern: &impl Pattern) -> bool {
    !pattern.is_empty()
        && probes.len() == pattern.len()
        && pattern.scans_exactly()
        && Shortcut::ExactScan.take()
}

/// Whether the pattern has a period shorter than itself. It is short enough to try each.
fn overlaps_itself(pattern: &impl Pattern) -> bool {
    let len = pattern.len();
    (1..len).any(|shift| (shift..len).all(|index| pattern.same(index, index - shift)))
}
