//! Remembers which threads begin on each class of symbols.
//!
//! An unanchored search starts every pattern anew on every transition. With many patterns, that
//! closure is most of a cache miss, and it is the same from every state that has the same side.

use digraph::Visit;

use crate::engine::interner::Interner;
use crate::engine::lazy_dfa::cache::Cache;
use crate::engine::table::{Class, Table};
use crate::nfa::{Around, Nfa, START, State};
use crate::thresholds::MIN_SEEDED_STATES;

#[derive(Debug, Default)]
pub(super) struct Seeds {
    /// For each side and class, an id in `lists`.
    known: Table<Option<u32>>,
    lists: Interner,
    /// The NFA states visited in working them out, since this was last taken.
    pub(super) visited: usize,
}

impl Seeds {
    /// NFA states whose closures, in turn, do on `class` what that of the start does: those that
    /// read the symbol or accept, in order of priority. It spoils the cache's closure.
    pub(super) fn on(
        &mut self,
        nfa: &Nfa,
        cache: &mut Cache,
        class: Class,
        around: Around,
    ) -> &[u32] {
        // What a look-around lets through depends on more than the class.
        if nfa.states.len() < MIN_SEEDED_STATES || nfa.asks() {
            return &[START as u32];
        }
        let side = around.behind.0.into();
        if let Some(list) = self.known.get(side, class).flatten() {
            return self.lists.get(list);
        }
        let (symbol, mut seeds) = (cache.classes.example(class).symbol, Vec::new());
        cache.closure.clear();
        _ = cache.closure.forward(nfa, START, around, |state, kind| {
            self.visited += 1;
            if matches!(kind, State::Accept(_)) || nfa.reads(state, symbol) {
                seeds.push(state as u32);
            }
            Visit::Pass
        });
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
