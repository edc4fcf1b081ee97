//! The inner loop of a batch: one match after another, with no branch between them to mispredict.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::dfa::ForwardDfa;
use super::progress::Progress;
use crate::engine::classes::{Bytes, Chars, Decoder, Decoding};
use crate::engine::lazy_dfa::transition::Effects;
use crate::engine::table::StateId;
use crate::meter;
use crate::nfa::Nfa;
use crate::thresholds::FREE_REREAD;

impl ForwardDfa {
    /// Adds the next matches of an iteration from `from` to the empty `spans`, up to its
    /// capacity, for as long as each ends where its last thread dies, or shortly before. If there
    /// are several `patterns`, it gives that of each match. Gives a position before which no other
    /// match starts. More text may follow.
    pub(crate) fn find_many(
        &mut self,
        nfa: &Nfa,
        text: &[u8],
        from: usize,
        spans: &mut Vec<Range<usize>>,
        patterns: &mut Vec<u32>,
    ) -> usize {
        if nfa.accepts.len() == 1 {
            return self.find_spans(nfa, text, from, spans, |_, _| {});
        }
        // Each place holds the state in which its match ended, until the pattern is looked up.
        patterns.resize(spans.capacity(), 0);
        let note = |index: usize, state: StateId| patterns[index] = state.into();
        let resume = self.find_spans(nfa, text, from, spans, note);
        patterns.truncate(spans.len());
        for (pattern, span) in patterns.iter_mut().zip(spans) {
            let class = self.cache.classes.at(nfa, text, span.end).0;
            *pattern = self.accepted_on(*pattern as StateId, class)[0];
        }
        resume
    }

    /// It calls `note_end_state` at every step, which saves a branch. The last call for an index
    /// gives the state in which that match ended.
    #[inline(always)]
    fn find_spans(
        &mut self,
        nfa: &Nfa,
        text: &[u8],
        from: usize,
        spans: &mut Vec<Range<usize>>,
        mut note_end_state: impl FnMut(usize, StateId),
    ) -> usize {
        spans.resize(spans.capacity(), 0..0);
        let (mut progress, mut count) = (Progress::new(from), 0);
        loop {
            let (start, rest) = (progress.at, &mut spans[count..]);
            let note = |index: usize, state: StateId| note_end_state(count + index, state);
            progress.begin_in(
                self.cache
                    .start(nfa, text, start, self.determinizer.after_match),
            );
            count += match self.decoding {
                Decoding::Bytes => self.read_many::<Bytes>(&mut progress, text, rest, note),
                Decoding::Chars => self.read_many::<Chars>(&mut progress, text, rest, note),
            };
            meter::add_steps(progress.at - start);
            let Some(end) = progress
                .match_end()
                .filter(|end| progress.at - end <= FREE_REREAD)
            else {
                break;
            };
            spans[count] = progress.earliest_start..end;
            (progress, count) = (Progress::new(end), count + 1);
        }
        spans.truncate(count);
        // Dense matches leave little to review, but the script of the text may change.
        self.until_review -= self.until_review.min((progress.at - from) / 16);
        progress.earliest_start
    }

    /// Finds matches for as long as each ends on an [`Effects::RESTARTS`] transition, and gives how
    /// many it put in `spans`. If it stops where a search is decided, with a match whose start is
    /// known, it notes that in `progress`.
    #[inline(never)]
    fn read_many<D: Decoder>(
        &self,
        progress: &mut Progress,
        text: &[u8],
        spans: &mut [Range<usize>],
        mut note_end_state: impl FnMut(usize, StateId),
    ) -> usize {
        let (mut at, mut state) = (progress.at, usize::from(progress.state));
        let (mut start, mut end, mut end_state, mut count) = (progress.earliest_start, 0, 0, 0);
        while let Some(span) = spans.get_mut(count)
            && let Some((transition, len)) = self.cache.lookup::<D>(text, at, state)
        {
            let matched = transition.effects.any(Effects::KNOWN_START);
            end = select_unpredictable(matched, at, end);
            end_state = select_unpredictable(matched, state, end_state);
            note_end_state(count, end_state as StateId);
            if (transition.effects).any(Effects::UNKNOWN | Effects::ENDS_BATCH | Effects::LOOP) {
                // No later match of a search can have a later start, so this one is its last.
                if transition.effects.any(Effects::DEAD) && end > start {
                    progress.end = end;
                }
                break;
            }
            // The span is always written and only sometimes kept.
            *span = start..at;
            count += usize::from(transition.effects.any(Effects::RESTARTS));
            let is_new = transition
                .effects
                .any(Effects::NEW_START | Effects::RESTARTS);
            start = select_unpredictable(is_new, at, start);
            (state, at) = (transition.next.into(), at + len);
        }
        (progress.at, progress.earliest_start) = (at, start);
        count
    }
}
