//! The good-suffix rule.

use alphabet::engine::Offsets;

/// For a mismatch at each index, the least shift that keeps the matched suffix in agreement and
/// brings a different symbol, or none, over the mismatch.
#[derive(Clone, Debug)]
pub(crate) struct GoodSuffix(Offsets);

impl GoodSuffix {
    /// Builds the table in O(m). `same` compares two indices of the pattern.
    #[inline]
    pub(crate) fn new(len: usize, same: impl Fn(usize, usize) -> bool) -> Self {
        let mut shifts = Offsets::zeros(len);
        // For each shift, how far from its end the pattern agrees with itself so shifted.
        let mut agreement = Offsets::zeros(len);
        // The shift whose agreement reaches furthest from the end. Within that reach the pattern
        // repeats itself, so earlier agreements carry over and no symbol is matched twice.
        let (mut furthest, mut reach) = (0, 0);
        let mut offered = 0;
        // Shifts are offered from the least up, so the first offer for an index stands.
        let mut offer = |index, shift| {
            if shifts.get(index) == 0 {
                shifts.set(index, shift);
            }
        };
        for shift in 1..=len {
            let mut agreed = if shift < reach {
                agreement.get(shift - furthest).min(reach - shift)
            } else {
                0
            };
            while shift + agreed < len && same(len - 1 - agreed, len - 1 - agreed - shift) {
                agreed += 1;
            }
            if shift + agreed < len {
                offer(len - 1 - agreed, shift);
            } else {
                // A period of the pattern suits every mismatch that it moves the pattern past.
                (offered..shift).for_each(|index| offer(index, shift));
                offered = shift;
            }
            if agreed > 0 {
                agreement.set(shift, agreed);
                if shift + agreed > reach {
                    (furthest, reach) = (shift, shift + agreed);
                }
            }
        }
        Self(shifts)
    }

    /// The shift after a mismatch at `index`.
    #[inline(always)]
    pub(crate) fn shift(&self, index: usize) -> usize {
        self.0.get(index)
    }

    /// The shift after a match of a pattern that is not empty: its least period.
    #[inline(always)]
    pub(crate) fn period(&self) -> usize {
        self.shift(0)
    }
}
