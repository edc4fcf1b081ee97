//! Group recovery: finds the groups of a match whose start is known.

use super::engines::Engines;
use super::lazy_engines::LazyEngines;
use super::pool::Pool;
use super::{Choice, Config, Engine, Hit, Input, Slot};
use crate::engine::backtrack::Backtracker;
use crate::engine::lazy_dfa::GroupDfa;
use crate::engine::resolver::Resolver;
use crate::engine::tagged_dfa::GaveUp;
use crate::engine::{OutOfRoom, pike_vm};
use crate::meter;
use crate::shortcut::Shortcut;
use crate::syntax::Facts;

/// The engine that is tried while there is no tagged DFA. Where it has no room, the Pike VM takes
/// over.
#[derive(Debug)]
pub(super) enum GroupRecovery {
    Dfa(Pool<GroupDfa>),
    Backtracker,
    PikeVm,
    /// The only one for a pattern that asks questions.
    Walk(Pool<Resolver>),
}

impl GroupRecovery {
    pub(super) fn new(facts: &Facts, config: &Config) -> Self {
        match config.engine {
            _ if facts.asks => Self::Walk(Pool::default()),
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
            Self::Walk(_) => Choice::new(
                "groups by a walk",
                "a sweep back over the match tells which edge of each fork leads to its end",
            ),
        }
    }
}

/// Finds the groups of one match after another in the same window. It keeps the answers to
/// questions from each to the next, or an iteration could read the whole text for each match.
#[derive(Debug)]
pub(crate) struct GroupReader<'r> {
    engines: &'r LazyEngines,
    resolver: Option<Box<Resolver>>,
}

impl<'r> GroupReader<'r> {
    #[inline]
    pub(super) fn new(engines: &'r LazyEngines) -> Self {
        let resolver = None;
        Self { engines, resolver }
    }

    /// Fills `slots` for a `hit` in `input`, unless the search for it has. If not, they are empty.
    #[inline(always)]
    pub(crate) fn fill(&mut self, input: &Input<'_>, hit: Hit, slots: &mut [Slot]) {
        // Group 0 needs no engine, and a list of strings has none built.
        if lacks_groups(slots) {
            self.engines
                .recover_groups(input, hit, slots, &mut self.resolver);
        }
        fill_whole(hit, slots);
    }

    /// Whether it has kept anything.
    pub(crate) fn has_answers(&self) -> bool {
        self.resolver.is_some()
    }
}

impl Drop for GroupReader<'_> {
    #[inline]
    fn drop(&mut self) {
        if let Some(resolver) = self.resolver.take() {
            self.engines.give_back_resolver(resolver);
        }
    }
}

#[inline(always)]
fn lacks_groups(slots: &[Slot]) -> bool {
    slots.len() > 2 && slots[0].get().is_none()
}

impl Engines {
    /// Like [`GroupReader::fill`], for a single match.
    #[inline(always)]
    pub(super) fn fill_groups(&self, input: &Input<'_>, hit: Hit, slots: &mut [Slot]) {
        if lacks_groups(slots) {
            let mut resolver = None;
            self.recover_groups(input, hit, slots, &mut resolver);
            resolver
                .into_iter()
                .for_each(|resolver| self.give_back_resolver(resolver));
        }
        fill_whole(hit, slots);
    }

    #[inline(never)]
    fn give_back_resolver(&self, mut resolver: Box<Resolver>) {
        resolver.forget_text();
        if let GroupRecovery::Walk(pool) = &self.groups {
            pool.put(resolver);
        }
    }

    /// Borrows a `resolver` if it needs one and is given none.
    #[inline(never)]
    fn recover_groups(
        &self,
        input: &Input<'_>,
        hit: Hit,
        slots: &mut [Slot],
        resolver: &mut Option<Box<Resolver>>,
    ) {
        let text = input.text;
        if let GroupRecovery::Walk(pool) = &self.groups {
            let resolver = resolver.get_or_insert_with(|| {
                let mut resolver = pool
                    .take()
                    .unwrap_or_else(|| Resolver::new(self.settings.cache_limit));
                resolver.begin(self.nfa.width.last_boundary(text, input.end));
                resolver
            });
            let filled = resolver.fill_groups(&self.nfa, text, hit, slots, self.settings.shortcuts);
            return debug_assert!(filled.is_ok(), "a whole text decides every question");
        }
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
            GroupRecovery::PikeVm | GroupRecovery::Walk(_) => return Err(OutOfRoom),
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
