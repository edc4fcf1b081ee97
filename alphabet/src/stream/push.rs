//! The push form: feed chunks, take matches, finish.

use alloc::borrow::Cow;
use core::{convert::Infallible, iter::FusedIterator, ops::Range};

use crate::search::SearchStream;
use crate::substring::algorithm::Resume;
use crate::substring::finder::find::Finder;
use crate::substring::finder::iteration::Iteration;
use crate::substring::pattern::Pattern;

/// A search of a text that comes in chunks. Any cutting gives the matches of the whole text.
///
/// Offsets count from the beginning of the stream. A match is given by the call that feeds its
/// last byte. The whole stream takes O(n) time, however small the chunks are.
#[derive(Clone, Debug)]
pub struct Stream<'f, A: Resume + Clone> {
    finder: Cow<'f, Finder<A>>,
    carry: A::Carry,
    iteration: Iteration,
    /// The bytes in all the chunks that are done with.
    fed: u64,
    /// Whether the matches that began before the current chunk have all been given.
    within_chunk: bool,
}

impl<A: Resume + Clone> Finder<A> {
    /// Begins a search of a text that comes in chunks, for the matches that do not overlap.
    ///
    /// ```
    /// let finder = kmp::Kmp::new("needle");
    /// let mut stream = finder.stream();
    /// assert_eq!(stream.feed("a nee").next(), None);
    /// assert_eq!((stream.position(), stream.settled()), (5, 0));
    /// assert_eq!(stream.feed("dle").next(), Some(2..8));
    /// assert_eq!(stream.finish().next(), None);
    /// ```
    pub fn stream(&self) -> Stream<'_, A> {
        Stream::new(Cow::Borrowed(self), false)
    }

    /// Begins a search of a text that comes in chunks, for all occurrences.
    ///
    /// ```
    /// let finder = kmp::Kmp::new("aa");
    /// assert!(finder.overlapping_stream().feed("aaa").eq([0..2, 1..3]));
    /// ```
    pub fn overlapping_stream(&self) -> Stream<'_, A> {
        Stream::new(Cow::Borrowed(self), true)
    }
}

impl<'f, A: Resume + Clone> Stream<'f, A> {
    fn new(finder: Cow<'f, Finder<A>>, overlapping: bool) -> Self {
        let (carry, iteration) = (
            A::carry(&finder.pattern),
            Iteration::new(&finder.pattern, 0, overlapping),
        );
        Self {
            finder,
            carry,
            iteration,
            fed: 0,
            within_chunk: false,
        }
    }

    /// The same stream with its own copy of the searcher, to keep in a struct or send to a task.
    ///
    /// ```
    /// let mut stream = kmp::Kmp::new("b").stream().into_owned();
    /// let worker = std::thread::spawn(move || stream.feed("abb").count());
    /// assert_eq!(worker.join().unwrap(), 2);
    /// ```
    pub fn into_owned(self) -> Stream<'static, A> {
        let Self {
            finder,
            carry,
            iteration,
            fed,
            within_chunk,
        } = self;
        Stream {
            finder: Cow::Owned(finder.into_owned()),
            carry,
            iteration,
            fed,
            within_chunk,
        }
    }

    /// The matches that end in `chunk`, the next part of the text.
    ///
    /// Dropping the iterator early skips the rest of them, and the stream stays right.
    pub fn feed<'s, T: AsRef<[u8]> + ?Sized>(&'s mut self, chunk: &'s T) -> Feed<'s, 'f, A> {
        Feed {
            stream: self,
            chunk: Some(chunk.as_ref()),
        }
    }

    /// Ends the text. Only the empty pattern has a match left, if nothing was ever fed.
    pub fn finish(mut self) -> impl Iterator<Item = Range<u64>> + use<A> {
        self.next_in(&[]).into_iter()
    }

    /// The number of bytes fed so far.
    pub fn position(&self) -> u64 {
        self.fed
    }

    /// An offset before which no match still to come begins.
    pub fn settled(&self) -> u64 {
        self.fed
            .saturating_sub((self.finder.pattern.len() as u64).saturating_sub(1))
    }

    #[inline(always)]
    fn ending_at(&self, end: usize) -> Range<u64> {
        let end = self.fed + end as u64;
        end - self.finder.pattern.len() as u64..end
    }

    /// The next match that ends in `chunk`. After none, the stream expects the next chunk.
    #[inline(always)]
    pub(super) fn next_in(&mut self, chunk: &[u8]) -> Option<Range<u64>> {
        let end = match self.iteration.take_ready() {
            Some(start) => self.finder.span(start).end,
            None => self.next_end(chunk)?,
        };
        Some(self.ending_at(end))
    }

    fn next_end(&mut self, chunk: &[u8]) -> Option<usize> {
        if let Some(end) = self.next_across(chunk) {
            return Some(end);
        }
        let start = self
            .iteration
            .next(&self.finder.forward, self.finder.pair(chunk));
        if start.is_none() {
            self.leave(chunk);
        }
        start.map(|start| self.finder.span(start).end)
    }

    /// The number of matches left in `chunk`. The stream then expects the next chunk.
    pub(super) fn count_in(&mut self, chunk: &[u8]) -> usize {
        let across = core::iter::from_fn(|| self.next_across(chunk)).count();
        let within = self
            .iteration
            .count(&self.finder.forward, self.finder.pair(chunk));
        self.leave(chunk);
        across + within
    }

    #[inline]
    fn next_across(&mut self, chunk: &[u8]) -> Option<usize> {
        if self.within_chunk || self.finder.pattern.is_empty() {
            return None;
        }
        let Iteration {
            cursor,
            overlapping,
            ..
        } = &mut self.iteration;
        let end = self.finder.forward.next_across(
            self.finder.pair(chunk),
            &mut self.carry,
            cursor,
            *overlapping,
        );
        self.within_chunk = end.is_none();
        end
    }

    fn leave(&mut self, chunk: &[u8]) {
        if self.finder.pattern.is_empty() {
            // The match at the next chunk's offset 0 was given as the one at this chunk's end.
            self.iteration.cursor.jump(1);
        } else {
            self.finder.forward.carry_over(
                self.finder.pair(chunk),
                &mut self.carry,
                &mut self.iteration.cursor,
            );
        }
        self.fed += chunk.len() as u64;
        self.within_chunk = false;
    }
}

impl<A: Resume + Clone> SearchStream for Stream<'_, A> {
    type Error = Infallible;

    #[inline]
    fn search_chunk(
        &mut self,
        chunk: &[u8],
        on_match: impl FnMut(Range<u64>),
    ) -> Result<(), Infallible> {
        self.feed(chunk).for_each(on_match);
        Ok(())
    }

    fn search_end(self, on_match: impl FnMut(Range<u64>)) -> Result<(), Infallible> {
        self.finish().for_each(on_match);
        Ok(())
    }

    fn position(&self) -> u64 {
        Stream::position(self)
    }

    fn settled(&self) -> u64 {
        Stream::settled(self)
    }
}

/// The matches that end in one chunk of a [`Stream`].
#[derive(Debug)]
pub struct Feed<'s, 'f, A: Resume + Clone> {
    stream: &'s mut Stream<'f, A>,
    /// Until it has no more matches.
    chunk: Option<&'s [u8]>,
}

impl<A: Resume + Clone> Feed<'_, '_, A> {
    fn drain(&mut self) -> usize {
        self.chunk
            .take()
            .map_or(0, |chunk| self.stream.count_in(chunk))
    }
}

impl<A: Resume + Clone> Iterator for Feed<'_, '_, A> {
    type Item = Range<u64>;

    #[inline]
    fn next(&mut self) -> Option<Range<u64>> {
        let found = self.stream.next_in(self.chunk?);
        if found.is_none() {
            self.chunk = None;
        }
        found
    }

    fn count(mut self) -> usize {
        self.drain()
    }
}

impl<A: Resume + Clone> FusedIterator for Feed<'_, '_, A> {}

impl<A: Resume + Clone> Drop for Feed<'_, '_, A> {
    fn drop(&mut self) {
        self.drain();
    }
}
