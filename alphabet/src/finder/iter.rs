//! The iterator over a text's matches.

use core::{fmt, iter::FusedIterator};

use super::walk::Walk;
use crate::engine::pattern::{Bytes, Glance, Pattern};
use crate::engine::{Algorithm, Pair};

/// With no more starts than this, setting up a walk costs more than it saves.
const FEW_STARTS: usize = 512;

/// The starts of a text's matches: left to right or, with `BACK`, right to left.
#[must_use = "an iterator searches only as it is consumed"]
pub struct Matches<'f, 't, A, P: Pattern = Bytes, const BACK: bool = false> {
    algorithm: &'f A,
    pattern: &'f P,
    text: &'t P::Text,
    overlapping: bool,
    /// The first start that glances have not settled.
    from: usize,
    /// Takes over for good once glances will not do.
    walk: Option<Walk>,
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
            walk: None,
        }
    }

    /// The next match, if a glance finds it. If a glance cannot tell, the walk is set up.
    #[inline]
    fn glance(&mut self) -> Option<usize> {
        let pair = Pair::<P, BACK>::new(self.pattern, self.text);
        let left = pair.starts().saturating_sub(self.from);
        match if left <= FEW_STARTS {
            pair.glance(self.from)
        } else {
            Glance::Undecided(left)
        } {
            Glance::Match(start) => {
                let step = if self.overlapping {
                    1
                } else {
                    self.pattern.len().max(1)
                };
                self.from = pair.true_start(start) + step;
                return Some(start);
            }
            Glance::Absent => self.from = pair.starts(),
            Glance::Undecided(left) => self.walk_from(pair.starts() - left),
        }
        None
    }

    #[inline(never)]
    fn walk_from(&mut self, start: usize) {
        self.walk = Some(Walk::new(self.pattern, start, self.overlapping));
    }
}

impl<A: Algorithm<P>, P: Pattern, const BACK: bool> Iterator for Matches<'_, '_, A, P, BACK> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        if self.walk.is_none()
            && let Some(start) = self.glance()
        {
            return Some(start);
        }
        let pair = Pair::<P, BACK>::new(self.pattern, self.text);
        let start = self.walk.as_mut()?.next(self.algorithm, pair)?;
        Some(pair.true_start(start))
    }

    #[inline]
    fn count(mut self) -> usize {
        let mut glanced = 0;
        while self.walk.is_none() && self.glance().is_some() {
            glanced += 1;
        }
        let pair = Pair::<P, BACK>::new(self.pattern, self.text);
        glanced
            + self
                .walk
                .as_mut()
                .map_or(0, |walk| walk.count(self.algorithm, pair))
    }
}

impl<A: Algorithm<P>, P: Pattern, const BACK: bool> FusedIterator for Matches<'_, '_, A, P, BACK> {}

impl<A, P: Pattern, const BACK: bool> Clone for Matches<'_, '_, A, P, BACK> {
    fn clone(&self) -> Self {
        Self {
            walk: self.walk.clone(),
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
