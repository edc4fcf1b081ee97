//! All the matches in a slice, in O(mn) time together.

use super::strategy::Iteration;
use super::{Hit, Input, Program, Slot, groups};

#[derive(Debug)]
pub(crate) struct Hits<'r, 'h> {
    program: &'r Program,
    /// Starts where the next search does.
    rest: Input<'h>,
    last_end: LastEnd<usize>,
    iteration: Iteration<'r, 'h>,
}

/// Where the last match ended, for the rule that an empty match there does not count.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct LastEnd<Offset>(Option<Offset>);

impl<Offset: Copy + Eq> LastEnd<Offset> {
    /// Notes a match that ends at `end`, and tells whether it counts.
    #[inline(always)]
    pub(super) fn admits(&mut self, end: Offset) -> bool {
        self.0.replace(end) != Some(end)
    }
}

impl<'r, 'h> Hits<'r, 'h> {
    #[inline]
    pub(super) fn new(program: &'r Program, input: Input<'h>) -> Self {
        Self {
            program,
            rest: input,
            last_end: LastEnd::default(),
            iteration: Iteration::new(program, input),
        }
    }

    /// The next match, with its groups in `slots`.
    #[inline]
    pub(crate) fn next_captures(&mut self, slots: &mut [Slot]) -> Option<Hit> {
        loop {
            groups::clear(slots);
            let hit = self.search(slots)?;
            if self.counts(hit) {
                self.program.engines.fill_groups(self.rest.text, hit, slots);
                return Some(hit);
            }
        }
    }

    #[inline(always)]
    fn counts(&mut self, hit: Hit) -> bool {
        debug_assert!(self.program.confirms(self.rest.text, hit));
        self.rest.start = hit.end + usize::from(hit.start == hit.end);
        self.last_end.admits(hit.end)
    }

    #[inline(always)]
    fn search(&mut self, slots: &mut [Slot]) -> Option<Hit> {
        let found = self.iteration.next(self.program, &self.rest, slots);
        if found.is_none() {
            // With nothing left, asking again costs nothing.
            self.rest.start = self.rest.end + 1;
        }
        found
    }
}

impl Iterator for Hits<'_, '_> {
    type Item = Hit;

    #[inline]
    fn next(&mut self) -> Option<Hit> {
        loop {
            let hit = self.search(&mut [])?;
            if self.counts(hit) {
                return Some(hit);
            }
        }
    }

    #[inline]
    fn count(mut self) -> usize {
        let mut count = 0;
        while self.next().is_some() {
            let (ready, last_end) = self.iteration.count_ready();
            count += 1 + ready;
            if let Some(end) = last_end {
                (self.rest.start, self.last_end) = (end, LastEnd(Some(end)));
            }
        }
        count
    }
}
