//! Knuth-Morris-Pratt substring search.

#![forbid(unsafe_code)]
