//! A syntax error that points into the pattern as the user wrote it.

use std::ops::Range;

use crate::error::Error;

#[derive(Debug)]
pub(super) struct Fault {
    /// In bytes.
    span: Range<usize>,
    cause: String,
}

impl Fault {
    pub(super) fn new(span: Range<usize>, cause: impl ToString) -> Self {
        let cause = cause.to_string();
        Self { span, cause }
    }

    /// The line of `pattern` where the fault begins, with marks under it, as `regex-syntax` has it.
    pub(super) fn in_pattern(self, pattern: &str) -> Error {
        let (before, rest) = pattern.split_at(self.span.start);
        let left = before.rsplit('\n').next().unwrap_or_default();
        let right = rest.lines().next().unwrap_or_default();
        let line_number = match pattern.contains('\n') {
            true => format!("{}: ", 1 + before.matches('\n').count()),
            false => String::new(),
        };
        let indent = " ".repeat(line_number.len() + left.chars().count());
        let marked = right.char_indices().take_while(|c| c.0 < self.span.len());
        let marks = "^".repeat(marked.count().max(1));
        Error::Syntax(format!(
            "regex parse error:\n    {line_number}{left}{right}\n    {indent}{marks}\nerror: {}",
            self.cause
        ))
    }
}
