//! The step from match to match, of which every iterator, count and stream is made.
//!
//! **The exact scan** applies when the prefilter probes every symbol of the pattern. Each of its
//! marks is then a match, so they are handed out or counted a word at a time, and the algorithm
//! does not run.
//!
//! **Adjacent matches** apply after a match that begins where the last one ended, as in a run of one
//! symbol. The pattern is then compared directly after it, which is sound because no match that does
//! not overlap could come sooner, and linear because each failure follows a match of its own.

use crate::scan::marks::drop_overlaps;
use crate::shortcut::{AUDITED, Shortcut};
use crate::substring::algorithm::{Algorithm, Cursor};
use crate::substring::pair::Pair;
use crate::substring::pattern::Pattern;

/// A search in progress. It is given the same algorithm and pair at every step.
#[derive(Clone, Debug)]
pub(crate) struct Iteration {
    pub(crate) cursor: Cursor,
    pub(crate) overlapping: bool,
    /// Matches found and not yet handed out: bit b is one at `base + b`.
    ready: u64,
    base: usize,
    /// The words of the scan's marks that are to follow `ready`, all being matches.
    waiting: u64,
}

impl Iteration {
    #[inline]
    pub(crate) fn new(pattern: &impl Pattern, start: usize, overlapping: bool) -> Self {
        Self {
            cursor: Cursor {
                start,
                ..Cursor::new(pattern)
            },
            overlapping,
            ready: 0,
            base: 0,
            waiting: 0,
        }
    }

    /// The next match that is already found, if any is.
    #[inline(always)]
    pub(crate) fn take_ready(&mut self) -> Option<usize> {
        if self.ready == 0 && !self.take_waiting() {
            return None;
        }
        let start = self.base + self.ready.trailing_zeros() as usize;
        self.ready &= self.ready - 1;
        Some(start)
    }

    /// Makes the next waiting word ready, if there is one.
    #[inline(always)]
    fn take_waiting(&mut self) -> bool {
        if self.waiting == 0 {
            return false;
        }
        (self.base, self.ready) = self.cursor.scan.marks().word(self.waiting.trailing_zeros());
        self.waiting &= self.waiting - 1;
        true
    }

    /// The start of the next match, counted in the pair's direction.
    #[inline(always)]
    pub(crate) fn next<P: Pattern, const BACK: bool>(
        &mut self,
        algorithm: &impl Algorithm<P>,
        pair: Pair<'_, P, BACK>,
    ) -> Option<usize> {
        if self.ready == 0 && !self.take_waiting() {
            self.advance(algorithm, pair);
        }
        let start = self.take_ready();
        debug_assert!(
            !AUDITED || start.is_none_or(|start| pair.has_prefix(start, pair.pattern.len())),
            "what the algorithm or an exact scan gives is a match"
        );
        start
    }

    /// The number of matches left.
    #[inline(never)]
    pub(crate) fn count<P: Pattern, const BACK: bool>(
        &mut self,
        algorithm: &impl Algorithm<P>,
        pair: Pair<'_, P, BACK>,
    ) -> usize {
        let mut count = 0;
        loop {
            count += self.ready.count_ones() as usize;
            if self.take_waiting() {
                continue;
            }
            count += self.count_exact(pair);
            self.advance(algorithm, pair);
            if self.ready == 0 {
                return count;
            }
        }
    }

    /// Counts whole stretches of marks, for as long as every mark is a match.
    #[inline]
    fn count_exact<P: Pattern, const BACK: bool>(&mut self, pair: Pair<'_, P, BACK>) -> usize {
        let must_drop_overlaps = self.must_drop_overlaps();
        let (cursor, mut count) = (&mut self.cursor, 0);
        while cursor.start < pair.starts() && cursor.scan.is_exact() {
            cursor.scan.scan(pair, cursor.start, pair.starts());
            if cursor.scan.is_exact() {
                let marks = cursor.scan.marks();
                let (matches, end) = if must_drop_overlaps {
                    marks.count_disjoint(pair.pattern.len())
                } else {
                    (marks.count(), marks.stretch().end)
                };
                count += matches;
                cursor.jump(end);
            }
        }
        count
    }

    /// Whether an occurrence can lie within the match before it, and must then be left out.
    #[inline(always)]
    fn must_drop_overlaps(&self) -> bool {
        !self.overlapping && self.cursor.scan.marks_overlap()
    }

    /// Makes the next matches ready: many if the scan is exact, or else one.
    #[inline(never)]
    fn advance<P: Pattern, const BACK: bool>(
        &mut self,
        algorithm: &impl Algorithm<P>,
        pair: Pair<'_, P, BACK>,
    ) {
        let (len, must_drop_overlaps) = (pair.pattern.len(), self.must_drop_overlaps());
        let cursor = &mut self.cursor;
        self.ready = 0;
        if cursor.scan.is_exact() {
            let first = cursor.scan.next(pair, cursor.start, pair.starts());
            cursor.jump(first);
            if first >= pair.starts() {
                return;
            }
            // A learnt probe may have expired on the way.
            if cursor.scan.is_exact() {
                let marks = cursor.scan.marks();
                (self.ready, cursor.start) = marks.word_from(first);
                self.base = first;
                if must_drop_overlaps {
                    self.ready = drop_overlaps(self.ready, len);
                    cursor.start = cursor.start.max(first + self.ready.ilog2() as usize + len);
                } else {
                    (self.waiting, cursor.start) = (marks.live_after(first), marks.stretch().end);
                }
                return;
            }
        }
        let from = cursor.start;
        if len == 0 {
            (self.base, self.ready) = (from, u64::from(from < pair.starts()));
            cursor.start += self.ready as usize;
        } else if let Some(start) = algorithm.next(pair, cursor) {
            (self.base, self.ready) = (start, 1);
            cursor.scan.matched(pair.pattern.whole(), start);
            if !self.overlapping {
                cursor.jump(start + len);
                if start == from && Shortcut::AdjacentMatches.take() {
                    self.add_adjacent(pair);
                }
            }
        }
    }

    /// Makes ready the matches that follow one another from the cursor, as far as a word reaches.
    #[inline]
    fn add_adjacent<P: Pattern, const BACK: bool>(&mut self, pair: Pair<'_, P, BACK>) {
        let (mut start, limit) = (self.cursor.start, pair.starts().min(self.base + 64));
        while start < limit && pair.first_mismatch(start, 0).is_none() {
            self.ready |= 1 << (start - self.base);
            start += pair.pattern.len();
        }
        self.cursor.jump(start);
    }
}
