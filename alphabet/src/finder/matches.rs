//! The iterator over a text's matches.

use core::{fmt, iter::FusedIterator};

use super::iteration::Iteration;
use crate::engine::pattern::{Bytes, Pattern, ShortSearch};
use crate::engine::{Algorithm, Pair};
use crate::thresholds::{SHORT_ITERATION_MATCHES, SHORT_ITERATION_STARTS};

/// The starts of a text's matches: left to right or, with `BACK`, right to left.
#[must_use = "an iterator searches only as it is consumed"]
pub struct Matches<'f, 't, A, P: Pattern = Bytes, const BACK: bool = false> {
    algorithm: &'f A,
    pattern: &'f P,
    text: &'t P::Text,
    overlapping: bool,
    /// The first start that the short-text search has not ruled out.
    from: usize,
    /// The matches that it has found.
    found: u8,
    /// Takes over for good once the short-text search gives up.
    iteration: Option<Iteration>,
}

impl<'f, 't, A: Algorithm<P>, P: Pattern, const BACK: bool> Matches<'f, 't, A, P, BACK> {
    #[inline]
    pub(super) fn new(
        algorithm: &'f A,
        pattern: &'f P,
        text: &'t P::Text,
        overlapping: bool,
    ) -> Self {
        Self {
            algorithm,
            pattern,
            text,
            overlapping,
            from: 0,
            found: 0,
            iteration: None,
        }
    }

    /// The next match, if the short-text search finds it. If that gives up, the iteration begins.
    #[inline]
    fn next_short(&mut self) -> Option<usize> {
        let pair = Pair::<P, BACK>::new(self.pattern, self.text);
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
                    self.pattern.len().max(1)
                };
                self.from = pair.true_start(start) + step;
                self.found += 1;
                return Some(start);
            }
            ShortSearch::Absent => self.from = pair.starts(),
            ShortSearch::Undecided(left) => self.iterate_from(pair.starts() - left),
        }
        None
    }

    #[inline(never)]
    fn iterate_from(&mut self, start: usize) {
        self.iteration = Some(Iteration::new(self.pattern, start, self.overlapping));
    }
}

impl<A: Algorithm<P>, P: Pattern, const BACK: bool> Iterator for Matches<'_, '_, A, P, BACK> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        if self.iteration.is_none()
            && let Some(start) = self.next_short()
        {
            return Some(start);
        }
        let pair = Pair::<P, BACK>::new(self.pattern, self.text);
        let start = self.iteration.as_mut()?.next(self.algorithm, pair)?;
        Some(pair.true_start(start))
    }

    #[inline]
    fn count(mut self) -> usize {
        let mut found = 0;
        while self.iteration.is_none() && self.next_short().is_some() {
            found += 1;
        }
        let pair = Pair::<P, BACK>::new(self.pattern, self.text);
        found
            + self
                .iteration
                .as_mut()
                .map_or(0, |iteration| iteration.count(self.algorithm, pair))
    }
}

impl<A: Algorithm<P>, P: Pattern, const BACK: bool> FusedIterator for Matches<'_, '_, A, P, BACK> {}

impl<A, P: Pattern, const BACK: bool> Clone for Matches<'_, '_, A, P, BACK> {
    fn clone(&self) -> Self {
        Self {
            iteration: self.iteration.clone(),
            ..*self
        }
    }
}

impl<A, P: Pattern + fmt::Debug, const BACK: bool> fmt::Debug for Matches<'_, '_, A, P, BACK> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches")
            .field("pattern", self.pattern)
            .finish_non_exhaustive()
    }
}
