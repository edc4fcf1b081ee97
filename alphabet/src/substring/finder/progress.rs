//! How far an iterator has come: first by the short-text search, and then by the algorithm.

use super::iteration::Iteration;
use crate::substring::algorithm::Algorithm;
use crate::substring::pair::Pair;
use crate::substring::pattern::{Pattern, ShortSearch};
use crate::thresholds::{SHORT_ITERATION_MATCHES, SHORT_ITERATION_STARTS};

/// The state of an iterator over a whole text. It is given the same algorithm and pair at every step.
#[derive(Clone)]
pub(super) struct Progress {
    overlapping: bool,
    /// The first start that the short-text search has not ruled out.
    from: usize,
    /// The matches that it has found.
    found: u8,
    /// Takes over for good once the short-text search gives up.
    iteration: Option<Iteration>,
}

impl Progress {
    #[inline]
    pub(super) fn new(overlapping: bool) -> Self {
        Self {
            overlapping,
            from: 0,
            found: 0,
            iteration: None,
        }
    }

    /// The start of the next match, counted from the front.
    #[inline(always)]
    pub(super) fn next<P: Pattern, const BACK: bool>(
        &mut self,
        algorithm: &impl Algorithm<P>,
        pair: Pair<'_, P, BACK>,
    ) -> Option<usize> {
        if self.iteration.is_none()
            && let Some(start) = self.next_short(pair)
        {
            return Some(start);
        }
        let start = self.iteration.as_mut()?.next(algorithm, pair)?;
        Some(pair.true_start(start))
    }

    /// The number of matches left.
    #[inline]
    pub(super) fn count<P: Pattern, const BACK: bool>(
        &mut self,
        algorithm: &impl Algorithm<P>,
        pair: Pair<'_, P, BACK>,
    ) -> usize {
        let mut found = 0;
        while self.iteration.is_none() && self.next_short(pair).is_some() {
            found += 1;
        }
        let iteration = self.iteration.as_mut();
        found + iteration.map_or(0, |iteration| iteration.count(algorithm, pair))
    }

    /// The next match, if the short-text search finds it. If that gives up, the iteration begins.
    #[inline]
    fn next_short<P: Pattern, const BACK: bool>(
        &mut self,
        pair: Pair<'_, P, BACK>,
    ) -> Option<usize> {
        let left = pair.starts().saturating_sub(self.from);
        let outcome = if left <= SHORT_ITERATION_STARTS && self.found < SHORT_ITERATION_MATCHES {
            pair.search_short(self.from)
        } else {
            ShortSearch::Undecided(left)
        };
        match outcome {
            ShortSearch::Match(start) => {
                let step = if self.overlapping {
                    1
                } else {
                    pair.pattern.len().max(1)
                };
                self.from = pair.true_start(start) + step;
                self.found += 1;
                return Some(start);
            }
            ShortSearch::Absent => self.from = pair.starts(),
            ShortSearch::Undecided(left) => {
                self.iterate_from(pair.pattern.whole(), pair.starts() - left)
            }
        }
        None
    }

    #[inline(never)]
    fn iterate_from(&mut self, pattern: &impl Pattern, start: usize) {
        self.iteration = Some(Iteration::new(pattern, start, self.overlapping));
    }
}
