//! Successive searches of the lazy DFA, over a slice or a stream.
//!
//! A search may read far past its match before it knows that the match is the best, and the next
//! search starts back at the match. Left alone, that is quadratic. So once such reading outweighs
//! the progress made, each search hands its failed threads to the next, as ghosts.

use super::{Hit, Input, Program, Scratch};
use crate::engine::dfa::{Goal, Restart, Run};

/// Bytes that may be read twice for each match, and for each byte of progress.
const ALLOWANCE: (usize, usize) = (8, 2);
const MAX_DEBT: usize = 64;
/// Matches are gathered this many at a time, once an iteration has shown that it wants several.
const GATHERED: usize = 48;
const FIRST_PAUSE: u32 = 4;

#[derive(Clone, Copy, Debug)]
pub(super) struct Cursor {
    pub(super) run: Run,
    pub(super) finished: bool,
    pub(super) last_end: Option<usize>,
    /// Bytes read twice beyond the allowance.
    debt: usize,
    /// Ghosts are handed on up to this position, where the last of them has died.
    haunted_until: usize,
    /// The indices of the gathered matches that are still to be given.
    gathered: (usize, usize),
    /// Single searches before the next try at gathering, and after that if it fails.
    pause: (u32, u32),
}

impl Cursor {
    #[inline]
    pub(super) fn new(start: usize) -> Self {
        Self {
            run: Run::new(start),
            finished: false,
            last_end: None,
            debt: 0,
            haunted_until: 0,
            gathered: (0, 0),
            pause: (FIRST_PAUSE, FIRST_PAUSE),
        }
    }

    /// The next match. If `more` text may follow, `None` means none yet, unless `finished`.
    #[inline(always)]
    pub(super) fn next(
        &mut self,
        program: &Program,
        scratch: &mut Scratch,
        input: &Input<'_>,
        more: bool,
    ) -> Option<Hit> {
        if self.pause.0 == 0 && !self.finished {
            self.gather(program, scratch, input);
        }
        if let Some(hit) = self.next_gathered(scratch) {
            return Some(hit);
        }
        self.pause.0 = self.pause.0.saturating_sub(1);
        let hit = self.search(program, scratch, input, more)?;
        if self.admit(hit) {
            Some(hit)
        } else {
            self.search_again(program, scratch, input, more)
        }
    }

    /// After a match that does not count. The next starts later, so it does.
    #[inline(never)]
    fn search_again(
        &mut self,
        program: &Program,
        scratch: &mut Scratch,
        input: &Input<'_>,
        more: bool,
    ) -> Option<Hit> {
        self.search(program, scratch, input, more)
            .filter(|&hit| self.admit(hit))
    }

    #[inline(always)]
    fn search(
        &mut self,
        program: &Program,
        scratch: &mut Scratch,
        input: &Input<'_>,
        more: bool,
    ) -> Option<Hit> {
        let nfa = &program.nfa;
        if self.finished
            || !scratch
                .forward
                .search(nfa, &mut self.run, input, Goal::Best, more)
        {
            return None;
        }
        let Some(hit) = program.hit_of(scratch, &mut self.run, input.text) else {
            self.finished = true;
            return None;
        };
        let empty = hit.start == hit.end;
        let passed = if empty {
            nfa.width.unit_at(input.text, hit.end).len
        } else {
            0
        };
        self.finished = hit.end + passed > input.end || (input.anchored && passed > 1);
        let overshot = self.run.at > hit.end + ALLOWANCE.0 || hit.end < self.haunted_until;
        if overshot && !self.finished && self.needs_ghosts(hit) {
            let restart = Restart {
                anchored: input.anchored,
                delayed: empty,
            };
            scratch
                .forward
                .haunt(nfa, &mut self.run, input.text, restart);
        } else {
            self.run = Run::new(hit.end + passed);
        }
        Some(hit)
    }

    /// The next of the matches that have been found already.
    #[inline(always)]
    pub(super) fn next_gathered(&mut self, scratch: &Scratch) -> Option<Hit> {
        (self.gathered.0 < self.gathered.1).then_some(())?;
        let (start, end) = scratch.gathered[self.gathered.0];
        self.gathered.0 += 1;
        Some(Hit {
            start,
            end,
            pattern: 0,
        })
    }

    /// Finds many matches in one go. Each try is followed by a single search, which deals with
    /// whatever stopped it.
    #[inline(never)]
    fn gather(&mut self, program: &Program, scratch: &mut Scratch, input: &Input<'_>) {
        let mut count = 0;
        if self.run.is_idle() && !input.anchored && program.nfa.accepts.len() == 1 {
            scratch.gathered.resize(GATHERED, (0, 0));
            let resume;
            let text = &input.text[..input.end];
            (count, resume) =
                scratch
                    .forward
                    .gather(&program.nfa, text, self.run.at, &mut scratch.gathered);
            self.run = Run::new(resume);
            self.last_end = scratch.gathered[..count]
                .last()
                .map(|span| span.1)
                .or(self.last_end);
        }
        self.gathered = (0, count);
        self.pause = if count >= 4 {
            (1, 2)
        } else {
            (self.pause.1, 256.min(2 * self.pause.1))
        };
    }

    /// Notes `hit`, and tells whether it counts: an empty match that touches the last does not.
    #[inline(always)]
    pub(super) fn admit(&mut self, hit: Hit) -> bool {
        self.last_end.replace(hit.end) != Some(hit.end)
    }

    /// Accounts for what the run read past `hit`, and tells whether the next needs its ghosts.
    #[inline(always)]
    fn needs_ghosts(&mut self, hit: Hit) -> bool {
        if hit.end >= self.haunted_until {
            let progress = hit.end - self.last_end.unwrap_or(hit.start);
            self.debt = (self.debt + self.run.at - hit.end).saturating_sub(ALLOWANCE.1 * progress);
            if self.debt <= MAX_DEBT {
                return false;
            }
        }
        (self.debt, self.haunted_until) = (0, self.haunted_until.max(self.run.at));
        true
    }

    #[inline(always)]
    pub(super) fn is_haunted(&self) -> bool {
        self.run.at < self.haunted_until
    }

    /// Follows the text when its first `count` bytes are dropped.
    pub(super) fn drop_front(&mut self, count: usize) {
        self.run.drop_front(count);
        self.last_end = self.last_end.and_then(|end| end.checked_sub(count));
        self.haunted_until = self.haunted_until.saturating_sub(count);
    }
}
