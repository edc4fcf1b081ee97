//! Scans a bracketed class. It follows the grammar of `regex-syntax`, so that the two agree on where
//! the class ends: in `[#-[]` the second `[` ends a range, and in `[#[]]]` it opens a class.

use super::scanner::Scanner;
use crate::syntax::fault::Fault;

const RANGE_OF_CLASS: &str = "invalid range boundary, must be a literal";
const SPLIT_OPERATOR: &str = "a class operator cannot be split";
const SPLIT_NAME: &str = "the name of a class cannot be quoted or split";

impl Scanner<'_> {
    /// Scans from a `[` through its `]`.
    pub(super) fn class(&mut self) -> Result<(), Fault> {
        // The offset in the output of the last nested `[`, and the number of edits by then.
        let mut nested = None;
        self.open_class();
        while self.class_depth > 0 && !self.rest().is_empty() {
            if self.is_at('[') {
                nested = Some((self.output.text.len(), self.output.edits.len()));
                self.open_class();
            } else if self.is_at(']') {
                if let Some((start, edits)) = nested.take()
                    && self.output.edits.len() > edits
                    && self.output.text[start..].starts_with("[:")
                    && self.output.text.ends_with(':')
                {
                    return self.refuse(1, SPLIT_NAME);
                }
                self.class_depth -= 1;
                self.copy(1);
            } else if self.is_at_operator() {
                self.copy(2);
            } else {
                self.member_or_range()?;
            }
            if self.class_depth > 0 {
                self.skip_ignored();
            }
        }
        Ok(())
    }

    /// Scans a `[`, a `^`, and the dashes or the `]` that are members because they come first.
    fn open_class(&mut self) {
        self.class_depth += 1;
        self.take('[');
        self.take('^');
        if !self.take(']') {
            while self.take('-') {}
        }
    }

    /// Copies `special` if it comes next, and moves on to the next token.
    fn take(&mut self, special: char) -> bool {
        let is_next = self.is_at(special);
        if is_next {
            self.copy(1);
            self.skip_ignored();
        }
        is_next
    }

    fn is_at_operator(&self) -> bool {
        let mut operators = ["&&", "--", "~~"].into_iter();
        !self.is_quoting && operators.any(|operator| self.rest().starts_with(operator))
    }

    fn is_at_blank_class(&self) -> bool {
        self.is_at('\\') && self.rest()[1..].starts_with(['h', 'H'])
    }

    fn member_or_range(&mut self) -> Result<(), Fault> {
        let (start, mut is_class) = (self.at, self.is_at_blank_class());
        self.member()?;
        while self.is_at('-') && !self.is_at_operator() {
            self.member()?;
            if self.is_at(']') {
                break;
            } else if self.is_at('-') {
                // The dash before is a member, and may begin a range itself.
                is_class = false;
            } else if is_class {
                return Err(Fault::new(start..start + 2, RANGE_OF_CLASS));
            } else if self.is_at_blank_class() {
                return self.refuse(2, RANGE_OF_CLASS);
            } else {
                return self.member();
            }
        }
        Ok(())
    }

    /// Scans one character or escape, and moves on to the next token.
    fn member(&mut self) -> Result<(), Fault> {
        let Some(next) = self.next_char() else {
            return Ok(());
        };
        let may_join = !self.is_quoting && matches!(next, '&' | '-' | '~');
        match next {
            _ if self.must_quote(next) => self.quote(next),
            '\\' => self.escape()?,
            _ => self.copy(next.len_utf8()),
        }
        if self.skip_ignored() && may_join && self.is_at(next) {
            return self.refuse(1, SPLIT_OPERATOR);
        }
        Ok(())
    }
}
