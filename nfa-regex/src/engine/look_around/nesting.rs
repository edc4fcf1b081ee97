//! Assertions asked inside other scopes, to any depth, in a bounded stack.
//!
//! The first few levels call each other. Deeper down, a step that has an assertion makes a *request*,
//! and its run or sweep stops as it does at the end of a stream. A loop answers the request, and
//! takes the run or sweep up again with the *reply*.

use super::Answer;
use super::engine::LookAroundEngine;
use super::site::Site;
use crate::meter::{self, Event};
use crate::nfa::AssertionId;
use crate::thresholds::MAX_SCOPE_RECURSION;

impl LookAroundEngine {
    #[inline(always)]
    pub(super) fn may_recurse(&self) -> bool {
        self.nesting.depth < MAX_SCOPE_RECURSION
    }

    /// Whether the run or sweep that has just stopped waits for a reply.
    #[inline(always)]
    pub(super) fn has_request(&self) -> bool {
        self.nesting.request.is_some()
    }

    /// The answer for a step of the scope at `site`, or `None` if it has been requested.
    pub(super) fn ask(
        &mut self,
        site: Site<'_>,
        assertion: AssertionId,
        at: usize,
    ) -> Option<Answer> {
        if self.may_recurse() {
            return Some(self.holds(site.nfa, site.text, assertion, at));
        }
        let reply = self.nesting.reply.take();
        self.nesting.request = reply.is_none().then_some((assertion, at));
        reply
    }

    /// Finishes an [attempt](Self::attempt) that has stopped with a request.
    #[cold]
    pub(super) fn serve_requests(&mut self, site: Site<'_>, column: usize, at: usize) -> Answer {
        meter::note(Event::AssertionRequested);
        let (Site { nfa, text, .. }, mut requests) = (site, Vec::new());
        loop {
            requests.extend(self.nesting.request.take());
            let Some(&(assertion, asked_at)) = requests.last() else {
                match self.attempt(site, column, at) {
                    _ if self.has_request() => continue,
                    answer => return answer,
                }
            };
            let inner = nfa.assertion(assertion);
            let inner_site = Site::new(nfa, text, inner.scope);
            let is_live = self.attempt(inner_site, inner.column as usize, asked_at);
            if !self.has_request() {
                requests.pop();
                self.nesting.reply = Some(self.verdict(inner_site, assertion, asked_at, is_live));
            }
        }
    }
}
