//! Questions asked inside other scopes, to any depth, in a bounded stack.
//!
//! The first few levels call each other. Deeper down, a step that has a question makes a *request*,
//! and its run or sweep stops as it does at the end of a stream. A loop answers the request, and
//! takes the run or sweep up again with the *reply*.

use super::{Answer, Resolver, Site};
use crate::meter::{self, Event};
use crate::nfa::QuestionId;
use crate::thresholds::MAX_SCOPE_RECURSION;

#[derive(Debug, Default)]
pub(super) struct Nesting {
    /// How many scopes are at work in calls of each other.
    pub(super) depth: usize,
    /// A question, and the position at which it is asked.
    request: Option<(QuestionId, usize)>,
    reply: Option<Answer>,
}

impl Resolver {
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
        question: QuestionId,
        at: usize,
    ) -> Option<Answer> {
        if self.may_recurse() {
            return Some(self.holds(site.nfa, site.text, question, at));
        }
        let reply = self.nesting.reply.take();
        self.nesting.request = reply.is_none().then_some((question, at));
        reply
    }

    /// Finishes an [attempt](Self::attempt) that has stopped with a request.
    #[cold]
    pub(super) fn serve_requests(&mut self, site: Site<'_>, column: usize, at: usize) -> Answer {
        meter::note(Event::QuestionRequested);
        let (Site { nfa, text, .. }, mut requests) = (site, Vec::new());
        loop {
            requests.extend(self.nesting.request.take());
            let Some(&(question, asked_at)) = requests.last() else {
                match self.attempt(site, column, at) {
                    _ if self.has_request() => continue,
                    answer => return answer,
                }
            };
            let inner = nfa.question(question);
            let inner_site = Site::new(nfa, text, inner.scope);
            let is_live = self.attempt(inner_site, inner.column as usize, asked_at);
            if !self.has_request() {
                requests.pop();
                self.nesting.reply = Some(self.verdict(inner_site, question, asked_at, is_live));
            }
        }
    }
}
