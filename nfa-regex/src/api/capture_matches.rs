//! Iterating over the groups of every match.

use std::fmt;

use super::captures::Captures;
use super::iter::{Matches, search_iterator};
use super::regex::Regex;
use super::text::Text;
use super::window::Window;

impl<T: Text + ?Sized> Regex<T> {
    /// The groups of each match that [`find_iter`](Self::find_iter) gives.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// let pair = Regex::new(r"(\w)=(\d)")?;
    /// let pairs = pair.captures_iter("a=1 b=2").map(|caps| caps.extract().1);
    /// assert!(pairs.eq([["a", "1"], ["b", "2"]]));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn captures_iter<'r, 'h>(&'r self, haystack: &'h T) -> CaptureMatches<'r, 'h, T> {
        self.captures_iter_in(Window::new(haystack))
    }

    /// The groups of each match in the window.
    ///
    /// ```
    /// # use nfa_regex::{Regex, Window};
    /// let field = Regex::new(r"(\w+),")?;
    /// assert_eq!(field.captures_iter_in(Window::new("a,b, c,").anchored(true)).count(), 2);
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn captures_iter_in<'r, 'h>(&'r self, window: Window<'h, T>) -> CaptureMatches<'r, 'h, T> {
        CaptureMatches {
            regex: self,
            matches: self.find_iter_in(window),
        }
    }
}

/// The groups of every match, from [`Regex::captures_iter`], which has an example.
pub struct CaptureMatches<'r, 'h, T: ?Sized> {
    regex: &'r Regex<T>,
    matches: Matches<'r, 'h, T>,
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

search_iterator!(CaptureMatches);
