//! Substring streams joined to readers and writers.

use core::ops::Range;
use std::io::{self, Read, Write};

use super::{Finder, Stream};
use crate::engine::Resume;
use crate::engine::chunks::{self, ChunkSearch};

impl<A: Resume + Clone> ChunkSearch for Stream<'_, A> {
    #[inline]
    fn next_in(&mut self, chunk: &[u8]) -> io::Result<Option<Range<u64>>> {
        Ok(Stream::next_in(self, chunk))
    }

    fn next_at_end(&mut self) -> io::Result<Option<Range<u64>>> {
        Ok(Stream::next_in(self, &[]))
    }

    fn settled(&self) -> u64 {
        Stream::settled(self)
    }
}

impl<A: Resume + Clone> Finder<A> {
    /// Copies `reader` to `writer` with every match replaced, and gives the number of matches.
    ///
    /// It holds back fewer bytes than the pattern has. See [`chunks::replace`] for the errors.
    pub fn replace_reader(
        &self,
        reader: impl Read,
        writer: impl Write,
        replacement: impl AsRef<[u8]>,
    ) -> io::Result<u64> {
        chunks::replace(self.stream(), reader, writer, |_, writer| {
            writer.write_all(replacement.as_ref())
        })
    }
}
