//! The engines for groups that need a cache. Where the first has no room, the next takes over.

use super::automata::Automata;
use super::choice::Choice;
use super::config::Engine;
use crate::engine::backtrack::{Backtracker, Wanted};
use crate::engine::lazy_dfa::GroupDfa;
use crate::engine::look_around::LookAroundEngine;
use crate::engine::{Hit, Input, OutOfRoom, Slot, pike_vm};
use crate::meter;
use crate::shortcut::Shortcut;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum GroupEngine {
    Dfa,
    Backtracker,
    PikeVm,
    /// The only one that gives the groups inside a look-around.
    Walk,
}

impl GroupEngine {
    #[inline(always)]
    fn of(automata: &Automata) -> Self {
        let uses_dfa =
            automata.uses(Shortcut::GroupDfa) && !automata.nfa.has_groups_in_look_around();
        match automata.engine {
            _ if uses_dfa => Self::Dfa,
            _ if automata.stops_for_look_around => Self::Walk,
            Engine::Backtrack => Self::Backtracker,
            _ => Self::PikeVm,
        }
    }
}

pub(crate) fn describe_groups(automata: &Automata) -> Choice {
    match GroupEngine::of(automata) {
        GroupEngine::Dfa => Choice::of(
            Shortcut::GroupDfa,
            "groups are read back from the trail of a DFA over the match",
        ),
        GroupEngine::Backtracker => Choice::new(
            "groups by backtracking",
            "the caller forced the backtracker",
        ),
        GroupEngine::PikeVm => Choice::new("groups by the Pike VM", "the group DFA is turned off"),
        GroupEngine::Walk => Choice::new(
            "groups by a walk",
            "a sweep back over the match tells which edge of each fork leads to its end",
        ),
    }
}

#[derive(Debug, Default)]
pub(super) struct GroupCache {
    dfa: Option<Box<GroupDfa>>,
    look_around: Option<Box<LookAroundEngine>>,
    /// The look-around engine keeps its answers from one match of a text to the next. Otherwise an
    /// iteration could read the whole text for each.
    has_answers: bool,
}

impl GroupCache {
    #[inline(always)]
    pub(super) fn has_answers(&self) -> bool {
        self.has_answers
    }

    #[inline(always)]
    pub(super) fn forget_text(&mut self) {
        if std::mem::take(&mut self.has_answers) {
            self.look_around
                .iter_mut()
                .for_each(|look_around| look_around.forget_text());
        }
    }

    /// A cache with just the answers of this one.
    pub(super) fn take_answers(&mut self) -> Self {
        let mut look_around = self.look_around.take();
        look_around
            .iter_mut()
            .for_each(|look_around| look_around.drop_dfas());
        Self {
            look_around,
            dfa: None,
            has_answers: self.has_answers,
        }
    }

    pub(super) fn memory(&self) -> usize {
        let dfa = self.dfa.as_deref().map_or(0, GroupDfa::footprint);
        dfa + self
            .look_around
            .as_deref()
            .map_or(0, LookAroundEngine::footprint)
    }

    /// Finds the match that starts where `input` does and fills the empty `slots`, in one pass.
    #[inline(never)]
    pub(super) fn find_anchored(
        &mut self,
        automata: &Automata,
        input: &Input<'_>,
        slots: &mut [Slot],
    ) -> Result<Option<Hit>, OutOfRoom> {
        self.begin(automata, input);
        self.read(automata, input, slots)
    }

    /// The same by a DFA, with how far that read. `None` if there is none to do it.
    #[inline(always)]
    pub(super) fn try_at(
        &mut self,
        automata: &Automata,
        input: &Input<'_>,
        slots: &mut [Slot],
    ) -> Option<(Option<Hit>, usize)> {
        if let Ok(found) = automata.hot_captures(input, slots) {
            return Some(found.map_or((None, input.start), |found| {
                (Some(found.hit), found.read_to)
            }));
        }
        (GroupEngine::of(automata) == GroupEngine::Dfa).then_some(())?;
        self.begin(automata, input);
        self.read_by_dfa(automata, input, slots).ok()
    }

    #[inline(never)]
    fn read_by_dfa(
        &mut self,
        automata: &Automata,
        input: &Input<'_>,
        slots: &mut [Slot],
    ) -> Result<(Option<Hit>, usize), OutOfRoom> {
        meter::note(Shortcut::GroupDfa);
        let make = || {
            Box::new(GroupDfa::new(
                automata.prefer,
                automata.settings.cache_limit,
            ))
        };
        let dfa = self.dfa.get_or_insert_with(make);
        let (end, read_to) =
            dfa.find(&automata.nfa, input, slots, self.look_around.as_deref_mut())?;
        let hit = end.map(|end| Hit::new(input.start..end));
        Ok((hit.inspect(|&hit| fill_whole(hit, slots)), read_to))
    }

    /// Fills the empty `slots` for a `hit` in `input`.
    #[inline(never)]
    pub(super) fn fill(
        &mut self,
        automata: &Automata,
        input: &Input<'_>,
        hit: Hit,
        slots: &mut [Slot],
    ) {
        let (Automata { nfa, settings, .. }, text) = (automata, input.text);
        self.begin(automata, input);
        match (
            self.read(automata, &hit.as_input(text), slots),
            &mut self.look_around,
        ) {
            (Ok(found), _) => debug_assert_eq!(found.map(|found| found.end), Some(hit.end)),
            (Err(OutOfRoom), Some(look_around)) => {
                let filled = look_around.fill_groups(nfa, text, hit, slots, settings.shortcuts);
                debug_assert!(filled.is_ok(), "a whole text decides every assertion");
            }
            (Err(OutOfRoom), None) => pike_vm::fill_groups(nfa, text, hit, slots),
        }
    }

    /// Makes the look-around engine ready for `input`, if one is needed.
    #[inline(always)]
    fn begin(&mut self, automata: &Automata, input: &Input<'_>) {
        if automata.stops_for_look_around && !std::mem::replace(&mut self.has_answers, true) {
            let look_around = (self.look_around)
                .get_or_insert_with(|| LookAroundEngine::new(automata.settings.cache_limit));
            look_around.begin(automata.nfa.width.last_boundary(input.text, input.end));
        }
    }

    fn read(
        &mut self,
        automata: &Automata,
        input: &Input<'_>,
        slots: &mut [Slot],
    ) -> Result<Option<Hit>, OutOfRoom> {
        debug_assert!(input.anchored);
        let Automata { nfa, prefer, .. } = automata;
        let found = match GroupEngine::of(automata) {
            GroupEngine::Dfa => self.read_by_dfa(automata, input, slots)?.0,
            GroupEngine::Backtracker => {
                let mut backtracker = Backtracker::with_paths(input.start);
                let found =
                    backtracker.find(nfa, *input, Wanted::Preferred(*prefer), &mut |_, _| {
                        Ok(true)
                    })?;
                found.inspect(|_| backtracker.fill(slots))
            }
            GroupEngine::PikeVm | GroupEngine::Walk => return Err(OutOfRoom),
        };
        Ok(found.inspect(|&hit| fill_whole(hit, slots)))
    }
}

/// Group 0 has no states of its own.
#[inline(always)]
pub(crate) fn fill_whole(hit: Hit, slots: &mut [Slot]) {
    if let [start, end, ..] = slots {
        (*start, *end) = (Slot::at(hit.start), Slot::at(hit.end));
    }
}

/// Empties slots that are as a search left them: if group 0 is empty, all are.
#[inline(always)]
pub(crate) fn clear_slots(slots: &mut [Slot]) {
    if slots.first().is_some_and(|slot| slot.get().is_some()) {
        slots.fill(Slot::default());
    }
}
