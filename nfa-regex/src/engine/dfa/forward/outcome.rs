//! What a run that has stopped says about its match, and about the search that comes next.

use super::Forward;
use crate::engine::dfa::key::BEGAN_LATER;
use crate::engine::dfa::{Class, Header, Run, Seeding};
use crate::nfa::Nfa;

/// How the search after a match begins.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Restart {
    pub(crate) anchored: bool,
    /// No match may start at the first symbol.
    pub(crate) delayed: bool,
}

impl Forward {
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

    /// Where the oldest thread that might still match began, if that is known without reading back.
    /// With no such thread, it is the run's position.
    pub(crate) fn oldest_start(&self, run: &Run) -> Option<usize> {
        if run.idle {
            return Some(run.at);
        }
        let (header, threads) = Header::decode(self.cache.states.get(run.state.into()));
        if threads.len() == header.ghosts {
            Some(run.at)
        } else {
            header.since_fresh.then_some(run.fresh)
        }
    }

    /// The NFA states that read the last symbol, for the threads that might still match.
    pub(crate) fn live_readers(&self, run: &Run) -> Vec<u32> {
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
}
