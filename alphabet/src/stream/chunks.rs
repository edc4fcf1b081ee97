//! Readers and writers for any engine that can search a text a chunk at a time.

use core::{fmt, iter::FusedIterator, ops::Range};
use std::io::{self, Read, Write};

use super::held_search::{HeldMatches, HeldSearch, replace_held};
use super::held_text::HeldText;
use crate::thresholds::READ_LEN;

/// A search that is given its text a chunk at a time. Offsets count from the first chunk.
///
/// After an error it is asked only what is [`settled`](Self::settled).
pub trait ChunkSearch {
    /// The next match that `chunk` decides, which may lie in earlier chunks.
    ///
    /// It is called with the same chunk until it gives none, and then with the next.
    fn next_in(&mut self, chunk: &[u8]) -> io::Result<Option<Range<u64>>>;

    /// The next match that the end of the text decides. It is called until it gives none.
    fn next_at_end(&mut self) -> io::Result<Option<Range<u64>>>;

    /// An offset before which no match still to come begins. It is asked between chunks, and after
    /// an error, when it should count the part of the last chunk that was searched.
    fn settled(&self) -> u64;
}

/// A [`ChunkSearch`] with its text.
struct Chunked<S> {
    search: S,
    held: HeldText,
    /// Where the last read begins, once there has been one.
    chunk_start: Option<u64>,
    /// The offset before which all text is settled or matched. If none of it is wanted, the greatest.
    done: u64,
}

impl<S: ChunkSearch> Chunked<S> {
    /// With `keeps_text`, it holds what is neither settled nor matched, and otherwise only one chunk.
    fn new(search: S, keeps_text: bool) -> Self {
        Self {
            search,
            held: HeldText::default(),
            chunk_start: None,
            done: if keeps_text { 0 } else { u64::MAX },
        }
    }

    fn first_kept(&self) -> u64 {
        self.search.settled().max(self.done).min(self.held.end())
    }
}

impl<S: ChunkSearch> HeldSearch for Chunked<S> {
    type Groups = ();

    fn read_from(&mut self, reader: &mut impl Read) -> io::Result<bool> {
        self.done = self.done.max(self.first_kept());
        self.held.release(self.done.min(self.held.end()));
        self.chunk_start = Some(self.held.end());
        Ok(self.held.read_from(reader, READ_LEN)? > 0)
    }

    #[inline(always)]
    fn next(&mut self, more: bool) -> io::Result<Option<(Range<u64>, ())>> {
        let found = match self.chunk_start {
            None => None,
            Some(start) if more => self.search.next_in(self.held.get(start..self.held.end()))?,
            Some(_) => self.search.next_at_end()?,
        };
        Ok(found.map(|found| {
            self.done = self.done.max(found.end);
            (found, ())
        }))
    }

    #[inline]
    fn text(&self) -> &HeldText {
        &self.held
    }

    fn settled(&self) -> u64 {
        self.search.settled()
    }
}

/// The matches in all that a reader yields.
///
/// It reads only when it has no match to give. Interrupted reads are tried again. Any other error
/// follows the matches already found and ends the iteration.
#[must_use = "an iterator searches only as it is consumed"]
pub struct ReaderMatches<S, R>(HeldMatches<Chunked<S>, R>);

impl<S: ChunkSearch, R: Read> ReaderMatches<S, R> {
    /// Runs `search`, which has seen no text yet, on `reader`.
    pub fn new(search: S, reader: R) -> Self {
        Self(HeldMatches::new(Chunked::new(search, false), reader))
    }
}

impl<S: ChunkSearch, R: Read> Iterator for ReaderMatches<S, R> {
    type Item = io::Result<Range<u64>>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next()
    }
}

impl<S: ChunkSearch, R: Read> FusedIterator for ReaderMatches<S, R> {}

impl<S: fmt::Debug, R> fmt::Debug for ReaderMatches<S, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ReaderMatches")
            .field("search", &self.0.search.search)
            .finish_non_exhaustive()
    }
}

/// Copies `reader` to `writer`, with `substitute` writing what stands in place of each match.
///
/// `search` must have seen no text yet. Output is buffered, and passed on before each read so that
/// a slow source is not held up. Gives the number of matches.
///
/// # Errors
/// The first that reading, searching or writing gives. After one in reading or searching, all has
/// been written but the bytes from [`ChunkSearch::settled`] on.
pub fn replace(
    search: impl ChunkSearch,
    reader: impl Read,
    writer: impl Write,
    substitute: impl FnMut(&[u8], &mut dyn Write) -> io::Result<()>,
) -> io::Result<u64> {
    replace_with(search, reader, writer, substitute, <[u8]>::len)
}

/// [`replace`], for a search whose `settled` is only a bound. After an error, `undecided` is given
/// the bytes from there on, and says how many of the last ones could still be part of a match.
pub(crate) fn replace_with(
    search: impl ChunkSearch,
    reader: impl Read,
    writer: impl Write,
    mut substitute: impl FnMut(&[u8], &mut dyn Write) -> io::Result<()>,
    undecided: impl FnOnce(&[u8]) -> usize,
) -> io::Result<u64> {
    replace_held(
        Chunked::new(search, true),
        reader,
        writer,
        |text, found, (), writer| substitute(text.get(found), writer),
        |chunked| {
            let (text, end) = (&chunked.held, chunked.held.end());
            end - undecided(text.get(chunked.first_kept()..end)) as u64
        },
    )
}
