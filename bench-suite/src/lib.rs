#![doc = include_str!("../README.md")]
#![deny(unsafe_code)]

mod cli;
mod cliffs;
mod engine;
mod error;
mod explain;
mod generate;
mod heap;
mod input;
#[cfg(doctest)]
mod manual;
mod measure;
mod pattern_list;
mod regex_redux;
mod report;
mod results;
mod task;
mod text;
mod workload;

pub use cli::command::run_command_line;
pub use engine::{Engine, Prepared, Refusal};
pub use error::Error;
pub use heap::CountingAllocator;
pub use task::Task;
pub use workload::Workload;
