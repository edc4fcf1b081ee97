//! A plan in words.

use crate::shortcut::Shortcut;

/// A part of the plan, and why it was chosen. The wording is for people, and may change.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Choice {
    /// What is used, such as `lazy DFA`.
    pub part: &'static str,
    /// Why it suits the pattern and the text.
    pub reason: String,
}

impl Choice {
    pub(crate) fn new(part: &'static str, reason: impl Into<String>) -> Self {
        Self {
            part,
            reason: reason.into(),
        }
    }

    pub(crate) fn lazy_dfa() -> Self {
        Self::new("lazy DFA", "one table lookup a symbol, for any pattern")
    }

    pub(crate) fn of(shortcut: Shortcut, reason: impl Into<String>) -> Self {
        Self::new(shortcut.name(), reason)
    }
}
