//! Why a pattern was refused.

use std::fmt;

/// Why a pattern could not be compiled.
///
/// ```
/// let error = nfa_regex::Regex::new(r"(a)\1").unwrap_err();
/// assert!(error.to_string().contains("backreferences"));
/// ```
#[derive(Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The pattern is malformed or nested too deeply. The message points into it.
    #[error("{0}")]
    Syntax(String),
    /// The automaton would take more than this many bytes, the builder's `size_limit`.
    #[error("Compiled regex exceeds size limit of {0} bytes.")]
    CompiledTooBig(usize),
}

/// A syntax error keeps its line breaks, so that its pointer lines up after an `unwrap`.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax(message) => write!(f, "Syntax(\n{message}\n)"),
            Self::CompiledTooBig(limit) => f.debug_tuple("CompiledTooBig").field(limit).finish(),
        }
    }
}
