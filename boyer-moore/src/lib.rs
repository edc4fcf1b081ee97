//! Boyer-Moore substring search.

#![forbid(unsafe_code)]
