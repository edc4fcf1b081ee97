//! What a look-around engine does for a stream, whose text grows at the back and is dropped at the front.
//!
//! The stream keeps enough text for every look-behind that has a bound. One without is *carried*:
//! its sweep, which reads rightward, goes along with the stream and needs no text behind it.

use super::engine::LookAroundEngine;
use super::header::{Judging, ScopeHeader};
use super::memory::{Answers, Carried, Memory};
use super::rows::Rows;
use super::scope_dfa::{Doubt, Place};
use super::site::Site;
use super::{Answer, Undecided};
use crate::meter::{self, Event};
use crate::nfa::Nfa;
use crate::pacing::Budget;
use crate::thresholds::{FREE_OUTLOOK_BYTES, OUTLOOK_BYTES_PER_BYTE};

impl LookAroundEngine {
    pub(crate) fn begin_stream(&mut self) {
        self.begin(0);
        (self.is_stream, self.outlook_bytes) = (true, Budget::new(FREE_OUTLOOK_BYTES));
    }

    /// Leaves out the groups of each look-around that has no `wanted` one, for the rest of this text.
    pub(crate) fn want_only(&mut self, nfa: &Nfa, wanted: impl Fn(usize) -> bool) {
        self.wanted = nfa.scopes_with(wanted);
    }

    /// Notes that the text now goes up to `end`, and whether `more` may follow.
    #[inline]
    pub(crate) fn extend(&mut self, end: usize, more: bool) {
        let earned = end
            .saturating_sub(self.end)
            .saturating_mul(OUTLOOK_BYTES_PER_BYTE);
        self.outlook_bytes.earn(earned);
        (self.end, self.more) = (end, more);
    }

    /// Follows the text when its first `count` bytes are dropped.
    pub(crate) fn drop_front(&mut self, count: usize) {
        self.end = self.end.saturating_sub(count);
        for &id in self.used.iter().filter(|_| count > 0) {
            let Some(Memory { known, .. }) = self.memories[id as usize].as_deref_mut() else {
                continue;
            };
            *known = Answers {
                account: known.account.without_positions(),
                paused: known
                    .paused
                    .take()
                    .and_then(|run| run.after_dropping(count)),
                carried: known.carried.take(),
                ..Answers::default()
            };
            if let Some(carried) = &mut known.carried {
                carried.live.drop_front(count);
                carried.place.at -= count;
                carried.last_idle = carried.last_idle.saturating_sub(count);
                carried.looked_to = carried.looked_to.saturating_sub(count);
            }
        }
    }

    /// Carries the look-behinds up to `settled`, before which no search will ask. Gives the first
    /// position from which they still need the text, or would to give their groups.
    pub(crate) fn catch_up(
        &mut self,
        nfa: &Nfa,
        text: &[u8],
        settled: usize,
        for_groups: bool,
    ) -> usize {
        let mut needed = settled;
        for (id, _) in (0..)
            .zip(nfa.scopes())
            .filter(|(_, scope)| scope.looks_far_behind())
        {
            let site = Site::new(nfa, text, id);
            let for_groups = for_groups && self.gives_groups(nfa, id);
            needed = self.with_memory(site, |look_around, memory| {
                let carried = look_around.carry(site, memory, settled);
                match site.scope.busy_column().filter(|_| for_groups) {
                    // It may be asked from inside a look-behind with a bound.
                    Some(busy) => {
                        carried.idle_by(site, busy, needed.saturating_sub(nfa.reach_behind()))
                    }
                    None => needed.min(carried.place.at),
                }
            });
        }
        needed
    }

    pub(super) fn is_live_in_stream(
        &mut self,
        site: Site<'_>,
        memory: &mut Memory,
        column: usize,
        at: usize,
    ) -> Answer {
        if self.is_at_stream_end(at) {
            return self.is_live_at_stream_end(site, memory, column, at);
        }
        let carried = self.carry(site, memory, at + 1);
        (at < carried.place.at)
            .then(|| carried.live.get(at, column))
            .ok_or(Undecided)
    }

    /// Takes a step aside from the sweep, which cannot take its own before the next symbol comes.
    fn is_live_at_stream_end(
        &mut self,
        site: Site<'_>,
        memory: &mut Memory,
        column: usize,
        at: usize,
    ) -> Answer {
        let place = self.carry(site, memory, at).place;
        if place.at != at {
            return Err(Undecided);
        }
        let (dfa, class) = (&mut memory.sweeps, self.symbol(site, at, true).0);
        let key = dfa.save(place.state);
        let mut aside = dfa.judged(place.state, Judging::AtStreamEnd);
        let step = self.step(site, dfa, &mut aside, class, at, Doubt::Wait);
        let has_column = |list| dfa.columns(list).contains(&(column as u32));
        let is_live = step.map(|step| step.columns.is_some_and(has_column));
        if let Some(carried) = &mut memory.known.carried {
            carried.place.state = dfa.restore(&key);
        }
        is_live
    }

    /// Sweeps the positions before `end`, or as far as the assertions inside the scope are decided.
    fn carry<'m>(&mut self, site: Site<'_>, memory: &'m mut Memory, end: usize) -> &'m mut Carried {
        let Memory { sweeps, known, .. } = memory;
        let carried = known.carried.get_or_insert_with(|| {
            meter::note(Event::LookBehindCarried);
            let header = ScopeHeader {
                side: site.nfa.behind(&[], 0),
                judging: Judging::ByText,
                seeds: true,
            };
            let (at, state) = (0, sweeps.state(header, []));
            Box::new(Carried {
                place: Place { at, state },
                live: Rows::new(0, site.scope.column_count()),
                last_idle: 0,
                looked_to: 0,
            })
        });
        if let Some(stop) = end.checked_sub(1) {
            let Carried { place, live, .. } = &mut **carried;
            let note = |at, columns: &[u32]| live.set(at, columns);
            _ = self.sweep(site, sweeps, place, stop, Doubt::Wait, note);
        }
        carried
    }
}

impl Carried {
    /// The last position before `end` that no path crosses, of those that have been swept.
    fn idle_by(&mut self, site: Site<'_>, busy_column: usize, end: usize) -> usize {
        let is_boundary = |at: usize| site.nfa.width.next_boundary(site.text, at) == at;
        let unseen = self.looked_to..end.min(self.place.at);
        self.looked_to = self.looked_to.max(unseen.end);
        let idle = unseen
            .rev()
            .find(|&at| !self.live.get(at, busy_column) && is_boundary(at));
        self.last_idle = idle.unwrap_or(self.last_idle);
        self.last_idle
    }
}
