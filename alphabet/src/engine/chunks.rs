//! Readers and writers for any engine that can search a text a chunk at a time.

use alloc::{boxed::Box, vec, vec::Vec};
use core::{fmt, iter::FusedIterator, ops::Range};
use std::io::{self, BufWriter, ErrorKind, Read, Write};

/// The size of one read.
const CHUNK: usize = 64 * 1024;

/// A search that is given its text a chunk at a time. Offsets count from the first chunk.
///
/// After an error it is not called again.
pub trait ChunkSearch {
    /// The next match that `chunk` decides, which may lie in earlier chunks.
    ///
    /// It is called with the same chunk until it gives none, and then with the next.
    fn next_in(&mut self, chunk: &[u8]) -> io::Result<Option<Range<u64>>>;

    /// The next match that the end of the text decides. It is called until it gives none.
    fn next_at_end(&mut self) -> io::Result<Option<Range<u64>>>;

    /// An offset before which no match still to come begins. It is asked between chunks.
    fn settled(&self) -> u64;
}

fn read_some(reader: &mut impl Read, buffer: &mut [u8]) -> io::Result<usize> {
    loop {
        match reader.read(buffer) {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}

#[derive(Clone, Copy, Debug)]
enum Stage {
    Reading,
    Searching { chunk_len: usize },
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
    buffer: Box<[u8]>,
    stage: Stage,
}

impl<S: ChunkSearch, R: Read> ReaderMatches<S, R> {
    /// Runs `search`, which has seen no text yet, on `reader`.
    pub fn new(search: S, reader: R) -> Self {
        Self {
            search,
            reader,
            buffer: vec![0; CHUNK].into(),
            stage: Stage::Reading,
        }
    }

    #[inline]
    fn try_next(&mut self) -> io::Result<Option<Range<u64>>> {
        loop {
            self.stage = match self.stage {
                Stage::Reading => match read_some(&mut self.reader, &mut self.buffer)? {
                    0 => Stage::Ending,
                    chunk_len => Stage::Searching { chunk_len },
                },
                Stage::Searching { chunk_len } => {
                    match self.search.next_in(&self.buffer[..chunk_len])? {
                        None => Stage::Reading,
                        found => return Ok(found),
                    }
                }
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

    #[inline]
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

/// The end of the text so far, from the first byte that is neither written nor replaced.
#[derive(Default)]
struct Backlog {
    bytes: Vec<u8>,
    /// The offset in the stream of the first of `bytes`.
    origin: u64,
    taken: usize,
}

impl Backlog {
    /// The bytes not yet taken, up to offset `end` of the stream.
    fn take_to(&mut self, end: u64) -> &[u8] {
        let from = self.taken;
        self.taken = from.max(end.saturating_sub(self.origin) as usize);
        &self.bytes[from..self.taken]
    }

    fn push(&mut self, chunk: &[u8]) {
        // Waiting until half is taken keeps the moving linear when chunks are tiny.
        if 2 * self.taken >= self.bytes.len() {
            self.bytes.drain(..self.taken);
            self.origin += self.taken as u64;
            self.taken = 0;
        }
        self.bytes.extend_from_slice(chunk);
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
    mut search: impl ChunkSearch,
    mut reader: impl Read,
    writer: impl Write,
    mut substitute: impl FnMut(&[u8], &mut dyn Write) -> io::Result<()>,
) -> io::Result<u64> {
    let mut writer = BufWriter::with_capacity(CHUNK, writer);
    let (mut buffer, mut backlog, mut count) = (vec![0; CHUNK], Backlog::default(), 0);
    loop {
        let chunk_len = read_some(&mut reader, &mut buffer)?;
        let (chunk, ended) = (&buffer[..chunk_len], chunk_len == 0);
        backlog.push(chunk);
        while let Some(found) = if ended {
            search.next_at_end()
        } else {
            search.next_in(chunk)
        }? {
            writer.write_all(backlog.take_to(found.start))?;
            substitute(backlog.take_to(found.end), &mut writer)?;
            count += 1;
        }
        let end = backlog.origin + backlog.bytes.len() as u64;
        writer.write_all(backlog.take_to(if ended { end } else { search.settled() }))?;
        writer.flush()?;
        if ended {
            return Ok(count);
        }
    }
}
