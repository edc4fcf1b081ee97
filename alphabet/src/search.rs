//! What every engine can do with bytes.

use core::ops::Range;

/// A compiled pattern that finds its matches in bytes.
pub trait Search {
    /// The first match that starts at or after `start`.
    ///
    /// # Panics
    /// If `start` is past the end of `text`, as slicing does.
    fn search_at(&self, text: &[u8], start: usize) -> Option<Range<usize>>;

    /// The first match.
    fn search(&self, text: &[u8]) -> Option<Range<usize>> {
        self.search_at(text, 0)
    }

    /// All matches that do not overlap, left to right.
    fn search_iter(&self, text: &[u8]) -> impl Iterator<Item = Range<usize>>;

    /// The matches that [`search_iter`](Self::search_iter) would give on all that `reader` yields.
    ///
    /// Interrupted reads are tried again. Any other error follows the matches already found and
    /// ends the iteration.
    #[cfg(feature = "std")]
    fn search_reader(
        &self,
        reader: impl std::io::Read,
    ) -> impl Iterator<Item = std::io::Result<Range<u64>>>;
}
