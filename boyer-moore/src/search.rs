//! The search: skip to a likely alignment, compare right to left, shift.
//!
//! The bad-character rule on q-grams does the skipping for a long pattern, and the prefilter does
//! it where shifts would be short. Both pass over only starts that cannot match. The good-suffix
//! and Galil rules keep the comparing linear.

use alphabet::engine::pattern::QGrams;
use alphabet::engine::{AUDITED, Algorithm, Cursor, Deferred, Facing, Pair, Shortcut};

use crate::good_suffix::{GoodSuffix, GoodSuffixRoom};
use crate::q_grams::{self, QGramRoom, QGramShifts};
use crate::thresholds::COMPARISON_COST;

/// The Boyer-Moore algorithm, with its shift tables for one pattern in one direction.
///
/// It is used through [`BoyerMoore`](crate::BoyerMoore) and the other searchers.
#[derive(Clone, Debug)]
pub struct Tables(Deferred<Shifts, Rooms>);

#[derive(Clone, Debug)]
struct Shifts {
    good_suffix: GoodSuffix,
    q_grams: Option<QGramShifts>,
}

#[derive(Clone, Debug, Default)]
struct Rooms {
    good_suffix: GoodSuffixRoom,
    q_grams: QGramRoom,
}

impl<P: QGrams> Algorithm<P> for Tables {
    fn new<const BACK: bool>(pattern: Facing<'_, P, BACK>) -> Self {
        Self(Shifts::new(pattern, Rooms::default()).into())
    }

    #[inline(always)]
    fn deferred<const BACK: bool>(pattern: Facing<'_, P, BACK>) -> Self {
        let rooms = match (
            GoodSuffix::reserve(pattern.len()),
            QGramShifts::reserve(pattern),
        ) {
            (None, None) => None,
            (good_suffix, q_grams) => Some(Rooms {
                good_suffix: good_suffix.unwrap_or_default(),
                q_grams: q_grams.unwrap_or_default(),
            }),
        };
        Self(Deferred::new(rooms, |rooms| Shifts::new(pattern, rooms)))
    }

    #[inline]
    fn period(&self) -> usize {
        self.0
            .built()
            .map_or(1, |shifts| shifts.good_suffix.period())
    }

    #[inline]
    fn next<const BACK: bool>(
        &self,
        pair: Pair<'_, P, BACK>,
        cursor: &mut Cursor,
    ) -> Option<usize> {
        let shifts = self.0.get(|rooms| Shifts::new(pair.pattern, rooms));
        shifts.next(pair, cursor)
    }
}

impl Shifts {
    fn new<P: QGrams, const BACK: bool>(pattern: Facing<'_, P, BACK>, rooms: Rooms) -> Self {
        let same = |left, right| pattern.same(left, right);
        Self {
            good_suffix: GoodSuffix::new(pattern.len(), same, rooms.good_suffix),
            q_grams: QGramShifts::new(pattern, rooms.q_grams),
        }
    }

    /// See [`Algorithm::next`].
    #[inline(always)]
    fn next<P: QGrams, const BACK: bool>(
        &self,
        pair: Pair<'_, P, BACK>,
        cursor: &mut Cursor,
    ) -> Option<usize> {
        loop {
            let prefiltered = cursor.known == 0 && self.skip(pair, cursor);
            let start = cursor.start;
            if start >= pair.starts() {
                return None;
            }
            debug_assert!(
                !AUDITED || pair.has_prefix(start, cursor.known),
                "Galil's rule leaves out only symbols that agree"
            );
            let Some(index) = pair.last_mismatch(start, cursor.known) else {
                // Galil's rule: shifted by its period, all the pattern but that many last symbols
                // lies over text that it has just matched.
                let period = self.good_suffix.period();
                (cursor.start, cursor.known) = (start + period, pair.pattern.len() - period);
                return Some(start);
            };
            let shift = self.good_suffix.shift(index);
            if prefiltered {
                cursor.scan.missed(pair, start, index, 0);
            } else {
                q_grams::charge(cursor, (pair.pattern.len() - index) * COMPARISON_COST);
            }
            debug_assert!(
                !AUDITED || pair.has_no_match(start..start + shift),
                "the good-suffix shift is the least that can match"
            );
            cursor.jump(start + shift);
        }
    }

    /// Moves the cursor to the next alignment worth comparing; says whether the prefilter chose it.
    #[inline(always)]
    fn skip<P: QGrams, const BACK: bool>(
        &self,
        pair: Pair<'_, P, BACK>,
        cursor: &mut Cursor,
    ) -> bool {
        let mut limit = pair.starts();
        if let Some(q_grams) = &self.q_grams
            && q_grams.outruns(cursor.scan.probes())
            && Shortcut::QGramSkip.take()
        {
            let Some(resumes_at) = cursor.back_off.paused_until(cursor.start) else {
                let from = cursor.start;
                // The rule on bytes moves the pattern further, when it moves it all the way.
                cursor.start = pair.skip_absent_bytes(from);
                q_grams.skip(pair, cursor);
                debug_assert!(
                    !AUDITED || pair.has_no_match(from..cursor.start),
                    "a match holds only the pattern's q-grams"
                );
                return false;
            };
            limit = limit.min(resumes_at);
        }
        cursor.start = cursor.scan.next(pair, cursor.start, limit);
        cursor.start < limit
    }
}
