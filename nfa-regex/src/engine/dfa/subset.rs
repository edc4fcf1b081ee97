//! The subset construction for a forward search, one step at a time.

use digraph::Visit;

use super::key::BEGAN_LATER;
use super::{Cache, Class, Flags, Header, Seeding, StateId, Step};
use crate::engine::Prefer;
use crate::nfa::{Around, Nfa, START, State};

/// Threads that began at the same position are a cohort. The others are numbered between these.
type Cohort = u32;
const GHOSTS: Cohort = 0;
const SINCE_FRESH: Cohort = 1;
const NEWBORN: Cohort = Cohort::MAX;

#[derive(Debug)]
pub(super) struct Subset {
    /// `None` keeps every thread, to learn of every match.
    prefer: Option<Prefer>,
    /// The NFA states that read the symbol, in order of priority.
    readers: Vec<(u32, Cohort)>,
    /// The patterns that accept before the symbol, in order of priority.
    pub(super) accepted: Vec<u32>,
}

impl Subset {
    pub(super) fn new(prefer: Option<Prefer>) -> Self {
        Self {
            prefer,
            readers: Vec::new(),
            accepted: Vec::new(),
        }
    }

    /// Fills `readers` and `accepted`. Gives the state's header and the cohort that matches.
    fn close(
        &mut self,
        nfa: &Nfa,
        cache: &mut Cache,
        state: StateId,
        class: Class,
    ) -> (Header, Option<Cohort>) {
        let (header, threads) = Header::decode(cache.states.get(state.into()));
        let example = cache.classes.example(class);
        let around = Around {
            behind: header.side,
            ahead: example.ahead,
        };
        self.readers.clear();
        self.accepted.clear();
        cache.closure.clear();

        let (ghosts, live) = threads.split_at(header.ghosts);
        let mut cohort = SINCE_FRESH + Cohort::from(!header.since_fresh);
        let live = live.iter().map(|&thread| {
            cohort += Cohort::from(thread & BEGAN_LATER != 0);
            (thread & !BEGAN_LATER, cohort)
        });
        let seeds = header.seeding != Seeding::Never && !header.delayed;
        let newborn = seeds.then_some((START as u32, NEWBORN));

        let mut winner = None;
        for (source, cohort) in ghosts
            .iter()
            .map(|&g| (g, GHOSTS))
            .chain(live)
            .chain(newborn)
        {
            if self.prefer.is_some() && winner.is_some_and(|winner| winner != cohort) {
                break;
            }
            let halted = cache
                .closure
                .forward(nfa, source as usize, around, |state, kind| {
                    if let State::Accept(pattern) = kind {
                        self.accepted.push(pattern);
                        winner = Some(cohort);
                        if self.prefer == Some(Prefer::First) {
                            return Visit::Halt;
                        }
                    } else if nfa.reads(state, example.symbol) {
                        self.readers.push((state as u32, cohort));
                    }
                    Visit::Pass
                });
            if halted.is_break() {
                break;
            }
        }
        (header, winner)
    }

    /// The step from `state` on a symbol of `class`.
    pub(super) fn step(
        &mut self,
        nfa: &Nfa,
        cache: &mut Cache,
        state: StateId,
        class: Class,
    ) -> Step {
        let (old, winner) = self.close(nfa, cache, state, class);
        let ghosts = self.readers.partition_point(|reader| reader.1 == GHOSTS);
        let oldest = self.readers.get(ghosts).map(|reader| reader.1);
        let settled = winner.is_some() && self.prefer.is_some();
        let used_up = old.seeding == Seeding::Once && !old.delayed;
        let header = Header {
            side: cache.classes.example(class).behind,
            seeding: if settled || used_up {
                Seeding::Never
            } else {
                old.seeding
            },
            delayed: false,
            since_fresh: self.prefer.is_some() && matches!(oldest, Some(SINCE_FRESH | NEWBORN)),
            ghosts,
        };

        cache.key.clear();
        cache.key.extend(header.encode());
        let mut previous = oldest;
        for &(reader, cohort) in &self.readers {
            // Telling no more cohorts apart than is needed keeps the states few.
            let matters = match self.prefer {
                Some(Prefer::Longest) => true,
                Some(Prefer::First) => header.since_fresh && previous == oldest,
                None => false,
            };
            let later = cohort != GHOSTS && previous.replace(cohort) != Some(cohort) && matters;
            cache
                .key
                .push((reader + 1) | if later { BEGAN_LATER } else { 0 });
        }
        let unordered = if self.prefer.is_some() {
            ghosts
        } else {
            self.readers.len()
        };
        cache.key[Header::WORDS..][..unordered].sort_unstable();

        let flags = Flags::MATCH.when(winner.is_some())
            | Flags::SINCE_FRESH.when(winner == Some(SINCE_FRESH))
            | Flags::EMPTY.when(winner == Some(NEWBORN))
            | Flags::FRESH.when(oldest == Some(NEWBORN))
            | (Flags::DEAD | Flags::UNCHAINED)
                .when(oldest.is_none() && header.seeding == Seeding::Never)
            | Flags::IDLE.when(self.readers.is_empty() && header.seeding == Seeding::Always);
        Step {
            next: cache.finish_key(),
            flags,
        }
    }

    /// A dead `step` has no use for its next state. If it ends a match whose start is known, it
    /// gets the state that the search for the next match is in after this symbol.
    pub(super) fn chain(
        &mut self,
        nfa: &Nfa,
        cache: &mut Cache,
        (state, class): (StateId, Class),
        step: Step,
    ) -> Step {
        if !step.flags.any(Flags::SINCE_FRESH) {
            return step;
        }
        let side = Header::decode(cache.states.get(state.into())).0.side;
        let idle = cache.start_after(side, false);
        let first = cache
            .known_step(idle, class)
            .unwrap_or_else(|| self.step(nfa, cache, idle, class));
        if first.flags.any(Flags::MATCH) {
            return step;
        }
        Step {
            next: first.next,
            flags: Flags::MATCH | Flags::SINCE_FRESH | Flags::DEAD | Flags::CHAINED,
        }
    }

    /// Whether a live thread of `state` accepts, with no assertion in doubt and no rival left.
    pub(super) fn must_end(&self, nfa: &Nfa, cache: &mut Cache, state: StateId) -> bool {
        let (header, threads) = Header::decode(cache.states.get(state.into()));
        let (closure, mut accepts) = (&mut cache.closure, false);
        closure.clear();
        for &thread in &threads[header.ghosts..] {
            if accepts && thread & BEGAN_LATER != 0 {
                break;
            }
            let halted = closure.unconditional(nfa, (thread & !BEGAN_LATER) as usize, |kind| {
                accepts |= matches!(kind, State::Accept(_));
                match kind {
                    State::Fork | State::Save(_) => Visit::Pass,
                    State::Accept(_) if self.prefer != Some(Prefer::First) => Visit::Pass,
                    _ => Visit::Halt,
                }
            });
            if halted.is_break() {
                return accepts && self.prefer == Some(Prefer::First);
            }
        }
        accepts
    }

    /// The state in which to search on, after a search whose last match was on the step from
    /// `state` on `class`. The threads that outlived that match become ghosts.
    pub(super) fn haunt(
        &mut self,
        nfa: &Nfa,
        cache: &mut Cache,
        (state, class): (StateId, Class),
        seeding: Seeding,
        delayed: bool,
    ) -> StateId {
        let side = self.close(nfa, cache, state, class).0.side;
        let header = Header {
            delayed,
            ghosts: self.readers.len(),
            ..Header::new(side, seeding)
        };
        cache.key.clear();
        cache.key.extend(header.encode());
        cache.key.extend(self.readers.iter().map(|reader| reader.0));
        cache.key[Header::WORDS..].sort_unstable();
        cache.finish_key()
    }
}
