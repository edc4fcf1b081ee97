//! The forward search: finds where the next match ends and, as a rule, where it starts.

mod outcome;
mod review;

use std::ops::ControlFlow::{self, Break, Continue};

use alphabet::VectorLevel;

pub(crate) use outcome::Restart;

use super::loops::Loops;
use super::subset::Subset;
use super::{
    Bytes, Cache, Chars, Class, Flags, Interner, Pairs, Reader, Reading, Run, StateId, Step, Table,
};
use crate::engine::skip::{Jump, Skipper};
use crate::engine::{Input, Prefer};
use crate::nfa::Nfa;

/// After so many bytes the search looks up from the table, to see whether a scan would be faster.
const REVIEW_EVERY: usize = 509;
/// Matches are gathered from at most so many bytes at a time.
const CHAIN_BYTES: usize = 1 << 11;

/// When a search may stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    /// At any sign of a match.
    Any,
    /// At the first position where a match ends.
    EarliestEnd,
    /// When the match is the one to report.
    Best,
}

#[derive(Debug)]
pub(crate) struct Forward {
    cache: Cache,
    reading: Reading,
    subset: Subset,
    pub(crate) skipper: Skipper,
    loops: Loops,
    level: VectorLevel,
    /// The results of [`Subset::haunt`], four columns to a class.
    haunted: Table<Option<StateId>>,
    /// With several patterns, which ones accept on each step: an id in `pattern_lists`.
    accepted: Table<u32>,
    pattern_lists: Interner,
    until_review: usize,
    /// Bytes read before the last review.
    reviewed: u64,
    /// How many steps had to be worked out.
    pub(crate) misses: u64,
}

impl Forward {
    /// Without a preference, the search reports every position where a match ends.
    pub(crate) fn new(
        prefer: Option<Prefer>,
        limit: usize,
        skipper: Skipper,
        level: VectorLevel,
    ) -> Self {
        Self {
            cache: Cache::new(limit),
            reading: Reading::Bytes,
            subset: Subset::new(prefer),
            skipper,
            loops: Loops::default(),
            level,
            haunted: Table::default(),
            accepted: Table::default(),
            pattern_lists: Interner::default(),
            until_review: REVIEW_EVERY,
            reviewed: 0,
            misses: 0,
        }
    }

    /// Bytes read, by table or by a loop's scan, since this scratch space was made.
    pub(crate) fn steps(&self) -> u64 {
        self.reviewed + (REVIEW_EVERY - self.until_review) as u64
    }

    /// Reads on until `goal` is met, and tells whether it was. It is not met only if `more` text
    /// may follow `input.end`; the run can then go on with that text.
    #[inline(always)]
    pub(crate) fn search(
        &mut self,
        nfa: &Nfa,
        run: &mut Run,
        input: &Input<'_>,
        goal: Goal,
        more: bool,
    ) -> bool {
        // On a short text the jump is often all there is to do.
        if self.jump(nfa, run, input, goal, more) {
            return true;
        }
        loop {
            let outcome = match self.reading {
                Reading::Bytes => self.stretch::<Bytes>(nfa, run, input, goal, more),
                Reading::Chars => self.stretch::<Chars>(nfa, run, input, goal, more),
                Reading::Pairs => self.stretch::<Pairs>(nfa, run, input, goal, more),
            };
            if let Break(met) = outcome {
                return met;
            }
        }
    }

    /// Moves an idle run to where the skipper says, and tells whether that ends the search.
    #[inline(always)]
    fn jump(
        &mut self,
        nfa: &Nfa,
        run: &mut Run,
        input: &Input<'_>,
        goal: Goal,
        more: bool,
    ) -> bool {
        if !(self.skipper.is_awake() && run.idle && run.at >= run.until) || input.anchored {
            return false;
        }
        (run.at, run.until) = match self.skipper.jump(&input.text[..input.end], run.at, more) {
            Jump::Nowhere => return true,
            Jump::Match { start, end } if goal != Goal::EarliestEnd => {
                (run.fresh, run.end, run.at) = (start, end, end);
                run.matched_with = Flags::SINCE_FRESH;
                return true;
            }
            Jump::Match { start, .. } => (start, start + 1),
            Jump::Resume { from, until } => (nfa.width.next_boundary(input.text, from), until),
        };
        false
    }

    #[inline(never)]
    fn jump_again(
        &mut self,
        nfa: &Nfa,
        run: &mut Run,
        input: &Input<'_>,
        goal: Goal,
        more: bool,
    ) -> bool {
        self.jump(nfa, run, input, goal, more)
    }

    /// Takes known steps until one needs attention, and attends to it. Never inlined, so that the
    /// inner loops have the registers to themselves.
    #[inline(never)]
    fn stretch<R: Reader>(
        &mut self,
        nfa: &Nfa,
        run: &mut Run,
        input: &Input<'_>,
        goal: Goal,
        more: bool,
    ) -> ControlFlow<bool> {
        if run.idle {
            run.state = self.cache.start(nfa, input.text, run.at, input.anchored);
            (run.idle, run.fresh, run.matched_in) = (false, run.at, run.state);
        }
        let (from, limit) = (run.at, input.end.min(run.at + self.until_review));
        let ends_search = Flags::DEAD | Flags::MATCH.when(goal != Goal::Best);
        let may_jump = self.skipper.is_awake() && run.until <= limit;
        let stop = ends_search | Flags::UNKNOWN | Flags::LOOP | Flags::IDLE.when(may_jump);
        let stopped = run.read::<R>(&self.cache, &input.text[..limit], stop);
        self.until_review -= run.at - from;

        let (step, len) = match stopped {
            Some(stopped) => stopped,
            None if run.at < input.end => self.step_slowly(nfa, run, input),
            None if more => return Break(false),
            None => {
                // Only the assertions look at what follows the end.
                let class = self.cache.classes.at(nfa, input.text, run.at).0;
                let step = self.step(nfa, run, class);
                run.note(step.flags);
                run.at += 1;
                return Break(true);
            }
        };
        (run.state, run.at) = (step.next, run.at + len);
        if step.flags.any(ends_search) {
            return Break(true);
        }
        if step.flags.any(Flags::IDLE) && self.skipper.is_awake() && run.at >= run.until {
            run.idle = true;
            if self.jump_again(nfa, run, input, goal, more) {
                return Break(true);
            }
        } else if step.flags.any(Flags::LOOP) {
            self.leave_loop(nfa, run, &input.text[..input.end], step.flags);
        }
        Continue(())
    }

    /// Notes the next step, which the inner loop could not take, and gives it with its length.
    #[inline(never)]
    fn step_slowly(&mut self, nfa: &Nfa, run: &mut Run, input: &Input<'_>) -> (Step, usize) {
        // A character may straddle the place of the review.
        if self.until_review < 4 {
            self.review(nfa, run.state, &input.text[run.at..input.end]);
        }
        self.reading = self.reading.after(nfa.width, input.text.get(run.at));
        let (class, len) = self.cache.classes.at(nfa, input.text, run.at);
        let step = self.step(nfa, run, class);
        run.note(step.flags);
        self.reviewed += 1;
        (step, len)
    }

    /// Finds the next matches from `from` on, where no match is under way, if that is quick. Gives
    /// how many it put in `spans`, and a position before which no other match starts.
    pub(crate) fn gather(
        &mut self,
        nfa: &Nfa,
        text: &[u8],
        from: usize,
        spans: &mut [(usize, usize)],
    ) -> (usize, usize) {
        if self.skipper.is_awake() {
            let (count, resume) = self.skipper.gather(text, from, spans);
            return (count, nfa.width.next_boundary(text, resume));
        }
        let mut run = Run {
            state: self.cache.start(nfa, text, from, false),
            ..Run::new(from)
        };
        let near = &text[..text.len().min(from + CHAIN_BYTES)];
        let count = match self.reading {
            Reading::Bytes => run.read_chain::<Bytes>(&self.cache, near, spans),
            Reading::Chars => run.read_chain::<Chars>(&self.cache, near, spans),
            Reading::Pairs => run.read_chain::<Pairs>(&self.cache, near, spans),
        };
        self.reviewed += (run.at - from) as u64;
        self.until_review -= self.until_review.min((run.at - from) / 16);
        (count, run.fresh)
    }

    /// The step from the run's state on `class`.
    #[inline(always)]
    fn step(&mut self, nfa: &Nfa, run: &mut Run, class: Class) -> Step {
        self.cache.known_step(run.state, class).unwrap_or_else(|| {
            let step;
            (step, run.state, run.matched_in) = self.learn(nfa, run.state, run.matched_in, class);
            step
        })
    }

    /// Works out a step. Making room may renumber `state` and `kept`, so they are given back.
    #[cold]
    fn learn(
        &mut self,
        nfa: &Nfa,
        mut state: StateId,
        mut kept: StateId,
        class: Class,
    ) -> (Step, StateId, StateId) {
        self.make_room([&mut state, &mut kept]);
        let mut step = self.subset.step(nfa, &mut self.cache, state, class);
        if nfa.accepts.len() == 1 && step.flags.any(Flags::DEAD) {
            step = self
                .subset
                .chain(nfa, &mut self.cache, (state, class), step);
        }
        self.cache.steps.set(state, class, step);
        if nfa.accepts.len() > 1 && step.flags.any(Flags::MATCH) {
            self.accepted.set(
                state,
                class,
                self.pattern_lists.intern(&self.subset.accepted),
            );
        }
        (step, state, kept)
    }

    fn make_room<const N: usize>(&mut self, keep: [&mut StateId; N]) {
        self.misses += 1;
        let memory = self.haunted.memory() + self.accepted.memory() + self.pattern_lists.memory();
        if self.cache.make_room(memory, keep) {
            self.loops.clear();
            self.haunted.clear();
            self.accepted.clear();
            self.pattern_lists.clear();
        }
    }
}
