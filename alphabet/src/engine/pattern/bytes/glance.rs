//! The look for one match that needs no set-up, which is all that most short texts take.

use core::ops::Range;

use super::Bytes;
use crate::engine::pattern::{Glance, Pattern};
use crate::scan::BLOCK;
use crate::scan::bytes::{edge, few, find_block, is_clear};

/// A glance compares whole candidates, which is O(1) only for patterns up to some length.
const LONGEST_GLANCED: usize = 64;

/// After so many false candidates a glance gives way to a scan that can learn.
const GLANCE_MISSES: u32 = 32;

/// Up to so many starts, narrow vectors finish before wide ones are set up.
const LONG_LINE: usize = 256;

impl Bytes {
    #[inline(always)]
    pub(super) fn glance_at(&self, text: &[u8], starts: Range<usize>, backward: bool) -> Glance {
        if !(1..=LONGEST_GLANCED).contains(&self.len) {
            return Glance::Undecided(starts.len());
        }
        let count = starts.end - starts.start;
        if count > BLOCK {
            let is_line = count <= LONG_LINE && self.folding.is_none();
            if is_line && is_clear(self.level, text, &self.rarest, starts.clone()) {
                return Glance::Absent;
            }
            return self.glance_far(text, starts, backward);
        }
        let marks = match self.folding {
            None => few::<false>(self.level, text, &self.rarest, starts.clone()),
            Some(_) => edge(self.level, text, &self.rarest, starts.clone()),
        };
        if marks == 0 {
            Glance::Absent
        } else {
            self.confirm_apart(text, starts.start, marks, backward)
        }
    }

    /// A glance at more than a block of starts.
    #[inline(never)]
    fn glance_far(&self, text: &[u8], starts: Range<usize>, backward: bool) -> Glance {
        if backward {
            self.glance_along::<true>(text, starts)
        } else {
            self.glance_along::<false>(text, starts)
        }
    }

    #[inline(always)]
    fn glance_along<const BACK: bool>(&self, text: &[u8], starts: Range<usize>) -> Glance {
        let (Range { start, end }, mut misses) = (starts.clone(), 0);
        let seen = find_block::<_, BACK>(
            self.level,
            text,
            &self.rarest,
            starts,
            #[inline(always)]
            move |base, marks| {
                if misses >= GLANCE_MISSES {
                    return Some(Glance::Undecided(if BACK {
                        base + BLOCK - start
                    } else {
                        end - base
                    }));
                }
                misses += marks.count_ones();
                self.confirm(text, base, marks, BACK).map(Glance::Match)
            },
        );
        seen.unwrap_or(Glance::Absent)
    }

    /// The nearest match among the candidates that `marks` has from `base` on.
    #[inline(always)]
    fn confirm(&self, text: &[u8], base: usize, mut marks: u64, backward: bool) -> Option<usize> {
        while marks != 0 {
            let bit = if backward {
                marks.ilog2()
            } else {
                marks.trailing_zeros()
            };
            let start = base + bit as usize;
            if self.first_mismatch(text, start, 0..self.len).is_none() {
                return Some(start);
            }
            marks ^= 1 << bit;
        }
        None
    }

    /// Kept apart so that a line with no candidate runs through very little code.
    #[inline(never)]
    fn confirm_apart(&self, text: &[u8], base: usize, marks: u64, backward: bool) -> Glance {
        self.confirm(text, base, marks, backward)
            .map_or(Glance::Absent, Glance::Match)
    }
}
