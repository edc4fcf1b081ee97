//! Replacing from a reader to a writer.

use std::cell::RefCell;
use std::io::{self, Read, Write};
use std::ops::Range;

use alphabet::chunks::{self, ChunkSearch};

use super::Stream;
use super::reader::Queue;
use crate::api::bytes::{Regex, Replacer, Window};

/// How far an assertion looks to either side: one character.
const CONTEXT: u64 = 4;

impl Regex {
    /// Copies `reader` to `writer` as [`replace_all`](Self::replace_all) would change it, and
    /// gives the number of matches.
    ///
    /// The `Captures` that a [`Replacer`] sees have the right bytes, but their offsets count from
    /// an internal buffer and not from the beginning of the stream.
    ///
    /// # Errors
    /// The first from reading or writing, or a [`StreamError`](super::StreamError) when an
    /// undecided match passes [`Stream::DEFAULT_LIMIT`].
    ///
    /// ```
    /// # use nfa_regex::bytes::Regex;
    /// let mut output = Vec::new();
    /// let count = Regex::new(r"(\w+)=(\w+)")?.replace_reader(&b"a=1 b=2"[..], &mut output, b"$2=$1")?;
    /// assert_eq!((count, &output[..]), (2, &b"1=a 2=b"[..]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn replace_reader(
        &self,
        reader: impl Read,
        writer: impl Write,
        rep: impl Replacer,
    ) -> io::Result<u64> {
        self.replace_reader_with_limit(reader, writer, rep, Stream::DEFAULT_LIMIT)
    }

    /// [`replace_reader`](Self::replace_reader) with a limit on the bytes of an undecided match.
    ///
    /// ```
    /// # use nfa_regex::bytes::Regex;
    /// let (tag, endless) = (Regex::new("<[^>]*>")?, std::io::repeat(b'<'));
    /// assert!(tag.replace_reader_with_limit(endless, std::io::sink(), b"", 1024).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn replace_reader_with_limit(
        &self,
        reader: impl Read,
        writer: impl Write,
        mut rep: impl Replacer,
        limit: usize,
    ) -> io::Result<u64> {
        let mut queue = Queue::new(self.stream_with_limit(limit));
        if let Some(fixed) = rep.no_expansion() {
            return chunks::replace(queue, reader, writer, |_, writer| writer.write_all(&fixed));
        }

        // A stream gives no groups. They come from matching again in place, with the text on both
        // sides at hand, since an assertion there can decide which groups take part.
        queue.lookahead = CONTEXT;
        let recent = RefCell::new(Recent::default());
        let mut replacement = Vec::new();
        chunks::replace(
            Recorder {
                queue,
                recent: &recent,
            },
            reader,
            writer,
            |_, writer| {
                let recent = recent.borrow();
                let caps = self
                    .captures_in(recent.last_match())
                    .expect("a match matches again");
                replacement.clear();
                rep.replace_append(&caps, &mut replacement);
                writer.write_all(&replacement)
            },
        )
    }
}

/// The end of the text so far, from a little before the first match that is not yet replaced.
#[derive(Default)]
struct Recent {
    bytes: Vec<u8>,
    /// The offset in the stream of the first of `bytes`.
    origin: u64,
    last_match: Range<u64>,
}

impl Recent {
    fn index(&self, offset: u64) -> usize {
        offset.saturating_sub(self.origin) as usize
    }

    fn last_match(&self) -> Window<'_> {
        let Range { start, end } = self.last_match;
        Window::new(&self.bytes)
            .range(self.index(start)..self.index(end))
            .anchored(true)
    }

    fn push(&mut self, chunk: &[u8], settled: u64) {
        let stale = self.index(settled.saturating_sub(CONTEXT));
        // Waiting until half is stale keeps the moving linear when chunks are tiny.
        if 2 * stale >= self.bytes.len() {
            self.bytes.drain(..stale);
            self.origin += stale as u64;
        }
        self.bytes.extend_from_slice(chunk);
    }
}

/// A search that keeps [`Recent`] up to date.
struct Recorder<'r> {
    queue: Queue,
    recent: &'r RefCell<Recent>,
}

impl Recorder<'_> {
    fn record(&self, found: Option<Range<u64>>) -> Option<Range<u64>> {
        found.inspect(|found| self.recent.borrow_mut().last_match = found.clone())
    }
}

impl ChunkSearch for Recorder<'_> {
    fn next_in(&mut self, chunk: &[u8]) -> io::Result<Option<Range<u64>>> {
        if !self.queue.searched {
            self.recent.borrow_mut().push(chunk, self.queue.settled());
        }
        self.queue.next_in(chunk).map(|found| self.record(found))
    }

    fn next_at_end(&mut self) -> io::Result<Option<Range<u64>>> {
        self.queue.next_at_end().map(|found| self.record(found))
    }

    fn settled(&self) -> u64 {
        self.queue.settled()
    }
}
