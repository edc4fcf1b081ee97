//! Tests through the public API, in one binary.

mod textbook;
mod words;
