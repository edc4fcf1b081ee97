//! Regular expressions as an NFA over a digraph, with the API of the regex crate.

#![forbid(unsafe_code)]

pub mod textbook;
