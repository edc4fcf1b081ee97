//! What a stream can learn of a search that has run out of text.

use super::dfa::ForwardDfa;
use super::progress::Progress;
use crate::engine::lazy_dfa::key::BEGAN_LATER;
use crate::engine::{Input, Seeding};
use crate::nfa::Nfa;

impl ForwardDfa {
    /// Where the oldest thread that might still match began, if that is known without reading back.
    /// With no such thread, it is the position of the search.
    pub(crate) fn oldest_start(&self, progress: &Progress) -> Option<usize> {
        if progress.is_idle() {
            return Some(progress.at);
        }
        let (header, threads) = self.cache.decode(progress.state);
        if threads.len() == header.failed {
            Some(progress.at)
        } else {
            header.start_is_known.then_some(progress.earliest_start)
        }
    }

    /// The NFA states that read the last symbol, for the threads that might still match.
    pub(crate) fn last_reading_states(&self, progress: &Progress) -> Vec<u32> {
        let (header, threads) = self.cache.decode(progress.state);
        let live = threads[header.failed..].iter();
        live.map(|thread| (thread & !BEGAN_LATER) - 1).collect()
    }

    /// Whether a search that has read all of `input` is decided, whatever symbol comes next. An empty
    /// match at the end counts only if it `may_be_empty`.
    pub(crate) fn is_decided_at_end(
        &mut self,
        nfa: &Nfa,
        progress: &Progress,
        input: &Input<'_>,
        may_be_empty: bool,
    ) -> bool {
        if progress.is_idle() || progress.at != input.end {
            return false;
        }
        let ask = |assertion| match &mut self.look_around {
            Some(own) => (own.engine).holds(nfa, input.text, assertion, input.end),
            None => Ok(true),
        };
        let (cache, state) = (&mut self.cache, progress.state);
        match (self.determinizer).accepts_whatever_follows(nfa, cache, state, may_be_empty, ask) {
            Some(false) => {
                let is_last_start = progress.match_end().is_some() || input.anchored;
                is_last_start && self.cache.decode(progress.state).0.seeding == Seeding::Never
            }
            accepts => accepts.is_some(),
        }
    }
}
