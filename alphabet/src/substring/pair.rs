//! A pattern and a text as an algorithm sees them: from the front or, with `BACK`, reversed.

use core::ops::Range;

use super::pattern::{GramHashing, Pattern, QGrams, ShortSearch};
use crate::shortcut::AUDITED;

/// Where `span` lies in a row of `len` symbols that is numbered from its other end.
#[inline(always)]
fn mirrored<const BACK: bool>(span: Range<usize>, len: usize) -> Range<usize> {
    if BACK {
        len - span.end..len - span.start
    } else {
        span
    }
}

/// A pattern read in one direction.
#[derive(Debug)]
pub struct Facing<'a, P, const BACK: bool>(&'a P);

impl<'a, P: Pattern, const BACK: bool> Facing<'a, P, BACK> {
    #[inline(always)]
    pub(crate) fn new(pattern: &'a P) -> Self {
        Self(pattern)
    }

    #[inline(always)]
    pub(crate) fn whole(self) -> &'a P {
        self.0
    }

    /// Turns an index in this direction into one from the front, and the other way round.
    #[inline(always)]
    pub(crate) fn true_index(self, index: usize) -> usize {
        mirrored::<BACK>(index..index + 1, self.len()).start
    }

    /// The number of symbols.
    #[inline(always)]
    pub fn len(self) -> usize {
        self.0.len()
    }

    /// Whether there are no symbols.
    pub fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    /// See [`Pattern::same`].
    #[inline(always)]
    pub fn same(self, left: usize, right: usize) -> bool {
        self.0.same(self.true_index(left), self.true_index(right))
    }

    /// See [`Pattern::byte`].
    #[inline(always)]
    pub fn byte(self, index: usize) -> Option<u8> {
        self.0.byte(self.true_index(index))
    }
}

impl<P: QGrams, const BACK: bool> Facing<'_, P, BACK> {
    /// See [`QGrams::gram_len`].
    #[inline(always)]
    pub fn gram_len(self) -> Option<usize> {
        self.0.gram_len()
    }

    /// See [`QGrams::gram_hashing`].
    #[inline(always)]
    pub fn gram_hashing(self) -> Option<GramHashing> {
        self.0.gram_hashing()
    }

    /// See [`QGrams::gram`].
    #[inline(always)]
    pub fn gram(self, indices: Range<usize>) -> u64 {
        self.0.gram(mirrored::<BACK>(indices, self.len()))
    }
}

/// A pattern and a text, read in one direction.
#[derive(Debug)]
pub struct Pair<'a, P: Pattern, const BACK: bool> {
    /// The pattern.
    pub pattern: Facing<'a, P, BACK>,
    pub(crate) text: &'a P::Text,
}

impl<'a, P: Pattern> Pair<'a, P, false> {
    /// The text.
    #[inline(always)]
    pub fn text(self) -> &'a P::Text {
        self.text
    }

    /// The same pattern with another text.
    #[inline(always)]
    pub fn with_text(self, text: &'a P::Text) -> Self {
        Self { text, ..self }
    }
}

impl<'a, P: Pattern, const BACK: bool> Pair<'a, P, BACK> {
    #[inline(always)]
    pub(crate) fn new(pattern: &'a P, text: &'a P::Text) -> Self {
        Self {
            pattern: Facing(pattern),
            text,
        }
    }

    /// The number of symbols in the text.
    #[inline(always)]
    pub fn text_len(self) -> usize {
        P::text_len(self.text)
    }

    /// The number of starts at which the pattern fits in the text.
    #[inline(always)]
    pub fn starts(self) -> usize {
        self.text_len()
            .checked_sub(self.pattern.len())
            .map_or(0, |last| last.saturating_add(1))
    }

    /// Turns a start in this direction into one from the front.
    #[inline(always)]
    pub(crate) fn true_start(self, start: usize) -> usize {
        mirrored::<BACK>(start..start + self.pattern.len(), self.text_len()).start
    }

    #[inline(always)]
    fn true_at(self, at: usize) -> usize {
        mirrored::<BACK>(at..at + 1, self.text_len()).start
    }

    /// See [`Pattern::search_short`]. It looks at the starts from `from` on.
    #[inline(always)]
    pub(crate) fn search_short(self, from: usize) -> ShortSearch {
        let starts = self.starts();
        if from >= starts {
            return ShortSearch::Absent;
        }
        let span = mirrored::<BACK>(from..starts, starts);
        let outcome = self.pattern.0.search_short(self.text, span, BACK);
        debug_assert!(
            !AUDITED
                || match outcome {
                    ShortSearch::Match(start) => self.has_no_match(from..self.true_start(start)),
                    ShortSearch::Absent => self.has_no_match(from..starts),
                    ShortSearch::Undecided(left) => self.has_no_match(from..starts - left),
                },
            "the short-text search passes over no match"
        );
        outcome
    }

    /// Whether the first `len` symbols of the pattern agree at `start`, where it fits. This is the
    /// naive test, for assertions.
    #[doc(hidden)]
    pub fn has_prefix(self, start: usize, len: usize) -> bool {
        (0..len).all(|index| self.agrees(index, start + index))
    }

    /// Whether none of `starts` is a match, by the naive test.
    #[doc(hidden)]
    pub fn has_no_match(self, starts: Range<usize>) -> bool {
        !(starts.start..starts.end.min(self.starts()))
            .any(|start| self.has_prefix(start, self.pattern.len()))
    }

    /// See [`Pattern::agrees`].
    #[inline(always)]
    pub fn agrees(self, index: usize, at: usize) -> bool {
        self.pattern
            .0
            .agrees(self.pattern.true_index(index), self.text, self.true_at(at))
    }

    /// See [`Pattern::text_byte`].
    #[inline(always)]
    pub fn text_byte(self, at: usize) -> Option<u8> {
        self.pattern.0.text_byte(self.text, self.true_at(at))
    }

    /// See [`Pattern::lacks`].
    #[inline(always)]
    pub(crate) fn lacks(self, at: usize) -> bool {
        self.pattern.0.lacks(self.text, self.true_at(at))
    }

    /// The first index from `known` on that disagrees when the pattern is laid at `start`.
    #[inline(always)]
    pub fn first_mismatch(self, start: usize, known: usize) -> Option<usize> {
        self.mismatch(start, known, BACK)
    }

    /// The last index from `known` on that disagrees when the pattern is laid at `start`.
    #[inline(always)]
    pub fn last_mismatch(self, start: usize, known: usize) -> Option<usize> {
        self.mismatch(start, known, !BACK)
    }

    #[inline(always)]
    fn mismatch(self, start: usize, known: usize, highest: bool) -> Option<usize> {
        let (pattern, start) = (self.pattern.0, self.true_start(start));
        let indices = mirrored::<BACK>(known..pattern.len(), pattern.len());
        let index = if highest {
            pattern.last_mismatch(self.text, start, indices)
        } else {
            pattern.first_mismatch(self.text, start, indices)
        };
        index.map(|index| self.pattern.true_index(index))
    }
}

impl<P: QGrams, const BACK: bool> Pair<'_, P, BACK> {
    /// See [`QGrams::text_grams`].
    #[inline(always)]
    pub fn text_grams(self) -> impl Fn(Range<usize>) -> u64 {
        let (hash_at, len) = (self.pattern.0.text_grams(self.text), self.text_len());
        move |span| hash_at(mirrored::<BACK>(span, len))
    }

    /// See [`QGrams::prefetch`].
    #[inline(always)]
    pub fn prefetch(self, at: usize) {
        P::prefetch(
            self.text,
            if BACK {
                self.text_len().wrapping_sub(at)
            } else {
                at
            },
        );
    }
}

// Deriving these would ask that the pattern itself be `Copy`.
impl<P, const BACK: bool> Copy for Facing<'_, P, BACK> {}

impl<P, const BACK: bool> Clone for Facing<'_, P, BACK> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P: Pattern, const BACK: bool> Copy for Pair<'_, P, BACK> {}

impl<P: Pattern, const BACK: bool> Clone for Pair<'_, P, BACK> {
    fn clone(&self) -> Self {
        *self
    }
}
