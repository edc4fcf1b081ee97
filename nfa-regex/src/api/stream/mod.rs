//! Searching a text that comes in chunks. This file is the push form.

mod reader;
mod replace;

use std::ops::Range;
use std::sync::Arc;
use std::{fmt, io};

use alphabet::SearchStream;

use super::bytes::Regex;
use super::text::Quoted;
use crate::drive::{Feed, OverLimit};

/// A search of a text that comes in chunks. Any cutting gives the matches of the whole text.
///
/// A match is reported once no later text could change it. The stream holds only the text from
/// the start of the earliest undecided match, up to a limit. It shares the compiled pattern, so it
/// can outlive the [`Regex`] and move to another thread.
///
/// ```
/// # use nfa_regex::bytes::Regex;
/// let mut stream = Regex::new(r"\d+")?.stream();
/// let mut numbers = Vec::new();
/// for chunk in ["12", "3 4", "5"] {
///     stream.push(chunk, |found| numbers.push(found.as_bytes().to_vec()))?;
/// }
/// stream.finish(|found| numbers.push(found.as_bytes().to_vec()))?;
/// assert_eq!(numbers, [&b"123"[..], b"45"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Stream {
    regex: Regex,
    feed: Feed,
    position: u64,
}

impl Regex {
    /// Begins a search of a text that comes in chunks, holding at most
    /// [`Stream::DEFAULT_LIMIT`] bytes of it. [`Stream`] has an example.
    pub fn stream(&self) -> Stream {
        self.stream_with_limit(Stream::DEFAULT_LIMIT)
    }

    /// Begins a search that fails when an undecided match needs more than `limit` bytes kept.
    ///
    /// ```
    /// # use nfa_regex::bytes::Regex;
    /// let mut stream = Regex::new("<[^>]*>")?.stream_with_limit(16);
    /// assert!(stream.push(&[b'x'; 100], |_| ()).is_ok());
    /// assert!(stream.push(&[b'<'; 100], |_| ()).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn stream_with_limit(&self, limit: usize) -> Stream {
        let feed = Feed::new(Arc::clone(&self.program), limit);
        Stream {
            regex: self.clone(),
            feed,
            position: 0,
        }
    }
}

impl Stream {
    /// The limit on held text that [`Regex::stream`] and `search_reader` use: 64 MiB.
    pub const DEFAULT_LIMIT: usize = 64 << 20;

    /// Searches the next part of the text, and calls `on_match` with each match that it decides.
    /// [`Stream`] has an example.
    ///
    /// # Errors
    /// When the limit is passed, after the matches before that point. Every later call gives the
    /// same error.
    #[inline]
    pub fn push(
        &mut self,
        chunk: impl AsRef<[u8]>,
        mut on_match: impl FnMut(StreamMatch<'_>),
    ) -> Result<(), StreamError> {
        let chunk = chunk.as_ref();
        if self.feed.failure().is_none() {
            self.position += chunk.len() as u64;
        }
        let pushed = self
            .feed
            .push(chunk, |start, bytes| on_match(StreamMatch { start, bytes }));
        pushed.map_err(StreamError::new)
    }

    /// Ends the text, and calls `on_match` with the matches that were waiting for more of it.
    /// [`Stream`] has an example.
    ///
    /// # Errors
    /// Only if [`push`](Self::push) has failed.
    pub fn finish(mut self, mut on_match: impl FnMut(StreamMatch<'_>)) -> Result<(), StreamError> {
        while let Some(hit) = self.feed.next(false).map_err(StreamError::new)? {
            let offsets = self.feed.offsets(hit);
            let (start, bytes) = (offsets.start, self.feed.text().get(offsets));
            on_match(StreamMatch { start, bytes });
        }
        Ok(())
    }

    /// The start of the earliest text seen so far that could still become a match.
    ///
    /// Asking after every push takes O(mn) in all, as the search itself does.
    ///
    /// ```
    /// # use nfa_regex::bytes::Regex;
    /// let mut stream = Regex::new("abc")?.stream();
    /// stream.push("xxab", |_| ())?;
    /// assert_eq!(stream.undecided(), Some(2));
    /// stream.push("x", |_| ())?;
    /// assert_eq!(stream.undecided(), None);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn undecided(&self) -> Option<u64> {
        self.feed.undecided()
    }

    /// Whether more text could still bring a match. With a pattern that begins with `^`, this
    /// checks input as it is typed.
    ///
    /// ```
    /// # use nfa_regex::bytes::Regex;
    /// let mut stream = Regex::new(r"^\d{4}-\d{2}$")?.stream();
    /// stream.push("2031-", |_| ())?;
    /// assert!(stream.could_match());
    /// stream.push("May", |_| ())?;
    /// assert!(!stream.could_match());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn could_match(&self) -> bool {
        !self.feed.is_dead()
    }

    /// An offset before which no match still to come begins. The text up to it can be passed on.
    ///
    /// ```
    /// # use nfa_regex::bytes::Regex;
    /// let mut stream = Regex::new("abc")?.stream();
    /// stream.push("xxab", |_| ())?;
    /// assert!(stream.settled() <= 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn settled(&self) -> u64 {
        self.feed.settled()
    }

    /// The text from [`settled`](Self::settled) on, which the stream still holds.
    ///
    /// ```
    /// # use nfa_regex::bytes::Regex;
    /// let mut stream = Regex::new("abc")?.stream();
    /// stream.push("xxab", |_| ())?;
    /// assert!(stream.held().ends_with(b"ab"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn held(&self) -> &[u8] {
        let text = self.feed.text();
        text.get(self.settled()..text.end())
    }

    /// The number of bytes pushed so far.
    ///
    /// ```
    /// # use nfa_regex::bytes::Regex;
    /// let mut stream = Regex::new("abc")?.stream();
    /// stream.push("xxab", |_| ())?;
    /// assert_eq!(stream.position(), 4);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn position(&self) -> u64 {
        self.position
    }
}

/// ```
/// use alphabet::SearchStream;
///
/// let (mut stream, mut spans) = (nfa_regex::bytes::Regex::new(r"\d+")?.stream(), Vec::new());
/// stream.search_chunk(b"1 2", |span| spans.push(span))?;
/// stream.search_chunk(b"3", |span| spans.push(span))?;
/// stream.search_end(|span| spans.push(span))?;
/// assert_eq!(spans, [0..1, 2..4]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl SearchStream for Stream {
    type Error = StreamError;

    #[inline]
    fn search_chunk(
        &mut self,
        chunk: &[u8],
        mut on_match: impl FnMut(Range<u64>),
    ) -> Result<(), StreamError> {
        self.push(chunk, |found| on_match(found.range()))
    }

    fn search_end(self, mut on_match: impl FnMut(Range<u64>)) -> Result<(), StreamError> {
        self.finish(|found| on_match(found.range()))
    }

    fn position(&self) -> u64 {
        Stream::position(self)
    }

    fn settled(&self) -> u64 {
        Stream::settled(self)
    }
}

impl fmt::Debug for Stream {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("regex", &self.regex)
            .field("position", &self.position)
            .finish_non_exhaustive()
    }
}

/// A match in a [`Stream`].
///
/// ```
/// # use nfa_regex::bytes::Regex;
/// let mut stream = Regex::new("b+")?.stream();
/// stream.push("ab", |_| unreachable!("another b may follow"))?;
/// stream.finish(|found| {
///     assert_eq!((found.start(), found.end(), found.range()), (1, 2, 1..2));
///     assert_eq!(found.as_bytes(), b"b");
/// })?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct StreamMatch<'s> {
    start: u64,
    bytes: &'s [u8],
}

impl<'s> StreamMatch<'s> {
    /// The offset of the first byte, from the beginning of the stream.
    #[inline]
    pub fn start(&self) -> u64 {
        self.start
    }

    /// The offset after the last byte.
    #[inline]
    pub fn end(&self) -> u64 {
        self.start + self.bytes.len() as u64
    }

    /// Both offsets.
    #[inline]
    pub fn range(&self) -> Range<u64> {
        self.start..self.end()
    }

    /// The matched bytes, in one piece however many chunks they came in.
    #[inline]
    pub fn as_bytes(&self) -> &'s [u8] {
        self.bytes
    }
}

impl fmt::Debug for StreamMatch<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StreamMatch")
            .field("range", &self.range())
            .field("bytes", &Quoted(self.bytes))
            .finish()
    }
}

/// An undecided match needs more text kept than the stream's limit allows.
///
/// From a reader it comes inside an [`io::Error`] of kind `OutOfMemory`.
///
/// ```
/// # use nfa_regex::bytes::Regex;
/// let mut stream = Regex::new("<[^>]*>")?.stream_with_limit(16);
/// let error = stream.push(format!("ab<{:100}", ""), |_| ()).unwrap_err();
/// assert_eq!((error.limit, error.start), (16, 2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "whether a match begins at offset {start} or later is still undecided at the stream's limit of {limit} bytes"
)]
#[non_exhaustive]
pub struct StreamError {
    /// The limit, in bytes.
    pub limit: usize,
    /// Where the undecided match begins. Every match before it has been reported.
    pub start: u64,
}

impl StreamError {
    fn new(OverLimit { limit, start }: OverLimit) -> Self {
        Self { limit, start }
    }
}

impl From<StreamError> for io::Error {
    fn from(error: StreamError) -> Self {
        Self::new(io::ErrorKind::OutOfMemory, error)
    }
}
