//! A forward search's position, and the inner loops that move it over known steps.

use std::hint::select_unpredictable;

use super::{Cache, Flags, Reader, StateId, Step};

const NO_MATCH: usize = usize::MAX;

/// A search under way.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Run {
    /// The next position to read.
    pub(crate) at: usize,
    /// The last fresh step: no live thread began earlier.
    pub(crate) fresh: usize,
    /// Where the best match so far ends.
    pub(super) end: usize,
    /// A jump is of no use before here.
    pub(super) until: usize,
    /// Meaningless while `idle`.
    pub(super) state: StateId,
    /// The state from which the step to that match was taken, and the step's flags.
    pub(super) matched_in: StateId,
    pub(super) matched_with: Flags,
    /// There are no threads, so the state follows from the text.
    pub(super) idle: bool,
}

impl Run {
    #[inline(always)]
    pub(crate) fn new(at: usize) -> Self {
        let matched_with = Flags::NONE;
        Self {
            at,
            fresh: at,
            end: NO_MATCH,
            until: 0,
            state: 0,
            matched_in: 0,
            matched_with,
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
        let start = if self.matched_with.any(Flags::EMPTY) {
            self.end
        } else {
            self.fresh
        };
        self.matched_with
            .any(Flags::EMPTY | Flags::SINCE_FRESH)
            .then_some(start)
    }

    /// Whether no match is under way.
    #[inline(always)]
    pub(crate) fn is_idle(&self) -> bool {
        self.idle
    }

    /// Makes the run ready to find a later match too.
    pub(crate) fn forget_match(&mut self) {
        self.end = NO_MATCH;
    }

    /// Follows the text when its first `count` bytes are dropped.
    pub(crate) fn drop_front(&mut self, count: usize) {
        self.at -= count;
        self.fresh = self.fresh.saturating_sub(count);
        self.until = self.until.saturating_sub(count);
        self.end = self.match_end().map_or(NO_MATCH, |end| end - count);
    }

    /// Notes what a step taken at the run's position says of matches.
    #[inline(always)]
    pub(super) fn note(&mut self, flags: Flags) {
        self.fresh = select_unpredictable(flags.any(Flags::FRESH), self.at, self.fresh);
        let matched = flags.any(Flags::MATCH);
        self.end = select_unpredictable(matched, self.at, self.end);
        self.matched_in = select_unpredictable(matched, self.state, self.matched_in);
        self.matched_with = select_unpredictable(matched, flags, self.matched_with);
    }

    /// Takes known steps. Ends on one with a flag in `stop`, which it gives with the length of its
    /// symbol, or before an unknown one, or at the end of `text`.
    #[inline(always)]
    pub(super) fn read<R: Reader>(
        &mut self,
        cache: &Cache,
        text: &[u8],
        stop: Flags,
    ) -> Option<(Step, usize)> {
        let (mut at, mut state) = (self.at, usize::from(self.state));
        let mut stopped = None;
        if self.end == NO_MATCH {
            let (mut fresh, stop_seeking) = (self.fresh, stop | Flags::MATCH);
            while let Some((step, len)) = cache.lookup::<R>(text, at, state) {
                if step.flags.any(stop_seeking) {
                    stopped = Some((*step, len));
                    break;
                }
                fresh = select_unpredictable(step.flags.any(Flags::FRESH), at, fresh);
                (state, at) = (step.next.into(), at + len);
            }
            (self.at, self.state, self.fresh) = (at, state as StateId, fresh);
            let (step, len) = stopped
                .take()
                .filter(|(step, _)| !step.flags.any(Flags::UNKNOWN))?;
            self.note(step.flags);
            if step.flags.any(stop) {
                return Some((step, len));
            }
        }

        // After a match no thread begins, so no step is fresh.
        let (mut end, mut matched_in, mut matched_with) =
            (self.end, self.matched_in, self.matched_with);
        while let Some((step, len)) = cache.lookup::<R>(text, at, state) {
            let matched = step.flags.any(Flags::MATCH);
            end = select_unpredictable(matched, at, end);
            matched_in = select_unpredictable(matched, state as StateId, matched_in);
            matched_with = select_unpredictable(matched, step.flags, matched_with);
            if step.flags.any(stop) {
                stopped = Some((*step, len));
                break;
            }
            (state, at) = (step.next.into(), at + len);
        }
        (self.at, self.state) = (at, state as StateId);
        (self.end, self.matched_in, self.matched_with) = (end, matched_in, matched_with);
        stopped.filter(|(step, _)| !step.flags.any(Flags::UNKNOWN))
    }

    /// Finds one match after another, with no branch between them to mispredict, for as long as
    /// each ends in a [`Flags::CHAINED`] step. Gives how many it put in `spans`. No other match
    /// starts before the run's last fresh step.
    #[inline(never)]
    pub(super) fn read_chain<R: Reader>(
        &mut self,
        cache: &Cache,
        text: &[u8],
        spans: &mut [(usize, usize)],
    ) -> usize {
        let (mut at, mut state, mut fresh, mut count) =
            (self.at, usize::from(self.state), self.fresh, 0);
        while let Some(span) = spans.get_mut(count)
            && let Some((step, len)) = cache.lookup::<R>(text, at, state)
            && !step
                .flags
                .any(Flags::UNKNOWN | Flags::UNCHAINED | Flags::LOOP)
        {
            *span = (fresh, at);
            count += usize::from(step.flags.any(Flags::CHAINED));
            fresh = select_unpredictable(step.flags.any(Flags::FRESH | Flags::CHAINED), at, fresh);
            (state, at) = (step.next.into(), at + len);
        }
        (self.at, self.fresh) = (at, fresh);
        count
    }
}
