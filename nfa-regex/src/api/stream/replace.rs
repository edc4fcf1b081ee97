//! Replacing from a reader to a writer.

use std::io::{self, BufWriter, Read, Write};

use super::{Stream, StreamError};
use crate::api::bytes::{Regex, Replacer};
use crate::api::template;
use crate::drive::{Feed, Hit, OverLimit};
use crate::thresholds::READ_BYTES;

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
    /// The first from reading or writing, or a [`StreamError`] when an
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
            let next = |feed: &mut Feed, more| Ok(feed.next(more)?.map(|hit| (hit, ())));
            return copy_replacing(feed, reader, writer, next, |_, (), writer| {
                writer.write_all(&fixed)
            });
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
        copy_replacing(feed, reader, writer, next, |text, locations, writer| {
            replacement.clear();
            rep.replace_append(&self.captures_from(text, locations), &mut replacement);
            writer.write_all(&replacement)
        })
    }
}

/// Copies `reader` to `writer`, with `substitute` writing what stands in place of each match that
/// `next` gives.
fn copy_replacing<W: Write, Groups>(
    mut feed: Feed,
    mut reader: impl Read,
    writer: W,
    mut next: impl FnMut(&mut Feed, bool) -> Result<Option<(Hit, Groups)>, OverLimit>,
    mut substitute: impl FnMut(&[u8], Groups, &mut BufWriter<W>) -> io::Result<()>,
) -> io::Result<u64> {
    let mut writer = BufWriter::with_capacity(READ_BYTES, writer);
    let (mut written, mut count) = (0, 0);
    loop {
        let mut outcome = feed.read_from(&mut reader);
        while let Ok(more) = outcome {
            let (hit, groups) = match next(&mut feed, more) {
                Ok(Some(found)) => found,
                Ok(None) => break,
                Err(failure) => {
                    outcome = Err(StreamError::new(failure).into());
                    break;
                }
            };
            let offsets = feed.offsets(hit);
            writer.write_all(feed.text().get(written..offsets.start))?;
            substitute(feed.text().bytes(), groups, &mut writer)?;
            (written, count) = (offsets.end, count + 1);
        }
        // Before an error there is no later chance, so the exact offset is worth finding.
        let settled = match outcome {
            Ok(true) => feed.settled(),
            Ok(false) => feed.text().end(),
            Err(_) => feed.undecided().unwrap_or(feed.text().end()),
        };
        // The reader may be slow, so what is settled does not wait for it.
        let flushed = writer
            .write_all(feed.text().get(written..settled))
            .and_then(|()| writer.flush());
        written = settled;
        let more = outcome?;
        flushed?;
        if !more {
            return Ok(count);
        }
    }
}
