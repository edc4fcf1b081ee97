//! The subset construction for a forward search, one transition at a time.
//!
//! It also lets the search take a match's **start from the forward pass**.
//!
//! **When:** the match is made by the oldest threads, and at some symbol they were the only ones.
//!
//! **Why it is sound:** threads are kept oldest first. A transition after which only threads that
//! began on it are alive has [`Effects::NEW_START`], and the search notes its position. From then on
//! each state says whether some of those threads are left, and where they end in its list. If one
//! of them matches, the match starts at the noted position: [`Effects::KNOWN_START`].

use digraph::Visit;

use super::gates::{Edge, Gates};
use super::seeds::Seeds;
use crate::engine::closure::{Arrival, Crossing};
use crate::engine::gap_pruning::GapPruner;
use crate::engine::lazy_dfa::cache::StateCache;
use crate::engine::lazy_dfa::key::{ANSWERED, BEGAN_LATER, Header};
use crate::engine::lazy_dfa::transition::{Effects, Transition};
use crate::engine::look_around::{Answer, Undecided};
use crate::engine::table::{Class, StateId};
use crate::engine::{Prefer, Seeding};
use crate::meter;
use crate::nfa::{Around, AssertionId, Nfa, START, State};
use crate::shortcut::{Shortcut, Shortcuts};

/// Threads that began at the same position are a cohort. Older ones have lower numbers.
type Cohort = u32;
/// Those that an earlier search saw fail.
const FAILED: Cohort = 0;
/// Those that began at the search's earliest start.
const EARLIEST: Cohort = 1;
/// The one that begins on this transition.
const NEWEST: Cohort = Cohort::MAX;

/// How the search after a match begins.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Restart {
    pub(crate) anchored: bool,
    /// No match may start at the first symbol, since the last one was empty.
    pub(crate) delayed: bool,
}

impl Restart {
    /// Its column in the table of restarts, before a symbol of this `class`.
    #[inline(always)]
    pub(super) fn column(self, class: Class) -> Class {
        4 * class + 2 * Class::from(self.anchored) + Class::from(self.delayed)
    }
}

#[derive(Debug)]
pub(super) struct Determinizer {
    /// `None` keeps every thread, to learn of every match.
    prefer: Option<Prefer>,
    tracks_start: bool,
    gap_pruner: Option<GapPruner>,
    pub(super) seeds: Seeds,
    /// The NFA states that read the symbol, in order of priority.
    survivors: Vec<(u32, Cohort)>,
    accepted: Vec<u32>,
    pub(super) gates: Gates,
    /// Otherwise threads pass every look-around, as they may if priority does all.
    pub(super) has_gates: bool,
    /// How the next search of a batch begins.
    pub(super) after_match: Seeding,
}

impl Determinizer {
    pub(super) fn new(prefer: Option<Prefer>, shortcuts: Shortcuts) -> Self {
        Self {
            prefer,
            tracks_start: shortcuts.has(Shortcut::ForwardStart) && prefer.is_some(),
            gap_pruner: shortcuts.has(Shortcut::GapPruning).then(GapPruner::default),
            seeds: Seeds::new(shortcuts.has(Shortcut::SeedCache)),
            has_gates: false,
            after_match: Seeding::Always,
            survivors: Vec::new(),
            accepted: Vec::new(),
            gates: Gates::new(prefer, shortcuts.has(Shortcut::OneSymbolAnswers)),
        }
    }

    /// The patterns that accept on the last transition worked out, in order of priority.
    pub(super) fn accepted(&self) -> &[u32] {
        &self.accepted
    }

    /// Follows the ε-edges from each thread of `state`, to fill `survivors` and `accepted`. Gives
    /// the state's header and the cohort that matches, unless there is an assertion to test first.
    fn close(
        &mut self,
        nfa: &Nfa,
        cache: &mut StateCache,
        state: StateId,
        class: Class,
    ) -> Option<(Header, Option<Cohort>)> {
        if self.has_gates {
            let ends_window = false;
            let edge = Edge {
                state,
                class,
                ends_window,
            };
            self.gates
                .find(nfa, cache, edge, |_, _| Err(Undecided))
                .ok()?;
        }
        let header = cache.decode(state).0;
        let example = cache.classes.example(class);
        let crossing = Crossing {
            around: Around {
                behind: header.side,
                ahead: example.ahead,
            },
            symbol: example.symbol,
            stops_at_match: self.prefer == Some(Prefer::First),
        };
        let seeds = match header.seeds() {
            // What a look-around lets through depends on more than the class.
            true if self.has_gates => &[START as u32],
            true => self.seeds.on(nfa, cache, class, crossing),
            false => &[][..],
        };
        self.survivors.clear();
        self.accepted.clear();
        cache.closure.clear();

        let threads = Header::decode(cache.states.get(state.into())).1;
        let (failed, live) = threads.split_at(header.failed);
        let failed = failed.iter().map(|&thread| (thread, FAILED));
        let mut cohort = EARLIEST + Cohort::from(!header.start_is_known);
        let live = live
            .iter()
            .take_while(|&&word| word != ANSWERED)
            .map(|&thread| {
                cohort += Cohort::from(thread & BEGAN_LATER != 0);
                (thread & !BEGAN_LATER, cohort)
            });
        let new = seeds.iter().map(|&seed| (seed, NEWEST));

        let mut winner = None;
        for (source, cohort) in failed.chain(live).chain(new) {
            // A match is better than any that starts later.
            if self.prefer.is_some() && winner.is_some_and(|winner| winner != cohort) {
                break;
            }
            let holds = |state, _| !self.has_gates || self.gates.is_open(state);
            let arrive = |arrival, _| match arrival {
                Arrival::Reader(state) => self.survivors.push((state, cohort)),
                Arrival::Accept(pattern) => {
                    self.accepted.push(pattern);
                    winner = Some(cohort);
                }
            };
            let halted = cache
                .closure
                .step(nfa, source as usize, crossing, None, holds, arrive);
            if halted.is_break() {
                break;
            }
        }
        if self.prefer.is_none() && nfa.accepts.len() > 1 && !self.accepted.is_empty() {
            // Only whether each pattern matches is asked. Kept, the threads of one such as `#.*` would
            // double the states of all the others.
            self.accepted.sort_unstable();
            let pattern = |state: u32| nfa.accepts.partition_point(|&accept| accept < state) as u32;
            self.survivors
                .retain(|thread| self.accepted.binary_search(&pattern(thread.0)).is_err());
        }
        if let Some(pruner) = &mut self.gap_pruner {
            if self.prefer.is_none() {
                // Any order will do, and in this one only the first thread of each gap is left.
                self.survivors.sort_unstable();
            }
            pruner.prune(nfa, &mut self.survivors, |thread| thread.0);
        }
        Some((header, winner))
    }

    /// The transition from `state` on a symbol of `class`. It is unknown if it depends on answers,
    /// or if a failed thread would match: the text cannot have that symbol there, but a loop scan
    /// asks about every byte.
    pub(super) fn transition(
        &mut self,
        nfa: &Nfa,
        cache: &mut StateCache,
        state: StateId,
        class: Class,
    ) -> Transition {
        let closed = self.close(nfa, cache, state, class);
        let Some((old, winner)) = closed.filter(|closed| closed.1 != Some(FAILED)) else {
            return Transition::default();
        };
        let failed = self.survivors.partition_point(|thread| thread.1 == FAILED);
        let oldest = self.survivors[failed..].iter().map(|thread| thread.1).min();
        let has_match = winner.is_some() && self.prefer.is_some();
        let one_start = old.seeding == Seeding::UntilOneLives;
        let has_seeded =
            (old.seeding == Seeding::Once && !old.delayed) || (one_start && oldest.is_some());
        let header = Header {
            side: cache.classes.example(class).behind,
            seeding: if has_match || has_seeded {
                Seeding::Never
            } else {
                old.seeding
            },
            delayed: false,
            start_is_known: self.tracks_start && matches!(oldest, Some(EARLIEST | NEWEST)),
            failed,
        };

        cache.begin_key(header);
        let mut previous = oldest;
        for &(survivor, cohort) in &self.survivors {
            // Telling no more cohorts apart than is needed keeps the states few.
            let matters = match self.prefer {
                Some(Prefer::Longest) => true,
                Some(Prefer::First) => header.start_is_known && previous == oldest,
                None => false,
            };
            let later = cohort != FAILED && previous.replace(cohort) != Some(cohort) && matters;
            cache
                .key
                .push((survivor + 1) | if later { BEGAN_LATER } else { 0 });
        }
        // Threads whose order cannot matter are sorted, so that equal sets are one state.
        let unordered = if self.prefer.is_some() {
            failed
        } else {
            self.survivors.len()
        };
        cache.key[Header::WORDS..][..unordered].sort_unstable();

        if winner == Some(EARLIEST) {
            meter::note(Shortcut::ForwardStart);
        }
        let effects = Effects::MATCH.when(winner.is_some())
            | Effects::KNOWN_START.when(winner == Some(EARLIEST))
            | Effects::EMPTY.when(winner == Some(NEWEST))
            | Effects::NEW_START.when(oldest == Some(NEWEST) || one_start)
            | (Effects::DEAD | Effects::ENDS_BATCH)
                .when(oldest.is_none() && header.seeding == Seeding::Never)
            | Effects::IDLE.when(
                self.survivors.is_empty()
                    && matches!(header.seeding, Seeding::Always | Seeding::UntilOneLives),
            );
        Transition {
            next: cache.finish_key(),
            effects,
        }
    }

    /// A `dead` transition has no use for its next state. If it ends a match whose start is known,
    /// it is given the state that the search for the next match is in after the same symbol.
    pub(super) fn restarting(
        &mut self,
        nfa: &Nfa,
        cache: &mut StateCache,
        state: StateId,
        class: Class,
        dead: Transition,
    ) -> Transition {
        if !dead.effects.any(Effects::KNOWN_START) {
            return dead;
        }
        let idle = cache.start_after(cache.decode(state).0.side, self.after_match);
        let first = cache.known(idle, class);
        let first = first.unwrap_or_else(|| self.transition(nfa, cache, idle, class));
        if first
            .effects
            .any(Effects::MATCH | Effects::UNKNOWN | Effects::DEAD)
        {
            return dead;
        }
        Transition {
            next: first.next,
            effects: dead.effects.without(Effects::ENDS_BATCH) | Effects::RESTARTS,
        }
    }

    /// Whether a thread of `state` accepts, if no symbol that may come next could change what the
    /// threads do. One that begins here counts only `with_seed`.
    pub(super) fn accepts_whatever_follows(
        &self,
        nfa: &Nfa,
        cache: &mut StateCache,
        state: StateId,
        with_seed: bool,
        mut ask: impl FnMut(AssertionId) -> Answer,
    ) -> Option<bool> {
        let (header, threads) = Header::decode(cache.states.get(state.into()));
        let seed = (with_seed && header.seeds()).then_some(START as u32 | BEGAN_LATER);
        let (closure, mut accepts) = (&mut cache.closure, false);
        let stops_at_match = self.prefer == Some(Prefer::First);
        closure.clear();
        for thread in threads[header.failed..].iter().copied().chain(seed) {
            if accepts && thread & BEGAN_LATER != 0 {
                break;
            }
            let halted = closure.unconditional(nfa, (thread & !BEGAN_LATER) as usize, |kind| {
                accepts |= matches!(kind, State::Accept(_));
                let passes = match kind {
                    State::Literal(_) | State::Set(_) => None,
                    State::Accept(_) if stops_at_match => None,
                    State::Peek(look) => header.side.settles(look),
                    State::Assert(assertion) => ask(assertion).ok(),
                    _ => Some(true),
                };
                passes.map_or(
                    Visit::Halt,
                    |yes| if yes { Visit::Pass } else { Visit::Block },
                )
            });
            if halted.is_break() {
                return (accepts && stops_at_match).then_some(true);
            }
        }
        Some(accepts)
    }

    /// The state in which to search on after a match on the transition from `state` on `class`.
    /// The threads that outlived that match are its failed ones.
    pub(super) fn with_failed(
        &mut self,
        nfa: &Nfa,
        cache: &mut StateCache,
        state: StateId,
        class: Class,
        restart: Restart,
    ) -> StateId {
        let closed = self.close(nfa, cache, state, class);
        let side = closed
            .expect("a transition that was taken has its answers")
            .0
            .side;
        cache.begin_key(Header {
            delayed: restart.delayed,
            failed: self.survivors.len(),
            ..Header::new(side, Seeding::new(restart.anchored))
        });
        cache
            .key
            .extend(self.survivors.iter().map(|thread| thread.0));
        cache.key[Header::WORDS..].sort_unstable();
        cache.finish_key()
    }
}
