//! The forward search: finds where the next match ends and, as a rule, where it starts.

mod assertions;
mod determinize;
mod dfa;
mod every_match;
mod failed_threads;
mod gap_scan;
mod gates;
mod many_matches;
mod progress;
mod prospects;
mod search;
mod seeds;
mod self_loops;
mod unfinished;

pub(crate) use determinize::Restart;
pub(crate) use dfa::ForwardDfa;
pub(crate) use progress::{Progress, Starts};
pub(crate) use search::Stop;
