//! How far a forward search has come, and the inner loops that move it over known transitions.

use std::hint::select_unpredictable;
use std::ops::Range;

use crate::engine::classes::Decoder;
use crate::engine::lazy_dfa::cache::StateCache;
use crate::engine::lazy_dfa::transition::{Effects, Transition};
use crate::engine::table::StateId;

const NO_MATCH: usize = usize::MAX;

/// Which starts an unanchored search follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Starts {
    All,
    /// All, beside the failed threads of an earlier search.
    AllAfterFailures,
    /// The first whose threads outlive a symbol. If they fail, the search is decided without a
    /// match, and [`Progress::earliest_start`] is that start.
    One,
}

/// A forward search under way.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Progress {
    /// The next position to read.
    pub(crate) at: usize,
    /// No live thread began before this position, and no match still to be reported does.
    pub(crate) earliest_start: usize,
    /// From this position on, the search returns whenever it has no live thread.
    pub(crate) yield_from: usize,
    /// The caller may change this while the search is idle.
    pub(crate) starts: Starts,
    /// How far the search had read when it last [went back](Self::go_back).
    pub(crate) furthest: usize,
    /// Where the best match so far ends.
    pub(super) end: usize,
    /// Meaningless while `idle`.
    pub(super) state: StateId,
    /// The state from which the transition to that match was taken, and its effects.
    pub(super) matched_in: StateId,
    pub(super) matched_with: Effects,
    /// There are no threads, so the state follows from the text.
    pub(super) idle: bool,
}

impl Progress {
    /// A search that begins at `at`.
    #[inline(always)]
    pub(crate) fn new(at: usize) -> Self {
        Self {
            at,
            earliest_start: at,
            yield_from: 0,
            starts: Starts::All,
            furthest: 0,
            end: NO_MATCH,
            state: 0,
            matched_in: 0,
            matched_with: Effects::NONE,
            idle: true,
        }
    }

    #[inline(always)]
    pub(crate) fn match_end(&self) -> Option<usize> {
        (self.end != NO_MATCH).then_some(self.end)
    }

    /// Where the match starts, if the search could tell.
    #[inline(always)]
    pub(crate) fn match_start(&self) -> Option<usize> {
        let is_empty = self.matched_with.any(Effects::EMPTY);
        let start = if is_empty {
            self.end
        } else {
            self.earliest_start
        };
        self.matched_with
            .any(Effects::EMPTY | Effects::KNOWN_START)
            .then_some(start)
    }

    /// Whether no match is under way, so that `at` may be moved on.
    #[inline(always)]
    pub(crate) fn is_idle(&self) -> bool {
        self.idle
    }

    /// Ends an idle search with a match that was found by other means.
    #[inline(always)]
    pub(crate) fn set_match(&mut self, span: Range<usize>) {
        (self.earliest_start, self.end, self.at) = (span.start, span.end, span.end);
        self.matched_with = Effects::KNOWN_START;
    }

    /// Whether the match is one that was [set](Self::set_match), so that no transition has its pattern.
    #[inline(always)]
    pub(crate) fn match_was_set(&self) -> bool {
        !self.matched_with.any(Effects::MATCH)
    }

    /// Drops the threads of a search that has no match, to begin again at `start`.
    #[inline]
    pub(crate) fn go_back(&mut self, start: usize) {
        *self = Self {
            yield_from: self.yield_from,
            furthest: self.furthest.max(self.at),
            ..Self::new(start)
        };
    }

    /// Makes the search ready to find a later match too.
    pub(crate) fn forget_match(&mut self) {
        self.end = NO_MATCH;
    }

    /// Follows the text when its first `count` bytes are dropped.
    pub(crate) fn drop_front(&mut self, count: usize) {
        self.at -= count;
        self.earliest_start = self.earliest_start.saturating_sub(count);
        self.yield_from = self.yield_from.saturating_sub(count);
        self.furthest = self.furthest.saturating_sub(count);
        self.end = self.match_end().map_or(NO_MATCH, |end| end - count);
    }

    #[inline(always)]
    pub(super) fn begin_in(&mut self, state: StateId) {
        (self.state, self.matched_in) = (state, state);
        (self.idle, self.earliest_start) = (false, self.at);
    }

    /// Begins the search after its match, in a `state` that has the failed threads.
    #[inline(always)]
    pub(super) fn restart_in(&mut self, state: StateId) {
        *self = Self::new(self.end);
        self.starts = Starts::AllAfterFailures;
        self.begin_in(state);
    }

    /// Notes the effects of a transition taken at the current position.
    #[inline(always)]
    pub(super) fn note(&mut self, effects: Effects) {
        let (is_new, matched) = (effects.any(Effects::NEW_START), effects.any(Effects::MATCH));
        self.earliest_start = select_unpredictable(is_new, self.at, self.earliest_start);
        self.end = select_unpredictable(matched, self.at, self.end);
        self.matched_in = select_unpredictable(matched, self.state, self.matched_in);
        self.matched_with = select_unpredictable(matched, effects, self.matched_with);
    }

    /// Takes known transitions. Stops at one with a `notable` effect, which it notes and gives with
    /// the length of its symbol, or before an unknown one, or at the end of `text`.
    #[inline(always)]
    pub(super) fn read<D: Decoder>(
        &mut self,
        cache: &StateCache,
        text: &[u8],
        notable: Effects,
    ) -> Option<(Transition, usize)> {
        let is_known = |stopped: &(Transition, usize)| !stopped.0.effects.any(Effects::UNKNOWN);
        let (mut at, mut state) = (self.at, usize::from(self.state));
        let mut stopped = None;
        // Until there is a match, only the earliest start needs keeping.
        if self.end == NO_MATCH {
            let (mut start, notable_or_match) = (self.earliest_start, notable | Effects::MATCH);
            while let Some((transition, len)) = cache.lookup::<D>(text, at, state) {
                if transition.effects.any(notable_or_match) {
                    stopped = Some((*transition, len));
                    break;
                }
                start = select_unpredictable(transition.effects.any(Effects::NEW_START), at, start);
                (state, at) = (transition.next.into(), at + len);
            }
            (self.at, self.state, self.earliest_start) = (at, state as StateId, start);
            let (transition, len) = stopped.take().filter(is_known)?;
            self.note(transition.effects);
            if transition.effects.any(notable) {
                return Some((transition, len));
            }
        }

        // After a match no thread begins, so only the match needs keeping.
        let (mut end, mut matched_in, mut matched_with) =
            (self.end, self.matched_in, self.matched_with);
        while let Some((transition, len)) = cache.lookup::<D>(text, at, state) {
            let matched = transition.effects.any(Effects::MATCH);
            end = select_unpredictable(matched, at, end);
            matched_in = select_unpredictable(matched, state as StateId, matched_in);
            matched_with = select_unpredictable(matched, transition.effects, matched_with);
            if transition.effects.any(notable) {
                stopped = Some((*transition, len));
                break;
            }
            (state, at) = (transition.next.into(), at + len);
        }
        (self.at, self.state) = (at, state as StateId);
        (self.end, self.matched_in, self.matched_with) = (end, matched_in, matched_with);
        stopped.filter(is_known)
    }
}
