//! Comparing two ways of getting one answer.

use std::{hint::black_box, time::Instant};

/// The answer of `work`, and the seconds that it took.
pub(crate) fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let began = Instant::now();
    (black_box(work()), began.elapsed().as_secs_f64())
}

/// The median of `other`'s time over `base`'s. They take turns, so that a change in the machine's
/// load affects both.
pub(crate) fn ratio(rounds: usize, base: impl Fn() -> usize, other: impl Fn() -> usize) -> f64 {
    base();
    let mut ratios = Vec::from_iter((0..rounds).map(|_| {
        let ((expected, base), (answer, other)) = (timed(&base), timed(&other));
        assert_eq!(answer, expected, "the two ways disagree");
        other / base
    }));
    ratios.sort_by(f64::total_cmp);
    ratios[rounds / 2]
}
