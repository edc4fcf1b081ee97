//! Substring search, but for the algorithms themselves: patterns, the prefilter and the searcher.

pub(crate) mod algorithm;
pub(crate) mod deferred;
pub(crate) mod finder;
pub(crate) mod offsets;
pub(crate) mod pair;
pub mod pattern;
pub(crate) mod prefilter;
pub(crate) mod short;
pub(crate) mod spacing;

mod absent_bytes;
