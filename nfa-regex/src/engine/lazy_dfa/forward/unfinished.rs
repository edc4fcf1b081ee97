//! What a stream can learn of a search that has run out of text.

use super::{ForwardDfa, Progress};
use crate::engine::lazy_dfa::key::BEGAN_LATER;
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

    /// Whether the best match ends where the search stands, whatever symbol comes next.
    pub(crate) fn must_end_here(&mut self, nfa: &Nfa, progress: &Progress) -> bool {
        !progress.is_idle()
            && self
                .determinizer
                .must_end(nfa, &mut self.cache, progress.state)
    }
}
