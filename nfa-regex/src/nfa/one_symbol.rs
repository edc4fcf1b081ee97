//! **One-symbol answers**: most assertions are settled by the symbol next to their position, as
//! those of `(?!\S)` and `a++` always are. A DFA knows that symbol, so it need not ask them.
//!
//! **When:** every path of the scope dies on that symbol, or one gets to the end with no other
//! symbol and no assertion in doubt.
//!
//! **Why it is sound:** it follows the scope's own edges, and gives no answer where more text, another
//! assertion or its [fuel](ONE_SYMBOL_FUEL) could make a difference.

use smallvec::{SmallVec, smallvec};

use super::{Around, Assertion, AssertionId, Nfa, ScopeId, Side, State, Symbol};
use crate::pacing::Budget;
use crate::syntax::Direction;
use crate::thresholds::ONE_SYMBOL_FUEL;

/// What a DFA knows of a position.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Nearby {
    pub(crate) around: Around,
    /// The symbol ahead, if it is known.
    pub(crate) ahead: Option<Symbol>,
    /// The window ends here, so that symbol is there only for look-around.
    pub(crate) ends_window: bool,
}

/// A place on a path through a scope.
#[derive(Clone, Copy)]
struct Path {
    state: usize,
    has_read: bool,
    /// No assertion on the way was in doubt.
    is_sure: bool,
}

impl Nfa {
    /// The answer to `assertion`, if what is `nearby` settles it.
    pub(crate) fn holds_nearby(&self, assertion: AssertionId, nearby: Nearby) -> Option<bool> {
        let (assertion, fuel) = (self.assertion(assertion), &mut Budget::new(ONE_SYMBOL_FUEL));
        Some(self.is_live_nearby(assertion, nearby, fuel)? != assertion.negated)
    }

    /// What stands behind position `at`, with the [side bits](super::Scope::side_bit) of the
    /// look-behinds.
    pub(crate) fn behind(&self, text: &[u8], at: usize) -> Side {
        let mut side = self.sides.behind(text, at);
        for &id in &self.assertions.in_sides {
            let (scope, symbol) = (self.scope(id), self.width.symbol_before(text, at));
            let (first, fuel) = (scope.first as usize, &mut Budget::new(ONE_SYMBOL_FUEL));
            if self.is_live_on(id, first, None, Some(symbol), fuel) != Some(false) {
                side.0 |= scope.side_bit;
            }
        }
        side
    }

    fn is_live_nearby(
        &self,
        assertion: Assertion,
        nearby: Nearby,
        fuel: &mut Budget,
    ) -> Option<bool> {
        let (scope, subject) = (self.scope(assertion.scope), self.subject(assertion));
        if scope.direction == Direction::Ahead {
            let is_hidden = scope.is_windowed && nearby.ends_window;
            let symbol = Some(nearby.ahead?).filter(|_| !is_hidden);
            return self.is_live_on(assertion.scope, subject, Some(nearby.around), symbol, fuel);
        }
        let is_one_symbol = scope.end == scope.first + 1 && self.states[subject].is_reader();
        match nearby.around.behind.0 & scope.side_bit {
            _ if scope.side_bit == 0 => None,
            0 => Some(false),
            _ => is_one_symbol.then_some(true),
        }
    }

    /// Whether `state` is live where its scope reads `symbol` first, or can read nothing, if that
    /// settles it.
    fn is_live_on(
        &self,
        scope: ScopeId,
        state: usize,
        around: Option<Around>,
        symbol: Option<Symbol>,
        fuel: &mut Budget,
    ) -> Option<bool> {
        let (has_read, is_sure, mut answer) = (false, true, Some(false));
        let mut paths: SmallVec<[_; 16]> = smallvec![Path {
            state,
            has_read,
            is_sure
        }];
        while let Some(mut path) = paths.pop() {
            let (kind, is_end) = (
                self.states[path.state],
                path.state == self.scope(scope).end as usize,
            );
            if is_end && path.is_sure {
                return Some(true);
            } else if is_end || (kind.is_reader() && path.has_read) {
                answer = None;
                continue;
            }
            match (kind, around.filter(|_| !path.has_read)) {
                (State::Peek(look), Some(around)) if !around.allows(look) => continue,
                (State::Peek(_), None) => path.is_sure = false,
                (State::Assert(_), _) => path.is_sure &= self.is_guard_of(scope, kind),
                _ if symbol.is_some_and(|symbol| self.reads(path.state, symbol)) => {
                    (path.state, path.has_read) = (path.state + 1, true);
                    paths.push(path);
                    continue;
                }
                _ => {}
            }
            for state in self.epsilon.adjacent(path.state) {
                fuel.step()?;
                paths.push(Path { state, ..path });
            }
        }
        answer
    }
}
