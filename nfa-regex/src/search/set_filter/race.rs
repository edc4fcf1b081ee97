//! The **whole-set DFA**: the DFA of all the patterns takes over from the filter while it is the faster.
//!
//! The filter is slow where triggers are everywhere, since it pays for each member that they name.
//! The one DFA is slow where its cache does not hold the states that the text leads to. Neither
//! shows in the patterns. So the DFA is a shortcut that backs off: it gets a try whenever the filter
//! has done so much work, and keeps the search for as long as it costs less than the filter did.
//! Where every match starts with the text, the DFA has the first turn, since it may end at once.
//!
//! Until its cache first fills, what one try works out is of use to the next. So the tries then
//! come quickly, and at worst one cache is filled in vain.
//!
//! **Why it is sound:** both find the same matches, and each goes on from where it was.

use super::filter::SetFilter;
use crate::engine::Input;
use crate::meter;
use crate::pacing::{BackOff, BackOffTerms};
use crate::search::automata::Automata;
use crate::search::forward::Searcher;
use crate::shortcut::Shortcut;
use crate::thresholds::{
    FILTER_SCAN_COST, MAX_FILTER_COST, MISS_COST, MISS_COST_PER_MEMBER, RACE_MEMORY, RACE_MISSES,
    RACE_PAUSE_GROWTH, RACE_SLICE, RACE_WARM_UP_HASTE, TRIGGER_COST,
};

/// Costs are in the bytes that a DFA reads in the same time.
#[derive(Debug)]
pub(super) struct Race {
    back_off: BackOff,
    /// The most that a cache miss is likely to cost the DFA.
    pub(super) miss_cost: usize,
    /// What the filter has cost of late besides skipping, and the bytes scanned meanwhile.
    work: usize,
    scanned: usize,
    unrecorded: Tally,
    is_warming_up: bool,
    is_allowed: bool,
    /// The DFA has run in this search.
    has_begun: bool,
}

/// The bytes that the DFA has dealt with for the first time.
pub(super) struct Advance {
    pub(super) read: usize,
    /// Those left when an anchored search lost its last thread. The filter would have scanned them.
    pub(super) spared: usize,
}

/// Several runs of the DFA. Weighing each by itself would take as long as finding a dense match.
#[derive(Debug, Default)]
struct Tally {
    cost: usize,
    misses: usize,
    read: usize,
    spared: usize,
}

impl Race {
    pub(super) fn new(filter: &SetFilter) -> Self {
        let mut race = Self {
            back_off: BackOff::default(),
            miss_cost: MISS_COST + MISS_COST_PER_MEMBER * filter.members.len(),
            work: 0,
            scanned: 0,
            unrecorded: Tally::default(),
            is_warming_up: true,
            is_allowed: filter.config.shortcuts().has(Shortcut::WholeSetDfa),
            has_begun: false,
        };
        if !filter.starts_text {
            race.record(usize::MAX, 0);
        }
        race
    }

    #[inline(always)]
    pub(super) fn is_dfas_turn(&self) -> bool {
        self.back_off.is_active() && self.is_allowed
    }

    #[inline]
    pub(super) fn begin_search(&mut self) {
        self.has_begun = false;
        if !self.is_dfas_turn() {
            self.note_filtering(TRIGGER_COST, 0);
        }
    }

    /// Whether the filter has of late done more than a DFA would that read all the text.
    #[inline(always)]
    pub(super) fn is_busy(&self) -> bool {
        self.work > self.scanned
    }

    /// Notes `work` of the filter, and bytes that it has `scanned`.
    #[inline(always)]
    pub(super) fn note_filtering(&mut self, work: usize, scanned: usize) {
        (self.work, self.scanned) = (self.work + work, self.scanned + scanned);
        // A filter that does little but scan can lose only to a rare prefilter, so tries are few.
        self.back_off.wait(match self.is_busy() {
            true if self.is_warming_up => work.saturating_mul(RACE_WARM_UP_HASTE),
            true => work,
            false => scanned / RACE_PAUSE_GROWTH,
        });
        if self.work.max(self.scanned) > RACE_MEMORY {
            (self.work, self.scanned) = (self.work / 2, self.scanned / 2);
        }
    }

    /// Lets `search` go on in `rest` with the `searcher` of all the patterns, and weighs what it took.
    #[inline(always)]
    pub(super) fn run_dfa<R>(
        &mut self,
        automata: &Automata,
        rest: &Input<'_>,
        searcher: &mut Searcher,
        search: impl FnOnce(&mut Searcher) -> (R, Advance),
    ) -> R {
        meter::note(Shortcut::WholeSetDfa);
        match std::mem::replace(&mut self.has_begun, true) {
            false => searcher.observe(automata, rest),
            true => searcher.sample(automata, rest),
        }
        let (effort, misses) = (searcher.forward.effort(), searcher.forward.misses());
        let (outcome, Advance { read, spared }) = search(searcher);

        let tally = &mut self.unrecorded;
        // What its own prefilter skips is not free either.
        let reading = ((searcher.forward.effort() - effort) as usize).max(read / 4);
        tally.cost += reading + TRIGGER_COST / 8;
        tally.misses += (searcher.forward.misses() - misses) as usize;
        (tally.read, tally.spared) = (tally.read + read, tally.spared + spared);
        if tally.cost >= RACE_SLICE {
            let has_overflowed = searcher.forward.has_overflowed();
            self.weigh_tally(has_overflowed);
        }
        outcome
    }

    #[inline(never)]
    fn weigh_tally(&mut self, has_overflowed: bool) {
        let tally = std::mem::take(&mut self.unrecorded);
        self.is_warming_up = tally.misses > 0 && !has_overflowed;
        let filters = FILTER_SCAN_COST + self.work as f32 / (self.scanned + 1) as f32;
        let saved = filters.min(MAX_FILTER_COST) * tally.read as f32
            + FILTER_SCAN_COST * tally.spared as f32;
        self.record(tally.cost + MISS_COST * tally.misses, saved as usize);
    }

    fn record(&mut self, cost: usize, saved: usize) {
        let allowance = self.miss_cost.saturating_mul(RACE_MISSES);
        let longest = allowance.saturating_mul(RACE_PAUSE_GROWTH);
        let (first_pause, longest_pause) = match self.is_warming_up {
            true => (allowance / 2, 0),
            false => (longest / 4, longest),
        };
        let terms = BackOffTerms {
            allowance,
            first_pause,
            longest_pause,
        };
        self.back_off.record(cost, saved, &terms);
    }
}

/// Cuts a text into the parts that the DFA is given. It must read the last line or so of each, so what
/// its prefilter would skip stays whole.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Slicer {
    /// The prefilter has been asked about the positions before this.
    asked_to: usize,
    stop: usize,
}

impl Slicer {
    #[inline]
    pub(super) fn next<'h>(
        &mut self,
        automata: &Automata,
        searcher: &Searcher,
        input: &Input<'h>,
        at: usize,
    ) -> Input<'h> {
        // With look-around, any number of matches may lie before the stop, and each could bring a try.
        if at >= self.asked_to && input.end > at + RACE_SLICE && automata.margins.is_none() {
            self.stop = searcher.next_stop(input, at);
            self.asked_to = self.stop + RACE_SLICE;
        }
        slice(automata, input, at.max(self.stop))
    }
}

/// `input` up to a little past `at`, so that a DFA which thrashes is soon stopped.
#[inline]
pub(super) fn slice<'h>(automata: &Automata, input: &Input<'h>, at: usize) -> Input<'h> {
    let end = automata
        .nfa
        .width
        .next_boundary(input.text, at + RACE_SLICE);
    Input {
        end: end.min(input.end),
        more: end < input.end || input.more,
        ..*input
    }
}
