//! The forward search: finds where the next match ends and, as a rule, where it starts.

use alphabet::VectorLevel;
use alphabet::sieve::ByteSet;

use super::classes::Classes;
use super::interner::Interner;
use super::key::BEGAN_LATER;
use super::loops::Loops;
use super::subset::Subset;
use super::{
    Bytes, Cache, Chars, Class, Flags, Header, Pairs, Reader, Reading, Run, Seeding, StateId, Step,
    Table,
};
use crate::engine::skip::{Jump, Skipper};
use crate::engine::{Input, Prefer};
use crate::nfa::{Nfa, Width};

/// After so many bytes the search looks up from the table, to see whether a scan would be faster.
const REVIEW_EVERY: usize = 509;
/// A state must be about to step to itself so many times before it gets a scan.
const LONG_LOOP: usize = 16;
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

/// How the search after a match begins.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Restart {
    pub(crate) anchored: bool,
    /// No match may start at the first symbol.
    pub(crate) delayed: bool,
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
        width: Width,
        prefer: Option<Prefer>,
        limit: usize,
        skipper: Skipper,
        level: VectorLevel,
    ) -> Self {
        let cache = Cache::new(limit);
        Self {
            reading: Reading::choose(width, &cache.classes, &[]),
            cache,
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
        self.jump(nfa, run, input, goal, more) || self.read_on(nfa, run, input, goal, more)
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

    #[inline(never)]
    fn read_on(
        &mut self,
        nfa: &Nfa,
        run: &mut Run,
        input: &Input<'_>,
        goal: Goal,
        more: bool,
    ) -> bool {
        let Input {
            text,
            end,
            anchored,
            ..
        } = *input;
        let must_stop = Flags::UNKNOWN | Flags::DEAD | Flags::MATCH.when(goal != Goal::Best);
        loop {
            if run.idle {
                run.state = self.cache.start(nfa, text, run.at, anchored);
                (run.idle, run.fresh, run.matched_in) = (false, run.at, run.state);
            }

            // Before `until` a jump is of no use, so there is no need to stop when idle.
            let (from, limit) = (run.at, end.min(run.at + self.until_review));
            let stop = must_stop
                | Flags::LOOP
                | Flags::IDLE.when(self.skipper.is_awake() && run.until <= limit);

            let stopped = match self.reading {
                Reading::Bytes => run.read::<Bytes>(&self.cache, &text[..limit], stop),
                Reading::Chars => run.read::<Chars>(&self.cache, &text[..limit], stop),
                Reading::Pairs => run.read::<Pairs>(&self.cache, &text[..limit], stop),
            };
            self.until_review -= run.at - from;

            let (step, len) = match stopped {
                Some((step, len)) => (step, len as usize),
                None if run.at >= end && more => return false,
                None => {
                    if self.until_review < 4 {
                        self.review(nfa, run.state, &text[run.at..end]);
                    }
                    let (class, len) = self.cache.classes.at(nfa, text, run.at);
                    let step = self.step(nfa, run, class);
                    run.note(step.flags);
                    self.reviewed += 1;
                    if run.at >= end {
                        run.at += 1;
                        return true;
                    }
                    (step, len)
                }
            };
            (run.state, run.at) = (step.next, run.at + len);
            if step.flags.any(must_stop) {
                return true;
            }
            if step.flags.any(Flags::IDLE) && self.skipper.is_awake() && run.at >= run.until {
                run.idle = true;
                if self.jump_again(nfa, run, input, goal, more) {
                    return true;
                }
            } else if step.flags.any(Flags::LOOP) {
                self.leave_loop(nfa, run, &text[..end], step.flags);
            }
        }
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

    /// The patterns that accept at the run's match, in order of priority.
    #[inline]
    pub(crate) fn patterns(&mut self, nfa: &Nfa, run: &mut Run, text: &[u8]) -> &[u32] {
        if nfa.accepts.len() == 1 {
            return &[0];
        }
        let class = self.cache.classes.at(nfa, text, run.end).0;
        if self.cache.known_step(run.matched_in, class).is_none() {
            (_, run.matched_in, run.state) = self.learn(nfa, run.matched_in, run.state, class);
        }
        self.pattern_lists
            .get(self.accepted.get(run.matched_in, class).unwrap_or_default())
    }

    /// Turns `run` into the search after its match. The threads that `run` followed past its match in
    /// vain come along as ghosts: they take their states from new threads, which so die at once
    /// and do not read the same text again.
    #[inline]
    pub(crate) fn haunt(&mut self, nfa: &Nfa, run: &mut Run, text: &[u8], restart: Restart) {
        let Restart { anchored, delayed } = restart;
        let class = self.cache.classes.at(nfa, text, run.end).0;
        let column = 4 * class + 2 * Class::from(anchored) + Class::from(delayed);
        let state = self
            .haunted
            .get(run.matched_in, column)
            .flatten()
            .unwrap_or_else(|| {
                let (mut old, seeding) = (run.matched_in, Seeding::new(anchored));
                self.make_room([&mut old]);
                let state = self
                    .subset
                    .haunt(nfa, &mut self.cache, (old, class), seeding, delayed);
                self.haunted.set(old, column, Some(state));
                state
            });
        *run = Run {
            state,
            matched_in: state,
            idle: false,
            ..Run::new(run.end)
        };
    }

    /// The NFA states that read the last symbol, for the threads that might still match.
    pub(crate) fn live_readers(&self, run: &Run) -> Vec<u32> {
        if run.idle {
            return Vec::new();
        }
        let (header, threads) = Header::decode(self.cache.states.get(run.state.into()));
        threads[header.ghosts..]
            .iter()
            .map(|thread| (thread & !BEGAN_LATER) - 1)
            .collect()
    }

    /// Whether the run's match ends where it stands, whatever symbol comes next.
    pub(crate) fn is_settled(&mut self, nfa: &Nfa, run: &Run) -> bool {
        !run.idle && self.subset.must_end(nfa, &mut self.cache, run.state)
    }

    /// Passes the bytes that repeat the step just taken, which had `flags`.
    #[inline(never)]
    fn leave_loop(&mut self, nfa: &Nfa, run: &mut Run, text: &[u8], flags: Flags) {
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
    fn review(&mut self, nfa: &Nfa, state: StateId, rest: &[u8]) {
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
        if self.cache.states.len() + 256 > super::MAX_STATES {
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
