//! What a state of the NFA does.

use super::look::Peek;
use super::symbol::Symbol;

/// The state in which every match begins.
pub(crate) const START: usize = 0;

/// The number of a scope.
pub(crate) type ScopeId = u32;

/// The number of an assertion.
pub(crate) type AssertionId = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum State {
    /// Only leads on, by its ε-edges.
    Fork,
    /// Reads this symbol.
    Literal(Symbol),
    /// Reads any symbol of the set with this index.
    Set(u32),
    /// Leads on only where the assertion holds.
    Peek(Peek),
    /// Leads on only where the answer is yes. See [`scope`](super::scope).
    Assert(AssertionId),
    /// Marks either end of the mirror image of this scope, for finding groups.
    Mirror(ScopeId),
    /// Notes the position in this slot. Group i has slots 2i and 2i + 1.
    Save(u32),
    /// The pattern with this index has matched.
    Accept(u32),
}

impl State {
    #[inline]
    pub(crate) fn is_reader(self) -> bool {
        matches!(self, Self::Literal(_) | Self::Set(_))
    }
}
