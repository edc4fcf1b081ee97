#![doc = include_str!("../README.md")]
#![deny(unsafe_code)]

mod cli;
mod engine;
mod error;
mod explain;
mod generate;
mod input;
#[cfg(doctest)]
mod manual;
mod measure;
mod report;
mod results;
mod text;
mod workload;

pub use cli::run_command_line;
pub use engine::{Engine, Prepared, Refusal, Task};
pub use error::Error;
pub use measure::CountingAllocator;
pub use workload::Workload;
