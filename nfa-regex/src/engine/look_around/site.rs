//! A scope at work.

use crate::nfa::{Nfa, Scope, ScopeId};

/// A scope, and the text that it reads.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub(super) nfa: &'a Nfa,
    pub(super) text: &'a [u8],
    pub(super) id: ScopeId,
    pub(super) scope: &'a Scope,
}

impl<'a> Site<'a> {
    #[inline]
    pub(super) fn new(nfa: &'a Nfa, text: &'a [u8], id: ScopeId) -> Self {
        let scope = nfa.scope(id);
        Self {
            nfa,
            text,
            id,
            scope,
        }
    }
}
