//! The good-suffix rule.

use alphabet::engine::{Offsets, Room};

/// For a mismatch at each index, the least shift that keeps the matched suffix in agreement and
/// brings a different symbol, or none, over the mismatch.
#[derive(Clone, Debug)]
pub(crate) struct GoodSuffix {
    /// Zero stands for m, the usual shift, so most entries are never written.
    shifts: Offsets,
    len: usize,
}

/// The memory for building a [`GoodSuffix`].
#[derive(Clone, Debug, Default)]
pub(crate) struct GoodSuffixRoom {
    shifts: Room<u32>,
    agreement: Room<u32>,
}

impl GoodSuffix {
    /// Room for the table of a pattern this long, unless it needs none.
    #[inline(always)]
    pub(crate) fn reserve(len: usize) -> Option<GoodSuffixRoom> {
        Some(GoodSuffixRoom {
            shifts: Offsets::reserve(len)?,
            agreement: Offsets::reserve(len)?,
        })
    }

    /// Builds the table in O(m). `same` compares two indices of the pattern.
    #[inline(always)]
    pub(crate) fn new(
        len: usize,
        same: impl Fn(usize, usize) -> bool,
        room: GoodSuffixRoom,
    ) -> Self {
        let mut shifts = Offsets::zeros_in(len, room.shifts);
        let Some(last) = len.checked_sub(1) else {
            return Self { shifts, len };
        };
        // Shifts are offered from the least up, so the first offer for an index stands.
        let mut offer = |index, shift| {
            if shifts.get(index) == 0 {
                shifts.set(index, shift);
            }
        };
        let keeps_last = |shift: &usize| same(last, last - shift);
        if let Some(shift) = (1..len).find(|shift| !keeps_last(shift)) {
            offer(last, shift);
        }

        // For each shift, how far from its end the pattern agrees with itself so shifted.
        let mut agreement = Offsets::zeros_in(len, room.agreement);
        // The shift whose agreement reaches furthest from the end. Within that reach the pattern
        // repeats itself, so earlier agreements carry over and no symbol is matched twice.
        let (mut furthest, mut reach, mut last_period) = (0, 0, 0);
        for shift in (1..len).filter(keeps_last) {
            let mut agreed = if shift < reach {
                agreement.get(shift - furthest).min(reach - shift)
            } else {
                1
            };
            while shift + agreed < len && same(last - agreed, last - agreed - shift) {
                agreed += 1;
            }
            if shift + agreed < len {
                offer(last - agreed, shift);
            } else {
                // A period of the pattern suits every mismatch that it moves the pattern past.
                (last_period..shift).for_each(|index| offer(index, shift));
                last_period = shift;
            }
            agreement.set(shift, agreed);
            if shift + agreed > reach {
                (furthest, reach) = (shift, shift + agreed);
            }
        }
        Self { shifts, len }
    }

    /// The shift after a mismatch at `index`.
    #[inline(always)]
    pub(crate) fn shift(&self, index: usize) -> usize {
        match self.shifts.get(index) {
            0 => self.len,
            shift => shift,
        }
    }

    /// The shift after a match of a pattern that is not empty: its least period.
    #[inline(always)]
    pub(crate) fn period(&self) -> usize {
        self.shift(0)
    }
}
