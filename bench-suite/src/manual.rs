//! Runs the Rust examples of the manual as doctests. This is the crate that depends on all others.

#[doc = include_str!("../../README.md")]
mod readme {}

#[doc = include_str!("../../docs/architecture.md")]
mod architecture {}

#[doc = include_str!("../../docs/benchmarking.md")]
mod benchmarking {}

#[doc = include_str!("../../docs/build-cost.md")]
mod build_cost {}

#[doc = include_str!("../../docs/choosing.md")]
mod choosing {}

#[doc = include_str!("../../docs/cliffs.md")]
mod cliffs {}

#[doc = include_str!("../../docs/limits.md")]
mod limits {}

#[doc = include_str!("../../docs/many-patterns.md")]
mod many_patterns {}

#[doc = include_str!("../../docs/performance.md")]
mod performance {}

#[doc = include_str!("../../docs/regex.md")]
mod regex {}

#[doc = include_str!("../../docs/streaming.md")]
mod streaming {}

#[doc = include_str!("../../docs/substrings.md")]
mod substrings {}
