//! What every engine can do with bytes.

use core::ops::Range;

/// A compiled pattern that finds its matches in bytes.
pub trait Search {
    /// The first match that starts at or after `start`.
    ///
    /// This workspace's engines give none if `start` is past the end of `text`, so a loop may step
    /// over the last empty match.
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
    ///
    /// The default reads the whole text into memory before it searches. It is there so that an
    /// implementation without `std` still compiles when another crate turns that feature on.
    #[cfg(feature = "std")]
    fn search_reader(
        &self,
        mut reader: impl std::io::Read,
    ) -> impl Iterator<Item = std::io::Result<Range<u64>>> {
        let mut text = alloc::vec::Vec::new();
        let mut found = alloc::vec::Vec::new();
        match reader.read_to_end(&mut text) {
            Ok(_) => {
                let spans = self.search_iter(&text);
                found.extend(spans.map(|span| Ok(span.start as u64..span.end as u64)));
            }
            Err(error) => found.push(Err(error)),
        }
        found.into_iter()
    }
}

/// A search that is given its text in chunks: what the streams of all the engines can do.
///
/// Any cutting gives the matches of the whole text. Offsets count from the first chunk.
///
/// ```
/// use alphabet::SearchStream;
///
/// fn count<S: SearchStream>(mut stream: S, chunks: &[&str]) -> Result<usize, S::Error> {
///     let mut count = 0;
///     for chunk in chunks {
///         stream.search_chunk(chunk.as_bytes(), |_| count += 1)?;
///     }
///     stream.search_end(|_| count += 1)?;
///     Ok(count)
/// }
///
/// assert_eq!(count(kmp::Kmp::new("an").stream(), &["ba", "nana"]), Ok(2));
/// ```
pub trait SearchStream {
    /// Why the stream can fail. A substring stream cannot.
    type Error: core::error::Error + Send + Sync + 'static;

    /// Searches the next part of the text, and calls `on_match` with each match that it decides.
    ///
    /// # Errors
    /// If the stream passes a limit, after the matches before that point.
    fn search_chunk(
        &mut self,
        chunk: &[u8],
        on_match: impl FnMut(Range<u64>),
    ) -> Result<(), Self::Error>;

    /// Ends the text, and calls `on_match` with the matches that were waiting for more of it.
    ///
    /// # Errors
    /// Only if a chunk has failed.
    fn search_end(self, on_match: impl FnMut(Range<u64>)) -> Result<(), Self::Error>;

    /// The number of bytes given so far.
    fn position(&self) -> u64;

    /// An offset before which no match still to come begins.
    fn settled(&self) -> u64;
}
