//! What a forward search does between stretches to get faster: it picks its reader, wakes the
//! skipper, and gives scans to the states that it finds itself looping in.

use alphabet::sieve::ByteSet;

use super::{Forward, REVIEW_EVERY};
use crate::engine::dfa::{Bytes, Classes, Flags, MAX_STATES, Reader, Reading, Run, StateId, Step};
use crate::nfa::Nfa;

/// A state must be about to step to itself so many times before it gets a scan.
const LONG_LOOP: usize = 16;

impl Forward {
    /// Passes the bytes that repeat the step just taken, which had `flags`.
    #[inline(never)]
    pub(super) fn leave_loop(&mut self, nfa: &Nfa, run: &mut Run, text: &[u8], flags: Flags) {
        let (exit, pays) = self.loops.exit(run.state, text, run.at);
        self.reviewed += (exit - run.at) as u64;
        if exit > run.at {
            // Only the scanned symbols are sure to be one byte long.
            run.at = exit - 1;
            run.note(flags);
            run.at = exit;
        }
        if !pays {
            self.unmark_loop(nfa, run.state);
        }
    }

    #[cold]
    pub(super) fn review(&mut self, nfa: &Nfa, state: StateId, rest: &[u8]) {
        (self.reviewed, self.until_review) = (self.steps(), REVIEW_EVERY);
        self.skipper.review(rest);
        self.reading = Reading::choose(nfa.width, &self.cache.classes, &rest[..rest.len().min(64)]);
        let Some(ahead) = rest.get(..LONG_LOOP) else {
            return;
        };
        let step_at = |at| {
            self.cache
                .known_step(state, Bytes::known(&self.cache.classes, ahead, at)?.0)
        };
        if let Some(step) =
            step_at(0).filter(|step| step.next == state && !step.flags.any(Flags::DEAD))
            && (1..LONG_LOOP).all(|at| step_at(at) == Some(step))
            && self.loops.has_room_for(state)
        {
            self.mark_loop(nfa, step);
        }
    }

    /// Gives a scan to the state that `step` leaves and enters. The other steps of that state are
    /// looked at without making room, so that no id changes.
    fn mark_loop(&mut self, nfa: &Nfa, step: Step) {
        if self.cache.states.len() + 256 > MAX_STATES {
            return;
        }
        let marked = Step {
            flags: step.flags | Flags::LOOP,
            ..step
        };
        let (mut stays, mut verdicts) = (ByteSet::EMPTY, hashbrown::HashMap::new());
        for byte in (0..=u8::MAX).filter(|&byte| Classes::stands_alone(nfa, byte)) {
            let class = self.cache.classes.at(nfa, &[byte], 0).0;
            let same_step = || self.subset.step(nfa, &mut self.cache, step.next, class) == step;
            if *verdicts.entry(class).or_insert_with(same_step) {
                stays.insert(byte);
                self.cache.steps.set(step.next, class, marked);
            }
        }
        self.loops.add(step.next, stays, self.level);
    }

    /// Forgets the marked steps, to be worked out again without their mark.
    #[cold]
    fn unmark_loop(&mut self, nfa: &Nfa, state: StateId) {
        for byte in (0..=u8::MAX).filter(|&byte| Classes::stands_alone(nfa, byte)) {
            let class = self.cache.classes.at(nfa, &[byte], 0).0;
            self.cache.steps.set(state, class, Step::default());
        }
    }
}
