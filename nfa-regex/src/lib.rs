#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

// The stages, in order. None imports a later one.
mod syntax;

mod nfa;

mod engine;

mod plan;

mod api;

mod error;
pub mod textbook;

pub use api::string::*;
pub use api::{bytes, generic, inspect};
pub use error::Error;
pub use plan::Engine;

#[doc(hidden)]
pub use std::sync::LazyLock as __LazyLock;
