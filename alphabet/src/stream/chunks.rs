//! Readers and writers for any engine that can search a text a chunk at a time.

use core::{fmt, iter::FusedIterator, ops::Range};
use std::io::{self, BufWriter, Read, Write};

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

#[derive(Clone, Copy, Debug)]
enum Stage {
    Reading,
    Searching,
    Ending,
    Done,
}

/// The matches in all that a reader yields.
///
/// It reads only when it has no match to give. Interrupted reads are tried again. Any other error
/// follows the matches already found and ends the iteration.
#[must_use = "an iterator searches only as it is consumed"]
pub struct ReaderMatches<S, R> {
    search: S,
    reader: R,
    chunk: HeldText,
    stage: Stage,
}

impl<S: ChunkSearch, R: Read> ReaderMatches<S, R> {
    /// Runs `search`, which has seen no text yet, on `reader`.
    pub fn new(search: S, reader: R) -> Self {
        Self {
            search,
            reader,
            chunk: HeldText::default(),
            stage: Stage::Reading,
        }
    }

    #[inline(always)]
    fn try_next(&mut self) -> io::Result<Option<Range<u64>>> {
        loop {
            self.stage = match self.stage {
                Stage::Reading => {
                    self.chunk.release(self.chunk.end());
                    match self.chunk.read_from(&mut self.reader, READ_LEN)? {
                        0 => Stage::Ending,
                        _ => Stage::Searching,
                    }
                }
                Stage::Searching => match self.search.next_in(self.chunk.bytes())? {
                    None => Stage::Reading,
                    found => return Ok(found),
                },
                Stage::Ending => match self.search.next_at_end()? {
                    None => Stage::Done,
                    found => return Ok(found),
                },
                Stage::Done => return Ok(None),
            };
        }
    }
}

impl<S: ChunkSearch, R: Read> Iterator for ReaderMatches<S, R> {
    type Item = io::Result<Range<u64>>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.try_next()
            .inspect_err(|_| self.stage = Stage::Done)
            .transpose()
    }
}

impl<S: ChunkSearch, R: Read> FusedIterator for ReaderMatches<S, R> {}

impl<S: fmt::Debug, R> fmt::Debug for ReaderMatches<S, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ReaderMatches")
            .field("search", &self.search)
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
    mut search: impl ChunkSearch,
    mut reader: impl Read,
    writer: impl Write,
    mut substitute: impl FnMut(&[u8], &mut dyn Write) -> io::Result<()>,
    undecided: impl FnOnce(&[u8]) -> usize,
) -> io::Result<u64> {
    let mut output = Output {
        writer: BufWriter::with_capacity(READ_LEN, writer),
        held: HeldText::default(),
        done: 0,
    };
    let mut count = 0;
    let error = 'reading: loop {
        output.held.release(output.done);
        let chunk_start = output.held.end();
        let ended = match output.held.read_from(&mut reader, READ_LEN) {
            Ok(len) => len == 0,
            Err(error) => break error,
        };
        loop {
            let next = if ended {
                search.next_at_end()
            } else {
                search.next_in(output.held.get(chunk_start..output.held.end()))
            };
            let found = match next {
                Ok(Some(found)) => found,
                Ok(None) => break,
                Err(error) => break 'reading error,
            };
            output.copy_to(found.start)?;
            substitute(output.held.get(output.done..found.end), &mut output.writer)?;
            (output.done, count) = (found.end, count + 1);
        }
        output.flush_to(if ended { u64::MAX } else { search.settled() })?;
        if ended {
            return Ok(count);
        }
    };
    let end = output.held.end();
    let unsettled = output
        .held
        .get(search.settled().clamp(output.done, end)..end);
    // The first error is the one to give, even if the writer fails as well.
    _ = output.flush_to(end - undecided(unsettled) as u64);
    Err(error)
}

/// A writer, and the text that has been read for it.
struct Output<W: Write> {
    writer: BufWriter<W>,
    held: HeldText,
    /// The offset before which all text has been written or replaced.
    done: u64,
}

impl<W: Write> Output<W> {
    /// Writes the text before `offset` that is held and not yet written.
    #[inline]
    fn copy_to(&mut self, offset: u64) -> io::Result<()> {
        let from = self.done;
        self.done = offset.clamp(from, self.held.end());
        self.writer.write_all(self.held.get(from..self.done))
    }

    fn flush_to(&mut self, offset: u64) -> io::Result<()> {
        self.copy_to(offset)?;
        self.writer.flush()
    }
}
