//! The groups of one match.

use std::iter::FusedIterator;
use std::ops::{Index, Range};
use std::{array, fmt};

use super::found::Match;
use super::groups::{CaptureLocations, Names};
use super::template::{self, Piece};
use super::text::{Quoted, Text};

/// What each group matched. Group 0 is the whole match.
///
/// Indexing by number or name gives a group's text, and panics if that group took no part.
///
/// ```
/// # use nfa_regex::Regex;
/// let caps = Regex::new(r"(?<key>\w+)=(\d+)")?.captures("set width=80").unwrap();
/// assert_eq!((&caps[0], &caps["key"], &caps[2]), ("width=80", "width", "80"));
/// # Ok::<(), nfa_regex::Error>(())
/// ```
pub struct Captures<'h, T: ?Sized> {
    pub(super) haystack: &'h T,
    pub(super) locations: CaptureLocations,
    pub(super) names: Names,
    pub(super) static_len: Option<usize>,
}

impl<'h, T: Text + ?Sized> Captures<'h, T> {
    /// Group `i`, if there is one and it took part in the match.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// let caps = Regex::new("(a)|(b)")?.captures("b").unwrap();
    /// assert!(caps.get(1).is_none() && caps.get(2).is_some());
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn get(&self, i: usize) -> Option<Match<'h, T>> {
        self.locations
            .get(i)
            .map(|(start, end)| Match::new(self.haystack, start, end))
    }

    /// The whole match.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// assert_eq!(Regex::new("a(b)")?.captures("cab").unwrap().get_match().range(), 1..3);
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn get_match(&self) -> Match<'h, T> {
        self.get(0).expect("group 0 takes part in every match")
    }

    /// The group with this name, if there is one and it took part in the match.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// let caps = Regex::new("(?<year>[0-9]{4})")?.captures("in 1977").unwrap();
    /// assert_eq!(caps.name("year").unwrap().as_str(), "1977");
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn name(&self, name: &str) -> Option<Match<'h, T>> {
        self.get(self.names.group(name)?)
    }

    /// The whole match, and the `N` other groups that took part in it.
    ///
    /// # Panics
    /// Unless exactly `N` groups besides group 0 take part in every match of the pattern.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// let caps = Regex::new(r"(\d+)x(\d+)")?.captures("640x480").unwrap();
    /// assert_eq!(caps.extract(), ("640x480", ["640", "480"]));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    #[track_caller]
    pub fn extract<const N: usize>(&self) -> (&'h T, [&'h T; N]) {
        let Some(len) = self.static_len else {
            panic!("cannot extract: the number of groups varies from match to match");
        };
        assert!(
            N + 1 == len,
            "cannot extract {N} groups: every match has {}",
            len - 1
        );
        let mut groups = self.iter().flatten().map(|group| group.as_text());
        let mut next = || {
            groups
                .next()
                .expect("the pattern fixes the number of groups")
        };
        (next(), array::from_fn(|_| next()))
    }

    /// Appends `replacement` to `dst`, with groups in place of the references to them.
    ///
    /// A reference is `$` and the longest run of ASCII letters, digits and `_` after it, or
    /// `${...}`. One to a group that is missing or took no part gives nothing. `$$` is a `$`.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// let caps = Regex::new(r"(?<n>\d+) (\w+)")?.captures("3 cat").unwrap();
    /// let mut line = String::new();
    /// caps.expand("${2}s: $$$n", &mut line);
    /// assert_eq!(line, "cats: $3");
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn expand(&self, replacement: &T, dst: &mut T::Owned) {
        for piece in template::pieces(replacement.as_ref()) {
            let group = match piece {
                Piece::Literal(range) => Some(Match::new(replacement, range.start, range.end)),
                Piece::Numbered(i) => self.get(i),
                Piece::Named(name) => self.name(name),
            };
            if let Some(group) = group {
                group.as_text().append_to(dst);
            }
        }
    }

    /// Every group in order, with `None` for those that took no part.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// let caps = Regex::new("(a)?(b)")?.captures("b").unwrap();
    /// assert!(caps.iter().map(|group| group.is_some()).eq([true, false, true]));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn iter<'c>(&'c self) -> SubCaptureMatches<'c, 'h, T> {
        SubCaptureMatches {
            captures: self,
            groups: 0..self.len(),
        }
    }

    /// The number of groups in the pattern, group 0 included.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// assert_eq!(Regex::new("(a)?(b)")?.captures("b").unwrap().len(), 3);
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    #[expect(clippy::len_without_is_empty, reason = "group 0 is always there")]
    pub fn len(&self) -> usize {
        self.locations.len()
    }
}

impl<T: ?Sized> Clone for Captures<'_, T> {
    fn clone(&self) -> Self {
        Self {
            locations: self.locations.clone(),
            names: self.names.clone(),
            ..*self
        }
    }
}

impl<T: Text + ?Sized> Index<usize> for Captures<'_, T> {
    type Output = T;

    #[inline]
    fn index(&self, i: usize) -> &T {
        let Some(group) = self.get(i) else {
            panic!("no group at index '{i}'")
        };
        group.as_text()
    }
}

impl<T: Text + ?Sized> Index<&str> for Captures<'_, T> {
    type Output = T;

    #[inline]
    fn index(&self, name: &str) -> &T {
        let Some(group) = self.name(name) else {
            panic!("no group named '{name}'")
        };
        group.as_text()
    }
}

impl<T: Text + ?Sized> fmt::Debug for Captures<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Captures").field(&GroupMap(self)).finish()
    }
}

/// Shows groups as `{0: 4..6/"ab", 1/"name": None}`.
struct GroupMap<'c, 'h, T: ?Sized>(&'c Captures<'h, T>);

impl<T: Text + ?Sized> fmt::Debug for GroupMap<'_, '_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut map = f.debug_map();
        for (i, name) in self.0.names.by_group(self.0.len()).into_iter().enumerate() {
            match name {
                Some(name) => map.key(&format_args!("{i}/{name:?}")),
                None => map.key(&i),
            };
            match self.0.get(i) {
                Some(group) => map.value(&format_args!(
                    "{:?}/{:?}",
                    group.range(),
                    Quoted(group.as_text())
                )),
                None => map.value(&None::<()>),
            };
        }
        map.finish()
    }
}

/// The groups of one match, from [`Captures::iter`], which has an example.
pub struct SubCaptureMatches<'c, 'h, T: ?Sized> {
    captures: &'c Captures<'h, T>,
    groups: Range<usize>,
}

impl<'h, T: Text + ?Sized> Iterator for SubCaptureMatches<'_, 'h, T> {
    type Item = Option<Match<'h, T>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.groups.next().map(|i| self.captures.get(i))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.groups.size_hint()
    }
}

impl<T: Text + ?Sized> ExactSizeIterator for SubCaptureMatches<'_, '_, T> {}
impl<T: Text + ?Sized> FusedIterator for SubCaptureMatches<'_, '_, T> {}

impl<T: ?Sized> Clone for SubCaptureMatches<'_, '_, T> {
    fn clone(&self) -> Self {
        Self {
            captures: self.captures,
            groups: self.groups.clone(),
        }
    }
}

impl<T: Text + ?Sized> fmt::Debug for SubCaptureMatches<'_, '_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
