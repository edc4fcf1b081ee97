//! The string-list strategy: Aho-Corasick behind a prefilter, with no NFA.
//!
//! **When:** the patterns of a set, or the branches of one pattern, are many fixed strings that all
//! fold case in the same way.
//!
//! **Why it is sound:** the strings are the only texts that match, and their order is their
//! priority.

mod cursor;
mod list;
mod scan;
mod strategy;

pub(crate) use list::StringList;
pub(super) use scan::{StringSearch, StringSearcher};
