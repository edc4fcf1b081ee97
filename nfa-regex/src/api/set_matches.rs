//! Which patterns of a set matched.

use std::iter::FusedIterator;

use crate::drive::{PatternSet, Walk};

/// Which patterns of a set matched. Iterating gives their indices in ascending order.
///
/// Its size, and the cost of each method, depend on the patterns that matched and not on the others.
///
/// ```
/// # use nfa_regex::RegexSet;
/// let matches = RegexSet::new(["a", "b", "c"])?.matches("ca");
/// assert_eq!(matches.into_iter().collect::<Vec<_>>(), [0, 2]);
/// # Ok::<(), nfa_regex::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SetMatches {
    pub(super) matched: PatternSet,
}

impl SetMatches {
    #[inline]
    pub(super) fn none(patterns: usize) -> Self {
        Self {
            matched: PatternSet::new(patterns),
        }
    }

    /// Whether any pattern matched.
    ///
    /// ```
    /// # use nfa_regex::RegexSet;
    /// assert!(RegexSet::new(["a", "b"])?.matches("a").matched_any());
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn matched_any(&self) -> bool {
        self.matched.len() > 0
    }

    /// Whether every pattern matched.
    ///
    /// ```
    /// # use nfa_regex::RegexSet;
    /// assert!(RegexSet::new(["a", "b"])?.matches("ba").matched_all());
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn matched_all(&self) -> bool {
        self.matched.is_full()
    }

    /// Whether there is a pattern with this index and it matched.
    ///
    /// ```
    /// # use nfa_regex::RegexSet;
    /// assert!(RegexSet::new(["a", "b"])?.matches("b").matched(1));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn matched(&self, index: usize) -> bool {
        self.matched.contains(index)
    }

    /// The number of patterns in the set, whether they matched or not.
    ///
    /// ```
    /// # use nfa_regex::RegexSet;
    /// assert_eq!(RegexSet::new(["a", "b"])?.matches("").len(), 2);
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    #[expect(
        clippy::len_without_is_empty,
        reason = "it would be read as `!matched_any()`"
    )]
    pub fn len(&self) -> usize {
        self.matched.capacity()
    }

    /// The indices of the patterns that matched.
    ///
    /// ```
    /// # use nfa_regex::RegexSet;
    /// assert!(RegexSet::new(["a", "b", "c"])?.matches("ca").iter().rev().eq([2, 0]));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn iter(&self) -> SetMatchesIter<'_> {
        SetMatchesIter {
            patterns: self.matched.walk(),
            matches: self,
        }
    }
}

impl IntoIterator for SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIntoIter;

    fn into_iter(self) -> SetMatchesIntoIter {
        SetMatchesIntoIter {
            patterns: self.matched.walk(),
            matches: self,
        }
    }
}

impl<'a> IntoIterator for &'a SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIter<'a>;

    fn into_iter(self) -> SetMatchesIter<'a> {
        self.iter()
    }
}

/// The indices in a borrowed [`SetMatches`], from [`SetMatches::iter`], which has an example.
#[derive(Clone, Debug)]
pub struct SetMatchesIter<'a> {
    matches: &'a SetMatches,
    patterns: Walk,
}

/// The indices in an owned [`SetMatches`], which has an example.
#[derive(Clone, Debug)]
pub struct SetMatchesIntoIter {
    matches: SetMatches,
    patterns: Walk,
}

macro_rules! matched_indices {
    ($($iterator:ty),*) => {$(
        impl Iterator for $iterator {
            type Item = usize;

            #[inline]
            fn next(&mut self) -> Option<usize> {
                self.patterns.next(&self.matches.matched)
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                (self.patterns.len(), Some(self.patterns.len()))
            }
        }

        impl DoubleEndedIterator for $iterator {
            #[inline]
            fn next_back(&mut self) -> Option<usize> {
                self.patterns.next_back(&self.matches.matched)
            }
        }

        impl FusedIterator for $iterator {}
    )*};
}

matched_indices!(SetMatchesIter<'_>, SetMatchesIntoIter);
