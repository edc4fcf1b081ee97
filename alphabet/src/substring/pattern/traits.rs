//! What an engine may ask of a pattern.

use core::ops::Range;

use crate::scan::marks::{Marks, Probes, ScanRequest};

/// A row of symbols to look for. An *index* is into the pattern, and `at` is into the text.
///
/// Methods may panic on a position that is out of range.
pub trait Pattern {
    /// What the pattern is looked for in.
    type Text: ?Sized;

    /// The number of symbols.
    fn len(&self) -> usize;

    /// Whether there are no symbols.
    fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of symbols in `text`.
    fn text_len(text: &Self::Text) -> usize;

    /// Whether two indices hold the same symbol.
    fn same(&self, left: usize, right: usize) -> bool;

    /// Whether the pattern at `index` and the text at `at` hold the same symbol.
    fn agrees(&self, index: usize, text: &Self::Text, at: usize) -> bool;

    /// The lowest of `indices` that disagrees when the pattern is laid at `start`.
    fn first_mismatch(
        &self,
        text: &Self::Text,
        start: usize,
        mut indices: Range<usize>,
    ) -> Option<usize> {
        indices.find(|&index| !self.agrees(index, text, start + index))
    }

    /// The highest of `indices` that disagrees when the pattern is laid at `start`.
    fn last_mismatch(
        &self,
        text: &Self::Text,
        start: usize,
        mut indices: Range<usize>,
    ) -> Option<usize> {
        indices.rfind(|&index| !self.agrees(index, text, start + index))
    }

    /// The symbol at `index`, folded, if symbols are bytes.
    fn byte(&self, _index: usize) -> Option<u8> {
        None
    }

    /// The text's symbol at `at`, folded, if symbols are bytes.
    fn text_byte(&self, _text: &Self::Text, _at: usize) -> Option<u8> {
        None
    }

    // The rest are for the kinds of pattern that have a vector scan.

    /// Whether the text's symbol at `at` is known, in O(1), to be nowhere in the pattern.
    #[doc(hidden)]
    fn lacks(&self, _text: &Self::Text, _at: usize) -> bool {
        false
    }

    /// The probes that the prefilter begins with. With none, there is no prefilter.
    #[doc(hidden)]
    fn probes(&self) -> Probes {
        Probes::default()
    }

    /// Nothing calls this. It is kept for the patterns that define it.
    #[doc(hidden)]
    fn probes_for(&self, _text: &Self::Text, _near: usize) -> Probes {
        self.probes()
    }

    /// Whether [`scan`](Self::scan) marks only the starts at which every probe truly agrees.
    #[doc(hidden)]
    fn scans_exactly(&self) -> bool {
        false
    }

    /// A guess at how often the symbol at `index` occurs in texts: the higher, the more often.
    #[doc(hidden)]
    fn commonness(&self, _index: usize) -> u8 {
        0
    }

    /// Marks the starts at which every probe may agree, in a stretch of the requested ones.
    ///
    /// It may pass over starts between the near end and that stretch, if none is a candidate.
    #[doc(hidden)]
    fn scan(&self, _text: &Self::Text, _probes: &Probes, request: ScanRequest, marks: &mut Marks) {
        marks.fill(request.stretch(), |_| u64::MAX);
    }

    /// Looks for the nearest match among `starts`, at which the pattern fits, without any set-up.
    ///
    /// It compares O(m) symbols, and O(1) more for each start that it passes. It may give up at
    /// any point.
    #[doc(hidden)]
    #[inline(always)]
    fn search_short(&self, text: &Self::Text, starts: Range<usize>, backward: bool) -> ShortSearch {
        self.glance(text, starts, backward)
    }

    /// Whether [`search_short`](Self::search_short) usually decides a short text. An algorithm's
    /// tables can then wait for a longer one.
    #[doc(hidden)]
    fn decides_short_texts(&self) -> bool {
        false
    }

    /// The earlier name of [`search_short`](Self::search_short).
    #[doc(hidden)]
    fn glance(&self, _text: &Self::Text, starts: Range<usize>, _backward: bool) -> ShortSearch {
        ShortSearch::Undecided(starts.len())
    }
}

/// The outcome of [`Pattern::search_short`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ShortSearch {
    /// The nearest match starts here.
    Match(usize),
    /// There is no match.
    Absent,
    /// Only the furthest so many starts may hold a match.
    Undecided(usize),
}

/// A pattern whose runs of q symbols, its *q-grams*, can be hashed. Equal ones hash alike.
pub trait QGrams: Pattern {
    /// A q that suits the pattern, at most its length; or none, if it should not be skipped by.
    fn gram_len(&self) -> Option<usize>;

    /// How its q-grams are hashed, if an engine may choose their length by that.
    fn gram_hashing(&self) -> Option<GramHashing> {
        None
    }

    /// The hash of the pattern's symbols at `indices`. Its high bits are the well-mixed ones.
    fn gram(&self, indices: Range<usize>) -> u64;

    /// A function from a span of `text` to the hash of the symbols there.
    fn text_grams(&self, text: &Self::Text) -> impl Fn(Range<usize>) -> u64;

    /// Hints that the text at `at`, which may be out of range, will soon be hashed.
    fn prefetch(_text: &Self::Text, _at: usize) {}
}

/// How a kind of pattern hashes its q-grams, which says what lengths they can have and what they cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GramHashing {
    /// A load of one word or two: q is 8 or 16.
    Words,
    /// A symbol at a time, for any q.
    Symbols,
    /// The same, but each symbol is first unpacked, which is slow.
    Unpacking,
}

/// Mixes `word` into the high bits of a hash, by Fibonacci hashing.
#[inline(always)]
pub(super) fn mix(hash: u64, word: u64) -> u64 {
    (hash.rotate_left(29) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}
