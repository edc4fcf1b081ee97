//! The backward search: runs the NFA against its edges, to find where a match starts when the
//! forward search could not tell.

use super::{Cache, Class, Flags, Header, Seeding, StateId, Step};
use crate::nfa::{Around, Nfa, START};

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

    /// The first position from `floor` on at which the NFA can start and be in one of the states
    /// `targets` at `end`.
    pub(crate) fn earliest_start(
        &mut self,
        nfa: &Nfa,
        text: &[u8],
        (floor, end): (usize, usize),
        targets: &[u32],
    ) -> Option<usize> {
        self.cache.make_room(0, []);
        let class = self.cache.classes.at(nfa, text, end).0;
        let header = Header::new(self.cache.classes.example(class).ahead, Seeding::Never);
        self.cache.key.clear();
        self.cache.key.extend(header.encode().iter().chain(targets));
        let (mut state, mut at, mut start) = (self.cache.finish_key(), end, None);
        loop {
            let previous = if at == 0 {
                text.len()
            } else {
                nfa.width.previous(text, at)
            };
            let class = self.cache.classes.at(nfa, text, previous).0;
            let step = self.cache.known_step(state, class);
            let step = step.unwrap_or_else(|| self.learn(nfa, state, class));
            self.steps += 1;
            if step.flags.any(Flags::MATCH) {
                start = Some(at);
            }
            if at <= floor || step.flags.any(Flags::DEAD) {
                return start;
            }
            (state, at) = (step.next, previous);
        }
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
