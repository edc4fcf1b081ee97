//! One step of a scope's DFA, which may need the answers of the scopes inside it.

use super::Undecided;
use super::closing::Closing;
use super::engine::LookAroundEngine;
use super::header::{Judging, ScopeHeader, Way};
use super::scope_dfa::{Doubt, Outcome, ScopeDfa, ScopeStep};
use super::site::Site;
use crate::engine::table::{Class, StateId};
use crate::thresholds::SCOPE_MISS_COST_PER_THREAD;

impl LookAroundEngine {
    /// The step from `state` at position `at`, on a symbol of `class`. It may renumber `state`.
    #[inline(always)]
    pub(super) fn step(
        &mut self,
        site: Site<'_>,
        dfa: &mut ScopeDfa,
        state: &mut StateId,
        class: Class,
        at: usize,
        doubt: Doubt,
    ) -> Result<ScopeStep, Undecided> {
        match dfa.steps.get(*state, class) {
            Some(step) if step.outcome != Outcome::Unknown => Ok(step),
            _ => {
                // A copy, so that the caller's stays in a register.
                let mut renumbered = *state;
                let step = self.step_slowly(site, dfa, &mut renumbered, class, at, doubt);
                *state = renumbered;
                step
            }
        }
    }

    #[inline(never)]
    fn step_slowly(
        &mut self,
        site: Site<'_>,
        dfa: &mut ScopeDfa,
        state: &mut StateId,
        class: Class,
        at: usize,
        doubt: Doubt,
    ) -> Result<ScopeStep, Undecided> {
        if self.may_recurse() {
            let ask = |assertion| match doubt {
                Doubt::NeverAsk => Ok(true),
                _ => doubt.applied_to(self.holds(site.nfa, site.text, assertion, at)),
            };
            if let Some(step) = dfa.decisions.follow(*state, class, ask)? {
                return Ok(step);
            }
        }
        self.learn(site, dfa, state, class, at, doubt)
    }

    #[cold]
    fn learn(
        &mut self,
        site: Site<'_>,
        dfa: &mut ScopeDfa,
        state: &mut StateId,
        class: Class,
        at: usize,
        doubt: Doubt,
    ) -> Result<ScopeStep, Undecided> {
        let (key, example) = (dfa.save(*state), self.classes.example(class));
        *state = dfa.restore(&key);
        let mut closing = dfa.waiting.take().unwrap_or_else(|| {
            dfa.miss_cost = (dfa.miss_cost).saturating_add(key.len() * SCOPE_MISS_COST_PER_THREAD);
            let reach = self.spare_reaches.pop().unwrap_or_default();
            Box::new(Closing::new(site, dfa.way, &key, example, reach))
        });
        let Some(is_decided) = self.close(site, &mut closing, at, doubt) else {
            dfa.waiting = Some(closing);
            return Err(Undecided);
        };
        let ends_next = dfa.way == Way::Along && closing.must_end_next(site);
        let (mut closed, header) = (closing.closed, ScopeHeader::decode(key[0]));
        self.spare_reaches.push(closing.reach);
        is_decided?;

        let outcome = match closed.threads.is_empty() && !header.seeds {
            _ if closed.reaches_end => Outcome::EndsHere,
            _ if ends_next => Outcome::EndsNext,
            true => Outcome::Dies,
            false => Outcome::GoesOn,
        };
        let next = ScopeHeader {
            side: match dfa.way.is_rightward(site) {
                true => example.behind,
                false => example.ahead,
            },
            judging: Judging::ByText,
            ..header
        };
        closed.threads.sort_unstable();
        closed.threads.insert(0, next.encode());
        closed.columns.sort_unstable();
        let has_columns = !closed.columns.is_empty();
        let step = ScopeStep {
            next: dfa.states.intern(&closed.threads) as StateId,
            outcome,
            columns: has_columns.then(|| dfa.column_lists.intern(&closed.columns) as u16),
        };
        match closed.answers.is_empty() {
            true => dfa.steps.set(*state, class, step),
            false => dfa.decisions.record(*state, class, &closed.answers, step),
        }
        Ok(step)
    }

    /// Answers the assertions of `closing` at position `at`. `None` if it must wait for a reply.
    fn close(
        &mut self,
        site: Site<'_>,
        closing: &mut Closing,
        at: usize,
        doubt: Doubt,
    ) -> Option<Result<(), Undecided>> {
        loop {
            let assertion = match closing.next_assertion(site) {
                Ok(Some(assertion)) => assertion,
                finished => return Some(finished.map(drop)),
            };
            let answer = match doubt {
                Doubt::NeverAsk => Ok(true),
                _ => doubt.applied_to(self.ask(site, assertion, at)?),
            };
            match answer {
                Ok(holds) => closing.answer(site, holds),
                Err(Undecided) => return Some(Err(Undecided)),
            }
        }
    }
}
