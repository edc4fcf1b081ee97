//! The two loops over a reader, for every engine: one gives the matches, and one replaces them.

use core::{iter::FusedIterator, ops::Range};
use std::io::{self, BufWriter, Read, Write};

use super::held_text::HeldText;
use crate::thresholds::READ_LEN;

/// A search of a stream that holds the text which it needs. Offsets count from the stream's beginning.
pub trait HeldSearch {
    /// What it tells of a match besides where it lies.
    type Groups;

    /// Adds one read to the text, and tells whether it gave any. It may let go of the text before
    /// [`settled`](Self::settled), and before the end of the last match.
    fn read_from(&mut self, reader: &mut impl Read) -> io::Result<bool>;

    /// The next match that the text decides. Without `more`, the text has ended.
    fn next(&mut self, more: bool) -> io::Result<Option<(Range<u64>, Self::Groups)>>;

    /// The text that it holds.
    fn text(&self) -> &HeldText;

    /// An offset before which no match still to come begins.
    fn settled(&self) -> u64;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    Reading,
    /// The reader has ended, and the last matches are being given.
    Ending,
    Done,
}

/// The matches in the text that a search holds, and then in all that a reader yields.
///
/// It reads only when it has no match to give. An error follows the matches already found and ends
/// the iteration.
#[derive(Debug)]
#[must_use = "an iterator searches only as it is consumed"]
pub struct HeldMatches<S, R> {
    pub(super) search: S,
    reader: R,
    stage: Stage,
}

impl<S: HeldSearch, R: Read> HeldMatches<S, R> {
    /// Runs `search` on `reader`.
    pub fn new(search: S, reader: R) -> Self {
        Self {
            search,
            reader,
            stage: Stage::Reading,
        }
    }

    #[inline(always)]
    fn try_next(&mut self) -> io::Result<Option<Range<u64>>> {
        while self.stage != Stage::Done {
            let more = self.stage == Stage::Reading;
            if let Some((found, _)) = self.search.next(more)? {
                return Ok(Some(found));
            }
            if !more {
                self.stage = Stage::Done;
            } else if !self.search.read_from(&mut self.reader)? {
                self.stage = Stage::Ending;
            }
        }
        Ok(None)
    }
}

impl<S: HeldSearch, R: Read> Iterator for HeldMatches<S, R> {
    type Item = io::Result<Range<u64>>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.try_next()
            .inspect_err(|_| self.stage = Stage::Done)
            .transpose()
    }
}

impl<S: HeldSearch, R: Read> FusedIterator for HeldMatches<S, R> {}

/// Copies `reader` to `writer`, with `substitute` writing what stands in place of each match.
///
/// `search` must have seen no text yet. Output is buffered, and passed on before each read so that
/// a slow source is not held up. Gives the number of matches.
///
/// # Errors
/// The first that reading, searching or writing gives. After one in reading or searching, all has
/// been written before the offset that `undecided` gives: the earliest at which a match could still
/// begin. It is asked only then, so it may take longer than [`HeldSearch::settled`].
pub fn replace_held<S: HeldSearch, W: Write>(
    mut search: S,
    mut reader: impl Read,
    writer: W,
    mut substitute: impl FnMut(&HeldText, Range<u64>, S::Groups, &mut BufWriter<W>) -> io::Result<()>,
    undecided: impl FnOnce(&S) -> u64,
) -> io::Result<u64> {
    let mut output = Output {
        writer: BufWriter::with_capacity(READ_LEN, writer),
        done: 0,
    };
    let mut count = 0;
    let error = 'reading: loop {
        let more = match search.read_from(&mut reader) {
            Ok(more) => more,
            Err(error) => break error,
        };
        loop {
            let (found, groups) = match search.next(more) {
                Ok(Some(found)) => found,
                Ok(None) => break,
                Err(error) => break 'reading error,
            };
            output.copy_to(search.text(), found.start)?;
            (output.done, count) = (found.end, count + 1);
            substitute(search.text(), found, groups, &mut output.writer)?;
        }
        output.flush_to(
            search.text(),
            if more { search.settled() } else { u64::MAX },
        )?;
        if !more {
            return Ok(count);
        }
    };
    // The first error is the one to give, even if the writer fails as well.
    _ = output.flush_to(search.text(), undecided(&search));
    Err(error)
}

struct Output<W: Write> {
    writer: BufWriter<W>,
    /// The offset before which all text has been written or replaced.
    done: u64,
}

impl<W: Write> Output<W> {
    /// Writes what is not yet written of `text` before `offset`.
    #[inline]
    fn copy_to(&mut self, text: &HeldText, offset: u64) -> io::Result<()> {
        let from = self.done;
        self.done = offset.clamp(from, text.end());
        self.writer.write_all(text.get(from..self.done))
    }

    fn flush_to(&mut self, text: &HeldText, offset: u64) -> io::Result<()> {
        self.copy_to(text, offset)?;
        self.writer.flush()
    }
}
