//! Random choices that come out the same on every platform.

use std::ops::Range;

pub(crate) struct Dice(fastrand::Rng);

impl Dice {
    pub(crate) fn new(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    pub(crate) fn roll(&mut self, range: Range<u32>) -> u32 {
        self.0.u32(range)
    }

    pub(crate) fn one_in(&mut self, odds: u32) -> bool {
        self.roll(0..odds) == 0
    }

    pub(crate) fn any<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.roll(0..items.len() as u32) as usize]
    }

    /// An item with a chance of about 1/rank, as words and characters occur (Zipf's law): each
    /// band of ranks is twice as wide as the one before, and as likely.
    pub(crate) fn ranked<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        const FIRST_BAND: u32 = 2;
        let bands = (items.len() as u32 / FIRST_BAND + 1).ilog2() + 1;
        loop {
            let width = FIRST_BAND << self.roll(0..bands);
            let rank = self.roll(width..2 * width) - FIRST_BAND;
            if let Some(item) = items.get(rank as usize) {
                return item;
            }
        }
    }

    pub(crate) fn hex(&mut self, digits: usize) -> String {
        (0..digits)
            .map(|_| char::from(self.any(b"0123456789abcdef")))
            .collect()
    }
}
