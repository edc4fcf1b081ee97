//! A run: reads from a position along a scope's edges, until it gets to the end or has no thread.

use super::engine::LookAroundEngine;
use super::header::{Judging, Way};
use super::memory::Memory;
use super::scope_dfa::{Doubt, Outcome, Place, ScopeDfa};
use super::site::Site;
use super::{Answer, Undecided};
use crate::engine::table::Class;
use crate::meter;

impl LookAroundEngine {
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
        let len = at.abs_diff(place.at);
        meter::add_steps(len + 1);
        // One that is decided without reading may still have asked inner scopes, so it is not free.
        let cost = len.max(usize::from(answer.is_ok()));
        known
            .account
            .record(asked_at, at, cost, runs.take_miss_cost());
        match answer {
            Ok(is_live) => known.last_run = Some((column, asked_at, is_live)),
            Err(Undecided) => memory.pause(column, asked_at, stop),
        }
        answer
    }

    /// The same for a scope so short that its runs need no account, if the cache knows every step.
    #[inline(always)]
    pub(super) fn run_briefly<const RIGHTWARD: bool>(
        &self,
        site: Site<'_>,
        dfa: &ScopeDfa,
        column: usize,
        at: usize,
    ) -> Option<bool> {
        let (classes, Site { nfa, text, .. }) = (&self.classes, site);
        let (side, bound) = match RIGHTWARD {
            true => (classes.behind(nfa, text, at), self.limit(site)),
            false => (classes.example(classes.known_at(text, at)?.0).ahead, 0),
        };
        let state = dfa.starts.get(side.0.into(), column as Class)??;
        let place = dfa.go_on(
            classes,
            text,
            Place { at, state },
            bound,
            RIGHTWARD,
            |_, _| (),
        );
        meter::add_steps(place.at.abs_diff(at) + 1);
        match dfa
            .known_step(classes, text, place, bound, RIGHTWARD)?
            .0
            .outcome
        {
            Outcome::Dies => Some(false),
            Outcome::EndsHere | Outcome::EndsNext => Some(true),
            Outcome::Unknown | Outcome::GoesOn => None,
        }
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
            Place { at, state } = dfa.go_on(
                &self.classes,
                site.text,
                Place { at, state },
                limit,
                RIGHTWARD,
                |_, _| (),
            );
            if RIGHTWARD && at == limit {
                if self.more {
                    break Err(Undecided);
                } else if at < site.text.len() {
                    state = dfa.judged(state, Judging::AtWindowEnd);
                }
            }
            let (class, len) = self.symbol(site, at, RIGHTWARD);
            let Ok(step) = self.step(site, dfa, &mut state, class, at, doubt) else {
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
