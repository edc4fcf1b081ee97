//! Iterators over all the matches in a text, and over what lies between them.

use std::fmt;

use super::found::Match;
use super::text::Text;
use crate::drive::Hits;

/// Every match, from [`Regex::find_iter`](super::generic::Regex::find_iter), which has an example.
pub struct Matches<'r, 'h, T: ?Sized> {
    pub(super) haystack: &'h T,
    pub(super) hits: Hits<'r, 'h>,
}

impl<'h, T: Text + ?Sized> Iterator for Matches<'_, 'h, T> {
    type Item = Match<'h, T>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.hits.next().map(|hit| Match::of(self.haystack, hit))
    }

    #[inline]
    fn count(self) -> usize {
        self.hits.count()
    }
}

/// The text between matches, from [`Regex::split`](super::generic::Regex::split), which has an example.
pub struct Split<'r, 'h, T: ?Sized> {
    pub(super) matches: Matches<'r, 'h, T>,
    /// Where the next piece begins, until the last has been given.
    pub(super) next_start: Option<usize>,
}

impl<'h, T: Text + ?Sized> Split<'_, 'h, T> {
    #[inline]
    fn rest(&mut self) -> Option<&'h T> {
        let haystack = self.matches.haystack;
        Some(&haystack[self.next_start.take()?..haystack.as_ref().len()])
    }
}

impl<'h, T: Text + ?Sized> Iterator for Split<'_, 'h, T> {
    type Item = &'h T;

    #[inline]
    fn next(&mut self) -> Option<&'h T> {
        let start = self.next_start?;
        let Some(separator) = self.matches.next() else {
            return self.rest();
        };
        self.next_start = Some(separator.end());
        Some(&self.matches.haystack[start..separator.start()])
    }
}

/// At most so many pieces between matches, from [`Regex::splitn`](super::generic::Regex::splitn), which has an example.
pub struct SplitN<'r, 'h, T: ?Sized> {
    pub(super) split: Split<'r, 'h, T>,
    pub(super) remaining: usize,
}

impl<'h, T: Text + ?Sized> Iterator for SplitN<'_, 'h, T> {
    type Item = &'h T;

    #[inline]
    fn next(&mut self) -> Option<&'h T> {
        self.remaining = self.remaining.checked_sub(1)?;
        if self.remaining == 0 {
            self.split.rest()
        } else {
            self.split.next()
        }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.remaining))
    }
}

/// Every match of a set with the index of its pattern, from
/// [`RegexSet::find_iter`](super::generic::RegexSet::find_iter), which has an example.
pub struct PatternMatches<'r, 'h, T: ?Sized>(pub(super) Matches<'r, 'h, T>);

impl<'h, T: Text + ?Sized> Iterator for PatternMatches<'_, 'h, T> {
    type Item = (usize, Match<'h, T>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0
            .hits
            .next()
            .map(|hit| (hit.pattern, Match::of(self.0.haystack, hit)))
    }

    #[inline]
    fn count(self) -> usize {
        self.0.count()
    }
}

/// What every iterator over a search has in common.
macro_rules! search_iterator {
    ($($name:ident),*) => {$(
        impl<T: Text + ?Sized> std::iter::FusedIterator for $name<'_, '_, T> {}

        impl<T: ?Sized> fmt::Debug for $name<'_, '_, T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }
    )*};
}

pub(super) use search_iterator;

search_iterator!(Matches, Split, SplitN, PatternMatches);
