//! Decides between the filter and the DFA of all the patterns.
//!
//! The filter is slow where triggers are everywhere, since it pays for each member that they name.
//! The one DFA is slow where its cache does not hold the states that the text leads to. Neither
//! shows in the patterns. So the DFA is a shortcut that backs off: it gets a try whenever the filter
//! has done so much work, and keeps the search for as long as it costs less than the filter did.
//! Where every match starts with the text, the DFA has the first turn, since it may end at once.

use alphabet::engine::{BackOff, BackOffTerms};

use crate::meter::{self, Event};
use crate::plan::Input;
use crate::plan::engines::Engines;
use crate::plan::searcher::Searcher;
use crate::thresholds::{
    DFA_BYTE_CYCLES, FILTER_SCAN_COST, MAX_FILTER_COST, MISS_COST, MISS_COST_PER_MEMBER,
    RACE_MEMORY, RACE_MISSES, RACE_PAUSE_GROWTH, RACE_SLICE, TRIGGER_COST,
};

/// Costs are in the bytes that a DFA reads in the same time.
#[derive(Debug)]
pub(super) struct Race {
    back_off: BackOff,
    pub(super) miss_cost: usize,
    /// What verifying has cost of late, and the bytes scanned meanwhile.
    work: usize,
    scanned: usize,
    /// The DFAs for the preferred match and for every match, made at their first try.
    searchers: [Option<Box<Searcher>>; 2],
    has_overflowed: bool,
}

/// The bytes that the DFA has dealt with for the first time.
pub(super) struct Advance {
    pub(super) read: usize,
    /// Those left when an anchored search lost its last thread. The filter would have scanned them.
    pub(super) spared: usize,
}

impl Race {
    pub(super) fn new(members: usize, dfa_begins: bool) -> Self {
        let mut race = Self {
            back_off: BackOff::default(),
            miss_cost: MISS_COST + MISS_COST_PER_MEMBER * members,
            work: 0,
            scanned: 0,
            searchers: [None, None],
            has_overflowed: false,
        };
        if !dfa_begins {
            race.record(usize::MAX, 0, true);
        }
        race
    }

    #[inline(always)]
    pub(super) fn is_dfas_turn(&self) -> bool {
        self.back_off.is_active()
    }

    /// Notes `work` of the filter besides its scan, and bytes that it has `scanned`.
    #[inline(always)]
    pub(super) fn note_filtering(&mut self, work: usize, scanned: usize) {
        (self.work, self.scanned) = (self.work + work, self.scanned + scanned);
        // A filter that does little but scan can lose only to a rare prefilter, so tries are few.
        self.back_off.wait(match self.work > self.scanned {
            true => work,
            false => scanned / RACE_PAUSE_GROWTH,
        });
        if self.work.max(self.scanned) > RACE_MEMORY {
            (self.work, self.scanned) = (self.work / 2, self.scanned / 2);
        }
    }

    /// Lends `search` the DFA for the preferred match or for `every` one, to go on in `rest`.
    #[inline(always)]
    pub(super) fn run_dfa<R>(
        &mut self,
        engines: &Engines,
        rest: &Input<'_>,
        every: bool,
        search: impl FnOnce(&mut Searcher) -> (R, Advance),
    ) -> R {
        meter::note(Event::WholeSetDfa);
        let make = || Searcher::new(engines, (!every).then_some(engines.prefer));
        let searcher = self.searchers[usize::from(every)].get_or_insert_with(make);
        searcher.observe(engines, rest);
        let (misses, memory) = (searcher.forward.misses(), searcher.forward.memory());
        let (outcome, Advance { read, spared }) = search(searcher);
        let misses = (searcher.forward.misses() - misses) as usize;
        self.has_overflowed |= misses > 0 && searcher.forward.memory() < memory;

        let own = (searcher.prefiltering.active()).map_or(1.0, |prefilter| {
            (0.2 + prefilter.cost() / DFA_BYTE_CYCLES).min(1.0)
        });
        let filters = FILTER_SCAN_COST + self.work as f32 / (self.scanned + 1) as f32;
        let [own, filters] =
            [own, filters.min(MAX_FILTER_COST)].map(|cost| (cost * read as f32) as usize);
        let saved = filters + (FILTER_SCAN_COST * spared as f32) as usize;
        let cost = misses
            .saturating_mul(self.miss_cost)
            .saturating_add(own + TRIGGER_COST / 4);
        self.record(cost, saved, misses > 0 && !self.has_overflowed);
        outcome
    }

    /// While the DFA `is_warming_up`, what one try works out is of use to the next, so its pauses
    /// stay short.
    #[inline(always)]
    fn record(&mut self, cost: usize, saved: usize, is_warming_up: bool) {
        let allowance = self.miss_cost.saturating_mul(RACE_MISSES);
        let terms = BackOffTerms {
            allowance,
            first_pause: allowance / 2,
            longest_pause: allowance.saturating_mul(if is_warming_up {
                0
            } else {
                RACE_PAUSE_GROWTH
            }),
        };
        self.back_off.record(cost, saved, &terms);
    }
}

/// `input` up to a little past `at`, so that a DFA which thrashes is soon stopped.
#[inline]
pub(super) fn slice<'h>(engines: &Engines, input: &Input<'h>, at: usize) -> Input<'h> {
    let end = engines.nfa.width.next_boundary(input.text, at + RACE_SLICE);
    Input {
        end: end.min(input.end),
        ..*input
    }
}
