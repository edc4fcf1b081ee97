//! The *outlook* of a thread that waits for an undecided question in a stream.
//!
//! After `a!`, no answer to the look-ahead of `^(?=.*\d)[a-z]{4}` can bring a match. So the thread is
//! run on through the held text as if every undecided assertion held. If it dies even so, the search
//! need not wait for it.
//!
//! More text can refute what such a run assumed, so it is begun again while the bytes pushed have
//! paid for that, and otherwise goes on from where it stopped. That keeps a stream linear.

use super::header::{Header, Judging};
use super::scope_dfa::Doubt;
use super::sweep::Place;
use super::{Resolver, Site};
use crate::meter::{self, Event};
use crate::nfa::{Nfa, PATTERNS};

impl Resolver {
    /// Whether [`is_hopeless`](Self::is_hopeless) could tell anything new at position `at`.
    #[inline]
    pub(crate) fn has_outlook(&self, at: usize) -> bool {
        let memory = self
            .memories
            .get(PATTERNS as usize)
            .and_then(Option::as_ref);
        let paused = memory.and_then(|memory| memory.known.paused.as_ref());
        self.can_begin_outlook(at) || paused.is_some_and(|run| run.asked_at == at)
    }

    /// Whether a thread in `state` at position `at` is known to fail, whatever text follows.
    pub(crate) fn is_hopeless(&mut self, nfa: &Nfa, text: &[u8], state: usize, at: usize) -> bool {
        let (site, begins) = (Site::new(nfa, text, PATTERNS), self.can_begin_outlook(at));
        let ran = self.with_memory(site, |resolver, memory| {
            let place = match memory.resume(state, at) {
                paused if !begins => paused?,
                _ => {
                    let header = Header {
                        side: resolver.side_left(site, at, true),
                        judging: Judging::ByText,
                        seeds: false,
                    };
                    let state = memory.runs.state(header, [state as u32]);
                    Place { at, state }
                }
            };
            Some(resolver.run_on(site, memory, (state, at), place, Doubt::Assume(true)))
        });
        if let Some((Ok(false), len)) = ran {
            meter::note(Event::HopelessThreadDropped);
            self.outlook_bytes.spend(len);
            return true;
        }
        if begins {
            // Its questions may have put aside the runs that the search itself waits for.
            self.outlook_bytes.spend(self.end - at);
        }
        false
    }

    fn can_begin_outlook(&self, at: usize) -> bool {
        at < self.end && self.end - at <= self.outlook_bytes.left()
    }
}
