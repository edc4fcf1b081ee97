//! The search for one string: `alphabet`'s vector scan, kept linear by the prefix function.
//!
//! It is Knuth-Morris-Pratt in its plainest form. The `kmp` crate has the whole of it, but no
//! engine depends on another.

use alphabet::Finder;
use alphabet::engine::pattern::Bytes;
use alphabet::engine::{Algorithm, Cursor, Facing, Offsets, Pair};

/// Finds a string that is not empty, in O(n).
pub(crate) type Substring = Finder<Borders>;

/// For each prefix of the string, the length of the longest shorter prefix that is also its suffix.
#[derive(Clone, Debug)]
pub(crate) struct Borders {
    lengths: Offsets,
    period: usize,
}

impl Borders {
    /// Of `matched` bytes that agree, how many still do once the string has moved on.
    #[inline(always)]
    fn after_shift(&self, matched: usize) -> usize {
        matched
            .checked_sub(1)
            .map_or(0, |last| self.lengths.get(last))
    }
}

impl Algorithm<Bytes> for Borders {
    fn new<const BACK: bool>(string: Facing<'_, Bytes, BACK>) -> Self {
        let mut borders = Self {
            lengths: Offsets::zeros(string.len()),
            period: 0,
        };
        let mut border = 0;
        for next in 1..string.len() {
            while border > 0 && !string.same(border, next) {
                border = borders.after_shift(border);
            }
            border += usize::from(string.same(border, next));
            borders.lengths.set(next, border);
        }
        borders.period = string.len() - border;
        borders
    }

    #[inline]
    fn period(&self) -> usize {
        self.period
    }

    #[inline]
    fn next<const BACK: bool>(
        &self,
        pair: Pair<'_, Bytes, BACK>,
        cursor: &mut Cursor,
    ) -> Option<usize> {
        loop {
            let candidate = cursor.scan.next(pair, cursor.start, pair.starts());
            // A jump into bytes that are known to agree would compare them again.
            if candidate >= cursor.start + cursor.known {
                cursor.jump(candidate);
            }
            let start = cursor.start;
            if start >= pair.starts() {
                return None;
            }
            let mismatch = pair.first_mismatch(start, cursor.known);
            let matched = mismatch.unwrap_or(pair.pattern.len());
            cursor.known = self.after_shift(matched);
            cursor.start += (matched - cursor.known).max(1);
            match mismatch {
                Some(index) => cursor.scan.missed(pair, start, index, 0),
                None => return Some(start),
            }
        }
    }
}
