//! The backward search: runs the NFA against its edges, to find where a match starts when the
//! forward search could not tell.

use super::{Cache, Class, Flags, Header, Seeding, StateId, Step};
use crate::nfa::{Around, Nfa, START, Side};

#[derive(Debug)]
pub(crate) struct Backward {
    cache: Cache,
    /// Symbols read since this scratch space was made.
    pub(crate) steps: u64,
}

impl Backward {
    pub(crate) fn new(limit: usize) -> Self {
        Self {
            cache: Cache::new(limit),
            steps: 0,
        }
    }

    /// Where the match of `pattern` that ends at `end` starts, at `floor` or later.
    #[inline]
    pub(crate) fn match_start(
        &mut self,
        nfa: &Nfa,
        text: &[u8],
        (floor, end): (usize, usize),
        pattern: usize,
    ) -> Option<usize> {
        let side = self.side_ahead(nfa, text, end);
        let mut state = self.cache.starts[usize::from(side.0)][0];
        if state == StateId::MAX || pattern != 0 {
            state = self.state_of(side, &nfa.accepts[pattern..=pattern]);
        }
        if pattern == 0 {
            self.cache.starts[usize::from(side.0)][0] = state;
        }
        self.read(nfa, text, (floor, end), state)
    }

    /// The first position from `floor` on at which the NFA can start and be in one of the states
    /// `targets` at `end`.
    pub(crate) fn earliest_start(
        &mut self,
        nfa: &Nfa,
        text: &[u8],
        (floor, end): (usize, usize),
        targets: &[u32],
    ) -> Option<usize> {
        let side = self.side_ahead(nfa, text, end);
        let state = self.state_of(side, targets);
        self.read(nfa, text, (floor, end), state)
    }

    #[inline(always)]
    fn side_ahead(&mut self, nfa: &Nfa, text: &[u8], at: usize) -> Side {
        let class = self.cache.classes.at(nfa, text, at).0;
        self.cache.classes.example(class).ahead
    }

    fn state_of(&mut self, ahead: Side, threads: &[u32]) -> StateId {
        self.cache.make_room(0, []);
        self.cache.key.clear();
        self.cache.key.extend(
            Header::new(ahead, Seeding::Never)
                .encode()
                .iter()
                .chain(threads),
        );
        self.cache.finish_key()
    }

    fn read(
        &mut self,
        nfa: &Nfa,
        text: &[u8],
        (floor, end): (usize, usize),
        mut state: StateId,
    ) -> Option<usize> {
        let (mut at, mut start) = (end, None);
        loop {
            let known = self.cache.classes.known_before(text, at);
            let (class, len) = known.unwrap_or_else(|| self.symbol_before(nfa, text, at));
            let step = self.cache.known_step(state, class);
            let step = step.unwrap_or_else(|| self.learn(nfa, state, class));
            if step.flags.any(Flags::MATCH) {
                start = Some(at);
            }
            if at <= floor || step.flags.any(Flags::DEAD) {
                self.steps += (end - at) as u64;
                return start;
            }
            (state, at) = (step.next, at - len);
        }
    }

    /// Either end of the text has the same class.
    #[inline(never)]
    fn symbol_before(&mut self, nfa: &Nfa, text: &[u8], at: usize) -> (Class, usize) {
        let previous = if at == 0 {
            text.len()
        } else {
            nfa.width.previous(text, at)
        };
        self.cache.classes.at(nfa, text, previous)
    }

    #[cold]
    fn learn(&mut self, nfa: &Nfa, mut state: StateId, class: Class) -> Step {
        self.cache.make_room(0, [&mut state]);
        let Cache {
            states,
            classes,
            closure,
            key,
            ..
        } = &mut self.cache;
        let (header, threads) = Header::decode(states.get(state.into()));
        let example = classes.example(class);
        let around = Around {
            behind: example.behind,
            ahead: header.side,
        };
        key.clear();
        key.extend(Header::new(example.ahead, Seeding::Never).encode());
        closure.clear();
        let mut flags = Flags::NONE;
        for &thread in threads {
            closure.backward(nfa, thread as usize, around, |reached| {
                if reached == START {
                    flags |= Flags::MATCH;
                } else if nfa.reads(reached - 1, example.symbol) {
                    key.push(reached as u32 - 1);
                }
            });
        }
        key[Header::WORDS..].sort_unstable();
        flags |= Flags::DEAD.when(key.len() == Header::WORDS);
        let step = Step {
            next: self.cache.finish_key(),
            flags,
        };
        self.cache.steps.set(state, class, step);
        step
    }
}
