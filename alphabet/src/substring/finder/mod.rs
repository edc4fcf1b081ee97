//! The searcher that is made from an algorithm, and its iterators.

pub(crate) mod edit;
pub(crate) mod find;
pub(crate) mod iteration;
pub(crate) mod match_cursor;
pub(crate) mod matches;
pub(crate) mod once;
pub(crate) mod owned_matches;
pub(crate) mod precompile;

mod kinds;
mod parallel;
mod progress;
