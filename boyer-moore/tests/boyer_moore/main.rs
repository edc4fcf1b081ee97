//! The shared substring suite, and what is true of Boyer-Moore alone.

#[cfg(not(tiny_thresholds))]
mod costs;
#[path = "../../../alphabet/tests/suite/mod.rs"]
mod suite;
mod textbook;

use boyer_moore::Tables;

#[cfg(tiny_thresholds)]
const FOREIGN_SHORTCUTS: [alphabet::engine::Shortcut; 3] = {
    use alphabet::engine::Shortcut::*;
    [TransitionTable, StateZeroLoop, TailScan]
};
