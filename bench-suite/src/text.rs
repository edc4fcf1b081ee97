//! A text in the forms that engines search, each made once and outside the timing.

use std::cell::OnceCell;
use std::ops::Range;
use std::slice;

use alphabet::{Alphabet, Packed};

use crate::heap::uncounted;

/// In UTF-8.
pub(crate) const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// Lines that are found while timing are handed on so many at once, which keeps them in cache.
const LINE_BATCH: usize = 128;

/// What one call of a searcher is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    Whole,
    /// Without its `\n` or `\r\n`.
    Line,
}

type SpanVisitor<'v, E> = dyn FnMut(&[Range<usize>]) -> Result<(), E> + 'v;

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

    /// Gives `visit` the spans of all units in order, many at once, so that its own loop over
    /// them is a plain walk along a slice.
    pub(crate) fn visit_spans<E>(
        &self,
        unit: Unit,
        visit: &mut SpanVisitor<'_, E>,
    ) -> Result<(), E> {
        let mut lines = split_lines(self.bytes());
        match unit {
            Unit::Whole => visit(slice::from_ref(&(0..self.bytes().len()))),
            Unit::Line if self.keeps_lines => {
                visit(self.lines.get_or_init(|| uncounted(|| lines.collect())))
            }
            Unit::Line => {
                let mut batch = Vec::with_capacity(LINE_BATCH);
                loop {
                    batch.clear();
                    batch.extend(lines.by_ref().take(LINE_BATCH));
                    if batch.is_empty() {
                        return Ok(());
                    }
                    visit(&batch)?;
                }
            }
        }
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
