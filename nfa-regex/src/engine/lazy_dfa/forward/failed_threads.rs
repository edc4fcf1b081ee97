//! Starting a search with the threads that the last one followed in vain.
//!
//! A search that reads past its match has seen every thread that outlived the match die without
//! matching. The next search starts back at the match. It takes those *failed* threads along, ahead
//! of its own, so a new thread that reaches one's NFA state is dropped there and then, and does not
//! read the same text again. Dropping it is sound: from that state and position it would fail too.

use std::ops::Range;

use super::determinize::Restart;
use super::dfa::ForwardDfa;
use super::progress::Progress;
use crate::engine::classes::{Bytes, Chars, Decoder, Decoding};
use crate::engine::lazy_dfa::transition::Effects;
use crate::engine::table::{Class, StateId};
use crate::meter::{self, Event};
use crate::nfa::Nfa;

impl ForwardDfa {
    /// Turns `progress`, which has decided on a match, into the search that follows that match.
    #[inline(always)]
    pub(crate) fn restart(
        &mut self,
        nfa: &Nfa,
        progress: &mut Progress,
        text: &[u8],
        restart: Restart,
    ) {
        let class = self.cache.classes.at(nfa, text, progress.end).0;
        let column = restart.column(class);
        let known = self.restarts.get(progress.matched_in, column).flatten();
        let state = known.unwrap_or_else(|| {
            self.learn_restart(nfa, progress.matched_in, class, column, restart)
        });
        progress.restart_in(state);
    }

    /// Adds the next matches of an unanchored search to `spans`, up to its capacity, for as long as
    /// the cache knows every step and they end before `carries_until`. That moves on to the furthest
    /// position read. More text may follow.
    pub(crate) fn find_many_carrying(
        &mut self,
        nfa: &Nfa,
        progress: &mut Progress,
        text: &[u8],
        carries_until: &mut usize,
        spans: &mut Vec<Range<usize>>,
    ) {
        let next = match self.decoding {
            Decoding::Bytes => Self::carry_on::<Bytes>,
            Decoding::Chars => Self::carry_on::<Chars>,
        };
        next(self, nfa, progress, text, carries_until, spans);
    }

    fn carry_on<D: Decoder>(
        &mut self,
        nfa: &Nfa,
        progress: &mut Progress,
        text: &[u8],
        carries_until: &mut usize,
        spans: &mut Vec<Range<usize>>,
    ) {
        let notable =
            Effects::DEAD | Effects::IDLE | Effects::UNKNOWN | Effects::LOOP | Effects::ENTERS_GAP;
        let (anchored, delayed) = (false, false);
        // No transition is worked out here, so a search that is given up is left as it was.
        let mut kept = *progress;
        while spans.len() < spans.capacity()
            && let mut search = kept
            && let Some((last, len)) = search.read::<D>(&self.cache, text, notable)
            && last.effects.any(Effects::DEAD)
            && let Some(start) = search.match_start()
            && (start + 1..*carries_until).contains(&search.end)
            && let (class, _) = self.cache.classes.at(nfa, text, search.end)
            && let column = (Restart { anchored, delayed }).column(class)
            && let Some(state) = self.restarts.get(search.matched_in, column).flatten()
        {
            meter::note(Event::FailedThreadsCarried);
            meter::add_steps(search.at - kept.at + 1);
            spans.push(start..search.end);
            *carries_until = (search.at + len).max(*carries_until);
            search.restart_in(state);
            kept = search;
        }
        *progress = kept;
    }

    #[cold]
    fn learn_restart(
        &mut self,
        nfa: &Nfa,
        mut old: StateId,
        class: Class,
        column: Class,
        restart: Restart,
    ) -> StateId {
        self.make_room([&mut old]);
        let state = self
            .determinizer
            .with_failed(nfa, &mut self.cache, old, class, restart);
        self.restarts.set(old, column, Some(state));
        state
    }
}
