#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

pub mod engine;
pub mod finder;

mod alphabet;
mod back_off;
mod classes;
mod compat;
mod fold;
mod level;
mod packed;
mod scan;
mod search;
mod shortcut;
mod spelling;
mod stream;
mod substring;
mod thresholds;

pub use alphabet::{Alphabet, Error};
pub use classes::Classes;
#[doc(hidden)]
pub use compat::root::*;
pub use finder::Finder;
pub use fold::Fold;
pub use level::VectorLevel;
pub use packed::Packed;
pub use search::{Search, SearchStream};
pub use spelling::Spelling;
