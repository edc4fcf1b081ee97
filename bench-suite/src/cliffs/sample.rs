//! A text that cases are drawn from.

use std::sync::Arc;

use super::words::Words;
use crate::text::Text;

/// The beginning of a text, to draw words from and to search.
pub(crate) struct Sample {
    pub(super) name: String,
    pub(super) bytes: Arc<[u8]>,
    pub(super) words: Words,
}

impl Sample {
    /// None if there are no words in the first `length` bytes.
    pub(crate) fn new(name: String, text: &Text, length: usize) -> Option<Self> {
        let head = text.head(length.min(text.bytes().len()));
        Some(Self {
            name,
            words: Words::of(head.bytes())?,
            bytes: head.bytes().into(),
        })
    }
}
