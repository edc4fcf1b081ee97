//! The groups of a stream's matches.
//!
//! A look-ahead may be decided before its groups are, as `(?=(a+))` is by one `a`. Such a match
//! waits, and holds its text, until they are too.

use super::StreamSearch;
use crate::engine::resolver::Undecided;
use crate::meter::{self, Event};
use crate::plan::batch::Batch;
use crate::plan::stream::OverLimit;
use crate::plan::{Hit, Input, Slot, groups};
use crate::thresholds::GROUP_RETRY_SHARE;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Grouping {
    /// The offsets of a match whose groups are undecided.
    pub(super) waiting: Option<(u64, u64)>,
    /// They are not looked for again before the text reaches this offset.
    retry_at: u64,
}

impl StreamSearch {
    /// Neither waits nor holds text for the groups that are not `wanted`, which may be left empty.
    pub(in crate::plan::stream) fn want_only(&mut self, wanted: impl Fn(usize) -> bool) {
        if let Some(resolver) = self
            .searcher
            .as_mut()
            .and_then(|own| own.forward.resolver())
        {
            resolver.want_only(self.program.nfa(), wanted);
        }
    }

    /// Like [`next`](Self::next), with the groups in the empty `slots`.
    pub(in crate::plan::stream) fn next_captures(
        &mut self,
        text: &[u8],
        more: bool,
        slots: &mut [Slot],
    ) -> Result<Option<Hit>, OverLimit> {
        if slots.len() <= 2 || self.resolver().is_none() {
            let hit = self.next(text, more)?;
            let fill = |&hit: &Hit| {
                self.program
                    .group_reader()
                    .fill(&Input::new(text), hit, slots)
            };
            return Ok(hit.inspect(fill));
        }
        self.failure.map_or(Ok(()), Err)?;
        let Grouping { waiting, retry_at } = *self.grouping.get_or_insert_with(|| {
            // The positions in a batch could not follow the text while a match waits.
            self.cursor.batch = Batch::never();
            Grouping::default()
        });
        let position = |offset: u64| (offset - self.origin) as usize;
        let hit = match waiting {
            Some((start, end)) => Hit::new(position(start)..position(end)),
            None => match self.next(text, more)? {
                Some(hit) => hit,
                None => return Ok(None),
            },
        };

        let input = self.input(text, more);
        let (offset, held) = (|at: usize| self.origin + at as u64, input.end - hit.start);
        let is_due = offset(input.end) >= retry_at || !more || held > self.limit;
        let waits = Grouping {
            waiting: Some((offset(hit.start), offset(hit.end))),
            retry_at: if is_due {
                offset(input.end + held / GROUP_RETRY_SHARE)
            } else {
                retry_at
            },
        };
        let resolver = self
            .searcher
            .as_mut()
            .and_then(|searcher| searcher.forward.resolver());
        let filled = resolver
            .filter(|_| is_due)
            .map_or(Err(Undecided), |resolver| {
                resolver.extend(input.end, more);
                let engines = &self.program.engines;
                resolver.fill_groups(&engines.nfa, text, hit, slots, engines.settings.shortcuts)
            });
        if filled.is_ok() {
            self.grouping = Some(Grouping::default());
            groups::fill_whole(hit, slots);
            return Ok(Some(hit));
        }
        meter::note(Event::GroupsAwaited);
        self.grouping = Some(waits);
        self.settle_at(hit.start, &input);
        self.failure.map_or(Ok(None), Err)
    }
}
