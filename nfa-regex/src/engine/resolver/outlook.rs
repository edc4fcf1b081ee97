//! The *outlook* of a thread that waits for an undecided question in a stream.
//!
//! After `a!`, no answer to the look-ahead of `^(?=.*\d)[a-z]{4}` can bring a match. So the thread is
//! run on through the held text as if every undecided assertion held. If it dies even so, the search
//! need not wait for it.
//!
//! The run asks questions of its own, which puts aside the paused runs that the search waits for. So
//! each costs a reading of all the text after the thread, and the bytes pushed must have paid for that.

use super::header::{Header, Judging};
use super::scope_dfa::Doubt;
use super::sweep::Place;
use super::{Resolver, Site};
use crate::meter::{self, Event};
use crate::nfa::{Nfa, PATTERNS};

impl Resolver {
    /// Whether [`is_hopeless`](Self::is_hopeless) could tell anything at position `at`.
    #[inline]
    pub(crate) fn has_outlook(&self, at: usize) -> bool {
        at < self.end && self.end - at <= self.outlook_bytes.left()
    }

    /// Whether a thread in `state` at position `at` is known to fail, whatever text follows.
    pub(crate) fn is_hopeless(&mut self, nfa: &Nfa, text: &[u8], state: usize, at: usize) -> bool {
        if !self.has_outlook(at) {
            return false;
        }
        self.outlook_bytes.spend(self.end - at);
        let site = Site::new(nfa, text, PATTERNS);
        let answer = self.with_memory(site, |resolver, memory| {
            let header = Header {
                side: resolver.side_left(site, at, true),
                judging: Judging::ByText,
                seeds: false,
            };
            let state = memory.runs.state(header, [state as u32]);
            let place = Place { at, state };
            let (answer, end, _) =
                resolver.read::<true>(site, &mut memory.runs, place, Doubt::Assume(true));
            meter::add_steps(end - at + 1);
            answer
        });
        let is_hopeless = answer == Ok(false);
        if is_hopeless {
            meter::note(Event::HopelessThreadDropped);
        }
        is_hopeless
    }
}
