//! The engines that can be explained, and the limits on what is drawn.

use super::{boyer_moore, kmp, regex};
use crate::error::Error;
use crate::report::document::Block;

/// In characters. The drawings grow with the product of the two lengths.
const LONGEST_SUBSTRING: usize = 256;
const LONGEST_TEXT: usize = 1000;

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub(crate) enum Subject {
    /// The automaton and the prefix function
    #[value(alias = "kmp/textbook")]
    Kmp,
    /// The bad-character, good-suffix and Galil rules
    BoyerMoore,
    /// The bad-character rule alone
    #[value(name = "boyer-moore/textbook")]
    BoyerMooreTextbook,
    /// The NFA, and the plan chosen for the pattern
    #[value(alias = "regex")]
    NfaRegex,
    /// One state for each character of the pattern
    #[value(name = "nfa-regex/textbook")]
    NfaRegexTextbook,
}

impl Subject {
    pub(crate) fn explain(self, pattern: &str, text: Option<&str>) -> Result<Vec<Block>, Error> {
        self.check_pattern(pattern)?;
        check_length("text", text.unwrap_or_default(), LONGEST_TEXT)?;
        match self {
            Self::Kmp => kmp::explain(pattern, text),
            Self::BoyerMoore => boyer_moore::explain(pattern, text, boyer_moore::Rules::All),
            Self::BoyerMooreTextbook => {
                boyer_moore::explain(pattern, text, boyer_moore::Rules::BadCharacter)
            }
            Self::NfaRegex => regex::explain(pattern, text),
            Self::NfaRegexTextbook => regex::explain_textbook(pattern, text),
        }
    }

    /// The automaton in Graphviz's DOT language.
    pub(crate) fn dot(self, pattern: &str) -> Result<String, Error> {
        self.check_pattern(pattern)?;
        match self {
            Self::Kmp => kmp::dot(pattern),
            Self::BoyerMoore | Self::BoyerMooreTextbook => Err(Error::request(
                "Boyer-Moore has shift tables, and no automaton to draw",
            )),
            Self::NfaRegex => regex::dot(pattern),
            Self::NfaRegexTextbook => regex::textbook_dot(pattern),
        }
    }

    fn check_pattern(self, pattern: &str) -> Result<(), Error> {
        match self {
            Self::NfaRegex | Self::NfaRegexTextbook => Ok(()),
            _ => check_length("pattern", pattern, LONGEST_SUBSTRING),
        }
    }
}

fn check_length(what: &str, text: &str, limit: usize) -> Result<(), Error> {
    match text.chars().count() {
        length if length > limit => Err(Error::request(format!(
            "the {what} has {length} characters, and explain draws at most {limit}"
        ))),
        _ => Ok(()),
    }
}
