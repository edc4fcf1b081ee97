//! The iterator for a pattern that the caller does not keep.

use core::{fmt, iter::FusedIterator};

use super::find::Finder;
use super::progress::Progress;
use crate::substring::algorithm::Algorithm;
use crate::substring::pair::Pair;
use crate::substring::pattern::Bytes;

/// The starts of the matches that do not overlap: left to right or, with `BACK`, right to left. It
/// owns its searcher. An engine's `find_iter` and `rfind_iter` give this.
#[derive(Clone)]
#[must_use = "an iterator searches only as it is consumed"]
pub struct OwnedMatches<'t, A, const BACK: bool = false> {
    finder: Finder<A>,
    text: &'t [u8],
    progress: Progress,
}

impl<'t, A: Algorithm<Bytes>, const BACK: bool> OwnedMatches<'t, A, BACK> {
    /// Builds a searcher for `pattern`, in O(m). The whole iteration then takes O(n).
    ///
    /// ```
    /// use alphabet::finder::OwnedMatches;
    ///
    /// assert!(OwnedMatches::<kmp::Tables, true>::new(b"bananas", b"na").eq([4, 2]));
    /// ```
    #[inline]
    pub fn new(text: &'t [u8], pattern: &[u8]) -> Self {
        Self {
            finder: Finder::<A>::new(pattern),
            text,
            progress: Progress::new(false),
        }
    }

    #[inline(always)]
    fn parts(&mut self) -> (&mut Progress, &A, Pair<'_, Bytes, BACK>) {
        let Finder {
            pattern,
            forward,
            backward,
        } = &self.finder;
        let algorithm = if BACK { backward } else { forward };
        (&mut self.progress, algorithm, Pair::new(pattern, self.text))
    }
}

impl<A: Algorithm<Bytes>, const BACK: bool> Iterator for OwnedMatches<'_, A, BACK> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let (progress, algorithm, pair) = self.parts();
        progress.next(algorithm, pair)
    }

    #[inline]
    fn count(mut self) -> usize {
        let (progress, algorithm, pair) = self.parts();
        progress.count(algorithm, pair)
    }
}

impl<A: Algorithm<Bytes>, const BACK: bool> FusedIterator for OwnedMatches<'_, A, BACK> {}

impl<A, const BACK: bool> fmt::Debug for OwnedMatches<'_, A, BACK> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OwnedMatches")
            .field("finder", &self.finder)
            .finish_non_exhaustive()
    }
}
