//! What the adapters for lists of fixed strings share.

use crate::engine::matcher::list_of;
use crate::engine::refusal::Refusal;
use crate::task::{ListKind, Model, Pattern};

pub(super) const STRING_LIST_MODELS: &[Model] = &[
    Model::Count,
    Model::CountSpans,
    Model::Grep,
    Model::GrepSet,
    Model::Compile,
    Model::Replace,
];

pub(super) fn strings_of(pattern: &Pattern) -> Result<&[String], Refusal> {
    let list = list_of(pattern)?;
    match list.kind {
        ListKind::Strings => Ok(&list.members),
        ListKind::Regexes { .. } => Err(Refusal::new("finds fixed strings only")),
    }
}

/// Counts the different strings among each line's occurrences, with nothing to clear between lines.
pub(super) struct Tally {
    /// For each string, the number of the last line that it was found in.
    last_line_of: Vec<u64>,
    line_number: u64,
}

impl Tally {
    /// Takes no memory unless the `model` asks which strings match.
    pub(super) fn new(strings: &[String], model: Model) -> Self {
        let tracked = if model == Model::GrepSet {
            strings.len()
        } else {
            0
        };
        Self {
            last_line_of: vec![0; tracked],
            line_number: 0,
        }
    }

    #[inline]
    pub(super) fn count_line(&mut self, found: impl Iterator<Item = usize>) -> usize {
        self.line_number += 1;
        let mut count = 0;
        for index in found {
            let last_line = &mut self.last_line_of[index];
            count += usize::from(*last_line != self.line_number);
            *last_line = self.line_number;
        }
        count
    }
}
