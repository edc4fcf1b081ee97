#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![no_std]

extern crate alloc;

mod components;
mod depth_first;
mod dot;
mod error;
mod graph;
mod order;
mod paths;
mod reach;
mod topological;

pub use components::StrongComponents;
pub use dot::Dot;
pub use error::Error;
pub use graph::{Adjacent, Digraph};
pub use order::DepthFirstOrder;
pub use paths::Paths;
pub use reach::{Reach, Visit};
pub use topological::Cycle;
