//! Where the oldest live thread of a stream's search began, when the DFA's state does not say.
//!
//! Reading back to it takes time in proportion to the held text, which is too much after every
//! push. So the answer is remembered, and an anchored search from it is kept level with the stream:
//! while that has a live thread, the answer stands. It changes only when every thread of one start
//! has died, and at most m starts have a live thread at any byte, so a byte is read O(m) times.

use std::sync::{Mutex, PoisonError};

use super::searcher::Searcher;
use crate::engine::lazy_dfa::{ForwardDfa, Goal, Progress, Stop};
use crate::engine::{Hit, Input};
use crate::meter::{self, Event};
use crate::search::automata::Automata;

/// Behind a lock, because a caller that asks for it has only `&self`.
#[derive(Debug, Default)]
pub(in crate::search) struct OldestStart(Mutex<Option<Box<Follower>>>);

impl OldestStart {
    /// The answer for the search that `forward` has taken as far as `progress`.
    pub(super) fn find(
        &self,
        automata: &Automata,
        text: &[u8],
        forward: &ForwardDfa,
        progress: &Progress,
    ) -> usize {
        let mut follower = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let follower = follower.get_or_insert_with(|| Box::new(Follower::new(automata)));
        follower.find(automata, text, forward, progress)
    }

    /// Follows the text when its first `count` bytes are dropped.
    pub(in crate::search) fn drop_front(&mut self, count: usize) {
        if let Ok(Some(follower)) = self.0.get_mut() {
            follower.drop_front(count);
        }
    }
}

#[derive(Debug)]
struct Follower {
    /// Apart from the stream's own, whose states must not be renumbered by an assertion.
    searcher: Box<Searcher>,
    /// The last answer, and the anchored search from it.
    remembered: Option<(usize, Progress)>,
}

impl Follower {
    fn new(automata: &Automata) -> Self {
        Self {
            searcher: Searcher::new(automata, Some(automata.prefer)),
            remembered: None,
        }
    }

    fn find(
        &mut self,
        automata: &Automata,
        text: &[u8],
        forward: &ForwardDfa,
        progress: &Progress,
    ) -> usize {
        if let Some((start, anchored)) = &mut self.remembered
            && *start >= progress.earliest_start
        {
            let input = Input {
                more: true,
                ..Hit::new(*start..progress.at).as_input(text)
            };
            let dfa = &mut self.searcher.forward;
            if dfa.search(&automata.nfa, anchored, &input, Goal::Best) == Stop::NeedsMore {
                meter::note(Event::OldestStartRemembered);
                return *start;
            }
        }
        let states = forward.last_reading_states(progress);
        let start = read_back(automata, &mut self.searcher, text, progress, &states);
        self.remembered = Some((start, Progress::new(start)));
        start
    }

    fn drop_front(&mut self, count: usize) {
        self.remembered = self.remembered.and_then(|(start, mut anchored)| {
            let start = start.checked_sub(count)?;
            anchored.drop_front(count);
            Some((start, anchored))
        });
    }
}

/// Where the oldest thread of `progress` began, given the NFA `states` that read its last symbol.
pub(super) fn read_back(
    automata: &Automata,
    searcher: &mut Searcher,
    text: &[u8],
    progress: &Progress,
    states: &[u32],
) -> usize {
    let last_symbol = automata.nfa.width.previous(text, progress.at);
    let span = Hit::new(progress.earliest_start..last_symbol).as_input(text);
    let start = searcher
        .reverse(automata)
        .earliest_start(&automata.nfa, &span, states);
    start.unwrap_or(progress.earliest_start)
}
