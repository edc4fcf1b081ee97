//! All the matches in a slice, in O(mn) time together.

use super::GroupReader;
use super::strategy::Iteration;
use super::{Hit, Input, Program, Slot, groups};

#[derive(Debug)]
pub(crate) struct Hits<'r, 'h> {
    program: &'r Program,
    /// Starts where the next search does.
    rest: Input<'h>,
    last_end: LastEnd<usize>,
    iteration: Iteration<'r, 'h>,
    group_reader: GroupReader<'r>,
}

/// Where the last match ended, for the rule that an empty match there does not count.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct LastEnd<Offset>(Option<Offset>);

impl<Offset: Copy + Eq> LastEnd<Offset> {
    pub(super) fn is(&self, end: Offset) -> bool {
        self.0 == Some(end)
    }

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
            group_reader: program.group_reader(),
        }
    }

    /// What is left to search.
    #[inline]
    pub(crate) fn rest(&self) -> &Input<'h> {
        &self.rest
    }

    /// The next match, with its groups in `slots`.
    #[inline]
    pub(crate) fn next_captures(&mut self, slots: &mut [Slot]) -> Option<Hit> {
        groups::clear(slots);
        let hit = self.next_with(slots)?;
        self.group_reader.fill(&self.rest, hit, slots);
        Some(hit)
    }

    /// The next match. The search may fill the empty `slots`.
    #[inline(always)]
    fn next_with(&mut self, slots: &mut [Slot]) -> Option<Hit> {
        // `or_else` is not inlined here, which would send every match through memory.
        let hit = match self.iteration.ready() {
            Some(hit) => hit,
            None => self.search(slots)?,
        };
        debug_assert!(self.program.confirms(self.rest.text, hit));
        Some(hit)
    }

    /// Never inlined, which leaves what each caller compiles small enough to be.
    #[inline(never)]
    fn search(&mut self, slots: &mut [Slot]) -> Option<Hit> {
        loop {
            let Some(hit) = self.iteration.search(self.program, &self.rest, slots) else {
                // With nothing left, asking again costs nothing.
                self.rest.start = self.rest.end + 1;
                return None;
            };
            self.rest.start = hit.next_start();
            if self.last_end.admits(hit.end) {
                // The matches that came with it all count, so only the last needs noting.
                if let Some(end) = self.iteration.end_of_ready() {
                    (self.rest.start, self.last_end) = (end, LastEnd(Some(end)));
                }
                return Some(hit);
            }
            groups::clear(slots);
        }
    }
}

impl Iterator for Hits<'_, '_> {
    type Item = Hit;

    #[inline(always)]
    fn next(&mut self) -> Option<Hit> {
        self.next_with(&mut [])
    }

    #[inline]
    fn count(mut self) -> usize {
        self.iteration.want_only_ends();
        let mut count = 0;
        // Not `next`, which asserts that each start is right.
        while self.iteration.ready().is_some() || self.search(&mut []).is_some() {
            count += 1 + self.iteration.count_ready();
        }
        count
    }
}
