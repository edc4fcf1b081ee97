//! The leftmost matches of the members, one after another.
//!
//! Ranges of starts and the matches found in them wait in one queue, in the order of the text. A
//! match is final when it is first in the queue, and the scan has passed every trigger that could
//! belong to an earlier one.
//!
//! A member's DFA reads a byte twice only if it read past the end of a match that won. For each
//! byte of progress, that may cost what a cache miss would cost the DFA of all the patterns, which
//! is O(m). Past that, the iteration overruns. So it is O(mn).

use std::cmp::Reverse;
use std::ops::Range;

use super::filter::{Overrun, SetFilter};
use super::race::{Advance, Slicer};
use super::teams::Crowded;
use super::verifier::{Entry, Pending, Verifier};
use crate::engine::lazy_dfa::Goal;
use crate::engine::{Hit, Input, Prefer};
use crate::meter::{self, Event};
use crate::pacing::Budget;
use crate::search::automata::Automata;
use crate::search::forward::{DfaCursor, Dfas, OnFull};
use crate::search::query::Report;
use crate::search::ready::Ready;
use crate::search::strings::StringSearch;
use crate::thresholds::{
    FAR_LEAD, FILTER_BLOCK_BYTES, FILTER_REREAD_BYTES, MAX_PENDING, QUEUE_COST,
};

/// A leftmost search under way.
#[derive(Debug)]
pub(crate) struct FilterCursor {
    pub(super) has_begun: bool,
    /// No match that is still to come starts before this position.
    pub(super) resume: usize,
    /// It goes in growing blocks, so that neither it nor a team reads far past an early match.
    scan: StringSearch,
    /// The starts that the block covers. The last one covers the end of the text, too.
    block: Range<usize>,
    /// There are no more triggers.
    is_scanned: bool,
    /// For each start before this, its long leads have been followed or their members queued.
    leads_known_until: usize,
    /// Those that were followed end here at the latest.
    end_of_leads: usize,
    /// The bytes that members may read twice. Progress up to `credited` has been earned.
    rereading: Budget,
    credited: usize,
    /// The DFA of all the patterns, until the filter next gives a match, and how far it has read.
    whole: Option<(DfaCursor, Slicer)>,
    whole_read: usize,
    /// It has stopped here, since more text may follow. No match starts before.
    pub(super) stopped_at: Option<usize>,
}

/// A cursor at work.
pub(super) struct Search<'a, 'h> {
    pub(super) filter: &'a SetFilter,
    pub(super) automata: &'a Automata,
    pub(super) input: &'a Input<'h>,
    pub(super) report: Report,
    pub(super) cursor: &'a mut FilterCursor,
}

impl FilterCursor {
    #[inline(always)]
    pub(super) fn new(input: &Input<'_>) -> Self {
        Self {
            has_begun: false,
            resume: input.start,
            scan: StringSearch::new(input.start),
            block: input.start..input.start,
            is_scanned: false,
            leads_known_until: 0,
            end_of_leads: 0,
            rereading: Budget::new(FILTER_REREAD_BYTES),
            credited: input.start,
            whole: None,
            whole_read: input.start,
            stopped_at: None,
        }
    }

    /// The bytes that it has scanned past its last match.
    pub(super) fn lost(&self) -> usize {
        self.scan.progress.at.saturating_sub(self.resume)
    }
}

impl Search<'_, '_> {
    /// The next match. It may be empty and touch the one before.
    #[inline(never)]
    pub(super) fn next(
        &mut self,
        verifier: &mut Verifier,
        dfas: &mut Dfas,
        ready: &mut Ready,
    ) -> Result<Option<Hit>, Overrun> {
        while self.cursor.resume <= self.input.end && self.cursor.stopped_at.is_none() {
            if !std::mem::replace(&mut self.cursor.has_begun, true) {
                self.begin(verifier);
            }
            let hit = match verifier.race.is_dfas_turn() {
                true => self.step_whole(verifier, dfas, ready),
                false => self.step(verifier)?,
            };
            if let Some(hit) = hit {
                self.cursor.resume = ready.end().unwrap_or(hit.next_start());
                return Ok(Some(hit));
            }
        }
        Ok(None)
    }

    fn begin(&self, verifier: &mut Verifier) {
        verifier.end_search();
        verifier.begin_search();
        if self.input.more {
            let text = &self.input.text[..self.input.end];
            let tail = self
                .filter
                .triggers
                .earliest_start_of_any(text, self.cursor.resume);
            verifier
                .pending
                .push(Pending(Reverse((tail, Entry::Undecided))));
        }
    }

    /// Unless it is the best match, any will do.
    #[inline(always)]
    fn goal(&self) -> Goal {
        match self.report {
            Report::Exists => Goal::Any,
            _ => Goal::Best,
        }
    }

    /// Deals with the first in the queue, or else scans on.
    #[inline(always)]
    fn step(&mut self, verifier: &mut Verifier) -> Result<Option<Hit>, Overrun> {
        match verifier.pending.peek().map(|first| first.0.0) {
            Some((from, Entry::Starts { member, until })) => {
                verifier.pending.pop();
                return self.verify(verifier, member, from..until);
            }
            Some((start, Entry::Match { .. })) if start < self.cursor.resume => {
                _ = verifier.pending.pop()
            }
            Some((start, Entry::Match { member, end, .. })) if self.is_final(verifier, start) => {
                verifier.pending.pop();
                self.cursor.whole = None;
                let pattern = if self.filter.trees.len() > 1 {
                    member
                } else {
                    0
                };
                return Ok(Some(Hit {
                    start,
                    end,
                    pattern,
                }));
            }
            Some((start, Entry::Undecided))
                if self.cursor.is_scanned || start <= self.cursor.resume =>
            {
                self.cursor.stopped_at = Some(start.max(self.cursor.resume));
            }
            None if self.cursor.is_scanned => self.cursor.resume = usize::MAX,
            _ if verifier.pending.len() > MAX_PENDING => return overrun(),
            _ => self.scan_on(verifier),
        }
        Ok(None)
    }

    /// Whether no trigger still to be found can belong to a match that starts at or before `start`.
    #[inline]
    fn is_final(&mut self, verifier: &mut Verifier, start: usize) -> bool {
        if self.cursor.is_scanned {
            return true;
        }
        if start >= self.cursor.leads_known_until && !self.follow_leads(verifier, start) {
            return false;
        }
        self.cursor.scan.progress.at
            > self
                .filter
                .triggers
                .horizon(start, self.cursor.end_of_leads)
    }

    /// Finds where the long leads from `start` end. A member whose lead could go on for too long to
    /// wait for its trigger is queued without one. Gives `true` if every lead ends near, and
    /// `false` if the queue must be looked at again.
    fn follow_leads(&mut self, verifier: &mut Verifier, start: usize) -> bool {
        let (triggers, Input { text, end, .. }) = (&self.filter.triggers, *self.input);
        let near = triggers.end_of_leads(text, start..end.min(start + FAR_LEAD));
        (self.cursor.leads_known_until, self.cursor.end_of_leads) = (near + 1, near);
        if near < start + FAR_LEAD {
            return true;
        }
        self.cursor.end_of_leads = near + FAR_LEAD;
        let Some(stretch) = text[..end].get(near..self.cursor.end_of_leads) else {
            return true;
        };
        for member in triggers.leading_over(stretch) {
            let known = verifier.known(member);
            let floor = known.verified.max(known.queued).max(self.cursor.resume);
            if floor <= near {
                known.queued = near + 1;
                let from = triggers.earliest_start(
                    member,
                    text,
                    floor,
                    self.cursor.scan.progress.at.min(near),
                );
                queue(verifier, member, from..near + 1);
            }
        }
        false
    }

    /// Queues the starts for the next triggers, or begins the next block.
    #[inline(always)]
    fn scan_on(&mut self, verifier: &mut Verifier) {
        let (filter, Input { text, end, .. }) = (self.filter, *self.input);
        if self.cursor.scan.progress.at < self.cursor.resume {
            // The teams are queued up to the end of the block already.
            self.cursor.scan = StringSearch::new(self.cursor.resume);
            self.cursor.block = self.cursor.resume..self.cursor.block.end.max(self.cursor.resume);
        }
        let (from, limit) = (self.cursor.scan.progress.at, self.cursor.block.end.min(end));
        let words =
            self.cursor
                .scan
                .next_overlapping(&filter.searcher, &text[..limit], limit < end);
        let at = self.cursor.scan.progress.at;
        (verifier.race).note_filtering(self.cursor.scan.take_cost(), at - from);
        let Some(words) = words else {
            self.cursor.is_scanned = self.cursor.block.end > end;
            if !self.cursor.is_scanned {
                self.begin_block(verifier);
            }
            return;
        };
        for word in words {
            let members = filter.triggers.patterns.of(word);
            verifier.race.note_filtering(1 + members.len(), 0);
            for member in members {
                if let Some(starts) =
                    verifier.starts(filter, member, text, self.cursor.resume, word, at)
                {
                    verifier.known(member).queued = starts.end;
                    queue(verifier, member, starts);
                }
            }
        }
    }

    fn begin_block(&mut self, verifier: &mut Verifier) {
        let (least, most) = FILTER_BLOCK_BYTES.into_inner();
        let (start, len) = (
            self.cursor.block.end,
            (2 * self.cursor.block.len()).clamp(least, most),
        );
        self.cursor.block = start..(start + len).min(self.input.end + 1);
        for team in verifier.teams() {
            queue(verifier, team, self.cursor.block.clone());
        }
    }

    /// Verifies `starts`, or queues again those that are not yet first. Gives a match only if any
    /// will do.
    #[inline]
    fn verify(
        &mut self,
        verifier: &mut Verifier,
        member: usize,
        starts: Range<usize>,
    ) -> Result<Option<Hit>, Overrun> {
        let (filter, before) = (self.filter, *verifier.known(member));
        let mut from = before.verified.max(self.cursor.resume);
        if from <= starts.start {
            let found = verifier.verify(filter, member, self.input, starts.clone(), self.goal());
            match found {
                Ok(Some(hit)) if self.goal() != Goal::Best => return Ok(Some(hit)),
                Ok(Some(hit)) => self.queue_match(verifier, hit),
                Ok(None) => {}
                Err(crowded) => {
                    self.begin_again(verifier, crowded);
                    return Ok(None);
                }
            }
            let reread = before.read.saturating_sub(starts.start);
            let advanced = self.cursor.resume
                - std::mem::replace(&mut self.cursor.credited, self.cursor.resume);
            let earned = advanced.saturating_mul(verifier.race.miss_cost);
            let budget = &mut self.cursor.rereading;
            if budget.settle(earned, reread, FILTER_REREAD_BYTES).is_err() {
                return overrun();
            }
            from = verifier.known(member).verified;
        }
        if from < starts.end {
            queue(verifier, member, from..starts.end);
        }
        Ok(None)
    }

    /// Splits a team, and goes back to the last match. That happens less often than there are members.
    #[cold]
    fn begin_again(&mut self, verifier: &mut Verifier, crowded: Crowded) {
        verifier.split(self.filter, crowded);
        *self.cursor = FilterCursor::new(&Input {
            start: self.cursor.resume,
            ..*self.input
        });
    }

    fn queue_match(
        &self,
        verifier: &mut Verifier,
        Hit {
            start,
            end,
            pattern: member,
        }: Hit,
    ) {
        debug_assert!(
            !self.filter.triggers.has_triggers(member)
                || self.filter.has_trigger(&self.input.text[start..end])
        );
        let rank = Reverse(end * usize::from(self.automata.prefer == Prefer::Longest));
        verifier.pending.push(Pending(Reverse((
            start,
            Entry::Match { rank, member, end },
        ))));
    }

    /// Lets the DFA of all the patterns read a little.
    #[inline(never)]
    fn step_whole(
        &mut self,
        verifier: &mut Verifier,
        dfas: &mut Dfas,
        ready: &mut Ready,
    ) -> Option<Hit> {
        let (automata, input) = (self.automata, self.input);
        let (resume, report) = (self.cursor.resume, self.report);
        let FilterCursor {
            whole, whole_read, ..
        } = &mut *self.cursor;
        let start = || automata.nfa.width.next_boundary(input.text, resume);
        // What the filter has dealt with is no gain of the DFA's.
        *whole_read = resume.max(*whole_read);
        let (cursor, slicer) =
            whole.get_or_insert_with(|| (DfaCursor::new(start(), OnFull::GoOn), Slicer::default()));
        let slice = slicer.next(
            automata,
            dfas.best(automata),
            input,
            cursor.progress.at.max(cursor.progress.furthest),
        );
        let rest = Input {
            start: resume,
            ..*input
        };
        let hit = verifier
            .race
            .run_dfa(automata, &rest, dfas.best(automata), |searcher| {
                let hit = match report {
                    Report::Exists => cursor.any_match(automata, searcher, &slice),
                    _ => cursor.search(automata, searcher, ready, report, &slice),
                };
                let at = cursor.progress.at;
                let (end, spared) = match cursor.finished && hit.is_none() {
                    true if input.anchored => (at, input.end.saturating_sub(at)),
                    true => (input.end, 0),
                    false => (at, 0),
                };
                let read = end.saturating_sub(*whole_read);
                *whole_read += read;
                (hit, Advance { read, spared })
            });
        if hit.is_none() && cursor.finished {
            self.cursor.resume = usize::MAX;
        } else if hit.is_none() && slice.end == input.end {
            let progress = &cursor.progress;
            let oldest = dfas
                .best(automata)
                .forward
                .oldest_start(progress)
                .filter(|_| progress.match_end().is_none());
            self.cursor.stopped_at = Some(oldest.unwrap_or(progress.earliest_start).max(resume));
        }
        hit
    }
}

#[inline(always)]
fn queue(verifier: &mut Verifier, member: usize, starts: Range<usize>) {
    let until = starts.end;
    let entry = Entry::Starts { member, until };
    verifier
        .pending
        .push(Pending(Reverse((starts.start, entry))));
    verifier.race.note_filtering(QUEUE_COST, 0);
}

#[cold]
fn overrun() -> Result<Option<Hit>, Overrun> {
    meter::note(Event::FilterOverrun);
    Err(Overrun)
}
