//! The **tagged DFA** as a shortcut: when one is built, and the searches that try it.
//!
//! **When:** searches of one kind, on short texts or for groups, have taken as long as building its
//! DFA does, and that DFA is small. From then on they need no cache.
//!
//! **Why it is sound:** it is the subset construction of the same NFA. Where it gives up, the lazy
//! DFA does the search again.

use std::sync::Arc;

use super::automata::Automata;
use super::choice::Choice;
use super::hot_dfas::SharedRoom;
use crate::engine::classes::Classes;
use crate::engine::tagged_dfa::{
    Allowance, Course, Detail, Found, GaveUp, Purpose, Refusal, TaggedDfa,
};
use crate::engine::{Input, Slot};
use crate::meter;
use crate::shortcut::Shortcut;
use crate::thresholds::{
    CALL_COST, HOT_AFTER, HOT_AT_MOST, SHORT_TEXT, TAGGED_DFA_BYTES, TAGGED_DFA_TIME,
    TRANSITION_COST,
};

impl Course {
    #[inline(always)]
    pub(super) fn forward(input: &Input<'_>) -> Self {
        if input.anchored {
            Self::Anchored
        } else {
            Self::Unanchored
        }
    }
}

impl Automata {
    pub(crate) fn share_room(&mut self, room: SharedRoom) {
        self.hot.shared_room = Some(room);
    }

    #[inline(always)]
    pub(super) fn hot_is_match(&self, course: Course, input: &Input<'_>) -> Result<bool, GaveUp> {
        let dfa = self.hot_dfa(course, Detail::Existence, input, 0)?;
        match course {
            Course::Reverse => dfa.is_match::<true>(&self.nfa, input, SHORT_TEXT),
            _ => dfa.is_match::<false>(&self.nfa, input, SHORT_TEXT),
        }
    }

    #[inline(always)]
    pub(super) fn hot_find(
        &self,
        course: Course,
        input: &Input<'_>,
    ) -> Result<Option<Found>, GaveUp> {
        let dfa = self.hot_dfa(course, Detail::Span, input, 0)?;
        match course {
            Course::Reverse => dfa.find::<true>(&self.nfa, input, SHORT_TEXT),
            _ => dfa.find::<false>(&self.nfa, input, SHORT_TEXT),
        }
    }

    /// A forward search that fills the empty `slots` if there is a match.
    #[inline(always)]
    pub(super) fn hot_captures(
        &self,
        input: &Input<'_>,
        slots: &mut [Slot],
    ) -> Result<Option<Found>, GaveUp> {
        let dfa = self.hot_dfa(Course::forward(input), Detail::Groups, input, slots.len())?;
        dfa.captures(&self.nfa, input, slots)
    }

    #[inline(always)]
    fn hot_dfa(
        &self,
        course: Course,
        report: Detail,
        input: &Input<'_>,
        slots: usize,
    ) -> Result<&TaggedDfa, GaveUp> {
        debug_assert!(course != Course::Unanchored || input.len() <= SHORT_TEXT);
        match self.hot.dfas[course as usize][report as usize].built.get() {
            Some(built) => built
                .as_deref()
                .inspect(|_| meter::note(Shortcut::TaggedDfa))
                .ok_or(GaveUp),
            None => {
                self.warm(course, report, input.len(), slots);
                Err(GaveUp)
            }
        }
    }

    /// Counts a search of `len` bytes, and tries to build the DFA if it is time to. A try
    /// may take as long as the searches have.
    #[inline(never)]
    fn warm(&self, course: Course, report: Detail, len: usize, slots: usize) {
        let hot = &self.hot.dfas[course as usize][report as usize];
        // An anchored search may read little of a long text.
        let Some(heat) = hot.heat.note(CALL_COST + len.min(SHORT_TEXT), HOT_AFTER) else {
            return;
        };
        match self.build_hot(course, report, slots, heat.saturating_mul(TAGGED_DFA_TIME)) {
            Err(Refusal::OutOfTime) if heat < HOT_AT_MOST => {}
            built => {
                let room = self.hot.shared_room.as_ref();
                let fits = |dfa: &TaggedDfa| room.is_none_or(|room| room.take(dfa.memory()));
                _ = hot.built.set(built.ok().filter(fits).map(Box::new));
            }
        }
    }

    #[cold]
    fn build_hot(
        &self,
        course: Course,
        report: Detail,
        slots: usize,
        time: usize,
    ) -> Result<TaggedDfa, Refusal> {
        if self.stops_for_look_around || !self.uses(Shortcut::TaggedDfa) {
            return Err(Refusal::TooLarge);
        }
        // Sorting the symbols into classes takes a look at every state, and at every range of characters.
        if self.nfa.states.len() + TRANSITION_COST * self.nfa.wide_ranges() > time {
            return Err(Refusal::OutOfTime);
        }
        let classes = self
            .hot
            .classes
            .get_or_init(|| Classes::complete(&self.nfa).map(Arc::new));
        let memory = self.settings.cache_limit.min(TAGGED_DFA_BYTES);
        let classes = classes.as_ref().ok_or(Refusal::TooLarge)?;
        let purpose = Purpose {
            course,
            report,
            prefer: self.prefer,
            slots,
            scans_loops: self.uses(Shortcut::LoopScan),
            prunes_gaps: self.uses(Shortcut::GapPruning),
        };
        TaggedDfa::new(&self.nfa, classes, purpose, Allowance { time, memory })
    }

    /// Whether the DFA for `find` on short texts fits, found out by building it.
    pub(super) fn describe_hot(&self, course: Course) -> Option<Choice> {
        let time = HOT_AT_MOST.saturating_mul(TAGGED_DFA_TIME);
        self.build_hot(course, Detail::Span, 2, time).ok()?;
        let reason =
            "after some thousands of short texts, the whole DFA is built and needs no cache";
        Some(Choice::of(Shortcut::TaggedDfa, reason))
    }
}
