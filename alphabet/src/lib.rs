//! Alphabets, symbol classes and vector scans for string search.

#![forbid(unsafe_code)]
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod level;
mod search;

pub use level::VectorLevel;
pub use search::Search;
