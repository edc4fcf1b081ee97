//! The textbook NFA. It only recognises whole texts, so it can tell which lines match.

use nfa_regex::textbook::Nfa;

use super::Refusal;
use super::matcher::{Matcher, utf8};
use crate::text::Text;
use crate::workload::{Model, Pattern, Syntax};

const OPERATORS: [char; 6] = ['(', ')', '|', '*', '+', '.'];

pub(super) struct TextbookNfa {
    /// Of `.*(pattern).*`.
    nfa: Nfa,
    /// The pattern's `.` stands for a byte, and the textbook's for a character.
    needs_ascii: bool,
}

impl Matcher<'_> for TextbookNfa {
    const MODELS: &'static [Model] = &[Model::Grep];

    fn build(pattern: &Pattern, _: Model) -> Result<Self, Refusal> {
        let (source, needs_ascii) = match &pattern.syntax {
            Syntax::Substring(bytes) => (
                str::from_utf8(bytes)
                    .ok()
                    .filter(|source| !source.contains(OPERATORS)),
                false,
            ),
            // Anchors would be taken for plain symbols.
            Syntax::Regex { source, unicode } => (
                Some(&**source).filter(|source| !source.contains(['^', '$'])),
                !unicode && source.contains('.'),
            ),
        };
        let source = source.filter(|_| !pattern.case_insensitive);
        let nfa = source.and_then(|source| Nfa::new(&format!(".*({source}).*")).ok());
        let nfa = nfa.ok_or_else(|| Refusal::new("the pattern is not in the textbook's syntax"))?;
        Ok(Self { nfa, needs_ascii })
    }

    fn run(&mut self, _: Model, text: &Text) -> Result<usize, Refusal> {
        let string = utf8(text)?;
        if self.needs_ascii && !string.is_ascii() {
            return Err(Refusal::new("its . matches a character, not a byte"));
        }
        Ok(text
            .line_spans()
            .filter(|span| self.nfa.recognizes(&string[span.clone()]))
            .count())
    }
}
