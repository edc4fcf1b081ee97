//! The engines under test, behind one interface.
//!
//! Each file in `adapters` implements `Matcher`, or the simpler `Finder`, for one library,
//! and `Lexer` if it can anchor.
//! `prepared` runs a matcher's timed loops, `list` names every engine, and `selection` picks
//! among them.

mod adapters;
mod descriptor;
mod haystack;
pub(crate) mod level;
mod lexer;
mod list;
mod matcher;
mod prepared;
mod refusal;
mod role;
mod selection;
mod substring;
pub(crate) mod switch;

pub(crate) use adapters::naive::comparisons as naive_comparisons;
pub use descriptor::Engine;
pub(crate) use descriptor::{EXAMINED_BYTES, Scope};
pub(crate) use prepared::FirstUse;
pub use prepared::Prepared;
pub use refusal::Refusal;
pub(crate) use role::Role;
pub(crate) use selection::selects;
