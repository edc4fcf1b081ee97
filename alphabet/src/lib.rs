#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[cfg(feature = "std")]
pub mod chunks;
pub mod engine;
pub mod finder;
pub mod pattern;

mod alphabet;
mod classes;
mod fold;
mod level;
mod packed;
mod scan;
mod search;
pub mod sieve;
mod spelling;

pub use alphabet::{Alphabet, Error};
pub use classes::Classes;
pub use finder::Finder;
pub use fold::Fold;
pub use level::VectorLevel;
pub use packed::Packed;
pub use search::Search;
pub use spelling::Spelling;
