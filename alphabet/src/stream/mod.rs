//! Searching a text that comes in chunks, or from a reader.

#[cfg(feature = "std")]
pub mod chunks;
#[cfg(feature = "std")]
pub(crate) mod held_search;
pub(crate) mod held_text;
pub(crate) mod push;

#[cfg(feature = "std")]
mod reader;
mod tail;
