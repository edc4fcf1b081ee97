//! Replacing from a reader to a writer.

use std::io::{self, Read, Write};

use alphabet::engine::replace_held;

use super::Stream;
use super::reader::{Reading, next_span};
use crate::api::bytes::{Regex, Replacer};
use crate::api::template;
use crate::drive::Feed;

impl Regex {
    /// Copies `reader` to `writer` as [`replace_all`](Self::replace_all) would change it, and
    /// gives the number of matches.
    ///
    /// The `Captures` that a [`Replacer`] sees have the right bytes, but their offsets count from
    /// an internal buffer and not from the beginning of the stream. For the groups of a look-around,
    /// text is held under the limit: for those that a template names, or for all with any other
    /// replacer.
    ///
    /// # Errors
    /// The first from reading or writing, or a [`StreamError`](super::StreamError) when an
    /// undecided match passes [`Stream::DEFAULT_LIMIT`]. Unless writing failed, all the text
    /// before the earliest undecided match has been written by then.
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
        let mut feed = self.stream_with_limit(limit).feed;
        if let Some(fixed) = rep.no_expansion() {
            let next = next_span;
            return replace_held(
                Reading { feed, next },
                reader,
                writer,
                |_, _, (), writer| writer.write_all(&fixed),
                Reading::undecided,
            );
        }
        if let Some(template) = rep.__template() {
            let named = template::groups_in(template, &self.names);
            feed.want_only(|group| named.binary_search(&group).is_ok());
        }
        let mut replacement = Vec::new();
        let next = |feed: &mut Feed, more| {
            let mut locations = self.capture_locations();
            let hit = feed.next_captures(more, &mut locations.slots)?;
            Ok(hit.map(|hit| (hit, locations)))
        };
        replace_held(
            Reading { feed, next },
            reader,
            writer,
            |text, _, locations, writer| {
                replacement.clear();
                let captures = self.captures_from(text.bytes(), locations);
                rep.replace_append(&captures, &mut replacement);
                writer.write_all(&replacement)
            },
            Reading::undecided,
        )
    }
}
