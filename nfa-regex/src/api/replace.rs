//! Replacing matches.

use std::borrow::Cow;

use super::captures::Captures;
use super::regex::Regex;
use super::text::Text;

/// A [`Replacer`](crate::Replacer) when `T` is `str`, and a
/// [`bytes::Replacer`](crate::bytes::Replacer) when it is `[u8]`. Implement those, not this.
///
/// ```
/// use nfa_regex::generic::{Regex, Replace, Text};
///
/// fn redact<T: Text + ?Sized>(text: &T, with: impl Replace<T>) -> T::Owned {
///     Regex::<T>::new(r"\d").unwrap().replace_all(text, with).into_owned()
/// }
/// assert_eq!(redact("pin 12", "#"), "pin ##");
/// ```
pub trait Replace<T: Text + ?Sized> {
    #[doc(hidden)]
    fn append_replacement(&mut self, caps: &Captures<'_, T>, dst: &mut T::Owned);

    #[doc(hidden)]
    fn fixed_replacement(&mut self) -> Option<Cow<'_, T>>;
}

impl<T: Text + ?Sized> Regex<T> {
    /// The text with its leftmost match replaced, or the text itself if it has none.
    ///
    /// `rep` is a template for [`Captures::expand`], a [`NoExpand`](crate::NoExpand), a closure
    /// that takes `&Captures`, or any other [`Replacer`](crate::Replacer).
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// let name = Regex::new(r"(?<last>\w+), (\w+)")?;
    /// assert_eq!(name.replace("Knuth, Donald", "$2 $last"), "Donald Knuth");
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn replace<'h, R: Replace<T>>(&self, haystack: &'h T, rep: R) -> Cow<'h, T> {
        self.replacen(haystack, 1, rep)
    }

    /// The text with every match replaced.
    ///
    /// ```
    /// # use nfa_regex::{Captures, Regex};
    /// let upper = |caps: &Captures| caps[0].to_uppercase();
    /// assert_eq!(Regex::new(r"\b\w")?.replace_all("boyer moore", upper), "Boyer Moore");
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn replace_all<'h, R: Replace<T>>(&self, haystack: &'h T, rep: R) -> Cow<'h, T> {
        self.replacen(haystack, 0, rep)
    }

    /// The text with its first `limit` matches replaced, or all of them if `limit` is 0.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// assert_eq!(Regex::new("a")?.replacen("aaa", 2, "b"), "bba");
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    pub fn replacen<'h, R: Replace<T>>(
        &self,
        haystack: &'h T,
        limit: usize,
        mut rep: R,
    ) -> Cow<'h, T> {
        let limit = if limit == 0 { usize::MAX } else { limit };
        let mut hits = self.find_iter(haystack).hits;
        let mut edit = Edit {
            haystack,
            copied: 0,
            output: None,
        };
        if let Some(fixed) = rep.fixed_replacement() {
            for hit in hits.take(limit) {
                fixed.append_to(edit.cut(hit.start, hit.end));
            }
            return edit.finish();
        }
        let mut caps = self.captures_from(haystack, self.capture_locations());
        for _ in 0..limit {
            let Some(hit) = hits.next_captures(&mut caps.locations.slots) else {
                break;
            };
            rep.append_replacement(&caps, edit.cut(hit.start, hit.end));
        }
        edit.finish()
    }
}

/// A copy of a text, begun at the first cut.
struct Edit<'h, T: Text + ?Sized> {
    haystack: &'h T,
    copied: usize,
    output: Option<T::Owned>,
}

impl<'h, T: Text + ?Sized> Edit<'h, T> {
    /// Copies up to `start` and skips to `end`. The replacement goes on the end of the result.
    #[inline]
    fn cut(&mut self, start: usize, end: usize) -> &mut T::Owned {
        let output = self
            .output
            .get_or_insert_with(|| T::with_capacity(self.haystack.as_ref().len()));
        self.haystack[self.copied..start].append_to(output);
        self.copied = end;
        output
    }

    fn finish(self) -> Cow<'h, T> {
        let Some(mut output) = self.output else {
            return Cow::Borrowed(self.haystack);
        };
        self.haystack[self.copied..self.haystack.as_ref().len()].append_to(&mut output);
        Cow::Owned(output)
    }
}
