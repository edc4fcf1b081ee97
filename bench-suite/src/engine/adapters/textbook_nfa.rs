//! The textbook NFA. It only recognises whole texts, so it can tell which lines match.

use nfa_regex::textbook::Nfa;

use crate::engine::matcher::Matcher;
use crate::engine::refusal::Refusal;
use crate::task::{Model, Pattern, Syntax};
use crate::text::Text;

const OPERATORS: [char; 6] = ['(', ')', '|', '*', '+', '.'];

/// Holds the NFA of `.*(pattern).*`.
pub(crate) struct TextbookNfa(Nfa);

impl Matcher<'_> for TextbookNfa {
    type Haystack = str;
    const MODELS: &'static [Model] = &[Model::Grep];

    fn build(pattern: &Pattern, _: Model) -> Result<Self, Refusal> {
        let source = match &pattern.syntax {
            Syntax::Substring(bytes) => str::from_utf8(bytes)
                .ok()
                .filter(|source| !source.contains(OPERATORS)),
            // Anchors would be taken for plain symbols.
            Syntax::Regex { source, .. } => {
                Some(&**source).filter(|source| !source.contains(['^', '$']))
            }
            Syntax::Extended { .. } => None,
            Syntax::List(..) => return Err(Refusal::list()),
        };
        let source = source.filter(|_| !pattern.case_insensitive);
        let nfa = source.and_then(|source| Nfa::new(&format!(".*({source}).*")).ok());
        nfa.map(Self)
            .ok_or_else(|| Refusal::new("the pattern is not in the textbook's syntax"))
    }

    fn check_text(pattern: &Pattern, text: &Text) -> Result<(), Refusal> {
        match &pattern.syntax {
            Syntax::Regex {
                source,
                unicode: false,
            } if source.contains('.') && !text.bytes().is_ascii() => {
                Err(Refusal::new("its . matches a character, not a byte"))
            }
            _ => Ok(()),
        }
    }

    fn is_match(&mut self, line: &str) -> Result<bool, Refusal> {
        Ok(self.0.recognizes(line))
    }
}
