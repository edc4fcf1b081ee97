//! Rewrites the forms that `regex-syntax` cannot read into ones that it can.
//!
//! Look-around and atomic groups become plain groups, whose places are noted. `\Z`, `\R`, `\h` and
//! `\Q…\E` are spelt out, and `(?#…)` is dropped. Everything else is copied, right or wrong.

mod classes;
mod scanner;

use std::ops::Range;

use super::fault::Fault;
use super::{Direction, Flags, LookAround};
use scanner::Scanner;

/// What a plain group stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    LookAround(LookAround),
    Atomic,
}

impl Form {
    const fn look(direction: Direction, negated: bool) -> Self {
        Self::LookAround(LookAround { direction, negated })
    }
}

/// What follows the `(` of each form.
pub(super) const FORMS: [(&str, Form); 5] = [
    ("?=", Form::look(Direction::Ahead, false)),
    ("?!", Form::look(Direction::Ahead, true)),
    ("?<=", Form::look(Direction::Behind, false)),
    ("?<!", Form::look(Direction::Behind, true)),
    ("?>", Form::Atomic),
];

#[derive(Debug, Default)]
pub(super) struct Rewritten {
    pub(super) text: String,
    /// Where in `text` each group opens that stands for a form, in order.
    forms: Vec<(usize, Form)>,
    /// Each part of `text` that is not a copy, with the part of the pattern that it replaces.
    edits: Vec<(Range<usize>, Range<usize>)>,
}

impl Rewritten {
    /// Takes O(the length of `pattern`).
    pub(super) fn new(pattern: &str, flags: &Flags) -> Result<Self, Fault> {
        Scanner::new(pattern, flags).scan()
    }

    pub(super) fn is_a_copy(&self) -> bool {
        self.edits.is_empty()
    }

    /// The form that the group which opens at `offset` of the text stands for.
    pub(super) fn form_at(&self, offset: usize) -> Option<Form> {
        let index = self.forms.binary_search_by_key(&offset, |form| form.0);
        index.ok().map(|index| self.forms[index].1)
    }

    /// The part of the pattern that a `span` of the text came from.
    pub(super) fn source_of(&self, span: Range<usize>) -> Range<usize> {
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
