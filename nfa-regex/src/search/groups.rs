//! Finds the groups of a match whose start is known.
//!
//! The tagged DFA is tried first, and then the [`GroupEngine`] of the pattern. Where that has no room,
//! the Pike VM takes over.

use super::automata::Automata;
use super::cache::Lender;
use super::choice::Choice;
use super::config::Engine;
use super::lazy_automata::LazyAutomata;
use crate::engine::backtrack::Backtracker;
use crate::engine::lazy_dfa::GroupDfa;
use crate::engine::resolver::Resolver;
use crate::engine::{Hit, Input, OutOfRoom, Slot, pike_vm};
use crate::meter;
use crate::shortcut::Shortcut;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum GroupEngine {
    Dfa,
    Backtracker,
    PikeVm,
    /// The only one for a pattern with look-around or atomic groups.
    Walk,
}

impl GroupEngine {
    #[inline(always)]
    fn of(automata: &Automata) -> Self {
        match automata.engine {
            _ if automata.facts.asks => Self::Walk,
            Engine::Backtrack => Self::Backtracker,
            _ if automata.uses(Shortcut::GroupDfa) => Self::Dfa,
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
    resolver: Option<Box<Resolver>>,
    /// The resolver keeps its answers from one match of a text to the next. Otherwise an iteration
    /// could read the whole text for each.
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
            self.resolver
                .iter_mut()
                .for_each(|resolver| resolver.forget_text());
        }
    }

    /// A cache with just the answers of this one.
    pub(super) fn take_answers(&mut self) -> Self {
        let mut resolver = self.resolver.take();
        resolver
            .iter_mut()
            .for_each(|resolver| resolver.drop_dfas());
        Self {
            resolver,
            dfa: None,
            has_answers: self.has_answers,
        }
    }

    pub(super) fn memory(&self) -> usize {
        let dfa = self.dfa.as_deref().map_or(0, GroupDfa::footprint);
        dfa + self.resolver.as_deref().map_or(0, Resolver::footprint)
    }

    /// Finds the match that starts where `input` does and fills the empty `slots`, in one pass.
    #[inline(never)]
    pub(super) fn find_anchored(
        &mut self,
        automata: &Automata,
        input: &Input<'_>,
        slots: &mut [Slot],
    ) -> Result<Option<Hit>, OutOfRoom> {
        debug_assert!(input.anchored);
        let Automata { nfa, prefer, .. } = automata;
        let found = match GroupEngine::of(automata) {
            GroupEngine::Dfa => {
                meter::note(Shortcut::GroupDfa);
                let make = || Box::new(GroupDfa::new(*prefer, automata.settings.cache_limit));
                let end = self.dfa.get_or_insert_with(make).find(nfa, input, slots)?;
                end.map(|end| Hit::new(input.start..end))
            }
            GroupEngine::Backtracker => Backtracker::new(input.start)
                .find(nfa, *input, *prefer, slots)
                .inspect_err(|_| slots.fill(Slot::default()))?,
            GroupEngine::PikeVm | GroupEngine::Walk => return Err(OutOfRoom),
        };
        Ok(found.inspect(|&hit| fill_whole(hit, slots)))
    }

    #[inline(never)]
    fn fill(&mut self, automata: &Automata, input: &Input<'_>, hit: Hit, slots: &mut [Slot]) {
        let (Automata { nfa, settings, .. }, text) = (automata, input.text);
        if GroupEngine::of(automata) == GroupEngine::Walk {
            let resolver =
                (self.resolver).get_or_insert_with(|| Resolver::new(settings.cache_limit));
            if !std::mem::replace(&mut self.has_answers, true) {
                resolver.begin(nfa.width.last_boundary(text, input.end));
            }
            let filled = resolver.fill_groups(nfa, text, hit, slots, settings.shortcuts);
            return debug_assert!(filled.is_ok(), "a whole text decides every question");
        }
        match self.find_anchored(automata, &hit.as_input(text), slots) {
            Ok(found) => debug_assert_eq!(found.map(|found| found.end), Some(hit.end)),
            Err(OutOfRoom) => pike_vm::fill_groups(nfa, text, hit, slots),
        }
    }
}

/// Fills `slots` for a `hit` in `input`, unless the search for it has. If not, they are empty.
#[inline(always)]
pub(crate) fn fill_groups(
    automata: &LazyAutomata,
    lender: &mut impl Lender,
    (input, hit): (&Input<'_>, Hit),
    slots: &mut [Slot],
) {
    // Group 0 needs no engine, and a list of strings has none built.
    if slots.len() > 2 && slots[0].get().is_none() {
        recover_groups(automata.get(), lender, input, hit, slots);
    }
    fill_whole(hit, slots);
}

#[inline(never)]
fn recover_groups(
    automata: &Automata,
    lender: &mut impl Lender,
    input: &Input<'_>,
    hit: Hit,
    slots: &mut [Slot],
) {
    match automata.hot_captures(&hit.as_input(input.text), slots) {
        Ok(found) => debug_assert_eq!(found.map(|found| found.hit.end), Some(hit.end)),
        Err(_) => lender.lend(|cache| cache.groups.fill(automata, input, hit, slots)),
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
