//! The substring suite on a naive algorithm, which tests this crate's parts without any engine.
//!
//! `mod.rs` is the same suite for a real engine, with the tests of time and memory.

#[cfg(not(tiny_thresholds))]
mod answers;
mod editing;
mod known_faults;
mod naive;
mod oracle;
mod readers;
mod small;
mod texts;
mod workers;

type Finder<P = alphabet::engine::pattern::Bytes> = alphabet::Finder<naive::Naive, P>;
type ByteFinder = Finder;

#[cfg(tiny_thresholds)]
const FOREIGN_SHORTCUTS: [alphabet::engine::Shortcut; 6] = {
    use alphabet::engine::Shortcut::*;
    [
        TransitionTable,
        StateZeroLoop,
        TailScan,
        QGramSkip,
        QGramBackOff,
        Prefetch,
    ]
};
