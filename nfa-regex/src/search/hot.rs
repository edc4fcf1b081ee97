//! The **tagged DFA** as a shortcut: when one is built, and the searches that try it.
//!
//! **When:** searches of one kind, on short texts or for groups, have taken as long as building its
//! DFA does, and that DFA is small. From then on they need no cache.
//!
//! **Why it is sound:** it is the subset construction of the same NFA. Where it gives up, the lazy
//! DFA does the search again.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use super::automata::Automata;
use super::choice::Choice;
use crate::engine::tagged_dfa::{
    Allowance, ClassMap, Course, Found, GaveUp, Purpose, Refusal, Report, TaggedDfa,
};
use crate::engine::{Input, Slot};
use crate::meter;
use crate::shortcut::Shortcut;
use crate::thresholds::{
    CALL_COST, HOT_AFTER, HOT_AT_MOST, HOT_RETRY_FACTOR, SHORT_TEXT, TAGGED_DFA_BYTES,
    TAGGED_DFA_TIME,
};

/// A tagged DFA for each course and report, each built when it is hot.
#[derive(Debug, Default)]
pub(super) struct HotDfas {
    classes: OnceLock<Option<Arc<ClassMap>>>,
    dfas: [[HotDfa; 3]; 3],
    /// For a pattern of a set that searches alone.
    shared_room: Option<SharedRoom>,
}

/// The bytes that are left for the tagged DFAs of all the patterns of a set.
#[derive(Clone, Debug)]
pub(crate) struct SharedRoom(Arc<AtomicUsize>);

impl SharedRoom {
    pub(crate) fn new(bytes: usize) -> Self {
        Self(Arc::new(bytes.into()))
    }

    /// Takes so many `bytes`, if they are left.
    fn take(&self, bytes: usize) -> bool {
        let less = |left: usize| left.checked_sub(bytes);
        (self
            .0
            .fetch_update(Ordering::Relaxed, Ordering::Relaxed, less))
        .is_ok()
    }
}

#[derive(Debug, Default)]
struct HotDfa {
    /// `None` inside if there will never be one.
    built: OnceLock<Option<Box<TaggedDfa>>>,
    /// The time that searches have taken without it, in bytes. Threads may lose each other's
    /// counts, which only delays it.
    heat: AtomicUsize,
}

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
        let dfa = self.hot_dfa(course, Report::Existence, input, 0)?;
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
        let dfa = self.hot_dfa(course, Report::Span, input, 0)?;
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
        let dfa = self.hot_dfa(Course::forward(input), Report::Groups, input, slots.len())?;
        dfa.captures(&self.nfa, input, slots)
    }

    #[inline(always)]
    fn hot_dfa(
        &self,
        course: Course,
        report: Report,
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

    /// Counts a search of `len` bytes, and tries to build the DFA each time that the count passes
    /// a power of [`HOT_RETRY_FACTOR`]. A try may take as long as the searches have.
    #[inline(never)]
    fn warm(&self, course: Course, report: Report, len: usize, slots: usize) {
        let hot = &self.hot.dfas[course as usize][report as usize];
        let before = hot.heat.load(Ordering::Relaxed);
        // An anchored search may read little of a long text.
        let heat = before + CALL_COST + len.min(SHORT_TEXT);
        hot.heat.store(heat, Ordering::Relaxed);
        let tries = |heat: usize| (heat / HOT_AFTER).checked_ilog(HOT_RETRY_FACTOR);
        if heat < HOT_AFTER || tries(heat) == tries(before) {
            return;
        }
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
        report: Report,
        slots: usize,
        time: usize,
    ) -> Result<TaggedDfa, Refusal> {
        if !self.uses(Shortcut::TaggedDfa) {
            return Err(Refusal::TooLarge);
        }
        // Sorting the symbols into classes takes a look at every state.
        if self.nfa.states.len() > time {
            return Err(Refusal::OutOfTime);
        }
        let classes = self
            .hot
            .classes
            .get_or_init(|| ClassMap::new(&self.nfa).map(Arc::new));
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
        self.build_hot(course, Report::Span, 2, time).ok()?;
        let reason =
            "after some thousands of short texts, the whole DFA is built and needs no cache";
        Some(Choice::of(Shortcut::TaggedDfa, reason))
    }
}
