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

#[derive(Clone, Copy, Debug)]
pub(super) struct Cursor {
    pub(super) run: Run,
    pub(super) finished: bool,
    pub(super) last_end: Option<usize>,
    /// Bytes read twice beyond the allowance.
    debt: usize,
    /// Ghosts are handed on up to this position, where the last of them has died.
    haunted_until: usize,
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
        }
    }

    /// The next match. If `more` text may follow, `None` means none yet, unless `finished`.
    #[inline(always)]
    pub(super) fn next(
        &mut self,
        program: &Program,
        scratch: &mut Scratch,
        input: Input<'_>,
        more: bool,
    ) -> Option<Hit> {
        let nfa = &program.nfa;
        while !self.finished {
            let mut run = self.run;
            if !scratch
                .forward
                .search(nfa, &mut run, input, Goal::Best, more)
            {
                self.run = run;
                return None;
            }
            let Some(hit) = program.hit_of(scratch, &mut run, input.text) else {
                break;
            };

            let empty = hit.start == hit.end;
            let passed = if empty {
                nfa.width.unit_at(input.text, hit.end).len
            } else {
                0
            };
            self.finished = hit.end + passed > input.end || (input.anchored && passed > 1);
            self.run = Run::new(hit.end + passed);
            if (run.at > hit.end + ALLOWANCE.0 || hit.end < self.haunted_until) && !self.finished {
                self.pay_for(program, scratch, run, hit, input);
            }
            if self.admit(hit) {
                return Some(hit);
            }
        }
        self.finished = true;
        None
    }

    /// Notes `hit`, and tells whether it counts: an empty match that touches the last does not.
    #[inline(always)]
    pub(super) fn admit(&mut self, hit: Hit) -> bool {
        self.last_end.replace(hit.end) != Some(hit.end)
    }

    /// Accounts for what `run` read past `hit`.
    #[inline(never)]
    fn pay_for(
        &mut self,
        program: &Program,
        scratch: &mut Scratch,
        run: Run,
        hit: Hit,
        input: Input<'_>,
    ) {
        if hit.end >= self.haunted_until {
            let progress = hit.end - self.last_end.unwrap_or(hit.start);
            self.debt = (self.debt + run.at - hit.end).saturating_sub(ALLOWANCE.1 * progress);
            if self.debt <= MAX_DEBT {
                return;
            }
        }
        (self.debt, self.haunted_until) = (0, self.haunted_until.max(run.at));
        let restart = Restart {
            anchored: input.anchored,
            delayed: hit.start == hit.end,
        };
        self.run = scratch
            .forward
            .haunt(&program.nfa, &run, input.text, restart);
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
