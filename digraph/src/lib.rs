#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![no_std]

extern crate alloc;

mod dot;
mod error;
mod graph;
mod paths;
mod reach;

pub use dot::Dot;
pub use error::Error;
pub use graph::{Adjacent, Digraph};
pub use paths::Paths;
pub use reach::{Reach, Visit};
