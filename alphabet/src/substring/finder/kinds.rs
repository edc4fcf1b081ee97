//! Building a searcher for each kind of pattern.

use alloc::{sync::Arc, vec::Vec};

use super::find::Finder;
use crate::fold::Fold;
use crate::level::VectorLevel;
use crate::substring::algorithm::Algorithm;
use crate::substring::pattern::{Bytes, Chars, Symbols};

impl<A: Algorithm<Bytes>> Finder<A, Bytes> {
    /// A searcher for these bytes.
    ///
    /// ```
    /// assert_eq!(kmp::Kmp::new(b"\r\n").find(b"OK\r\n"), Some(2));
    /// ```
    #[inline]
    pub fn new(pattern: impl AsRef<[u8]>) -> Self {
        Self::for_bytes(pattern.as_ref())
    }

    #[inline(never)]
    fn for_bytes(pattern: &[u8]) -> Self {
        Self::from_pattern(Bytes::plain(pattern))
    }

    /// A searcher that takes `A` to `Z` for `a` to `z`.
    ///
    /// ```
    /// assert_eq!(kmp::Kmp::ascii_case_insensitive("host:").find("Host: a"), Some(0));
    /// ```
    pub fn ascii_case_insensitive(pattern: impl AsRef<[u8]>) -> Self {
        Self::with_fold(pattern, Fold::ascii_case())
    }

    /// A searcher that takes bytes for the same symbol when `fold` does.
    ///
    /// ```
    /// let digits = kmp::Fold::new(|byte| if byte.is_ascii_digit() { b'0' } else { byte });
    /// assert_eq!(kmp::Kmp::with_fold("00:00", digits).find("at 17:45"), Some(3));
    /// ```
    pub fn with_fold(pattern: impl AsRef<[u8]>, fold: Fold) -> Self {
        Self::from_pattern(Bytes::new(pattern.as_ref(), Some(fold)))
    }

    /// Scans with these vector instructions, and not the widest. The answers are the same.
    ///
    /// ```
    /// for level in kmp::VectorLevel::available() {
    ///     assert_eq!(kmp::Kmp::new("na").with_level(level).count("bananas"), 2);
    /// }
    /// ```
    #[must_use]
    pub fn with_level(mut self, level: VectorLevel) -> Self {
        self.pattern = self.pattern.with_level(level);
        self
    }

    /// The pattern, as it was given.
    ///
    /// ```
    /// assert_eq!(kmp::Kmp::ascii_case_insensitive("Host").pattern(), b"Host");
    /// ```
    pub fn pattern(&self) -> &[u8] {
        self.pattern.unfolded()
    }
}

impl<T: Eq, A: Algorithm<Symbols<T>>> Finder<A, Symbols<T>> {
    /// A searcher for these symbols.
    ///
    /// ```
    /// assert_eq!(kmp::SliceKmp::new([2, 3]).find(&[1, 2, 3]), Some(1));
    /// ```
    pub fn new(pattern: impl Into<Vec<T>>) -> Self {
        Self::from_pattern(Symbols::new(pattern.into()))
    }

    /// A searcher that takes two symbols for the same when `fold` gives them equal values.
    ///
    /// ```
    /// let finder = kmp::SliceKmp::with_fold([1, 2], |number: &i32| number.abs());
    /// assert_eq!(finder.find(&[0, -1, 2]), Some(1));
    /// ```
    pub fn with_fold(
        pattern: impl AsRef<[T]>,
        fold: impl Fn(&T) -> T + Send + Sync + 'static,
    ) -> Self {
        Self::from_pattern(Symbols::folded(pattern.as_ref(), Arc::new(fold)))
    }
}

impl<A: Algorithm<Chars>> Finder<A, Chars> {
    /// A searcher for these characters. One outside a text's alphabet simply never matches.
    ///
    /// ```
    /// let genome = kmp::Packed::new(&kmp::Alphabet::dna(), "GATTACA")?;
    /// assert_eq!(kmp::PackedKmp::new("TAC").find(&genome), Some(3));
    /// # Ok::<(), alphabet::Error>(())
    /// ```
    pub fn new(pattern: impl AsRef<str>) -> Self {
        Self::from_pattern(Chars::new(pattern.as_ref()))
    }

    /// Scans with these vector instructions, and not the widest. The answers are the same.
    ///
    /// ```
    /// let genome = kmp::Packed::new(&kmp::Alphabet::dna(), "GATTACA")?;
    /// for level in kmp::VectorLevel::available() {
    ///     assert_eq!(kmp::PackedKmp::new("A").with_level(level).count(&genome), 3);
    /// }
    /// # Ok::<(), alphabet::Error>(())
    /// ```
    #[must_use]
    pub fn with_level(mut self, level: VectorLevel) -> Self {
        self.pattern.level = level;
        self
    }
}
