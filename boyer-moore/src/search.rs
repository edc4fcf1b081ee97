//! The search: skip to a likely alignment, compare right to left, shift.
//!
//! The bad-character rule does the skipping, on grams for a long pattern and as a vector scan
//! where its shifts would be short. The good-suffix and Galil rules keep the comparing linear.

use alloc::boxed::Box;

use alphabet::engine::{Algorithm, Cursor, Facing, Pair};
use alphabet::pattern::Grams;

use crate::{good_suffix::GoodSuffix, grams::GramShifts};

/// Comparing so many symbols in vain costs about as much as one short skip.
const COMPARED_PER_SKIP: usize = 64;

/// The Boyer-Moore algorithm, with its shift tables for one pattern in one direction.
///
/// It is used through [`BoyerMoore`](crate::BoyerMoore) and its kin.
#[derive(Clone, Debug)]
pub struct Tables {
    good_suffix: GoodSuffix,
    grams: Option<Box<GramShifts>>,
}

impl<P: Grams> Algorithm<P> for Tables {
    #[inline(always)]
    fn new<const BACK: bool>(pattern: Facing<'_, P, BACK>) -> Self {
        let good_suffix = GoodSuffix::new(pattern.len(), |left, right| pattern.same(left, right));
        Self {
            good_suffix,
            grams: GramShifts::new(pattern),
        }
    }

    #[inline]
    fn period(&self) -> usize {
        self.good_suffix.period()
    }

    #[inline]
    fn next<const BACK: bool>(
        &self,
        pair: Pair<'_, P, BACK>,
        cursor: &mut Cursor,
    ) -> Option<usize> {
        loop {
            let scanned = cursor.known == 0 && self.skip(pair, cursor);
            let start = cursor.start;
            if start >= pair.starts() {
                return None;
            }
            let Some(index) = pair.last_mismatch(start, cursor.known) else {
                // Galil's rule: shifted by its period, all the pattern but that many last symbols
                // lies over text that it has just matched.
                let period = self.good_suffix.period();
                (cursor.start, cursor.known) = (start + period, pair.pattern.len() - period);
                return Some(start);
            };
            let shift = self.good_suffix.shift(index);
            if scanned {
                cursor.scan.missed(pair, start, index, shift);
            } else {
                cursor
                    .shortcut
                    .charge((pair.pattern.len() - index) / COMPARED_PER_SKIP);
            }
            cursor.jump(start + shift);
        }
    }
}

impl Tables {
    /// Moves the cursor to the next alignment worth comparing; says whether the scan chose it.
    #[inline(always)]
    fn skip<P: Grams, const BACK: bool>(
        &self,
        pair: Pair<'_, P, BACK>,
        cursor: &mut Cursor,
    ) -> bool {
        let mut limit = pair.starts();
        if let Some(grams) = &self.grams
            && grams.outruns(cursor.scan.probes())
        {
            let Some(wakes_at) = cursor.shortcut.rests_until(cursor.start) else {
                grams.skip(pair, cursor);
                return false;
            };
            limit = limit.min(wakes_at);
        }
        cursor.start = cursor.scan.next(pair, cursor.start, limit);
        cursor.start < limit
    }
}
