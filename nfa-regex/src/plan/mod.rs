//! Fifth stage: the plan, which picks a strategy for a pattern and runs its searches, iterations
//! and streams.
//!
//! A [`Program`] is a [`Plan`](strategy::Plan) and the [`Engines`](engines::Engines) that it runs.
//! Start at `strategy/mod.rs`.

mod batch;
mod bounds;
mod config;
mod counting;
mod cursor;
mod describe;
mod engines;
mod groups;
mod groups_first;
mod hits;
mod hot;
mod lazy_engines;
mod list;
mod one_start;
mod parsed;
mod pattern_set;
mod pool;
mod prefiltering;
mod program;
mod questions;
mod searcher;
mod set_filter;
mod strategy;
mod stream;
mod string_search;

pub(crate) use config::Config;
pub use config::Engine;
pub use describe::Choice;
pub(crate) use groups::GroupReader;
pub(crate) use hits::Hits;
pub(crate) use pattern_set::{PatternSet, Walk};
pub(crate) use program::Program;
pub(crate) use stream::{Feed, OverLimit};

pub(crate) use crate::engine::{Hit, Input, Slot};
