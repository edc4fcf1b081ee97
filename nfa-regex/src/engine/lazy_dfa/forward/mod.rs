//! The forward search: finds where the next match ends and, as a rule, where it starts.

mod determinize;
mod every_match;
mod failed_threads;
mod gap_scan;
mod many_matches;
mod progress;
mod prospects;
mod questions;
mod seeds;
mod self_loops;
mod unfinished;

pub(crate) use failed_threads::Restart;
pub(crate) use progress::{Progress, Starts};

use super::cache::Cache;
use super::decoder::{Bytes, Chars, Decoder, Decoding, TwoBytes};
use super::transition::{Effects, Transition};
use super::{Goal, Settings};
use crate::engine::interner::Interner;
use crate::engine::resolver::Undecided;
use crate::engine::table::{Class, StateId, Table};
use crate::engine::{Input, Prefer, Seeding};
use crate::meter;
use crate::nfa::Nfa;
use crate::shortcut::Shortcut;
use crate::thresholds::{FIRST_REVIEW, RESUME_COST, REVIEW_EVERY, THREAD_COST, TRANSITION_COST};
use determinize::Determinizer;
use gap_scan::GapScan;
use questions::Asking;
use self_loops::SelfLoop;

/// Why a search returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    /// It has its answer, which may be that there is no match.
    Decided,
    /// No thread is alive, at or after [`Progress::yield_from`]. The caller may move it on.
    Idle,
    /// More text may follow, and it has read all there is or has a question that only more can answer.
    NeedsMore,
    /// It has emptied its cache, and can go on as it is.
    CacheCleared,
}

#[derive(Debug)]
pub(crate) struct ForwardDfa {
    cache: Cache,
    decoding: Decoding,
    determinizer: Determinizer,
    self_loops: Vec<SelfLoop>,
    gap_scans: Vec<GapScan>,
    /// The states that [`restart`](Self::restart) has made, in four columns for each class.
    restarts: Table<Option<StateId>>,
    /// With several patterns, which ones accept on each transition: an id in `pattern_lists`.
    accepted: Table<u32>,
    pattern_lists: Interner,
    /// `None` unless the NFA asks questions.
    asking: Option<Box<Asking>>,
    /// Bytes to read before the next [`review`](Self::review).
    until_review: usize,
    misses: u64,
    work: u64,
    /// What taking known transitions has cost.
    reading: u64,
    has_overflowed: bool,
    /// The cache has been emptied, and the caller not yet told.
    was_cleared: bool,
    settings: Settings,
}

impl ForwardDfa {
    /// Without a preference, the search reports every position where a match ends.
    pub(crate) fn new(prefer: Option<Prefer>, settings: Settings) -> Self {
        Self {
            cache: Cache::new(settings.cache_limit),
            decoding: Decoding::Bytes,
            determinizer: Determinizer::new(prefer, settings.shortcuts),
            self_loops: Vec::new(),
            gap_scans: Vec::new(),
            restarts: Table::default(),
            accepted: Table::default(),
            pattern_lists: Interner::default(),
            asking: None,
            until_review: FIRST_REVIEW,
            misses: 0,
            work: 0,
            reading: 0,
            has_overflowed: false,
            was_cleared: false,
            settings,
        }
    }

    pub(crate) fn memory(&self) -> usize {
        self.cache.memory() + self.side_tables()
    }

    /// That, and the bytes that emptying the cache does not free.
    pub(crate) fn footprint(&self) -> usize {
        let resolver = self
            .asking
            .as_ref()
            .map_or(0, |asking| asking.resolver.footprint());
        self.memory() + size_of::<Self>() + self.cache.classes.memory() + resolver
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

    /// Reads on from where `progress` stands. `more` says that text may follow `input.end`.
    #[inline(always)]
    pub(crate) fn search(
        &mut self,
        nfa: &Nfa,
        progress: &mut Progress,
        input: &Input<'_>,
        goal: Goal,
        more: bool,
    ) -> Stop {
        loop {
            let stop = match self.decoding {
                Decoding::Bytes => self.advance::<Bytes>(nfa, progress, input, goal, more),
                Decoding::Chars => self.advance::<Chars>(nfa, progress, input, goal, more),
                Decoding::TwoBytes => self.advance::<TwoBytes>(nfa, progress, input, goal, more),
            };
            if let Some(stop) = stop {
                return stop;
            }
        }
    }

    /// Takes known transitions until one needs attention, and attends to it. Never inlined, so that
    /// the inner loops have the registers to themselves.
    #[inline(never)]
    fn advance<D: Decoder>(
        &mut self,
        nfa: &Nfa,
        progress: &mut Progress,
        input: &Input<'_>,
        goal: Goal,
        more: bool,
    ) -> Option<Stop> {
        if progress.is_idle() {
            let seeding = match progress.starts {
                Starts::One => Seeding::UntilOneLives,
                _ => Seeding::new(input.anchored),
            };
            progress.begin_in(self.cache.start(nfa, input.text, progress.at, seeding));
        }
        let (from, limit) = (progress.at, input.end.min(progress.at + self.until_review));
        let decisive = Effects::DEAD | Effects::MATCH.when(goal != Goal::Best);
        let notable = decisive | Effects::UNKNOWN | Effects::LOOP | Effects::ENTERS_GAP;
        // Before it may yield, the inner loop must not stop at each symbol that leaves no thread.
        let unyielding = limit.min(progress.yield_from.saturating_sub(1));
        let mut yields = from >= unyielding;
        let stopped = loop {
            let text = &input.text[..if yields { limit } else { unyielding }];
            let stopped =
                progress.read::<D>(&self.cache, text, notable | Effects::IDLE.when(yields));
            if stopped.is_some() || text.len() == limit {
                break stopped;
            }
            yields = true;
        };
        self.until_review -= progress.at - from;
        self.reading += (progress.at - from + RESUME_COST) as u64;
        meter::add_steps(progress.at - from + 1);

        let (transition, len) = match stopped {
            Some(stopped) => stopped,
            None if progress.at < input.end => match self.step_slowly(nfa, progress, input) {
                Ok(stepped) => stepped,
                Err(Undecided) => return Some(Stop::NeedsMore),
            },
            None if more => return Some(Stop::NeedsMore),
            None => {
                // Only the assertions look at what follows the end.
                let class = self.cache.classes.at(nfa, input.text, progress.at).0;
                let ends_window = progress.at < input.text.len();
                let Ok(last) = self.transition(nfa, progress, input.text, (class, ends_window))
                else {
                    return Some(Stop::NeedsMore);
                };
                progress.note(last.effects);
                progress.at += 1;
                return Some(Stop::Decided);
            }
        };
        (progress.state, progress.at) = (transition.next, progress.at + len);
        if transition.effects.any(decisive) {
            return Some(Stop::Decided);
        }
        if transition.effects.any(Effects::IDLE) && progress.at >= progress.yield_from {
            progress.idle = true;
            return Some(Stop::Idle);
        }
        if transition.effects.any(Effects::ENTERS_GAP)
            && self.gap_cannot_close(nfa, progress, input, more)
        {
            return Some(Stop::Decided);
        }
        if transition.effects.any(Effects::LOOP) {
            self.skip_loop(nfa, progress, &input.text[..input.end], transition);
        }
        std::mem::take(&mut self.was_cleared).then_some(Stop::CacheCleared)
    }

    /// Notes the next transition, which the inner loop could not take, and gives it with the
    /// length of its symbol.
    #[inline(never)]
    fn step_slowly(
        &mut self,
        nfa: &Nfa,
        progress: &mut Progress,
        input: &Input<'_>,
    ) -> Result<(Transition, usize), Undecided> {
        // The inner loop stops short of the review if a character lies across it.
        if self.until_review < char::MAX.len_utf8() {
            self.review(nfa, progress.state, &input.text[progress.at..input.end]);
        }
        self.decoding = self.decoding.after(nfa.width, input.text.get(progress.at));
        let (class, len) = self.cache.classes.at(nfa, input.text, progress.at);
        let transition = self.transition(nfa, progress, input.text, (class, false))?;
        progress.note(transition.effects);
        Ok((transition, len))
    }

    /// Looks at the text ahead for a faster way to read it.
    #[cold]
    fn review(&mut self, nfa: &Nfa, state: StateId, ahead: &[u8]) {
        self.until_review = REVIEW_EVERY;
        self.decoding = Decoding::choose(
            nfa.width,
            &self.cache.classes,
            ahead,
            self.settings.shortcuts,
        );
        if self.settings.shortcuts.has(Shortcut::LoopScan) {
            self.find_loop(nfa, state, ahead);
        }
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
    fn accepted_on(&self, state: StateId, class: Class) -> &[u32] {
        let list = self.accepted.get(state, class);
        self.pattern_lists
            .get(list.expect("a known transition that matches has its patterns"))
    }

    /// The transition from the state of `progress` on `class`, perhaps where a window ends.
    #[inline(always)]
    fn transition(
        &mut self,
        nfa: &Nfa,
        progress: &mut Progress,
        text: &[u8],
        (class, ends_window): (Class, bool),
    ) -> Result<Transition, Undecided> {
        if self.asking.is_some()
            && (ends_window || self.cache.known(progress.state, class).is_none())
        {
            self.answer(nfa, progress, text, (class, ends_window))?;
        }
        Ok(self.cache.known(progress.state, class).unwrap_or_else(|| {
            let transition;
            (transition, progress.state, progress.matched_in) =
                self.learn(nfa, progress.state, progress.matched_in, class);
            transition
        }))
    }

    /// Works out a transition. Making room may renumber `state` and `kept`, so they are given back.
    #[cold]
    fn learn(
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
    fn add_transition(&mut self, nfa: &Nfa, state: StateId, class: Class) -> Transition {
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
            && self.enters_scanned_gap(nfa, state, transition.next)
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
    fn side_tables(&self) -> usize {
        let answered = self
            .asking
            .as_ref()
            .map_or(0, |asking| asking.answered.memory());
        let patterns = self.accepted.memory() + self.pattern_lists.memory();
        self.restarts.memory() + self.determinizer.seeds.memory() + patterns + answered
    }

    fn make_room<const N: usize>(&mut self, keep: [&mut StateId; N]) {
        self.misses += 1;
        if self.cache.make_room(self.side_tables(), keep) {
            (self.was_cleared, self.has_overflowed) = (true, true);
            self.determinizer.seeds.clear();
            self.self_loops.clear();
            self.restarts.clear();
            self.accepted.clear();
            self.pattern_lists.clear();
            if let Some(asking) = &mut self.asking {
                asking.answered.clear();
            }
        }
    }
}
