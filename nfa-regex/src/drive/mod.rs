//! Seventh stage: the drivers, which are the only loops over matches. They walk a plan's chain, and
//! do not know which strategy runs.
//!
//! `program.rs` makes single searches, `hits.rs` iterates over a slice, and `stream` over chunks.

mod hits;
mod last_end;
mod member;
mod pool;
mod program;
mod stream;
mod workspace;

pub(crate) use hits::Hits;
pub(crate) use member::{Member, Members};
pub(crate) use program::Program;
pub(crate) use stream::{Feed, OverLimit};

pub(crate) use crate::engine::{Hit, Input, Slot};
pub use crate::search::{Choice, Engine};
pub(crate) use crate::search::{Config, PatternSet, Walk};
