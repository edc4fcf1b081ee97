//! Iterators over all the matches in a text, and over what lies between them.

use std::fmt;
use std::iter::FusedIterator;

use super::captures::Captures;
use super::found::Match;
use super::regex::Regex;
use super::set::RegexSet;
use super::text::Text;
use crate::drive::{Hits, Member, Slot};

/// Every match, from [`Regex::find_iter`], which has an example.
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

/// The groups of every match, from [`Regex::captures_iter`], which has an example.
pub struct CaptureMatches<'r, 'h, T: ?Sized> {
    pub(super) regex: &'r Regex<T>,
    pub(super) matches: Matches<'r, 'h, T>,
}

impl<'h, T: Text + ?Sized> Iterator for CaptureMatches<'_, 'h, T> {
    type Item = Captures<'h, T>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let mut locations = self.regex.capture_locations();
        self.matches.hits.next_captures(&mut locations.slots)?;
        Some(self.regex.captures_from(self.matches.haystack, locations))
    }

    #[inline]
    fn count(self) -> usize {
        self.matches.count()
    }
}

/// The text between matches, from [`Regex::split`], which has an example.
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

/// At most so many pieces between matches, from [`Regex::splitn`], which has an example.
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
/// [`RegexSet::find_iter`], which has an example.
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

/// The groups of every match of a set with the index of its pattern, from
/// [`RegexSet::captures_iter`], which has an example.
pub struct PatternCaptureMatches<'r, 'h, T: ?Sized> {
    pub(super) set: &'r RegexSet<T>,
    pub(super) matches: Matches<'r, 'h, T>,
}

impl<'h, T: Text + ?Sized> Iterator for PatternCaptureMatches<'_, 'h, T> {
    type Item = (usize, Captures<'h, T>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let Matches { haystack, hits } = &mut self.matches;
        let hit = hits.next()?;
        let fill =
            |member: &Member, slots: &mut [Slot]| hits.fill_member_groups(member, hit, slots);
        Some(self.set.captures_of(haystack, hit, fill))
    }
}

/// What every iterator over a search has in common.
macro_rules! search_iterator {
    ($($name:ident),*) => {$(
        impl<T: Text + ?Sized> FusedIterator for $name<'_, '_, T> {}

        impl<T: ?Sized> fmt::Debug for $name<'_, '_, T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }
    )*};
}

search_iterator!(
    Matches,
    CaptureMatches,
    Split,
    SplitN,
    PatternMatches,
    PatternCaptureMatches
);
