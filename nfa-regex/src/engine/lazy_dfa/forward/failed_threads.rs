//! Starting a search with the threads that the last one followed in vain.
//!
//! A search that reads past its match has seen every thread that outlived the match die without
//! matching. The next search starts back at the match. It takes those *failed* threads along, ahead
//! of its own, so a new thread that reaches one's NFA state is dropped there and then, and does not
//! read the same text again. Dropping it is sound: from that state and position it would fail too.

use super::{ForwardDfa, Progress, Starts};
use crate::engine::table::{Class, StateId};
use crate::nfa::Nfa;

/// How the search after a match begins.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Restart {
    pub(crate) anchored: bool,
    /// No match may start at the first symbol, since the last one was empty.
    pub(crate) delayed: bool,
}

impl ForwardDfa {
    /// Turns `progress`, which has decided on a match, into the search that follows that match.
    #[inline(always)]
    pub(crate) fn restart(
        &mut self,
        nfa: &Nfa,
        progress: &mut Progress,
        text: &[u8],
        restart: Restart,
    ) {
        let class = self.cache.classes.at(nfa, text, progress.end).0;
        let column = 4 * class + 2 * Class::from(restart.anchored) + Class::from(restart.delayed);
        let known = self.restarts.get(progress.matched_in, column).flatten();
        let state = known.unwrap_or_else(|| {
            self.learn_restart(nfa, progress.matched_in, class, column, restart)
        });
        *progress = Progress::new(progress.end);
        progress.starts = Starts::AllAfterFailures;
        progress.begin_in(state);
    }

    #[cold]
    fn learn_restart(
        &mut self,
        nfa: &Nfa,
        mut old: StateId,
        class: Class,
        column: Class,
        restart: Restart,
    ) -> StateId {
        self.make_room([&mut old]);
        let state = self
            .determinizer
            .with_failed(nfa, &mut self.cache, old, class, restart);
        self.restarts.set(old, column, Some(state));
        state
    }
}
