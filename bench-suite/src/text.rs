//! A text in the forms that engines search, each made once and outside the timing.

use std::cell::OnceCell;
use std::ops::Range;

use alphabet::{Alphabet, Packed};

use crate::measure::uncounted;

#[derive(Debug)]
pub(crate) struct Text {
    /// A string if the bytes are UTF-8, which some engines require.
    content: Result<String, Vec<u8>>,
    lines: OnceCell<Vec<Range<usize>>>,
    /// False for a protocol that times finding the lines as well.
    keeps_lines: bool,
    packed: OnceCell<Result<Packed, alphabet::Error>>,
}

impl Text {
    pub(crate) fn new(bytes: Vec<u8>) -> Self {
        Self {
            content: String::from_utf8(bytes).map_err(|error| error.into_bytes()),
            lines: OnceCell::new(),
            keeps_lines: true,
            packed: OnceCell::new(),
        }
    }

    pub(crate) fn splitting_lines_each_time(self) -> Self {
        Self {
            keeps_lines: false,
            ..self
        }
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        match &self.content {
            Ok(string) => string.as_bytes(),
            Err(bytes) => bytes,
        }
    }

    pub(crate) fn as_str(&self) -> Option<&str> {
        self.content.as_deref().ok()
    }

    /// About the first `length` bytes; UTF-8 stays UTF-8.
    pub(crate) fn head(&self, length: usize) -> Self {
        let splits_character = |&end: &usize| {
            self.as_str()
                .is_some_and(|text| !text.is_char_boundary(end))
        };
        let end = (0..=length)
            .rfind(|end| !splits_character(end))
            .unwrap_or(0);
        Self::new(self.bytes()[..end].to_vec())
    }

    /// In as few bits as its distinct bytes need.
    pub(crate) fn packed(&self) -> Result<&Packed, &alphabet::Error> {
        let pack = || {
            let bytes = self.bytes();
            let used = (0..=u8::MAX)
                .filter(|&byte| bytes.is_empty() || memchr::memchr(byte, bytes).is_some());
            Packed::from_bytes(
                &Alphabet::new(&used.map(char::from).collect::<String>())?,
                bytes,
            )
        };
        self.packed.get_or_init(|| uncounted(pack)).as_ref()
    }

    /// Where each line lies, without its `\n` or `\r\n`.
    pub(crate) fn line_spans(&self) -> impl Iterator<Item = Range<usize>> {
        let find = || uncounted(|| split_lines(self.bytes()).collect());
        let (kept, unsplit): (&[_], &[u8]) = if self.keeps_lines {
            (self.lines.get_or_init(find), &[])
        } else {
            (&[], self.bytes())
        };
        kept.iter().cloned().chain(split_lines(unsplit))
    }

    pub(crate) fn lines(&self) -> impl Iterator<Item = &[u8]> {
        let bytes = self.bytes();
        self.line_spans().map(|span| &bytes[span])
    }
}

fn split_lines(bytes: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let rest = bytes.get(start..).filter(|rest| !rest.is_empty())?;
        let (length, step) = match memchr::memchr(b'\n', rest) {
            Some(end) => (end - usize::from(rest[..end].ends_with(b"\r")), end + 1),
            None => (rest.len(), rest.len()),
        };
        let line = start..start + length;
        start += step;
        Some(line)
    })
}
