//! A vector scan for many short sequences of byte sets at once, after Hyperscan's Teddy.
//!
//! A [`MultiLiteralScan`] deals its [`Shape`]s into eight buckets. For 64 positions a step, it
//! looks up the bytes at a few offsets in tables that say which buckets allow them, and verifies
//! only the positions at which some bucket allows them all. The [`ByteFrequencies`] of the text
//! tell it which offsets let the fewest through. Where a bucket has many shapes, an index says which
//! of them to verify.
//!
//! It is sound because a bucket allows, at each offset, every byte that any of its shapes does.

// The functions that build a scan are `#[inline]` or generic. That leaves compiling them, and the
// kernels, to a crate that calls them, which the substring engines do not.

mod byte_set;
mod filter;
mod frequencies;
mod index;
#[cfg_attr(
    not(any(target_arch = "x86", target_arch = "x86_64")),
    allow(dead_code, unused_variables)
)]
mod kernel;
mod scan;
#[cfg_attr(
    not(any(target_arch = "x86", target_arch = "x86_64")),
    allow(dead_code)
)]
mod tester;
mod verifier;

pub use byte_set::{ByteSet, Shape};
pub use frequencies::ByteFrequencies;
pub use scan::{Candidate, Candidates, MultiLiteralScan};
