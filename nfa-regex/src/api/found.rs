//! One match.

use std::fmt;
use std::ops::Range;

use super::text::{Quoted, Text};
use crate::drive::Hit;

/// Where a pattern or one of its groups matched. Offsets are in bytes.
///
/// ```
/// # use nfa_regex::Regex;
/// let found = Regex::new(r"\p{Greek}+")?.find("say αβγ").unwrap();
/// assert_eq!((found.range(), found.as_str()), (4..10, "αβγ"));
/// # Ok::<(), nfa_regex::Error>(())
/// ```
#[derive(PartialEq, Eq)]
pub struct Match<'h, T: ?Sized> {
    haystack: &'h T,
    start: usize,
    end: usize,
}

impl<'h, T: Text + ?Sized> Match<'h, T> {
    #[inline]
    pub(super) fn new(haystack: &'h T, start: usize, end: usize) -> Self {
        Self {
            haystack,
            start,
            end,
        }
    }

    #[inline]
    pub(super) fn of(haystack: &'h T, hit: Hit) -> Self {
        Self::new(haystack, hit.start, hit.end)
    }

    /// The offset of the first byte.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// assert_eq!(Regex::new("b+")?.find("abbc").unwrap().start(), 1);
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn start(&self) -> usize {
        self.start
    }

    /// The offset after the last byte.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// assert_eq!(Regex::new("b+")?.find("abbc").unwrap().end(), 3);
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn end(&self) -> usize {
        self.end
    }

    /// Both offsets.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// assert_eq!(Regex::new("b+")?.find("abbc").unwrap().range(), 1..3);
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The length in bytes.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// assert_eq!(Regex::new(".")?.find("é").unwrap().len(), 2);
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn len(&self) -> usize {
        self.end - self.start
    }

    /// Whether the match has no bytes.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// assert!(Regex::new("b*")?.find("abbc").unwrap().is_empty());
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.start == self.end
    }

    /// The matched text, in code that is generic over [`Text`].
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// assert_eq!(Regex::new("b+")?.find("abbc").unwrap().as_text(), "bb");
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn as_text(&self) -> &'h T {
        &self.haystack[self.range()]
    }
}

impl<'h> Match<'h, str> {
    /// The matched text.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// assert_eq!(Regex::new("b+")?.find("abbc").unwrap().as_str(), "bb");
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn as_str(&self) -> &'h str {
        self.as_text()
    }
}

impl<'h> Match<'h, [u8]> {
    /// The matched bytes.
    ///
    /// ```
    /// let found = nfa_regex::bytes::Regex::new("b+")?.find(b"\xFFbb");
    /// assert_eq!(found.unwrap().as_bytes(), b"bb");
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn as_bytes(&self) -> &'h [u8] {
        self.as_text()
    }
}

impl<T: ?Sized> Clone for Match<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Match<'_, T> {}

impl<T: Text + ?Sized> fmt::Debug for Match<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Match")
            .field("start", &self.start)
            .field("end", &self.end)
            .field(
                if T::UTF8 { "string" } else { "bytes" },
                &Quoted(self.as_text()),
            )
            .finish()
    }
}

impl<T: Text + ?Sized> From<Match<'_, T>> for Range<usize> {
    fn from(found: Match<'_, T>) -> Self {
        found.range()
    }
}
