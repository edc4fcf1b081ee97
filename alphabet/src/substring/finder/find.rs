//! The searcher: building it, and finding and counting matches in a whole text.

use core::{fmt, ops::Range};

use super::iteration::Iteration;
use super::matches::Matches;
use crate::search::Search;
use crate::shortcut::Shortcut;
use crate::substring::algorithm::{Algorithm, Resume};
use crate::substring::pair::{Facing, Pair};
use crate::substring::pattern::{Bytes, Pattern, ShortSearch};
use crate::thresholds::{DEFERRED_LEN, INLINE_LEN};

/// A substring searcher: the algorithm `A` with a pattern of kind `P`.
///
/// It is used through an engine's names for it, such as `kmp::Kmp` and `boyer_moore::BoyerMoore`,
/// for which the examples here hold alike. Building takes O(m) time and memory for a pattern of m
/// symbols. For up to 1,024 bytes, those engines leave their tables to the first search that needs them.
/// A search or a whole iteration takes O(n) for a text of n, and allocates nothing. Offsets count
/// symbols. The empty pattern matches at every offset, 0 to n.
#[derive(Clone)]
pub struct Finder<A, P = Bytes> {
    pub(crate) pattern: P,
    pub(crate) forward: A,
    pub(super) backward: A,
}

impl<A: Algorithm<P>, P: Pattern> Finder<A, P> {
    /// A searcher for a pattern of any kind, including a kind of your own.
    ///
    /// ```
    /// use alphabet::engine::pattern::Bytes;
    ///
    /// let finder = kmp::Kmp::from_pattern(Bytes::new(b"na", None));
    /// assert_eq!(finder.find("bananas"), Some(2));
    /// ```
    #[inline]
    pub fn from_pattern(pattern: P) -> Self {
        // In this branch the compiler knows that every table is inline, and drops the tests for it.
        if pattern.len() <= INLINE_LEN {
            Self::build(pattern)
        } else {
            Self::build_long(pattern)
        }
    }

    #[inline(never)]
    fn build_long(pattern: P) -> Self {
        Self::build(pattern)
    }

    #[inline(always)]
    fn build(pattern: P) -> Self {
        let (front, back) = (
            Facing::<P, false>::new(&pattern),
            Facing::<P, true>::new(&pattern),
        );
        let can_wait = pattern.len() <= DEFERRED_LEN && pattern.decides_short_texts();
        let (forward, backward) = if can_wait && Shortcut::DeferredTables.take() {
            (A::deferred(front), A::deferred(back))
        } else {
            (A::new(front), A::new(back))
        };
        Self {
            pattern,
            forward,
            backward,
        }
    }

    /// The start of the first match.
    ///
    /// ```
    /// assert_eq!(kmp::Kmp::new("ana").find("bananas"), Some(1));
    /// ```
    #[inline]
    pub fn find(&self, text: &(impl AsRef<P::Text> + ?Sized)) -> Option<usize> {
        self.nearest::<false>(&self.forward, text.as_ref())
    }

    /// The start of the last match.
    ///
    /// ```
    /// assert_eq!(kmp::Kmp::new("ana").rfind("bananas"), Some(3));
    /// ```
    #[inline]
    pub fn rfind(&self, text: &(impl AsRef<P::Text> + ?Sized)) -> Option<usize> {
        self.nearest::<true>(&self.backward, text.as_ref())
    }

    /// Whether the pattern occurs in `text`.
    ///
    /// ```
    /// assert!(kmp::Kmp::new("nan").is_match("bananas"));
    /// ```
    #[inline]
    pub fn is_match(&self, text: &(impl AsRef<P::Text> + ?Sized)) -> bool {
        self.find(text).is_some()
    }

    /// The starts of the matches that do not overlap, left to right.
    ///
    /// ```
    /// assert!(kmp::Kmp::new("aa").find_iter("aaaaa").eq([0, 2]));
    /// ```
    #[inline]
    pub fn find_iter<'t, T: AsRef<P::Text> + ?Sized>(&self, text: &'t T) -> Matches<'_, 't, A, P> {
        Matches::new(&self.forward, &self.pattern, text.as_ref(), false)
    }

    /// The starts of all occurrences, left to right.
    ///
    /// ```
    /// assert!(kmp::Kmp::new("aa").find_overlapping_iter("aaaaa").eq([0, 1, 2, 3]));
    /// ```
    #[inline]
    pub fn find_overlapping_iter<'t, T: AsRef<P::Text> + ?Sized>(
        &self,
        text: &'t T,
    ) -> Matches<'_, 't, A, P> {
        Matches::new(&self.forward, &self.pattern, text.as_ref(), true)
    }

    /// The starts of the matches that do not overlap, chosen and given right to left.
    ///
    /// For `aa` in `aaa` this gives 1, where [`find_iter`](Self::find_iter) gives 0.
    ///
    /// ```
    /// assert!(kmp::Kmp::new("aa").rfind_iter("aaaaa").eq([3, 1]));
    /// ```
    #[inline]
    pub fn rfind_iter<'t, T: AsRef<P::Text> + ?Sized>(
        &self,
        text: &'t T,
    ) -> Matches<'_, 't, A, P, true> {
        Matches::new(&self.backward, &self.pattern, text.as_ref(), false)
    }

    /// The starts of all occurrences, right to left.
    ///
    /// ```
    /// assert!(kmp::Kmp::new("aa").rfind_overlapping_iter("aaaaa").eq([3, 2, 1, 0]));
    /// ```
    #[inline]
    pub fn rfind_overlapping_iter<'t, T: AsRef<P::Text> + ?Sized>(
        &self,
        text: &'t T,
    ) -> Matches<'_, 't, A, P, true> {
        Matches::new(&self.backward, &self.pattern, text.as_ref(), true)
    }

    /// The number of matches that do not overlap.
    ///
    /// ```
    /// assert_eq!(kmp::Kmp::new("ana").count("bananas"), 1);
    /// ```
    #[inline]
    pub fn count(&self, text: &(impl AsRef<P::Text> + ?Sized)) -> usize {
        self.find_iter(text).count()
    }

    #[inline(always)]
    fn nearest<const BACK: bool>(&self, algorithm: &A, text: &P::Text) -> Option<usize> {
        let pair = Pair::<P, BACK>::new(&self.pattern, text);
        match pair.search_short(0) {
            ShortSearch::Match(start) => Some(start),
            ShortSearch::Absent => None,
            ShortSearch::Undecided(left) => self.nearest_among::<BACK>(left, algorithm, text),
        }
    }

    /// The nearest match among the furthest `left` starts.
    #[inline(never)]
    fn nearest_among<const BACK: bool>(
        &self,
        left: usize,
        algorithm: &A,
        text: &P::Text,
    ) -> Option<usize> {
        let pair = Pair::<P, BACK>::new(&self.pattern, text);
        let mut iteration = Iteration::new(&self.pattern, pair.starts() - left, true);
        iteration
            .next(algorithm, pair)
            .map(|start| pair.true_start(start))
    }

    #[inline(always)]
    pub(crate) fn pair<'a>(&'a self, text: &'a P::Text) -> Pair<'a, P, false> {
        Pair::new(&self.pattern, text)
    }

    #[inline(always)]
    pub(crate) fn span(&self, start: usize) -> Range<usize> {
        start..start + self.pattern.len()
    }
}

impl<A: Resume + Clone> Search for Finder<A> {
    #[inline]
    fn search_at(&self, text: &[u8], start: usize) -> Option<Range<usize>> {
        self.find(text.get(start..)?)
            .map(|found| self.span(start + found))
    }

    fn search_iter(&self, text: &[u8]) -> impl Iterator<Item = Range<usize>> {
        self.find_iter(text).map(|start| self.span(start))
    }

    #[cfg(feature = "std")]
    fn search_reader(
        &self,
        reader: impl std::io::Read,
    ) -> impl Iterator<Item = std::io::Result<Range<u64>>> {
        crate::stream::chunks::ReaderMatches::new(self.stream(), reader)
    }
}

impl<A, P: fmt::Debug> fmt::Debug for Finder<A, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Finder")
            .field("pattern", &self.pattern)
            .finish_non_exhaustive()
    }
}
