//! A pattern as it has been rewritten, and the way back to what its author wrote.

use std::ops::Range;

use crate::syntax::operator::{Direction, LookAround};

/// What a plain group stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::syntax) enum Form {
    LookAround(LookAround),
    Atomic,
}

impl Form {
    pub(super) const fn look(direction: Direction, negated: bool) -> Self {
        Self::LookAround(LookAround { direction, negated })
    }
}

/// What follows the `(` of each form.
pub(in crate::syntax) const FORMS: [(&str, Form); 5] = [
    ("?=", Form::look(Direction::Ahead, false)),
    ("?!", Form::look(Direction::Ahead, true)),
    ("?<=", Form::look(Direction::Behind, false)),
    ("?<!", Form::look(Direction::Behind, true)),
    ("?>", Form::Atomic),
];

#[derive(Debug, Default)]
pub(in crate::syntax) struct Rewritten {
    pub(in crate::syntax) text: String,
    /// Where in `text` each group opens that stands for a form, in order.
    pub(super) forms: Vec<(usize, Form)>,
    /// Each part of `text` that is not a copy, with the part of the pattern that it replaces.
    pub(super) edits: Vec<(Range<usize>, Range<usize>)>,
}

impl Rewritten {
    pub(in crate::syntax) fn is_a_copy(&self) -> bool {
        self.edits.is_empty()
    }

    /// The form that the group which opens at `offset` of the text stands for.
    pub(in crate::syntax) fn form_at(&self, offset: usize) -> Option<Form> {
        let index = self.forms.binary_search_by_key(&offset, |form| form.0);
        index.ok().map(|index| self.forms[index].1)
    }

    /// The part of the pattern that a `span` of the text came from.
    pub(in crate::syntax) fn source_of(&self, span: Range<usize>) -> Range<usize> {
        let source_of_byte = |offset: usize| {
            let earlier = self.edits.partition_point(|(new, _)| new.start <= offset);
            match self.edits[..earlier].last() {
                Some((new, old)) if offset < new.end => old.clone(),
                Some((new, old)) => old.end + offset - new.end..old.end + offset - new.end + 1,
                None => offset..offset + 1,
            }
        };
        let start = source_of_byte(span.start).start;
        match span.is_empty() {
            true => start..start,
            false => start..source_of_byte(span.end - 1).end,
        }
    }
}
