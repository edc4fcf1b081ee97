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

use alphabet::engine::BackOff;

use super::race::Advance;
use super::verifier::Verifier;
use super::{Overrun, SetFilter, race};
use crate::engine::Prefer;
use crate::engine::lazy_dfa::Goal;
use crate::meter::{self, Event};
use crate::plan::counting::Wanted;
use crate::plan::cursor::Cursor;
use crate::plan::engines::Engines;
use crate::plan::string_search::StringSearch;
use crate::plan::{Hit, Input};
use crate::thresholds::{
    FAR_LEAD, FILTER_BLOCK_BYTES, FILTER_REREAD_BACK_OFF, MAX_PENDING, QUEUE_COST,
};

/// The greatest is the first in the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Pending(Reverse<(usize, Entry)>);

/// At one position, starts come before matches, and the best match before the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Entry {
    Starts {
        member: usize,
        until: usize,
    },
    Match {
        /// The end if the longest match is the best, or else 0.
        rank: Reverse<usize>,
        member: usize,
        end: usize,
    },
}

impl SetFilter {
    #[inline]
    pub(in crate::plan) fn is_match(
        &self,
        engines: &Engines,
        input: &Input<'_>,
    ) -> Result<bool, Overrun> {
        Ok(self.first(engines, input, Goal::Any)?.is_some())
    }

    #[inline]
    pub(in crate::plan) fn find(
        &self,
        engines: &Engines,
        input: &Input<'_>,
    ) -> Result<Option<Hit>, Overrun> {
        self.first(engines, input, Goal::Best)
    }

    #[inline(always)]
    fn first(
        &self,
        engines: &Engines,
        input: &Input<'_>,
        goal: Goal,
    ) -> Result<Option<Hit>, Overrun> {
        if self.rules_out(input) {
            return Ok(None);
        }
        let search = |verifier: &mut Verifier| {
            let mut search = Search::new(self, engines, verifier, input, goal);
            let found = search.next(verifier);
            // What was scanned past the match is lost, and a caller may well search it again.
            let lost = search.scan.progress.at.saturating_sub(search.resume);
            if let Ok(Some(_)) = found {
                verifier.race.note_filtering(lost, 0);
            }
            verifier.end_search();
            found
        };
        self.verifiers.with(|| Verifier::new(self), search)
    }

    pub(in crate::plan) fn iterate<'r, 'h>(
        &'r self,
        engines: &'r Engines,
        input: &Input<'h>,
    ) -> FilteredIteration<'r, 'h> {
        let mut verifier = self.verifiers.take().unwrap_or_else(|| Verifier::new(self));
        FilteredIteration {
            search: Search::new(self, engines, &mut verifier, input, Goal::Best),
            verifier: Some(verifier),
        }
    }
}

#[derive(Debug)]
pub(in crate::plan) struct FilteredIteration<'r, 'h> {
    search: Search<'r, 'h>,
    /// `None` only while it is given back.
    verifier: Option<Box<Verifier>>,
}

impl FilteredIteration<'_, '_> {
    pub(in crate::plan) fn want_only_ends(&mut self) {
        self.search.wanted = Wanted::Ends;
    }

    /// The next match. It may be empty and touch the one before.
    #[inline(never)]
    pub(in crate::plan) fn next(&mut self) -> Result<Option<Hit>, Overrun> {
        self.search.next(self.verifier.as_mut().ok_or(Overrun)?)
    }
}

impl Drop for FilteredIteration<'_, '_> {
    fn drop(&mut self) {
        if let Some(mut verifier) = self.verifier.take() {
            verifier.end_search();
            self.search.filter.verifiers.put(verifier);
        }
    }
}

#[derive(Debug)]
struct Search<'r, 'h> {
    filter: &'r SetFilter,
    engines: &'r Engines,
    input: Input<'h>,
    /// Unless it is the best match, any will do.
    goal: Goal,
    wanted: Wanted,
    /// No match that is still to come starts before this position.
    resume: usize,
    /// It goes in growing blocks, so that neither it nor the rest reads far past an early match.
    scan: StringSearch,
    /// The starts that the block covers. The last one covers the end of the text, too.
    block: Range<usize>,
    /// There are no more triggers.
    is_scanned: bool,
    /// The long leads that begin before the first position are over by the second, or are queued.
    leads_known_until: usize,
    end_of_leads: usize,
    /// Counts in bytes. Progress up to `credited` has been counted as a saving.
    rereading: BackOff,
    credited: usize,
    /// The DFA of all the patterns, until the filter next gives a match, and how far it has read.
    whole: Option<Cursor>,
    whole_read: usize,
}

impl<'r, 'h> Search<'r, 'h> {
    #[inline]
    fn new(
        filter: &'r SetFilter,
        engines: &'r Engines,
        verifier: &mut Verifier,
        input: &Input<'h>,
        goal: Goal,
    ) -> Self {
        verifier.begin_search();
        filter.searcher.starts.observe(input.window());
        Self {
            filter,
            engines,
            input: *input,
            goal,
            wanted: Wanted::Spans,
            resume: input.start,
            scan: StringSearch::new(input.start),
            block: input.start..input.start,
            is_scanned: false,
            leads_known_until: 0,
            end_of_leads: 0,
            rereading: BackOff::default(),
            credited: input.start,
            whole: None,
            whole_read: input.start,
        }
    }

    fn next(&mut self, verifier: &mut Verifier) -> Result<Option<Hit>, Overrun> {
        while self.resume <= self.input.end {
            let hit = match verifier.race.is_dfas_turn() {
                true => self.step_whole(verifier),
                false => self.step(verifier)?,
            };
            if let Some(hit) = hit {
                self.resume = hit.next_start();
                return Ok(Some(hit));
            }
        }
        Ok(None)
    }

    /// Deals with the first in the queue, or else scans on.
    #[inline(always)]
    fn step(&mut self, verifier: &mut Verifier) -> Result<Option<Hit>, Overrun> {
        match verifier.pending.peek().map(|first| first.0.0) {
            Some((from, Entry::Starts { member, until })) => {
                verifier.pending.pop();
                return self.verify(verifier, member, from..until);
            }
            Some((start, Entry::Match { .. })) if start < self.resume => _ = verifier.pending.pop(),
            Some((start, Entry::Match { member, end, .. })) if self.is_final(verifier, start) => {
                verifier.pending.pop();
                self.whole = None;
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
            None if self.is_scanned => self.resume = usize::MAX,
            _ if verifier.pending.len() > MAX_PENDING => return overrun(),
            _ => self.scan_on(verifier),
        }
        Ok(None)
    }

    /// Whether no trigger still to be found can belong to a match that starts at or before `start`.
    #[inline]
    fn is_final(&mut self, verifier: &mut Verifier, start: usize) -> bool {
        if self.is_scanned {
            return true;
        }
        if start >= self.leads_known_until && !self.follow_leads(verifier, start) {
            return false;
        }
        self.scan.progress.at > self.filter.triggers.horizon(start, self.end_of_leads)
    }

    /// Finds where the long leads from `start` end. A member whose lead could go on for too long to
    /// wait for its trigger is queued without one. Gives `true` if every lead ends near, and
    /// `false` if the queue must be looked at again.
    fn follow_leads(&mut self, verifier: &mut Verifier, start: usize) -> bool {
        let (triggers, Input { text, end, .. }) = (&self.filter.triggers, self.input);
        let near = triggers.end_of_leads(text, start..end.min(start + FAR_LEAD));
        (self.leads_known_until, self.end_of_leads) = (near + 1, near);
        if near < start + FAR_LEAD {
            return true;
        }
        self.end_of_leads = near + FAR_LEAD;
        let Some(stretch) = text[..end].get(near..self.end_of_leads) else {
            return true;
        };
        for member in triggers.leading_over(stretch) {
            let known = verifier.known(member);
            let floor = known.verified.max(known.queued).max(self.resume);
            if floor <= near {
                known.queued = near + 1;
                let from =
                    triggers.earliest_start(member, text, floor, self.scan.progress.at.min(near));
                queue(verifier, member, from..near + 1);
            }
        }
        false
    }

    /// Queues the starts for the next triggers, or begins the next block.
    #[inline(always)]
    fn scan_on(&mut self, verifier: &mut Verifier) {
        let (filter, Input { text, end, .. }) = (self.filter, self.input);
        if self.scan.progress.at < self.resume {
            // The rest is queued up to the end of the block already.
            self.scan = StringSearch::new(self.resume);
            self.block = self.resume..self.block.end.max(self.resume);
        }
        let (from, limit) = (self.scan.progress.at, self.block.end.min(end));
        let words = self
            .scan
            .next_overlapping(&filter.searcher, &text[..limit], limit < end);
        let at = self.scan.progress.at;
        (verifier.race).note_filtering(self.scan.take_cost(), at - from);
        let Some(words) = words else {
            self.is_scanned = self.block.end > end;
            if !self.is_scanned {
                self.begin_block(verifier);
            }
            return;
        };
        for word in words {
            let members = filter.triggers.patterns.of(word);
            verifier.race.note_filtering(1 + members.len(), 0);
            for member in members {
                if let Some(starts) =
                    verifier.starts(filter, member, &self.input, self.resume, (word, at))
                {
                    verifier.known(member).queued = starts.end;
                    queue(verifier, member, starts);
                }
            }
        }
    }

    fn begin_block(&mut self, verifier: &mut Verifier) {
        let (least, most) = FILTER_BLOCK_BYTES.into_inner();
        let (start, len) = (self.block.end, (2 * self.block.len()).clamp(least, most));
        self.block = start..(start + len).min(self.input.end + 1);
        if !self.filter.rest.is_empty() {
            queue(verifier, self.filter.rest_member(), self.block.clone());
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
        let mut from = before.verified.max(self.resume);
        if from <= starts.start {
            let found = verifier.verify(filter, member, &self.input, starts.clone(), self.goal);
            match found {
                Some(_) if self.goal != Goal::Best => return Ok(found),
                Some(hit) => self.queue_match(verifier, member, hit),
                None => {}
            }
            let reread = before.read.saturating_sub(starts.start);
            let advanced = self.resume - std::mem::replace(&mut self.credited, self.resume);
            let saved = advanced.saturating_mul(verifier.race.miss_cost);
            (self.rereading).record(reread, saved, &FILTER_REREAD_BACK_OFF);
            if !self.rereading.is_active() {
                return overrun();
            }
            from = verifier.known(member).verified;
        }
        if from < starts.end {
            queue(verifier, member, from..starts.end);
        }
        Ok(None)
    }

    fn queue_match(
        &self,
        verifier: &mut Verifier,
        member: usize,
        Hit {
            start,
            end,
            pattern,
        }: Hit,
    ) {
        let is_rest = member == self.filter.rest_member();
        debug_assert!(is_rest || self.filter.has_trigger(&self.input.text[start..end]));
        let entry = Entry::Match {
            rank: Reverse(end * usize::from(self.engines.prefer == Prefer::Longest)),
            member: if is_rest {
                self.filter.rest[pattern]
            } else {
                member
            },
            end,
        };
        verifier.pending.push(Pending(Reverse((start, entry))));
    }

    /// Lets the DFA of all the patterns read a little.
    #[inline(always)]
    fn step_whole(&mut self, verifier: &mut Verifier) -> Option<Hit> {
        let (engines, input) = (self.engines, &self.input);
        let start = || engines.nfa.width.next_boundary(input.text, self.resume);
        // What the filter has dealt with is no gain of the DFA's.
        self.whole_read = self.whole_read.max(self.resume);
        let cursor = self.whole.get_or_insert_with(|| Cursor::new(start()));
        cursor.wanted = self.wanted;
        let slice = race::slice(
            engines,
            input,
            cursor.progress.at.max(cursor.progress.furthest),
        );
        let rest = Input {
            start: self.resume,
            ..*input
        };
        let hit = verifier.race.run_dfa(engines, &rest, false, |searcher| {
            let more = slice.end < input.end;
            let hit = match self.goal {
                Goal::Best => (cursor.batch.pop(searcher))
                    .or_else(|| cursor.search(engines, searcher, &slice, more)),
                _ => cursor.any_match(engines, searcher, &slice, more),
            };
            let at = cursor.progress.at;
            let (end, spared) = match cursor.finished && hit.is_none() {
                true if input.anchored => (at, input.end.saturating_sub(at)),
                true => (input.end, 0),
                false => (at, 0),
            };
            let read = end.saturating_sub(self.whole_read);
            self.whole_read += read;
            (hit, Advance { read, spared })
        });
        if hit.is_none() && cursor.finished {
            self.resume = usize::MAX;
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
