//! Regular expressions as an NFA over a digraph, with the API of the regex crate.

#![forbid(unsafe_code)]

pub mod textbook;

mod engine;
mod error;
mod nfa;
mod plan;
mod syntax;

pub use error::Error;
pub use plan::Engine;
