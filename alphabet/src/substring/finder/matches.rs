//! The iterator over a text's matches.

use core::{fmt, iter::FusedIterator};

use super::progress::Progress;
use crate::substring::algorithm::Algorithm;
use crate::substring::pair::Pair;
use crate::substring::pattern::{Bytes, Pattern};

/// The starts of a text's matches: left to right or, with `BACK`, right to left.
#[must_use = "an iterator searches only as it is consumed"]
pub struct Matches<'f, 't, A, P: Pattern = Bytes, const BACK: bool = false> {
    algorithm: &'f A,
    pattern: &'f P,
    text: &'t P::Text,
    progress: Progress,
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
            progress: Progress::new(overlapping),
        }
    }
}

impl<A: Algorithm<P>, P: Pattern, const BACK: bool> Iterator for Matches<'_, '_, A, P, BACK> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        self.progress.next(
            self.algorithm,
            Pair::<P, BACK>::new(self.pattern, self.text),
        )
    }

    #[inline]
    fn count(mut self) -> usize {
        self.progress.count(
            self.algorithm,
            Pair::<P, BACK>::new(self.pattern, self.text),
        )
    }
}

impl<A: Algorithm<P>, P: Pattern, const BACK: bool> FusedIterator for Matches<'_, '_, A, P, BACK> {}

impl<A, P: Pattern, const BACK: bool> Clone for Matches<'_, '_, A, P, BACK> {
    fn clone(&self) -> Self {
        Self {
            progress: self.progress.clone(),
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
