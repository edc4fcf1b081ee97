//! Searches text that comes in chunks, holding only what an undecided match needs.
//!
//! Matches are handed out as they are found and never queued, so the held text is all the memory
//! that a stream takes besides its caches.

mod groups;
mod search;

use std::io::{self, Read};
use std::ops::Range;
use std::sync::Arc;

use alphabet::engine::HeldText;

use super::program::Program;
use crate::engine::{Hit, Slot};
use crate::meter::{self, Event};
use crate::thresholds::{FIRST_JOIN_BYTES, MAX_JOIN_BYTES, READ_BYTES};
pub(crate) use search::OverLimit;
use search::StreamSearch;

/// A search of a stream, and the text that it holds. Between calls, both count their positions from
/// the same offset of the stream.
#[derive(Debug)]
pub(crate) struct Feed {
    held: HeldText,
    search: StreamSearch,
}

impl Feed {
    pub(crate) fn new(program: Arc<Program>, limit: usize) -> Self {
        Self {
            held: HeldText::default(),
            search: StreamSearch::new(program, limit),
        }
    }

    /// Reports the start and bytes of each match that `chunk` decides. After an error, every
    /// later push gives the same error.
    pub(crate) fn push(
        &mut self,
        chunk: &[u8],
        mut report: impl FnMut(u64, &[u8]),
    ) -> Result<(), OverLimit> {
        self.failure().map_or(Ok(()), Err)?;
        self.search.observe(chunk);
        // Until all that is needed lies in the chunk, pieces of it are joined to the held text.
        let chunk_origin = self.held.end();
        let (mut joined, mut piece) = (0, FIRST_JOIN_BYTES);
        while self.search.first_needed() < chunk_origin {
            if joined == chunk.len() {
                return Ok(());
            }
            meter::note(Event::ChunksJoined);
            let upto = chunk.len().min(joined + piece);
            self.release();
            self.held.push(&chunk[joined..upto]);
            (joined, piece) = (upto, MAX_JOIN_BYTES.min(4 * piece));
            self.search.report_all(self.held.bytes(), &mut report)?;
        }

        let origin = self.search.first_needed();
        self.search.move_origin(origin);
        let text = &chunk[(origin - chunk_origin) as usize..];
        let outcome = self.search.report_all(text, &mut report);
        let needed = self.search.first_needed();
        // Text that is over the limit is not copied.
        let end = match outcome {
            Ok(()) => text.len(),
            Err(failure) => (failure.start - origin) as usize,
        };
        self.held
            .reset(needed, &text[(needed - origin) as usize..end]);
        self.search.move_origin(needed);
        outcome
    }

    /// Adds one read to the held text, and tells whether it gave any. Only the text from
    /// [`settled`](Self::settled) on is sure to be kept.
    pub(crate) fn read_from(&mut self, reader: &mut impl Read) -> io::Result<bool> {
        self.release();
        let count = self.held.read_from(reader, READ_BYTES)?;
        let bytes = self.held.bytes();
        self.search.observe(&bytes[bytes.len() - count..]);
        Ok(count > 0)
    }

    /// The next match in [`text`](Self::text). After `None`, it is asked again only with more text,
    /// or without `more` to end the stream.
    #[inline]
    pub(crate) fn next(&mut self, more: bool) -> Result<Option<Hit>, OverLimit> {
        self.search.next(self.held.bytes(), more)
    }

    /// Like [`next`](Self::next), with the groups in the empty `slots`. A feed is asked in only one of
    /// the two ways.
    pub(crate) fn next_captures(
        &mut self,
        more: bool,
        slots: &mut [Slot],
    ) -> Result<Option<Hit>, OverLimit> {
        self.search.next_captures(self.held.bytes(), more, slots)
    }

    /// Lets [`next_captures`](Self::next_captures) leave out the groups that are not `wanted`.
    pub(crate) fn want_only(&mut self, wanted: impl Fn(usize) -> bool) {
        self.search.want_only(wanted);
    }

    /// The held text, with as much around each match as its assertions need.
    #[inline]
    pub(crate) fn text(&self) -> &HeldText {
        &self.held
    }

    /// Where a match from [`next`](Self::next) lies in the stream.
    #[inline]
    pub(crate) fn offsets(&self, hit: Hit) -> Range<u64> {
        self.held.origin() + hit.start as u64..self.held.origin() + hit.end as u64
    }

    /// The start of the earliest text that could still become a match.
    pub(crate) fn undecided(&self) -> Option<u64> {
        self.search.undecided(self.held.bytes())
    }

    /// No match that is still to come starts before this offset.
    pub(crate) fn settled(&self) -> u64 {
        self.search.settled()
    }

    #[inline]
    pub(crate) fn failure(&self) -> Option<OverLimit> {
        self.search.failure()
    }

    /// Whether no further match is possible.
    pub(crate) fn is_dead(&self) -> bool {
        self.search.is_dead()
    }

    fn release(&mut self) {
        self.held.release(self.search.first_needed());
        self.search.move_origin(self.held.origin());
    }
}
