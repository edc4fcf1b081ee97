//! The forward DFA's cache, and how a transition enters it.

use alphabet::engine::multi_literal::{ByteSet, MultiLiteralScan};

use super::determinize::Determinizer;
use super::gap_scan::GapScans;
use super::progress::Progress;
use crate::engine::classes::Decoding;
use crate::engine::decisions::Decisions;
use crate::engine::interner::Interner;
use crate::engine::lazy_dfa::cache::StateCache;
use crate::engine::lazy_dfa::settings::Settings;
use crate::engine::lazy_dfa::transition::{Effects, Transition};
use crate::engine::look_around::LookAroundEngine;
use crate::engine::table::{Class, StateId, Table};
use crate::engine::{Prefer, Seeding};
use crate::nfa::Nfa;
use crate::pacing::BackOff;
use crate::shortcut::Shortcut;
use crate::thresholds::{FIRST_REVIEW, THREAD_COST, TRANSITION_COST};

#[derive(Debug)]
pub(crate) struct ForwardDfa {
    pub(super) cache: StateCache,
    pub(super) decoding: Decoding,
    pub(super) determinizer: Determinizer,
    pub(super) self_loops: Vec<SelfLoop>,
    pub(super) gap_scans: GapScans,
    /// The states that [`restart`](Self::restart) has made, in four columns for each class.
    pub(super) restarts: Table<Option<StateId>>,
    /// With several patterns, which ones accept on each transition: an id in `pattern_lists`.
    pub(super) accepted: Table<u32>,
    pub(super) pattern_lists: Interner,
    /// `None` unless the NFA has look-around.
    pub(super) look_around: Option<Box<LookAroundCache>>,
    /// Bytes to read before the next look at the text ahead.
    pub(super) until_review: usize,
    pub(super) misses: u64,
    pub(super) work: u64,
    /// What taking known transitions has cost.
    pub(super) reading: u64,
    pub(super) has_overflowed: bool,
    /// The cache has been emptied, and the caller not yet told.
    pub(super) was_cleared: bool,
    pub(super) settings: Settings,
}

#[derive(Debug)]
pub(super) struct LookAroundCache {
    pub(super) engine: Box<LookAroundEngine>,
    /// The answered states, in two columns for each class. The second is for the end of a window.
    pub(super) answered: Decisions<StateId>,
}

#[derive(Debug)]
pub(super) struct SelfLoop {
    pub(super) state: StateId,
    /// The bytes that repeat the transition.
    pub(super) repeats: ByteSet,
    /// Finds any other byte.
    pub(super) exits: MultiLiteralScan,
    pub(super) back_off: BackOff,
}

impl ForwardDfa {
    /// Without a preference, the search reports every position where a match ends.
    pub(crate) fn new(prefer: Option<Prefer>, settings: Settings) -> Self {
        Self {
            cache: StateCache::new(settings.cache_limit),
            decoding: Decoding::Bytes,
            determinizer: Determinizer::new(prefer, settings.shortcuts),
            self_loops: Vec::new(),
            gap_scans: GapScans::new(settings.level),
            restarts: Table::default(),
            accepted: Table::default(),
            pattern_lists: Interner::default(),
            look_around: None,
            until_review: FIRST_REVIEW,
            misses: 0,
            work: 0,
            reading: 0,
            has_overflowed: false,
            was_cleared: false,
            settings,
        }
    }

    /// Makes its batches those of an anchored iteration, in which each match begins where the last ended.
    pub(crate) fn anchor_batches(&mut self) {
        self.determinizer.after_match = Seeding::Once;
    }

    /// Whether it has batches for an iteration that is `anchored`, or is not.
    #[inline(always)]
    pub(crate) fn batches(&self, anchored: bool) -> bool {
        self.determinizer.after_match == Seeding::new(anchored)
    }

    /// Frees its states and transitions between two searches. The answers of look-around stay.
    pub(crate) fn drop_cache(&mut self) {
        self.cache = StateCache::new(self.settings.cache_limit);
        self.clear_side_tables();
        self.look_around()
            .into_iter()
            .for_each(LookAroundEngine::drop_dfas);
    }

    pub(crate) fn memory(&self) -> usize {
        self.cache.memory() + self.side_tables()
    }

    /// Those, and the bytes that emptying the cache does not free.
    pub(crate) fn footprint(&self) -> usize {
        self.memory() + self.look_around_memory() + size_of::<Self>() + self.cache.classes.memory()
    }

    pub(crate) fn look_around_memory(&self) -> usize {
        self.look_around
            .as_ref()
            .map_or(0, |own| own.engine.footprint())
    }

    /// How many transitions have had to be worked out.
    #[inline]
    pub(crate) fn misses(&self) -> u64 {
        self.misses
    }

    /// The time that they took, as the bytes that known transitions read in it.
    #[inline]
    pub(crate) fn work(&self) -> u64 {
        self.work
    }

    /// That, and the time of single searches over known transitions.
    #[inline]
    pub(crate) fn effort(&self) -> u64 {
        self.work + self.reading
    }

    /// Whether the cache has ever been full.
    pub(crate) fn has_overflowed(&self) -> bool {
        self.has_overflowed
    }

    /// The patterns that accept at the match of `progress`, in order of priority.
    #[inline]
    pub(crate) fn patterns(&mut self, nfa: &Nfa, progress: &mut Progress, text: &[u8]) -> &[u32] {
        if nfa.accepts.len() == 1 {
            return &[0];
        }
        let class = self.cache.classes.at(nfa, text, progress.end).0;
        if self.cache.known(progress.matched_in, class).is_none() {
            (_, progress.matched_in, progress.state) =
                self.learn(nfa, progress.matched_in, progress.state, class);
        }
        self.accepted_on(progress.matched_in, class)
    }

    /// With several patterns, those that accept on a known transition.
    #[inline(always)]
    pub(super) fn accepted_on(&self, state: StateId, class: Class) -> &[u32] {
        let list = self.accepted.get(state, class);
        self.pattern_lists
            .get(list.expect("a known transition that matches has its patterns"))
    }

    /// Works out a transition. Making room may renumber `state` and `kept`, so they are given back.
    #[cold]
    pub(super) fn learn(
        &mut self,
        nfa: &Nfa,
        mut state: StateId,
        mut kept: StateId,
        class: Class,
    ) -> (Transition, StateId, StateId) {
        self.make_room([&mut state, &mut kept]);
        let transition = self.add_transition(nfa, state, class);
        debug_assert!(
            !transition.effects.any(Effects::UNKNOWN),
            "on the text itself, a failed thread never matches"
        );
        (transition, state, kept)
    }

    /// The one place where a transition enters the table, so that its patterns always do too.
    pub(super) fn add_transition(&mut self, nfa: &Nfa, state: StateId, class: Class) -> Transition {
        let mut transition = self
            .determinizer
            .transition(nfa, &mut self.cache, state, class);
        if nfa.accepts.len() > 1 && transition.effects.any(Effects::MATCH) {
            let list = self.pattern_lists.intern(self.determinizer.accepted());
            self.accepted.set(state, class, list);
            transition.effects |= Effects::of_list(list);
        }
        if transition.effects.any(Effects::DEAD) {
            transition =
                self.determinizer
                    .restarting(nfa, &mut self.cache, state, class, transition);
        }
        if self.settings.shortcuts.has(Shortcut::GapScan)
            && !transition.effects.any(Effects::DEAD)
            && self.look_around.is_none()
            && self
                .gap_scans
                .are_entered(nfa, &self.cache, state, transition.next)
        {
            transition.effects |= Effects::ENTERS_GAP | Effects::ENDS_BATCH;
        }
        self.cache.transitions.set(state, class, transition);
        let seeded = std::mem::take(&mut self.determinizer.seeds.visited);
        let threads = self.cache.decode(state).1.len() + seeded;
        self.work += (TRANSITION_COST + THREAD_COST * threads) as u64;
        transition
    }

    /// The bytes that count against the limit besides the cache's own.
    pub(super) fn side_tables(&self) -> usize {
        let answered = self
            .look_around
            .as_ref()
            .map_or(0, |own| own.answered.memory());
        let patterns = self.accepted.memory() + self.pattern_lists.memory();
        self.restarts.memory() + self.determinizer.seeds.memory() + patterns + answered
    }

    pub(super) fn make_room<const N: usize>(&mut self, keep: [&mut StateId; N]) {
        self.misses += 1;
        if self.cache.make_room(self.side_tables(), keep) {
            (self.was_cleared, self.has_overflowed) = (true, true);
            self.clear_side_tables();
        }
    }

    fn clear_side_tables(&mut self) {
        self.determinizer.seeds.clear();
        self.self_loops.clear();
        self.restarts.clear();
        self.accepted.clear();
        self.pattern_lists.clear();
        if let Some(own) = &mut self.look_around {
            own.answered.clear();
        }
    }
}
