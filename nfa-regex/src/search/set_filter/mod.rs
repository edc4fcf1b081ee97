//! The set filter, which `strategy.rs` runs.
//!
//! A *member* is a pattern of a set or a branch of one pattern, with a DFA of its own. Aho-Corasick
//! finds the members' triggers. Each occurrence gives a range of starts, over which its member is
//! *verified*: its DFA reads until it has a match, or has passed the range and has no live thread.
//! The members without triggers run everywhere, in *teams* that each count as one more member.
//!
//! `overlapping.rs` finds which members match and `leftmost.rs` where. `race.rs` hands a search to
//! the DFA of all the patterns while that is the faster.

mod filter;
mod leftmost;
mod literals;
mod member;
mod overlapping;
mod race;
mod strategy;
mod stream;
mod teams;
mod tuning;
mod verifier;

pub(crate) use strategy::Filtered;
pub(super) use verifier::Verifier;
