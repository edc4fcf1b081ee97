//! Where in a text to search.

use std::fmt;
use std::ops::{Bound, RangeBounds};

use super::text::{Quoted, Text};
use crate::drive::Input;

/// Part of a text to search, for the methods whose names end in `_in`.
///
/// Matches lie inside the window, but `^`, `$` and `\b` still see the text around it, which they
/// would not in a slice. Offsets count from the start of the whole text.
///
/// ```
/// use nfa_regex::{Regex, Window};
///
/// let word = Regex::new(r"\bcat\b")?;
/// assert!(word.is_match(&"concatenate"[3..6]));
/// assert!(!word.is_match_in(Window::new("concatenate").range(3..6)));
/// # Ok::<(), nfa_regex::Error>(())
/// ```
#[must_use]
pub struct Window<'h, T: ?Sized> {
    pub(super) text: &'h T,
    start: usize,
    end: usize,
    anchored: bool,
}

impl<'h, T: Text + ?Sized> Window<'h, T> {
    /// The whole of `text`, not anchored. [`Window`] has an example.
    #[inline]
    pub fn new(text: &'h T) -> Self {
        Self {
            text,
            start: 0,
            end: text.as_ref().len(),
            anchored: false,
        }
    }

    /// Searches only these bytes of the text. A range that starts one past its end holds no
    /// match, so that a loop may step over the last empty one.
    ///
    /// # Panics
    /// If the range ends past the text or starts later than that, as slicing does.
    ///
    /// ```
    /// # use nfa_regex::{Regex, Window};
    /// let found = Regex::new("[0-9]+")?.find_in(Window::new("123456").range(2..=3));
    /// assert_eq!(found.unwrap().as_str(), "34");
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    #[track_caller]
    pub fn range(self, range: impl RangeBounds<usize>) -> Self {
        let len = self.text.as_ref().len();
        let start = match range.start_bound() {
            Bound::Included(&start) => start,
            Bound::Excluded(&before) => before.saturating_add(1),
            Bound::Unbounded => 0,
        };
        let end = match range.end_bound() {
            Bound::Included(&last) => last.saturating_add(1),
            Bound::Excluded(&end) => end,
            Bound::Unbounded => len,
        };
        if end > len || start > end + 1 {
            out_of_range(start, end, len);
        }
        Self { start, end, ..self }
    }

    /// Whether a match must begin where the window does. In an iteration each match must then
    /// begin where the last one ended, as a lexer's tokens do; where only the empty text matches,
    /// the iteration moves on by one byte.
    ///
    /// ```
    /// # use nfa_regex::{Regex, Window};
    /// let digit = Regex::new("[0-9]")?;
    /// assert_eq!(digit.find_iter_in(Window::new("12 34").anchored(true)).count(), 2);
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn anchored(self, yes: bool) -> Self {
        Self {
            anchored: yes,
            ..self
        }
    }

    #[inline]
    pub(super) fn input(self) -> Input<'h> {
        let Self {
            text,
            start,
            end,
            anchored,
        } = self;
        Input {
            text: text.as_ref(),
            start,
            end,
            anchored,
            more: false,
        }
    }
}

#[cold]
#[track_caller]
fn out_of_range(start: usize, end: usize, len: usize) -> ! {
    panic!("the range {start}..{end} is not within a text of {len} bytes")
}

impl<T: ?Sized> Clone for Window<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Window<'_, T> {}

impl<T: Text + ?Sized> fmt::Debug for Window<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Window")
            .field("text", &Quoted(self.text))
            .field("range", &(self.start..self.end))
            .field("anchored", &self.anchored)
            .finish()
    }
}
