//! Searches text that comes in chunks, holding only what an undecided match needs.

use std::sync::Arc;

use super::cursor::Cursor;
use super::{Hit, Input, Program, Scratch};
use crate::engine::dfa::Run;
use crate::nfa::{Width, incomplete_tail};

/// Bytes kept before a position, so that assertions see the character there.
const CONTEXT: usize = 4;
/// A chunk is joined to the held text in growing pieces, since a few bytes usually settle it.
const PIECES: (usize, usize) = (128, 1 << 16);
/// Held text is looked through for its earliest use each time it doubles, from this length on.
const FIRST_TRIM: usize = 1 << 10;

/// An undecided match, from `start` on, needs more than `limit` bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct OverLimit {
    pub(crate) limit: usize,
    pub(crate) start: u64,
}

#[derive(Debug)]
pub(crate) struct Feed {
    held: Vec<u8>,
    search: Search,
}

/// A search whose positions count from offset `base` of the stream.
#[derive(Debug)]
struct Search {
    program: Arc<Program>,
    /// `None` only while it is given back.
    scratch: Option<Box<Scratch>>,
    cursor: Cursor,
    base: u64,
    /// No match that is still to come starts before this position.
    needed_from: usize,
    trim_at: usize,
    limit: usize,
    failure: Option<OverLimit>,
}

impl Feed {
    pub(crate) fn new(program: Arc<Program>, limit: usize) -> Self {
        let search = Search {
            scratch: Some(program.take_scratch()),
            program,
            cursor: Cursor::new(0),
            base: 0,
            needed_from: 0,
            trim_at: FIRST_TRIM,
            limit,
            failure: None,
        };
        Self {
            held: Vec::new(),
            search,
        }
    }

    /// Reports the start and bytes of each match that `chunk` settles. After an error, every
    /// later push gives the same error.
    pub(crate) fn push(
        &mut self,
        chunk: &[u8],
        mut report: impl FnMut(u64, &[u8]),
    ) -> Result<(), OverLimit> {
        let Self { held, search } = self;
        search.failure.map_or(Ok(()), Err)?;
        if search.cursor.finished {
            search.base += (held.len() + chunk.len()) as u64;
            search.needed_from = 0;
            held.clear();
            return Ok(());
        }
        if let Some(scratch) = &mut search.scratch {
            scratch.forward.skipper.offer(chunk);
        }
        let (mut joined, mut piece) = (0, PIECES.0);
        while held.len() > joined {
            if joined == chunk.len() {
                return Ok(());
            }
            let upto = chunk.len().min(joined + piece);
            held.extend_from_slice(&chunk[joined..upto]);
            (joined, piece) = (upto, PIECES.1.min(4 * piece));
            search.scan(held, true, &mut report)?;
            // Dropping text moves the rest, so it waits until that is no more than what is dropped.
            let useless = search.useless();
            if useless >= held.len() - useless || held.len() - useless <= joined {
                held.drain(..useless);
                search.drop_front(useless);
            }
        }

        // All that is held is in the chunk, so the chunk is searched where it lies.
        let text = &chunk[joined - held.len()..];
        let scanned = search.scan(text, true, &mut report);
        let useless = search.useless();
        search.drop_front(useless);
        held.clear();
        let kept = if scanned.is_ok() {
            text.len() - useless
        } else {
            search.needed_from
        };
        held.extend_from_slice(&text[useless..][..kept]);
        scanned
    }

    /// Reports the matches that the end of the stream settles. There are none after an error.
    pub(crate) fn finish(&mut self, mut report: impl FnMut(u64, &[u8])) {
        if self.search.failure.is_none() {
            _ = self.search.scan(&self.held, false, &mut report);
        }
    }

    /// The start of the earliest text that could still become a match.
    pub(crate) fn undecided(&self) -> Option<u64> {
        let Search {
            program,
            scratch,
            cursor,
            base,
            failure,
            ..
        } = &self.search;
        if let Some(failure) = failure {
            return Some(failure.start);
        }
        let forward = &scratch.as_ref().filter(|_| !cursor.finished)?.forward;
        let start = forward.oldest_start(&cursor.run).unwrap_or_else(|| {
            let readers = forward.live_readers(&cursor.run);
            program.with_scratch(|spare| earliest_use(program, spare, cursor, &self.held, &readers))
        });
        (start < self.held.len()).then_some(base + start as u64)
    }

    /// No match that is still to come starts before this offset.
    pub(crate) fn settled(&self) -> u64 {
        self.search.base + self.search.needed_from as u64
    }

    /// The text from [`settled`](Self::settled) on.
    pub(crate) fn held(&self) -> &[u8] {
        &self.held[self.search.needed_from..]
    }

    #[inline]
    pub(crate) fn failure(&self) -> Option<OverLimit> {
        self.search.failure
    }

    /// Whether no further match is possible.
    pub(crate) fn is_dead(&self) -> bool {
        self.search.cursor.finished
    }
}

impl Search {
    fn scan(
        &mut self,
        text: &[u8],
        more: bool,
        report: &mut impl FnMut(u64, &[u8]),
    ) -> Result<(), OverLimit> {
        let Self {
            program,
            scratch: Some(scratch),
            cursor,
            ..
        } = self
        else {
            return Ok(());
        };
        let nfa = &program.nfa;
        let waits = more && (nfa.width == Width::Char || nfa.sides.need_chars());
        let end = text.len() - if waits { incomplete_tail(text) } else { 0 };
        let input = Input {
            text,
            start: 0,
            end,
            anchored: program.facts.at_text_start,
        };
        let mut open = more;
        loop {
            match cursor
                .next_gathered(scratch)
                .or_else(|| next_hit(cursor, program, scratch, &input, open))
            {
                Some(hit) => {
                    report(self.base + hit.start as u64, &text[hit.start..hit.end]);
                    open = more;
                }
                // A peer on a socket may be waiting for an answer to this very match.
                None if open
                    && !cursor.finished
                    && scratch.forward.is_settled(nfa, &cursor.run) =>
                {
                    open = false;
                }
                None => break,
            }
        }

        if cursor.finished {
            (self.needed_from, cursor.run) = (text.len(), Run::new(text.len()));
            return Ok(());
        }
        let span = text.len() - cursor.run.fresh;
        if let Some(start) = scratch.forward.oldest_start(&cursor.run) {
            (cursor.run.fresh, self.trim_at) = (start, FIRST_TRIM);
        } else if span >= self.trim_at || span > self.limit {
            let readers = scratch.forward.live_readers(&cursor.run);
            cursor.run.fresh = earliest_use(program, scratch, cursor, text, &readers);
            self.trim_at = FIRST_TRIM.max(2 * (text.len() - cursor.run.fresh));
        }
        self.needed_from = cursor.run.fresh;
        if end - self.needed_from > self.limit {
            let start = self.base + self.needed_from as u64;
            self.failure = Some(OverLimit {
                limit: self.limit,
                start,
            });
        }
        self.failure.map_or(Ok(()), Err)
    }

    /// How many bytes at the front of the text can go.
    fn useless(&self) -> usize {
        self.needed_from.saturating_sub(CONTEXT)
    }

    fn drop_front(&mut self, count: usize) {
        self.cursor.drop_front(count);
        self.base += count as u64;
        self.needed_from -= count;
    }
}

/// Keeps the search out of the code that is built anew for each caller.
#[inline(never)]
fn next_hit(
    cursor: &mut Cursor,
    program: &Program,
    scratch: &mut Scratch,
    input: &Input<'_>,
    more: bool,
) -> Option<Hit> {
    cursor.next(program, scratch, input, more)
}

/// Where the oldest live thread began, given the states that read the last symbol.
fn earliest_use(
    program: &Program,
    scratch: &mut Scratch,
    cursor: &Cursor,
    text: &[u8],
    readers: &[u32],
) -> usize {
    let run = &cursor.run;

    let span = (run.fresh, program.nfa.width.previous(text, run.at));
    scratch
        .backward(program)
        .earliest_start(&program.nfa, text, span, readers)
        .unwrap_or(run.fresh)
}

impl Drop for Search {
    fn drop(&mut self) {
        if let Some(scratch) = self.scratch.take() {
            self.program.pool.put(scratch);
        }
    }
}
