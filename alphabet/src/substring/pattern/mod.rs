//! The kinds of pattern. Each says how its symbols compare with those of its kind of text.
//!
//! An engine is written once against [`Pattern`], and so searches bytes, folded bytes, slices of
//! any symbol and packed text with the same loop.

mod bytes;
mod packed;
pub(crate) mod present;
mod symbols;
pub(crate) mod traits;

pub use bytes::Bytes;
pub use packed::Chars;
pub use symbols::Symbols;
#[doc(hidden)]
pub use traits::ShortSearch;
pub use traits::{GramHashing, Pattern, QGrams};
