//! The NFA as Sedgewick and Wayne teach it, with their state numbers.
//!
//! The syntax is concatenation, `|`, `*`, `+`, parentheses and `.`, which matches any character.
//! Closure binds tighter than concatenation, and that tighter than `|`. The shorthands that begin
//! with `?`, `{`, `[` or `\` belong to [`Regex`](crate::Regex) and are refused. Every other
//! character stands for itself, `^` and `$` included.
//!
//! ```
//! use nfa_regex::textbook::Nfa;
//!
//! let nfa = Nfa::new("((A*B|AC)D)")?;
//! assert!(nfa.recognizes("AABD"));
//! assert!(!nfa.recognizes("AABDD"));
//! # Ok::<(), nfa_regex::textbook::Error>(())
//! ```

mod construction;
mod nfa;
mod simulation;

pub use construction::Error;
pub use nfa::{Closure, Nfa};
