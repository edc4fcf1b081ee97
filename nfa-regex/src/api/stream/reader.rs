//! Streams that pull their text from a reader, and the `Search` trait.

use std::io::{self, Read};
use std::ops::Range;

use alphabet::Search;
use alphabet::engine::{HeldMatches, HeldSearch, HeldText};

use super::{Stream, StreamError};
use crate::api::bytes::Regex;
use crate::drive::{Feed, Hit, OverLimit};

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
        let search = Reading {
            feed: self.feed,
            next: next_span,
        };
        HeldMatches::new(search, reader)
    }
}

/// A feed that takes its text from a reader, and the way to ask it for the `next` match.
pub(super) struct Reading<N> {
    pub(super) feed: Feed,
    pub(super) next: N,
}

/// The next match, without its groups.
#[inline]
pub(super) fn next_span(feed: &mut Feed, more: bool) -> Result<Option<(Hit, ())>, OverLimit> {
    Ok(feed.next(more)?.map(|hit| (hit, ())))
}

impl<N> Reading<N> {
    /// The start of the earliest text that could still become a match, or else the end of the text.
    pub(super) fn undecided(&self) -> u64 {
        self.feed.undecided().unwrap_or(self.feed.text().end())
    }
}

impl<N, Groups> HeldSearch for Reading<N>
where
    N: FnMut(&mut Feed, bool) -> Result<Option<(Hit, Groups)>, OverLimit>,
{
    type Groups = Groups;

    fn read_from(&mut self, reader: &mut impl Read) -> io::Result<bool> {
        self.feed.read_from(reader)
    }

    #[inline]
    fn next(&mut self, more: bool) -> io::Result<Option<(Range<u64>, Groups)>> {
        let found = (self.next)(&mut self.feed, more).map_err(StreamError::new)?;
        Ok(found.map(|(hit, groups)| (self.feed.offsets(hit), groups)))
    }

    #[inline]
    fn text(&self) -> &HeldText {
        self.feed.text()
    }

    fn settled(&self) -> u64 {
        self.feed.settled()
    }
}
