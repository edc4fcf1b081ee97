//! Streams that pull their text from a reader, and the `Search` trait.

use std::io::{self, Read};
use std::ops::Range;

use alphabet::Search;

use super::{Stream, StreamError};
use crate::api::bytes::Regex;
use crate::drive::Feed;

/// ```
/// # use nfa_regex::bytes::{Regex, Search};
/// let regex = Regex::new("b*")?;
/// assert_eq!([2, 3, 99].map(|start| regex.search_at(b"ab", start)), [Some(2..2), None, None]);
/// # Ok::<(), nfa_regex::Error>(())
/// ```
impl Search for Regex {
    #[inline]
    fn search_at(&self, text: &[u8], start: usize) -> Option<Range<usize>> {
        if start > text.len() {
            return None;
        }
        self.find_at(text, start).map(Range::from)
    }

    #[inline]
    fn search_iter(&self, text: &[u8]) -> impl Iterator<Item = Range<usize>> {
        self.find_iter(text).map(Range::from)
    }

    fn search_reader(&self, reader: impl Read) -> impl Iterator<Item = io::Result<Range<u64>>> {
        self.stream().search_reader(reader)
    }
}

impl Stream {
    /// The matches in the rest of the text, which is all that `reader` yields. This is
    /// [`Search::search_reader`] with the stream's own limit.
    ///
    /// ```
    /// # use nfa_regex::bytes::Regex;
    /// let stream = Regex::new(r"\d+")?.stream_with_limit(1024);
    /// let found: Vec<_> = stream.search_reader(&b"1 22"[..]).collect::<Result<_, _>>()?;
    /// assert_eq!(found, [0..1, 2..4]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn search_reader<R: Read>(
        self,
        reader: R,
    ) -> impl Iterator<Item = io::Result<Range<u64>>> + use<R> {
        ReaderMatches {
            feed: self.feed,
            reader,
            stage: Stage::Reading,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Reading,
    /// The reader has ended, and the last matches are being given.
    Ending,
    Done,
}

/// Reads only when it has no match to give. An error ends it.
struct ReaderMatches<R> {
    feed: Feed,
    reader: R,
    stage: Stage,
}

impl<R: Read> ReaderMatches<R> {
    #[inline]
    fn try_next(&mut self) -> io::Result<Option<Range<u64>>> {
        while self.stage != Stage::Done {
            let more = self.stage == Stage::Reading;
            if let Some(hit) = self.feed.next(more).map_err(StreamError::new)? {
                return Ok(Some(self.feed.offsets(hit)));
            }
            if !more {
                self.stage = Stage::Done;
            } else if !self.feed.read_from(&mut self.reader)? {
                self.stage = Stage::Ending;
            }
        }
        Ok(None)
    }
}

impl<R: Read> Iterator for ReaderMatches<R> {
    type Item = io::Result<Range<u64>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.try_next()
            .inspect_err(|_| self.stage = Stage::Done)
            .transpose()
    }
}
