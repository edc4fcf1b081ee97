//! Making the [table](super::table) of a scope, and looking in it.

use std::ops::Range;

use super::engine::LookAroundEngine;
use super::header::{Judging, ScopeHeader, Way};
use super::memory::{Answers, Memory};
use super::rows::Rows;
use super::scope_dfa::{Doubt, Place, ScopeDfa};
use super::site::Site;
use super::table::{AnswerTable, Draft};
use super::{Answer, Undecided};
use crate::meter::{self, Event};
use crate::pacing::WarmUp;

impl LookAroundEngine {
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
        let waits = self.more && table.waits_at == Some(self.end);
        table
            .get(at, column)
            .map(Ok)
            .or(waits.then_some(Err(Undecided)))
    }

    #[cold]
    fn begin_table(&mut self, site: Site<'_>, known: &mut Answers, wanted: Range<usize>) {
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
            is_past_checkpoint: false,
            checkpoint: Vec::new(),
            place: None,
        }));
    }

    /// Sweeps on until the draft is a table, or has a [request](super::nesting).
    #[cold]
    fn tabulate(
        &mut self,
        site: Site<'_>,
        dfa: &mut ScopeDfa,
        known: &mut Answers,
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
                let header = ScopeHeader {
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
            let doubt = Doubt::Assume(draft.is_optimistic);
            let checkpoint = if rightward {
                start + (end - start) / 8
            } else {
                end - (end - start) / 8
            };
            // In a stream the two also differ over what is undecided, wherever that is.
            let compares = !draft.is_past_checkpoint && !self.more && checkpoint != stop;
            let until = if compares { checkpoint } else { stop };
            self.sweep(site, dfa, place, until, doubt, |at, columns| {
                rows.set(at, columns)
            })?;
            draft.is_past_checkpoint = compares;
            if compares {
                let first = std::mem::replace(&mut draft.checkpoint, dfa.save(place.state));
                if first != draft.checkpoint {
                    continue;
                }
            }
            if draft.table.maybe_live.is_some() && !draft.is_optimistic {
                (draft.is_optimistic, draft.place) = (true, None);
            } else {
                known.table = known.draft.take().map(|draft| Box::new(draft.table));
            }
        }
        known.account.pause = WarmUp::new(dfa.take_miss_cost());
        Ok(())
    }
}
