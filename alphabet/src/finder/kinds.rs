//! Building a searcher for each kind of pattern.

use alloc::{sync::Arc, vec::Vec};

use super::find::Finder;
use crate::engine::Algorithm;
use crate::engine::pattern::{Bytes, Chars, Symbols};
use crate::fold::Fold;
use crate::level::VectorLevel;

impl<A: Algorithm<Bytes>> Finder<A, Bytes> {
    /// A searcher for these bytes.
    #[inline]
    pub fn new(pattern: impl AsRef<[u8]>) -> Self {
        match *pattern.as_ref() {
            // Knowing the length, the compiler reduces the same building to a few stores.
            [byte] => Self::build(Bytes::new(&[byte], None)),
            ref bytes => Self::from_pattern(Bytes::new(bytes, None)),
        }
    }

    /// A searcher that takes `A` to `Z` for `a` to `z`.
    pub fn ascii_case_insensitive(pattern: impl AsRef<[u8]>) -> Self {
        Self::with_fold(pattern, Fold::ascii_case())
    }

    /// A searcher that takes bytes for the same symbol when `fold` does.
    pub fn with_fold(pattern: impl AsRef<[u8]>, fold: Fold) -> Self {
        Self::from_pattern(Bytes::new(pattern.as_ref(), Some(fold)))
    }

    /// Scans with these vector instructions, and not the widest. The answers are the same.
    #[must_use]
    pub fn with_level(mut self, level: VectorLevel) -> Self {
        self.pattern = self.pattern.with_level(level);
        self
    }

    /// The pattern, as it was given.
    pub fn pattern(&self) -> &[u8] {
        self.pattern.unfolded()
    }
}

impl<T: Eq, A: Algorithm<Symbols<T>>> Finder<A, Symbols<T>> {
    /// A searcher for these symbols.
    pub fn new(pattern: impl Into<Vec<T>>) -> Self {
        Self::from_pattern(Symbols::new(pattern.into()))
    }

    /// A searcher that takes two symbols for the same when `fold` gives them equal values.
    pub fn with_fold(
        pattern: impl AsRef<[T]>,
        fold: impl Fn(&T) -> T + Send + Sync + 'static,
    ) -> Self {
        Self::from_pattern(Symbols::folded(pattern.as_ref(), Arc::new(fold)))
    }
}

impl<A: Algorithm<Chars>> Finder<A, Chars> {
    /// A searcher for these characters. One outside a text's alphabet simply never matches.
    pub fn new(pattern: impl AsRef<str>) -> Self {
        Self::from_pattern(Chars::new(pattern.as_ref()))
    }

    /// Scans with these vector instructions, and not the widest. The answers are the same.
    #[must_use]
    pub fn with_level(mut self, level: VectorLevel) -> Self {
        self.pattern.level = level;
        self
    }
}
