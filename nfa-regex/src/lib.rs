#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

// What every stage may use.
mod error;
mod hash;
mod meter;
mod pacing;
mod shortcut;
mod sort;
mod thresholds;

// The stages, in order. None imports a later one.
mod syntax;

mod nfa;

mod prefilter;

mod engine;

mod search;

mod plan;

mod drive;

mod api;

pub mod textbook;

// The unit tests share files with the tests of the public API, which name the crate.
#[cfg(test)]
extern crate self as nfa_regex;
#[cfg(test)]
mod tests;

pub use alphabet::VectorLevel;
pub use api::string::*;
pub use api::{bytes, generic, inspect};
pub use drive::Engine;
pub use error::Error;

#[doc(hidden)]
pub use shortcut::Shortcut as __Shortcut;
#[doc(hidden)]
pub use std::sync::LazyLock as __LazyLock;
