//! Streams that pull their text from a reader, and the `Search` trait.

use std::collections::VecDeque;
use std::io::{self, Read};
use std::ops::Range;

use alphabet::Search;
use alphabet::chunks::{ChunkSearch, ReaderMatches};

use super::Stream;
use crate::api::bytes::Regex;

impl Search for Regex {
    #[inline]
    fn search_at(&self, text: &[u8], start: usize) -> Option<Range<usize>> {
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
        ReaderMatches::new(Queue::new(self), reader)
    }
}

/// A stream whose matches wait to be taken one by one.
pub(super) struct Queue {
    stream: Stream,
    found: VecDeque<Range<u64>>,
    /// A match waits until this many bytes after it have come, or no more will.
    pub(super) lookahead: u64,
    /// Whether the current chunk, or the end, has been searched.
    pub(super) searched: bool,
}

impl Queue {
    pub(super) fn new(stream: Stream) -> Self {
        Self {
            stream,
            found: VecDeque::new(),
            lookahead: 0,
            searched: false,
        }
    }

    /// The next match whatever follows it, and after the last one the stream's error.
    fn drain(&mut self) -> io::Result<Option<Range<u64>>> {
        match (self.found.pop_front(), self.stream.failure()) {
            (None, Some(error)) => Err(error.into()),
            (found, _) => Ok(found),
        }
    }
}

impl ChunkSearch for Queue {
    #[inline]
    fn next_in(&mut self, chunk: &[u8]) -> io::Result<Option<Range<u64>>> {
        if !self.searched {
            // The stream keeps its error, which `drain` gives after the matches.
            let _ = self
                .stream
                .push(chunk, |found| self.found.push_back(found.range()));
        }
        let ready = |found: &Range<u64>| found.end + self.lookahead <= self.stream.position;
        self.searched = self.found.front().is_some_and(ready) || self.stream.failure().is_some();
        if self.searched {
            self.drain()
        } else {
            Ok(None)
        }
    }

    fn next_at_end(&mut self) -> io::Result<Option<Range<u64>>> {
        if !self.searched {
            self.searched = true;
            self.stream
                .end(|found| self.found.push_back(found.range()))?;
        }
        self.drain()
    }

    fn settled(&self) -> u64 {
        self.found
            .front()
            .map_or_else(|| self.stream.settled(), |found| found.start)
    }
}
