//! Second stage: trees become Thompson's NFA, numbered as in the textbook.
//!
//! A state that reads a symbol steps to the next state. Every other move is an edge of the
//! ε-digraph, and the order of a state's edges is their priority. State 0 is the start.
//!
//! The NFA reads bytes. Where the pattern has a Unicode class or word boundary, one step reads all
//! the bytes of a character, so that `\w` is one state and not hundreds: see [`Width`].

mod assertions;
mod automaton;
mod compile;
mod gaps;
mod look;
mod one_symbol;
mod scope;
mod state;
mod symbol;
mod symbol_set;

pub(crate) use automaton::Nfa;
pub(crate) use compile::Recipe;
pub(crate) use look::{Around, Peek, Side, Sides};
pub(crate) use one_symbol::Nearby;
pub(crate) use scope::{Assertion, PATTERNS, Role, Scope};
pub(crate) use state::{AssertionId, START, ScopeId, State};
pub(crate) use symbol::{NO_SYMBOL, Symbol, Width, char_around, incomplete_tail};
pub(crate) use symbol_set::SymbolSet;
