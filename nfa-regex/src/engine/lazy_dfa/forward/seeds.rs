//! The **seed cache**: remembers which threads begin on each class of symbols.
//!
//! **When:** the NFA is large. An unanchored search starts every pattern anew on every transition,
//! and with many patterns that closure is most of a cache miss.
//!
//! **Why it is sound:** the closure depends only on the class, and on the side behind it.

use crate::engine::closure::{Arrival, Crossing};
use crate::engine::interner::Interner;
use crate::engine::lazy_dfa::cache::StateCache;
use crate::engine::table::{Class, Table};
use crate::meter;
use crate::nfa::{Nfa, START};
use crate::shortcut::Shortcut;
use crate::thresholds::MIN_SEEDED_STATES;

#[derive(Debug, Default)]
pub(super) struct Seeds {
    is_on: bool,
    /// For each side and class, an id in `lists`.
    known: Table<Option<u32>>,
    lists: Interner,
    /// The NFA states visited in working them out, since this was last taken.
    pub(super) visited: usize,
}

impl Seeds {
    pub(super) fn new(is_on: bool) -> Self {
        Self {
            is_on,
            ..Self::default()
        }
    }

    /// NFA states whose closures, in turn, do on `class` what that of the start does: those that
    /// read the symbol or accept, in order of priority. It spoils the cache's closure.
    pub(super) fn on(
        &mut self,
        nfa: &Nfa,
        cache: &mut StateCache,
        class: Class,
        crossing: Crossing,
    ) -> &[u32] {
        if nfa.states.len() < MIN_SEEDED_STATES || !self.is_on {
            return &[START as u32];
        }
        let side = crossing.around.behind.0.into();
        if let Some(list) = self.known.get(side, class).flatten() {
            meter::note(Shortcut::SeedCache);
            return self.lists.get(list);
        }
        let (closure, mut seeds) = (&mut cache.closure, Vec::new());
        closure.clear();
        closure.visited = 0;
        _ = closure.step(
            nfa,
            START,
            crossing,
            None,
            |_, _| true,
            |arrival, _| {
                seeds.push(match arrival {
                    Arrival::Reader(state) => state,
                    Arrival::Accept(pattern) => nfa.accepts[pattern as usize],
                });
            },
        );
        self.visited += closure.visited;
        let list = self.lists.intern(&seeds);
        self.known.set(side, class, Some(list));
        self.lists.get(list)
    }

    pub(super) fn memory(&self) -> usize {
        self.known.memory() + self.lists.memory()
    }

    pub(super) fn clear(&mut self) {
        self.known.clear();
        self.lists.clear();
    }
}
