//! Group recovery: finds the groups of a match whose start is known.

use super::engines::Engines;
use super::pool::Pool;
use super::{Choice, Config, Engine, Hit, Input, Slot};
use crate::engine::backtrack::Backtracker;
use crate::engine::lazy_dfa::GroupDfa;
use crate::engine::tagged_dfa::GaveUp;
use crate::engine::{OutOfRoom, pike_vm};
use crate::meter;
use crate::shortcut::Shortcut;

/// The engine that is tried while there is no tagged DFA. Where it has no room, the Pike VM takes over.
#[derive(Debug)]
pub(super) enum GroupRecovery {
    Dfa(Pool<GroupDfa>),
    Backtracker,
    PikeVm,
}

impl GroupRecovery {
    pub(super) fn new(config: &Config) -> Self {
        match config.engine {
            Engine::Backtrack => Self::Backtracker,
            _ if config.shortcuts().has(Shortcut::GroupDfa) => Self::Dfa(Pool::default()),
            _ => Self::PikeVm,
        }
    }

    pub(super) fn describe(&self) -> Choice {
        match self {
            Self::Dfa(_) => Choice::of(
                Shortcut::GroupDfa,
                "groups are read back from the trail of a DFA over the match",
            ),
            Self::Backtracker => Choice::new(
                "groups by backtracking",
                "the caller forced the backtracker",
            ),
            Self::PikeVm => Choice::new("groups by the Pike VM", "the group DFA is turned off"),
        }
    }
}

impl Engines {
    /// Fills `slots` for `hit`, unless the search for it has. If not, they are empty.
    #[inline(always)]
    pub(super) fn fill_groups(&self, text: &[u8], hit: Hit, slots: &mut [Slot]) {
        if slots.len() > 2 && slots[0].get().is_none() {
            self.recover_groups(text, hit, slots);
        }
        fill_whole(hit, slots);
    }

    #[inline(never)]
    fn recover_groups(&self, text: &[u8], hit: Hit, slots: &mut [Slot]) {
        match self.anchored_captures(&hit.as_input(text), slots) {
            Ok(found) => debug_assert_eq!(found.map(|found| found.end), Some(hit.end)),
            Err(OutOfRoom) => pike_vm::fill_groups(&self.nfa, text, hit, slots),
        }
    }

    /// Finds the match that starts where `input` does and fills the empty `slots`, in one pass.
    #[inline(always)]
    pub(super) fn anchored_captures(
        &self,
        input: &Input<'_>,
        slots: &mut [Slot],
    ) -> Result<Option<Hit>, OutOfRoom> {
        debug_assert!(input.anchored);
        match self.hot_captures(input, slots) {
            Ok(found) => Ok(found.map(|found| found.hit)),
            Err(GaveUp) => self.cached_captures(input, slots),
        }
    }

    #[inline(never)]
    fn cached_captures(
        &self,
        input: &Input<'_>,
        slots: &mut [Slot],
    ) -> Result<Option<Hit>, OutOfRoom> {
        let found = match &self.groups {
            GroupRecovery::Dfa(pool) => {
                meter::note(Shortcut::GroupDfa);
                let make = || Box::new(GroupDfa::new(self.prefer, self.settings.cache_limit));
                let end = pool.with(make, |dfa| dfa.find(&self.nfa, input, slots))?;
                end.map(|end| Hit::new(input.start..end))
            }
            GroupRecovery::Backtracker => Backtracker::new(input.start)
                .find(&self.nfa, *input, self.prefer, slots)
                .inspect_err(|_| slots.fill(Slot::default()))?,
            GroupRecovery::PikeVm => return Err(OutOfRoom),
        };
        Ok(found.inspect(|&hit| fill_whole(hit, slots)))
    }
}

/// Group 0 has no states of its own.
#[inline(always)]
pub(super) fn fill_whole(hit: Hit, slots: &mut [Slot]) {
    if let [start, end, ..] = slots {
        (*start, *end) = (Slot::at(hit.start), Slot::at(hit.end));
    }
}

/// Empties slots that are as a search left them: if group 0 is empty, all are.
#[inline(always)]
pub(super) fn clear(slots: &mut [Slot]) {
    if slots.first().is_some_and(|slot| slot.get().is_some()) {
        slots.fill(Slot::default());
    }
}
