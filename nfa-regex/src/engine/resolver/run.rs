//! A run: reads from a position along a scope's edges, until it gets to the end or has no thread.

use super::header::{Judging, Way};
use super::scope_dfa::{Doubt, Outcome, ScopeDfa};
use super::sweep::Place;
use super::{Answer, Memory, Resolver, Site, Undecided};
use crate::meter::{self, Event};

/// A run that waits for more of a stream, or for the answer of an inner scope.
#[derive(Debug)]
pub(super) struct PausedRun {
    /// The column that it is for. For an outlook, the NFA state.
    subject: usize,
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

impl Memory {
    /// Puts aside any run that was paused before.
    #[inline(always)]
    pub(super) fn pause(&mut self, (subject, asked_at): (usize, usize), place: Place) {
        self.known.paused = Some(Box::new(PausedRun {
            subject,
            asked_at,
            at: place.at,
            key: self.runs.save(place.state),
        }));
    }

    #[inline(always)]
    pub(super) fn has_paused(&self, asked_at: usize) -> bool {
        (self.known.paused.as_ref()).is_some_and(|run| run.asked_at == asked_at)
    }

    /// Where the paused run stands, if it is this one.
    #[inline(always)]
    pub(super) fn resume(&mut self, subject: usize, asked_at: usize) -> Option<Place> {
        let run = (self.known.paused)
            .take_if(|run| (run.subject, run.asked_at) == (subject, asked_at))?;
        // One that has read nothing may have begun at the end of a stream that has since grown.
        (run.at != asked_at).then(|| {
            meter::note(Event::RunResumed);
            let (at, state) = (run.at, self.runs.restore(&run.key));
            Place { at, state }
        })
    }
}

impl Resolver {
    /// Whether the state in `column` is live at `asked_at`.
    #[inline(always)]
    pub(super) fn run(
        &mut self,
        site: Site<'_>,
        memory: &mut Memory,
        column: usize,
        asked_at: usize,
    ) -> Answer {
        if let Some((last_column, last_at, is_live)) = memory.known.last_run
            && (last_column, last_at) == (column, asked_at)
        {
            return Ok(is_live);
        }
        let place = memory.resume(column, asked_at).unwrap_or_else(|| {
            let side = self.side_left(site, asked_at, Way::Along.is_rightward(site));
            let mut state = memory.runs.start(side, column, site.scope.watched[column]);
            if self.is_at_stream_end(asked_at) {
                state = memory.runs.judged(state, Judging::AtStreamEnd);
            }
            let at = asked_at;
            Place { at, state }
        });
        let Memory { runs, known, .. } = memory;
        let (answer, stop) = match Way::Along.is_rightward(site) {
            true => self.read::<true>(site, runs, place, Doubt::Wait),
            false => self.read::<false>(site, runs, place, Doubt::Wait),
        };
        let at = stop.at;
        let (span, len) = (at.min(asked_at)..at.max(asked_at), at.abs_diff(place.at));
        meter::add_steps(len + 1);
        // One that is decided without reading may still have asked inner scopes, so it is not free.
        let cost = len.max(usize::from(answer.is_ok()));
        known.account.record(span, cost, runs.take_miss_cost());
        match answer {
            Ok(is_live) => known.last_run = Some((column, asked_at, is_live)),
            Err(Undecided) => memory.pause((column, asked_at), stop),
        }
        answer
    }

    /// Gives also where it stopped, and in which state.
    #[inline(always)]
    pub(super) fn read<const RIGHTWARD: bool>(
        &mut self,
        site: Site<'_>,
        dfa: &mut ScopeDfa,
        Place { mut at, mut state }: Place,
        doubt: Doubt,
    ) -> (Answer, Place) {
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
                    state = dfa.judged(state, Judging::AtWindowEnd);
                }
            }
            let (class, len) = self.symbol(site, at, RIGHTWARD);
            let Ok(step) = self.step((site, dfa), &mut state, (class, at), doubt) else {
                break Err(Undecided);
            };
            if step.outcome != Outcome::GoesOn || at == limit {
                let ends_next = step.outcome == Outcome::EndsNext && at != limit;
                break Ok(step.outcome == Outcome::EndsHere || ends_next);
            }
            (state, at) = (step.next, if RIGHTWARD { at + len } else { at - len });
        };
        (answer, Place { at, state })
    }
}
