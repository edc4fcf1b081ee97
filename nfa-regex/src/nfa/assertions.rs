//! What an NFA tells of its [scopes](super::scope).

use super::automaton::Nfa;
use super::scope::{Assertion, Scope};
use super::state::{AssertionId, ScopeId, State};

impl Nfa {
    /// Whether it has look-around or an atomic group.
    #[inline(always)]
    pub(crate) fn has_look_around(&self) -> bool {
        !self.assertions.scopes.is_empty()
    }

    /// Whether all that it has are the guards of atomic groups after which nothing can fail. Those
    /// only keep out paths of lower priority than one that matches, so a search for the first way
    /// to match may pass them all.
    pub(crate) fn priority_does_all(&self) -> bool {
        self.assertions.are_all_trailing
    }

    /// Whether some look-around has groups to give.
    pub(crate) fn has_groups_in_look_around(&self) -> bool {
        self.scopes().iter().skip(1).any(|scope| scope.has_groups)
    }

    #[inline]
    pub(crate) fn scopes(&self) -> &[Scope] {
        &self.assertions.scopes
    }

    #[inline]
    pub(crate) fn scope(&self, scope: ScopeId) -> &Scope {
        &self.assertions.scopes[scope as usize]
    }

    #[inline]
    pub(crate) fn assertion(&self, assertion: AssertionId) -> Assertion {
        self.assertions.all[assertion as usize]
    }

    /// The state that `assertion` is about.
    #[inline]
    pub(crate) fn subject(&self, assertion: Assertion) -> usize {
        self.scope(assertion.scope).watched[assertion.column as usize] as usize
    }

    /// Whether `state` is one of the guards of `scope`. They choose among its paths and never leave
    /// it without one, so they have no bearing on which of its states are live.
    #[inline]
    pub(crate) fn is_guard_of(&self, scope: ScopeId, state: State) -> bool {
        matches!(state, State::Assert(assertion) if self.assertion(assertion).scope == scope)
    }

    /// Whether the leftmost of several passes sets `group`. That is so in a look-behind, within a
    /// repeat whose count varies, as in JavaScript. Elsewhere it is the rightmost, as in PCRE2.
    pub(crate) fn keeps_leftmost(&self, group: u32) -> bool {
        self.assertions
            .leftmost_groups
            .binary_search(&group)
            .is_ok()
    }

    /// For each scope, whether a group in it is `wanted`.
    pub(crate) fn scopes_with(&self, wanted: impl Fn(usize) -> bool) -> Vec<bool> {
        let mut has_wanted = vec![false; self.scopes().len()];
        for (id, scope) in self.scopes().iter().enumerate().rev() {
            has_wanted[id] = scope.has_groups
                && self.states[scope.states()].iter().any(|&kind| match kind {
                    State::Save(slot) => wanted(slot as usize / 2),
                    State::Assert(assertion) => {
                        has_wanted[self.assertion(assertion).scope as usize]
                    }
                    _ => false,
                });
        }
        has_wanted
    }

    /// How many bytes before a position can bear on an assertion there, apart from the scopes
    /// that [look far behind](Scope::looks_far_behind).
    pub(crate) fn reach_behind(&self) -> usize {
        self.assertions.reach_behind
    }
}
