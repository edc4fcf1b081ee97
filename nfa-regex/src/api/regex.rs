//! One compiled pattern and its searches.

use std::fmt;
use std::marker::PhantomData;
use std::str::FromStr;
use std::sync::Arc;

use super::captures::Captures;
use super::found::Match;
use super::groups::{CaptureLocations, CaptureNames, Names};
use super::iter::{Matches, Split, SplitN};
use super::text::{Text, default_config};
use super::window::Window;
use crate::drive::{Config, Hits, Program};
use crate::error::Error;

/// A compiled regular expression.
///
/// A search takes O(mn) for a pattern of compiled size m and a text of n bytes, and so does a
/// whole iteration over all matches. Clones share the compiled pattern, and threads that share
/// one do not wait for each other.
///
/// The methods whose names end in `_at` begin at an offset but see the text before it. They panic
/// if it is more than one past the end of the text. Those that end in `_in` take a [`Window`].
///
/// ```
/// # use nfa_regex::Regex;
/// let date = Regex::new(r"(\d{4})-(\d{2})-(\d{2})")?;
/// assert!(date.is_match("due 2031-05-17"));
/// assert_eq!(date.replace("due 2031-05-17", "$3/$2/$1"), "due 17/05/2031");
/// # Ok::<(), nfa_regex::Error>(())
/// ```
pub struct Regex<T: ?Sized> {
    pub(super) program: Arc<Program>,
    pattern: Arc<str>,
    pub(super) names: Names,
    #[cfg(feature = "serde")]
    pub(super) config: Config,
    text: PhantomData<fn(&T)>,
}

impl<T: Text + ?Sized> Regex<T> {
    /// Compiles a pattern with the default settings, which a
    /// [`Builder`](super::builder::Builder) can change.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// assert!(Regex::new("a(b|c)*").is_ok());
    /// assert!(Regex::new("a(b|c").is_err());
    /// ```
    pub fn new(re: &str) -> Result<Self, Error> {
        Self::compile(re, &default_config::<T>())
    }

    pub(super) fn compile(pattern: &str, config: &Config) -> Result<Self, Error> {
        let program = Arc::new(Program::new(pattern, config)?);
        let names = Names::new(&program.groups().names);
        Ok(Self {
            program,
            pattern: pattern.into(),
            names,
            #[cfg(feature = "serde")]
            config: *config,
            text: PhantomData,
        })
    }

    /// Whether there is a match anywhere. This is the cheapest search.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// assert!(Regex::new(r"\d")?.is_match("room 7"));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn is_match(&self, haystack: &T) -> bool {
        self.is_match_in(Window::new(haystack))
    }

    /// Whether a match begins at or after `start`.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// assert!(!Regex::new(r"\bcat")?.is_match_at("bobcat", 3));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn is_match_at(&self, haystack: &T, start: usize) -> bool {
        self.is_match_in(Window::new(haystack).range(start..))
    }

    /// Whether there is a match in the window.
    ///
    /// ```
    /// # use nfa_regex::{Regex, Window};
    /// assert!(!Regex::new("b")?.is_match_in(Window::new("ab").anchored(true)));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn is_match_in(&self, window: Window<'_, T>) -> bool {
        self.program.is_match(window.input())
    }

    /// Whether the pattern can match the whole text, even if [`find`](Self::find) prefers less.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// let re = Regex::new("a|ab")?;
    /// assert!(re.recognizes("ab") && !re.recognizes("abc"));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn recognizes(&self, haystack: &T) -> bool {
        self.program.recognizes(haystack.as_ref())
    }

    /// The leftmost match.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// assert_eq!(Regex::new(r"\d+")?.find("room 101").unwrap().range(), 5..8);
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn find<'h>(&self, haystack: &'h T) -> Option<Match<'h, T>> {
        self.find_in(Window::new(haystack))
    }

    /// The leftmost match that begins at or after `start`.
    ///
    /// Each call takes O(mn), and keeps nothing of the text. So a loop of calls is quadratic where
    /// every search reads far past its match, as with the look-ahead of `a(?=.*z)`.
    /// [`find_iter_in`](Self::find_iter_in) gives the same matches in O(mn) together.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// assert_eq!(Regex::new(r"\b\d+")?.find_at("12 34", 1).unwrap().as_str(), "34");
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn find_at<'h>(&self, haystack: &'h T, start: usize) -> Option<Match<'h, T>> {
        self.find_in(Window::new(haystack).range(start..))
    }

    /// The leftmost match in the window.
    ///
    /// ```
    /// # use nfa_regex::{Regex, Window};
    /// let found = Regex::new("a+")?.find_in(Window::new("aaaa").range(1..3));
    /// assert_eq!(found.unwrap().range(), 1..3);
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn find_in<'h>(&self, window: Window<'h, T>) -> Option<Match<'h, T>> {
        self.program
            .find(window.input())
            .map(|hit| Match::of(window.text, hit))
    }

    /// All matches that do not overlap, left to right. An empty match is skipped where the match
    /// before it ends.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// assert!(Regex::new(r"\d+")?.find_iter("1 22").map(|m| m.as_str()).eq(["1", "22"]));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h T) -> Matches<'r, 'h, T> {
        self.find_iter_in(Window::new(haystack))
    }

    /// All matches in the window that do not overlap.
    ///
    /// ```
    /// # use nfa_regex::{Regex, Window};
    /// assert_eq!(Regex::new("a")?.find_iter_in(Window::new("aaaa").range(1..)).count(), 3);
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn find_iter_in<'r, 'h>(&'r self, window: Window<'h, T>) -> Matches<'r, 'h, T> {
        Matches {
            haystack: window.text,
            hits: Hits::new(&self.program, window.input()),
        }
    }

    /// The earliest offset at which any match ends, which may be before the end of the match that
    /// [`find`](Self::find) gives.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// assert_eq!(Regex::new("a+")?.shortest_match("aaa"), Some(1));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn shortest_match(&self, haystack: &T) -> Option<usize> {
        self.shortest_match_at(haystack, 0)
    }

    /// [`shortest_match`](Self::shortest_match) among those that begin at or after `start`.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// assert_eq!(Regex::new("a")?.shortest_match_at("aba", 1), Some(3));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn shortest_match_at(&self, haystack: &T, start: usize) -> Option<usize> {
        self.program
            .earliest_end(Window::new(haystack).range(start..).input())
    }

    /// The groups of the leftmost match.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// assert_eq!(&Regex::new(r"(\w+)@")?.captures("to ann@home").unwrap()[1], "ann");
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn captures<'h>(&self, haystack: &'h T) -> Option<Captures<'h, T>> {
        self.captures_in(Window::new(haystack))
    }

    /// The groups of the leftmost match that begins at or after `start`.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// assert_eq!(&Regex::new(r"(\d)!")?.captures_at("1! 2!", 1).unwrap()[1], "2");
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn captures_at<'h>(&self, haystack: &'h T, start: usize) -> Option<Captures<'h, T>> {
        self.captures_in(Window::new(haystack).range(start..))
    }

    /// The groups of the leftmost match in the window.
    ///
    /// ```
    /// # use nfa_regex::{Regex, Window};
    /// let caps = Regex::new(r"#(\d+)")?.captures_in(Window::new("#1234").range(..3));
    /// assert_eq!(&caps.unwrap()[1], "12");
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn captures_in<'h>(&self, window: Window<'h, T>) -> Option<Captures<'h, T>> {
        let mut locations = self.capture_locations();
        self.program
            .captures(window.input(), &mut locations.slots)?;
        Some(self.captures_from(window.text, locations))
    }

    #[inline]
    pub(super) fn captures_from<'h>(
        &self,
        haystack: &'h T,
        locations: CaptureLocations,
    ) -> Captures<'h, T> {
        Captures {
            haystack,
            locations,
            names: self.names.clone(),
            static_len: self.static_captures_len(),
        }
    }

    /// The leftmost match, with its groups left in `locs`. [`CaptureLocations`] has an example.
    #[inline]
    pub fn captures_read<'h>(
        &self,
        locs: &mut CaptureLocations,
        haystack: &'h T,
    ) -> Option<Match<'h, T>> {
        self.captures_read_at(locs, haystack, 0)
    }

    /// The leftmost match that begins at or after `start`, with its groups left in `locs`.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// let re = Regex::new("(a)b")?;
    /// let mut locations = re.capture_locations();
    /// re.captures_read_at(&mut locations, "abab", 1);
    /// assert_eq!(locations.get(1), Some((2, 3)));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn captures_read_at<'h>(
        &self,
        locs: &mut CaptureLocations,
        haystack: &'h T,
        start: usize,
    ) -> Option<Match<'h, T>> {
        if locs.len() != self.captures_len() {
            // They were made for another pattern.
            *locs = self.capture_locations();
        }
        let input = Window::new(haystack).range(start..).input();
        self.program
            .captures(input, &mut locs.slots)
            .map(|hit| Match::of(haystack, hit))
    }

    #[doc(hidden)]
    #[inline]
    pub fn read_captures_at<'h>(
        &self,
        locs: &mut CaptureLocations,
        haystack: &'h T,
        start: usize,
    ) -> Option<Match<'h, T>> {
        self.captures_read_at(locs, haystack, start)
    }

    /// The pieces of text before, between and after the matches.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// assert!(Regex::new(" *, *")?.split("a , b,").eq(["a", "b", ""]));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn split<'r, 'h>(&'r self, haystack: &'h T) -> Split<'r, 'h, T> {
        Split {
            matches: self.find_iter(haystack),
            next_start: Some(0),
        }
    }

    /// At most `limit` pieces, of which the last is all the rest of the text.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// assert!(Regex::new(",")?.splitn("a,b,c", 2).eq(["a", "b,c"]));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn splitn<'r, 'h>(&'r self, haystack: &'h T, limit: usize) -> SplitN<'r, 'h, T> {
        SplitN {
            split: self.split(haystack),
            remaining: limit,
        }
    }

    /// The pattern as it was given.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// assert_eq!(Regex::new("a|b")?.as_str(), "a|b");
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn as_str(&self) -> &str {
        &self.pattern
    }

    /// The name of each group. [`CaptureNames`] has an example.
    #[inline]
    pub fn capture_names(&self) -> CaptureNames<'_> {
        CaptureNames(self.program.groups().names.iter())
    }

    /// The number of groups, group 0 included.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// assert_eq!(Regex::new("(a)(?:b)(c)")?.captures_len(), 3);
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn captures_len(&self) -> usize {
        self.program.groups().names.len()
    }

    /// The number of groups that take part in a match, if it is the same for every match.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// assert_eq!(Regex::new("(a)|(b)")?.static_captures_len(), Some(2));
    /// assert_eq!(Regex::new("(a)|b")?.static_captures_len(), None);
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn static_captures_len(&self) -> Option<usize> {
        self.program.groups().static_len
    }

    /// Space for [`captures_read`](Self::captures_read). [`CaptureLocations`] has an example.
    #[inline]
    pub fn capture_locations(&self) -> CaptureLocations {
        CaptureLocations::new(self.captures_len())
    }

    #[doc(hidden)]
    #[inline]
    pub fn locations(&self) -> CaptureLocations {
        self.capture_locations()
    }
}

impl<T: ?Sized> Clone for Regex<T> {
    fn clone(&self) -> Self {
        Self {
            program: Arc::clone(&self.program),
            pattern: Arc::clone(&self.pattern),
            names: self.names.clone(),
            #[cfg(feature = "serde")]
            config: self.config,
            text: PhantomData,
        }
    }
}

impl<T: ?Sized> fmt::Display for Regex<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.pattern)
    }
}

impl<T: ?Sized> fmt::Debug for Regex<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.pattern).finish()
    }
}

impl<T: Text + ?Sized> FromStr for Regex<T> {
    type Err = Error;

    fn from_str(pattern: &str) -> Result<Self, Error> {
        Self::new(pattern)
    }
}

impl<T: Text + ?Sized> TryFrom<&str> for Regex<T> {
    type Error = Error;

    fn try_from(pattern: &str) -> Result<Self, Error> {
        Self::new(pattern)
    }
}

impl<T: Text + ?Sized> TryFrom<String> for Regex<T> {
    type Error = Error;

    fn try_from(pattern: String) -> Result<Self, Error> {
        Self::new(&pattern)
    }
}
