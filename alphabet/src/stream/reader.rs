//! Substring streams joined to readers and writers.

use core::ops::Range;
use std::io::{self, Read, Write};

use super::push::Stream;
use crate::stream::chunks::{self, ChunkSearch};
use crate::substring::algorithm::Resume;
use crate::substring::finder::find::Finder;
use crate::substring::pair::Facing;

impl<A: Resume + Clone> ChunkSearch for Stream<'_, A> {
    #[inline(always)]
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
    /// It takes O(n) time, and holds back fewer bytes than the pattern has.
    ///
    /// # Errors
    /// The first that reading or writing gives. After one in reading, all the text has been written
    /// except an ending that could have been the beginning of a match.
    ///
    /// ```
    /// let mut edited = Vec::new();
    /// kmp::Kmp::new("secret").replace_reader(&b"a secret"[..], &mut edited, "***")?;
    /// assert_eq!(edited, b"a ***");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn replace_reader(
        &self,
        reader: impl Read,
        writer: impl Write,
        replacement: impl AsRef<[u8]>,
    ) -> io::Result<u64> {
        let (stream, replacement) = (self.stream(), replacement.as_ref());
        let substitute = |_: &[u8], writer: &mut dyn Write| writer.write_all(replacement);
        let undecided = |held: &[u8]| self.partial_match_len(held);
        chunks::replace_with(stream, reader, writer, substitute, undecided)
    }

    /// The length of the longest suffix of `held`, which is shorter than the pattern, that is also
    /// a prefix of the pattern.
    ///
    /// That is the longest border of the two joined that fits in `held`. Each period taken off a
    /// string leaves its next border.
    #[cold]
    fn partial_match_len(&self, held: &[u8]) -> usize {
        let joined = [&self.pattern()[..held.len()], held].concat();
        let mut border = joined.len();
        while border > held.len() {
            let prefix = self.pattern.with_bytes(&joined[..border]);
            let period = A::new(Facing::<_, false>::new(&prefix)).period();
            border -= period * ((border - held.len()) / period).max(1);
        }
        border
    }
}
