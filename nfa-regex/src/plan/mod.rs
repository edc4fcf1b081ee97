//! Fifth stage: the plan, which picks a strategy for a pattern and runs its searches, iterations
//! and streams.
//!
//! A [`Program`] is a [`Plan`](strategy::Plan) and the [`Engines`](engines::Engines) that it runs.
//! Start at `strategy/mod.rs`.

mod batch;
mod bounds;
mod config;
mod cursor;
mod describe;
mod engines;
mod groups;
mod hits;
mod hot;
mod one_start;
mod pool;
mod prefiltering;
mod program;
mod searcher;
mod strategy;
mod stream;

pub(crate) use config::Config;
pub use config::Engine;
pub use describe::Choice;
pub(crate) use hits::Hits;
pub(crate) use program::Program;
pub(crate) use stream::{Feed, OverLimit};

pub(crate) use crate::engine::{Hit, Input, Slot};
