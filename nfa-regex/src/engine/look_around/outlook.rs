//! The *outlook* of a thread that waits for an undecided assertion in a stream.
//!
//! After `a!`, no answer to the look-ahead of `^(?=.*\d)[a-z]{4}` can bring a match. So the thread is
//! run on through the held text as if every undecided assertion held. If it dies even so, the search
//! need not wait for it.
//!
//! The run tests assertions of its own, which puts aside the paused runs that the search waits for. So
//! each costs a reading of all the text after the thread, and the bytes pushed must have paid for that.
//! Until they have, the last such run reads on from where it stopped, and asks nothing.

use super::engine::LookAroundEngine;
use super::header::{Judging, ScopeHeader};
use super::scope_dfa::{Doubt, Place};
use super::site::Site;
use crate::meter::{self, Event};
use crate::nfa::{Nfa, PATTERNS};

impl LookAroundEngine {
    /// Whether [`is_hopeless`](Self::is_hopeless) could tell anything at position `at`.
    #[inline]
    pub(crate) fn has_outlook(&self, at: usize) -> bool {
        let memory = self
            .memories
            .get(PATTERNS as usize)
            .and_then(Option::as_ref);
        self.can_begin_outlook(at) || memory.is_some_and(|memory| memory.has_paused(at))
    }

    /// Whether a thread in `state` at position `at` is known to fail, whatever text follows.
    pub(crate) fn is_hopeless(&mut self, nfa: &Nfa, text: &[u8], state: usize, at: usize) -> bool {
        let site = Site::new(nfa, text, PATTERNS);
        let is_hopeless = self.with_memory(site, |look_around, memory| {
            let (from, doubt) = if look_around.can_begin_outlook(at) {
                look_around.outlook_bytes.spend(look_around.end - at);
                let header = ScopeHeader {
                    side: look_around.side_left(site, at, true),
                    judging: Judging::ByText,
                    seeds: false,
                };
                let state = memory.runs.state(header, [state as u32]);
                (Place { at, state }, Doubt::Assume(true))
            } else if let Some(place) = memory.resume(state, at) {
                (place, Doubt::NeverAsk)
            } else {
                return false;
            };
            let (answer, to) = look_around.read::<true>(site, &mut memory.runs, from, doubt);
            meter::add_steps(to.at - from.at + 1);
            if answer.is_err() {
                memory.pause(state, at, to);
            }
            answer == Ok(false)
        });
        if is_hopeless {
            meter::note(Event::HopelessThreadDropped);
        }
        is_hopeless
    }

    fn can_begin_outlook(&self, at: usize) -> bool {
        at < self.end && self.end - at <= self.outlook_bytes.left()
    }
}
