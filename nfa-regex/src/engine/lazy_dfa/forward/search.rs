//! The loop of a forward search: the inner loops take known transitions, and this attends to the rest.

use super::dfa::ForwardDfa;
use super::progress::{Progress, Starts};
use crate::engine::classes::{Bytes, Chars, Decoder, Decoding};
use crate::engine::decisions::Undecided;
use crate::engine::lazy_dfa::settings::Goal;
use crate::engine::lazy_dfa::transition::{Effects, Transition};
use crate::engine::table::{Class, StateId};
use crate::engine::{Input, Seeding};
use crate::meter;
use crate::nfa::Nfa;
use crate::shortcut::Shortcut;
use crate::thresholds::{RESUME_COST, REVIEW_EVERY};

/// Why a search returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    /// It has its answer, which may be that there is no match.
    Decided,
    /// No thread is alive, at or after [`Progress::yield_from`]. The caller may move it on.
    Idle,
    /// More text may follow, and it has read all there is or has an assertion that only more can answer.
    NeedsMore,
    /// It has emptied its cache, and can go on as it is.
    CacheCleared,
}

impl ForwardDfa {
    /// Reads on from where `progress` stands.
    #[inline(always)]
    pub(crate) fn search(
        &mut self,
        nfa: &Nfa,
        progress: &mut Progress,
        input: &Input<'_>,
        goal: Goal,
    ) -> Stop {
        loop {
            let stop = match self.decoding {
                Decoding::Bytes => self.advance::<Bytes>(nfa, progress, input, goal),
                Decoding::Chars => self.advance::<Chars>(nfa, progress, input, goal),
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
            let notable = notable | Effects::IDLE.when(yields);
            let mut stopped = progress.read::<D>(&self.cache, text, notable);
            if stopped.is_none() && self.look_around.is_some() {
                stopped =
                    self.read_past_look_around::<D>(nfa, progress, input, text.len(), notable);
            }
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
            None if input.more => return Some(Stop::NeedsMore),
            None => {
                // Only the assertions look at what follows the end.
                let class = self.cache.classes.at(nfa, input.text, progress.at).0;
                let ends_window = progress.at < input.text.len();
                let Ok(last) = self.transition(nfa, progress, input.text, class, ends_window)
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
            && self
                .gap_scans
                .cannot_close(nfa, &self.cache, progress, input)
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
        let transition = self.transition(nfa, progress, input.text, class, false)?;
        progress.note(transition.effects);
        Ok((transition, len))
    }

    /// Looks at the text ahead for a faster way to read it.
    #[cold]
    fn review(&mut self, nfa: &Nfa, state: StateId, ahead: &[u8]) {
        self.until_review = REVIEW_EVERY;
        // The first character of several bytes turns it back.
        self.decoding = Decoding::Bytes;
        if self.settings.shortcuts.has(Shortcut::LoopScan) {
            self.find_loop(nfa, state, ahead);
        }
    }

    /// The transition from the state of `progress` on `class`, perhaps where a window ends.
    #[inline(always)]
    fn transition(
        &mut self,
        nfa: &Nfa,
        progress: &mut Progress,
        text: &[u8],
        class: Class,
        ends_window: bool,
    ) -> Result<Transition, Undecided> {
        if self.look_around.is_some()
            && (ends_window || self.cache.known(progress.state, class).is_none())
        {
            self.answer(nfa, progress, text, class, ends_window)?;
        }
        Ok(self.cache.known(progress.state, class).unwrap_or_else(|| {
            let transition;
            (transition, progress.state, progress.matched_in) =
                self.learn(nfa, progress.state, progress.matched_in, class);
            transition
        }))
    }
}
