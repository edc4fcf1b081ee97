//! The table of a scope's answers over a region, and the account that says when to make one.
//!
//! A sweep begins at the far side of its region, the *horizon*, and does not look beyond. So it is
//! made twice: as if nothing were live there, and as if everything were. The two agree at every
//! position whose run would end short of the horizon.
//!
//! A sweep can cost far more than the runs that it spares: that of `(?=.{100}e)` misses its cache at
//! every byte. So after each, runs go on until they have cost as much as its misses did.

use std::ops::{Range, RangeInclusive};

use super::header::{Header, Judging, Way};
use super::rows::Rows;
use super::scope_dfa::{Doubt, ScopeDfa};
use super::sweep::Place;
use super::{Answer, Known, Memory, Resolver, Site, Undecided};
use crate::meter::{self, Event};
use crate::thresholds::{FREE_RUN_BYTES, NEAR_REGION, NEAR_REGION_PER_BYTE, RUN_BYTES_PER_BYTE};

#[derive(Debug)]
pub(super) struct AnswerTable {
    region: RangeInclusive<usize>,
    surely_live: Rows,
    /// `None` if that is the same.
    maybe_live: Option<Rows>,
    /// The horizon, if it is the end of a stream so far: a run could then tell no more.
    waits_at: Option<usize>,
}

/// A table whose sweeps are under way.
#[derive(Debug)]
pub(super) struct Draft {
    table: AnswerTable,
    /// Nothing lies beyond the horizon.
    is_at_edge: bool,
    is_optimistic: bool,
    /// Where the sweep has stopped for the answer of an inner scope.
    place: Option<Place>,
}

/// What the runs of a scope have read.
#[derive(Debug, Default)]
pub(super) struct Account {
    /// From the first byte that any has read to the last.
    covered: Option<Range<usize>>,
    /// Bytes read that newly covered text has not paid for.
    debt: usize,
    /// What the runs since the debt began have covered.
    indebted: Range<usize>,
    last_region_len: usize,
    /// What runs must still cost before the next table, in bytes read.
    pause: usize,
}

fn hull(a: &Range<usize>, b: &Range<usize>) -> Range<usize> {
    a.start.min(b.start)..a.end.max(b.end)
}

impl Account {
    /// Notes a run that has come to cover `span`, by reading `len` bytes of it. Its cache misses
    /// have cost as much as `miss_cost` more.
    #[inline(always)]
    pub(super) fn record(&mut self, span: Range<usize>, len: usize, miss_cost: usize) {
        self.pause = self.pause.saturating_sub(len).saturating_sub(miss_cost);
        let old = self.covered.take().unwrap_or(span.start..span.start);
        let gained = self.covered.insert(hull(&old, &span)).len() - old.len();
        self.indebted = match self.debt {
            0 => span,
            _ => hull(&self.indebted, &span),
        };
        self.debt = (self.debt + len).saturating_sub(gained.saturating_mul(RUN_BYTES_PER_BYTE));
    }

    /// What still holds once the positions in the text have changed.
    pub(super) fn without_positions(&self) -> Self {
        Self {
            pause: self.pause,
            ..Self::default()
        }
    }

    /// The region to sweep for a question at `at`, if runs have wasted what that costs. No region
    /// need reach much further than the `max_len` of its scope.
    #[inline(always)]
    fn overdrawn_region(&mut self, at: usize, max_len: usize) -> Option<Range<usize>> {
        (self.debt > FREE_RUN_BYTES && self.pause == 0).then_some(())?;
        let reach = NEAR_REGION.saturating_add(max_len.saturating_mul(NEAR_REGION_PER_BYTE));
        (self.debt > self.indebted.len().min(reach)).then_some(())?;
        let wanted = hull(&self.indebted, &(at..at));
        let margin = wanted.len().max(self.last_region_len);
        let start = (wanted.start.saturating_sub(margin)).max(at.saturating_sub(reach));
        let end = (wanted.end.saturating_add(margin)).min(at.saturating_add(reach));
        (self.debt, self.last_region_len) = (0, end - start);
        Some(start..end)
    }
}

impl Resolver {
    /// The answer in the scope's table, which it first makes if it is time to.
    #[inline(always)]
    pub(super) fn look_up(
        &mut self,
        site: Site<'_>,
        Memory { sweeps, known, .. }: &mut Memory,
        column: usize,
        at: usize,
    ) -> Option<Answer> {
        if let Some(region) = known.account.overdrawn_region(at, site.scope.max_len) {
            self.begin_table(site, known, region);
        }
        if known.draft.is_some() && self.tabulate(site, sweeps, known).is_err() {
            return Some(Err(Undecided));
        }
        let table = known
            .table
            .as_ref()
            .filter(|table| table.region.contains(&at))?;
        let is_live = table.surely_live.get(at, column);
        if is_live || !(table.maybe_live.as_ref()).is_some_and(|rows| rows.get(at, column)) {
            return Some(Ok(is_live));
        }
        (self.more && table.waits_at == Some(self.end)).then_some(Err(Undecided))
    }

    #[cold]
    fn begin_table(&mut self, site: Site<'_>, known: &mut Known, wanted: Range<usize>) {
        meter::note(Event::AnswersTabulated);
        // The old one goes first, so that the two are never in memory together.
        known.table = None;
        // A region that the end of a stream cuts short may serve only one chunk. To double it
        // would sweep all the held text again for the next.
        if self.more && wanted.end >= self.end {
            known.account.last_region_len = 0;
        }
        let (rightward, limit) = (Way::Against.is_rightward(site), self.limit(site));
        let boundary = |at: usize| site.nfa.width.next_boundary(site.text, at.min(limit));
        let (start, mut end) = (boundary(wanted.start), boundary(wanted.end));
        let is_at_edge = if rightward {
            // A step needs the symbol after its position.
            end = end.min(limit - usize::from(self.more));
            start == 0
        } else {
            end == limit && !self.more
        };
        let rows = || Rows::new(start, site.scope.column_count());
        known.draft = Some(Box::new(Draft {
            table: AnswerTable {
                region: start..=end,
                surely_live: rows(),
                maybe_live: (!is_at_edge || self.more).then(rows),
                waits_at: (self.more && !rightward && end == limit).then_some(end),
            },
            is_at_edge,
            is_optimistic: false,
            place: None,
        }));
    }

    /// Sweeps on until the draft is a table, or has a [request](super::nesting).
    #[cold]
    fn tabulate(
        &mut self,
        site: Site<'_>,
        dfa: &mut ScopeDfa,
        known: &mut Known,
    ) -> Result<(), Undecided> {
        let rightward = Way::Against.is_rightward(site);
        while let Some(draft) = &mut known.draft {
            let (start, end) = draft.table.region.clone().into_inner();
            let (horizon, stop) = if rightward {
                (start, end)
            } else {
                (end, start)
            };
            let place = draft.place.get_or_insert_with(|| {
                let judging = match draft.is_optimistic {
                    _ if draft.is_at_edge => Judging::ByText,
                    true => Judging::Optimistic,
                    false => Judging::Pessimistic,
                };
                let header = Header {
                    side: self.side_left(site, horizon, rightward),
                    judging,
                    seeds: true,
                };
                let threads =
                    (site.scope.first..site.scope.end).filter(|_| judging == Judging::Optimistic);
                let (at, state) = (horizon, dfa.state(header, threads));
                Place { at, state }
            });
            let rows = match &mut draft.table.maybe_live {
                Some(rows) if draft.is_optimistic => rows,
                _ => &mut draft.table.surely_live,
            };
            let until = (stop, Doubt::Assume(draft.is_optimistic));
            self.sweep((site, dfa), place, until, |at, columns| {
                rows.set(at, columns)
            })?;
            if draft.table.maybe_live.is_some() && !draft.is_optimistic {
                (draft.is_optimistic, draft.place) = (true, None);
            } else {
                known.table = known.draft.take().map(|draft| Box::new(draft.table));
            }
        }
        known.account.pause = dfa.take_miss_cost();
        Ok(())
    }
}
