//! The reverse search: runs the NFA against its edges, to find where a match starts.

use super::cache::{NO_STATE, StateCache};
use super::key::Header;
use super::settings::Goal;
use super::transition::{Effects, Transition};
use crate::engine::table::{Class, StateId};
use crate::engine::{Input, Seeding};
use crate::hash::HashMap;
use crate::meter;
use crate::nfa::{Around, Nfa, Side};

#[derive(Debug)]
pub(crate) struct ReverseDfa {
    cache: StateCache,
    /// The start states of the patterns after the first, by side. The cache has those of the first.
    later_starts: HashMap<(usize, u8), StateId>,
}

impl ReverseDfa {
    pub(crate) fn new(cache_limit: usize) -> Self {
        Self {
            cache: StateCache::new(cache_limit),
            later_starts: HashMap::default(),
        }
    }

    pub(crate) fn memory(&self) -> usize {
        self.cache.memory()
    }

    /// That, and the bytes that emptying the cache does not free.
    pub(crate) fn footprint(&self) -> usize {
        self.memory() + size_of::<Self>() + self.cache.classes.memory()
    }

    /// The earliest start in `input` of a match of `pattern` that ends where `input` does. For
    /// [`Goal::Any`], any start.
    #[inline]
    pub(crate) fn match_start(
        &mut self,
        nfa: &Nfa,
        input: &Input<'_>,
        pattern: usize,
        goal: Goal,
    ) -> Option<usize> {
        let side = self.side_after(nfa, input);
        let mut state = *self.start_of(pattern, side);
        if state == NO_STATE {
            state = self.state_of(side, &nfa.accepts[pattern..=pattern]);
            *self.start_of(pattern, side) = state;
        }
        self.read(nfa, input, state, goal)
    }

    #[inline(always)]
    fn start_of(&mut self, pattern: usize, side: Side) -> &mut StateId {
        match pattern {
            0 => &mut self.cache.starts[usize::from(side.0)][Seeding::Never as usize],
            _ => (self.later_starts.entry((pattern, side.0))).or_insert(NO_STATE),
        }
    }

    fn make_room<const N: usize>(&mut self, keep: [&mut StateId; N]) {
        if self.cache.make_room(0, keep) {
            self.later_starts.clear();
        }
    }

    /// The earliest position in `input` from which the NFA can be in one of the states `targets`
    /// where `input` ends.
    pub(crate) fn earliest_start(
        &mut self,
        nfa: &Nfa,
        input: &Input<'_>,
        targets: &[u32],
    ) -> Option<usize> {
        let side = self.side_after(nfa, input);
        let state = self.state_of(side, targets);
        self.read(nfa, input, state, Goal::Best)
    }

    #[inline(always)]
    fn side_after(&mut self, nfa: &Nfa, input: &Input<'_>) -> Side {
        let class = self.cache.classes.at(nfa, input.text, input.end).0;
        self.cache.classes.example(class).ahead
    }

    fn state_of(&mut self, ahead: Side, threads: &[u32]) -> StateId {
        self.make_room([]);
        self.cache.begin_key(Header::new(ahead, Seeding::Never));
        self.cache.key.extend(threads);
        self.cache.finish_key()
    }

    fn read(
        &mut self,
        nfa: &Nfa,
        input: &Input<'_>,
        mut state: StateId,
        goal: Goal,
    ) -> Option<usize> {
        let decisive = Effects::DEAD | Effects::MATCH.when(goal == Goal::Any);
        let (text, floor) = (input.text, input.start);
        let (mut at, mut start) = (input.end, None);
        loop {
            // The inner loop calls nothing, so all that it needs stays in registers.
            let mut wide_state = usize::from(state);
            while at > floor
                && let Some((class, len)) = self.cache.classes.known_before(text, at)
                && let Some(transition) = self.cache.transitions.cell(wide_state, class)
                && !transition.effects.any(decisive | Effects::UNKNOWN)
            {
                if transition.effects.any(Effects::MATCH) {
                    start = Some(at);
                }
                (wide_state, at) = (transition.next.into(), at - len);
            }
            state = wide_state as StateId;
            let (class, len) = self.cache.classes.before(nfa, text, at);
            let transition = self.cache.known(state, class);
            let transition = transition.unwrap_or_else(|| self.learn(nfa, state, class));
            if transition.effects.any(Effects::MATCH) {
                start = Some(at);
            }
            if at <= floor || transition.effects.any(decisive) {
                meter::add_steps(input.end - at);
                return start;
            }
            (state, at) = (transition.next, at - len);
        }
    }

    #[cold]
    fn learn(&mut self, nfa: &Nfa, mut state: StateId, class: Class) -> Transition {
        self.make_room([&mut state]);
        let cache = &mut self.cache;
        let example = cache.classes.example(class);
        cache.begin_key(Header::new(example.ahead, Seeding::Never));
        let (header, threads) = Header::decode(cache.states.get(state.into()));
        let around = Around {
            behind: example.behind,
            ahead: header.side,
        };
        let starts = cache
            .closure
            .step_back(nfa, threads, around, example.symbol, &mut cache.key);
        let transition = Transition {
            effects: Effects::MATCH.when(starts)
                | Effects::DEAD.when(cache.key.len() == Header::WORDS),
            next: cache.finish_key(),
        };
        cache.transitions.set(state, class, transition);
        transition
    }
}
