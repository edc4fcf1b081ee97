//! A run: reads from a position along a scope's edges, until it gets to the end or has no thread.

use super::scope_dfa::{Doubt, Outcome, ScopeDfa, Way};
use super::{Answer, Memory, Resolver, Site, Undecided};
use crate::engine::table::StateId;
use crate::meter::{self, Event};

/// A run that waits for more of a stream.
#[derive(Debug)]
pub(super) struct PausedRun {
    column: usize,
    asked_at: usize,
    at: usize,
    key: Vec<u32>,
}

impl PausedRun {
    /// Follows the text when its first `count` bytes are dropped, unless it needed them.
    pub(super) fn after_dropping(mut self: Box<Self>, count: usize) -> Option<Box<Self>> {
        (self.asked_at, self.at) = (
            self.asked_at.checked_sub(count)?,
            self.at.checked_sub(count)?,
        );
        Some(self)
    }
}

impl Resolver {
    /// Whether the state in `column` is live at `asked_at`.
    #[inline(always)]
    pub(super) fn run(
        &mut self,
        site: Site<'_>,
        Memory { runs, known, .. }: &mut Memory,
        column: usize,
        asked_at: usize,
    ) -> Answer {
        let rightward = Way::Along.is_rightward(site);
        let paused = (known.paused).take_if(|run| (run.column, run.asked_at) == (column, asked_at));
        let (from, state) = match paused {
            Some(run) => {
                meter::note(Event::RunResumed);
                (run.at, runs.restore(&run.key))
            }
            None => {
                let side = self.side_left(site, asked_at, rightward);
                (
                    asked_at,
                    runs.start(side, column, site.scope.watched[column]),
                )
            }
        };
        let (answer, at, state) = match rightward {
            true => self.read::<true>(site, runs, from, state),
            false => self.read::<false>(site, runs, from, state),
        };
        meter::add_steps(at.abs_diff(from) + 1);
        let span = at.min(asked_at)..at.max(asked_at);
        (known.account).record(span, at.abs_diff(from), runs.take_miss_cost());
        if answer.is_err() {
            known.paused = Some(Box::new(PausedRun {
                column,
                asked_at,
                at,
                key: runs.save(state),
            }));
        }
        answer
    }

    /// Gives also where it stopped, and in which state.
    #[inline(always)]
    fn read<const RIGHTWARD: bool>(
        &mut self,
        site: Site<'_>,
        dfa: &mut ScopeDfa,
        mut at: usize,
        mut state: StateId,
    ) -> (Answer, usize, StateId) {
        let limit = if RIGHTWARD { self.limit(site) } else { 0 };
        let answer = loop {
            let count;
            (count, state) = match RIGHTWARD {
                true => dfa.go_on(&self.classes, state, site.text[at..limit].iter(), |_, _| ()),
                false => dfa.go_on(
                    &self.classes,
                    state,
                    site.text[..at].iter().rev(),
                    |_, _| (),
                ),
            };
            at = if RIGHTWARD { at + count } else { at - count };
            if RIGHTWARD && at == limit {
                if self.more {
                    break Err(Undecided);
                } else if at < site.text.len() {
                    state = dfa.at_window_end(state);
                }
            }
            let (class, len) = self.symbol(site, at, RIGHTWARD);
            let Ok(step) = self.step((site, dfa), &mut state, (class, at), Doubt::Wait) else {
                break Err(Undecided);
            };
            if step.outcome != Outcome::GoesOn || at == limit {
                let ends_next = step.outcome == Outcome::EndsNext && at != limit;
                break Ok(step.outcome == Outcome::EndsHere || ends_next);
            }
            (state, at) = (step.next, if RIGHTWARD { at + len } else { at - len });
        };
        (answer, at, state)
    }
}
