//! The groups of a stream's matches.
//!
//! A look-ahead may be decided before its groups are, as `(?=(a+))` is by one `a`. Such a match
//! waits, and holds its text, until they are too.

use super::search::{Grouping, OverLimit, StreamSearch};
use crate::engine::look_around::Undecided;
use crate::engine::{Hit, Input, Slot};
use crate::meter::{self, Event};
use crate::search::{fill_groups, fill_whole};
use crate::thresholds::GROUP_RETRY_SHARE;

impl StreamSearch {
    /// Neither waits nor holds text for the groups that are not `wanted`, which may be left empty.
    pub(super) fn want_only(&mut self, wanted: impl Fn(usize) -> bool) {
        let (_, automata, _, cache) = self.parts();
        if let Some(look_around) = cache.look_around() {
            look_around.want_only(&automata.get().nfa, wanted);
        }
    }

    /// Like [`next`](Self::next), with the groups in the empty `slots`.
    pub(super) fn next_captures(
        &mut self,
        text: &[u8],
        more: bool,
        slots: &mut [Slot],
    ) -> Result<Option<Hit>, OverLimit> {
        if slots.len() <= 2 || self.parts().3.look_around().is_none() {
            let hit = self.next(text, more)?;
            let (_, automata, _, cache) = self.parts();
            return Ok(
                hit.inspect(|&hit| fill_groups(automata, cache, &Input::new(text), hit, slots))
            );
        }
        self.failure().map_or(Ok(()), Err)?;
        let Grouping { waiting, retry_at } = *self.grouping.get_or_insert_default();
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
        let (_, automata, _, cache) = self.parts();
        let filled = cache
            .look_around()
            .filter(|_| is_due)
            .map_or(Err(Undecided), |look_around| {
                let automata = automata.get();
                look_around.extend(input.end, more);
                look_around.fill_groups(
                    &automata.nfa,
                    text,
                    hit,
                    slots,
                    automata.settings.shortcuts,
                )
            });
        if filled.is_ok() {
            self.grouping = Some(Grouping::default());
            fill_whole(hit, slots);
            return Ok(Some(hit));
        }
        meter::note(Event::GroupsAwaited);
        self.grouping = Some(waits);
        self.settle_at(hit.start, &input);
        self.failure().map_or(Ok(None), Err)
    }
}
