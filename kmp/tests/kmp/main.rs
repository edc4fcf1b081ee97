//! The shared substring suite, and what is true of Knuth-Morris-Pratt alone.

#[cfg(not(tiny_thresholds))]
mod costs;
#[path = "../../../alphabet/tests/suite/mod.rs"]
mod suite;
mod textbook;

use kmp::{SliceKmp, Tables};

#[cfg(tiny_thresholds)]
const FOREIGN_SHORTCUTS: [alphabet::engine::Shortcut; 3] = {
    use alphabet::engine::Shortcut::*;
    [QGramSkip, QGramBackOff, Prefetch]
};

#[test]
fn symbols_need_only_be_comparable() {
    #[derive(PartialEq, Eq)]
    struct Token(u8);

    let finder = SliceKmp::new([Token(1), Token(1)]);
    assert!(
        finder
            .find_overlapping_iter(&[0, 1, 1, 1].map(Token))
            .eq([1, 2])
    );
}
