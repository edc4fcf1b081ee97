//! Second stage: trees become Thompson's NFA, numbered as in the textbook.
//!
//! A state that reads a symbol steps to the next state. Every other move is an edge of the
//! ε-digraph, and the order of a state's edges is their priority. State 0 is the start.
//!
//! The NFA reads bytes. Where the pattern has a Unicode class or word boundary, one step reads all
//! the bytes of a character, so that `\w` is one state and not hundreds: see [`Width`].

mod compile;
mod gaps;
mod look;
mod one_symbol;
mod scope;
mod symbol;
mod symbol_set;

use std::sync::OnceLock;

use digraph::Digraph;

pub(crate) use gaps::Gaps;
pub(crate) use look::{Around, Side, Sides};
pub(crate) use one_symbol::Nearby;
pub(crate) use scope::{PATTERNS, Question, QuestionId, Role, Scope, ScopeId};
pub(crate) use symbol::{NO_SYMBOL, Symbol, Width, char_around, incomplete_tail};
pub(crate) use symbol_set::SymbolSet;

use crate::hash::HashSet;
use crate::syntax::Look;
use scope::Questions;

/// The state in which every match begins.
pub(crate) const START: usize = 0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum State {
    /// Only leads on, by its ε-edges.
    Fork,
    /// Reads this symbol.
    Literal(Symbol),
    /// Reads any symbol of the set with this index.
    Set(u32),
    /// Leads on only where the assertion holds.
    Look(Look),
    /// Leads on only where the answer is yes. See [`scope`].
    Ask(QuestionId),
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

#[derive(Debug)]
pub(crate) struct Nfa {
    pub(crate) states: Vec<State>,
    /// The moves that read nothing.
    pub(crate) epsilon: Digraph,
    /// Each distinct set once, however often it is repeated.
    pub(crate) sets: Vec<SymbolSet>,
    /// Each pattern's accepting state.
    pub(crate) accepts: Vec<u32>,
    pub(crate) width: Width,
    pub(crate) sides: Sides,
    questions: Questions,
    reversed: OnceLock<Digraph>,
    gaps: OnceLock<Gaps>,
    literals: OnceLock<HashSet<Symbol>>,
}

impl Nfa {
    /// Whether `state` steps to the next state on `symbol`.
    #[inline]
    pub(crate) fn reads(&self, state: usize, symbol: Symbol) -> bool {
        match self.states[state] {
            State::Literal(literal) => literal == symbol,
            State::Set(set) => self.sets[set as usize].contains(symbol),
            _ => false,
        }
    }

    /// The ε-digraph for reading right to left, built on first use.
    pub(crate) fn reversed(&self) -> &Digraph {
        self.reversed.get_or_init(|| {
            let edges = self.epsilon.edges().map(|(from, to)| match self.asks() {
                // A question may be about a state inside a gap, so none can be mirrored.
                true => (to, from),
                false => self.gaps().reverse((from, to)),
            });
            Digraph::from_edges(self.states.len(), edges)
                .expect("it is the size of a graph that was built")
        })
    }

    /// Its counted gaps, found on first use.
    pub(crate) fn gaps(&self) -> &Gaps {
        self.gaps.get_or_init(|| Gaps::new(self))
    }

    /// Whether `byte` is a symbol by itself, and looks the same to assertions in any company.
    pub(crate) fn is_whole_symbol(&self, byte: u8) -> bool {
        byte.is_ascii() || (self.width == Width::Byte && !self.sides.need_chars())
    }

    /// The first code point of each range beyond ASCII in which no state or assertion tells one
    /// character from another, in order. `None` if that depends on their bytes.
    pub(crate) fn char_boundaries(&self) -> Option<Vec<Symbol>> {
        const SURROGATES: (Symbol, Symbol) = (0xD800, 0xDFFF);
        let literals = self.states.iter().filter_map(|state| match *state {
            State::Literal(symbol) => Some((symbol, symbol)),
            _ => None,
        });
        let sets = self.sets.iter().flat_map(SymbolSet::ranges);
        let ranges = sets
            .chain(literals)
            .chain(self.sides.char_ranges()?)
            .chain([(0, 0x7F), SURROGATES]);
        let ends = ranges.flat_map(|(first, last)| [first, last + 1]);
        let mut boundaries = Vec::from_iter(ends.filter(|&boundary| boundary > 0x7F));
        boundaries.sort_unstable();
        boundaries.dedup();
        Some(boundaries)
    }

    /// Whether some [`State::Literal`] reads `symbol`.
    pub(crate) fn has_literal(&self, symbol: Symbol) -> bool {
        let collect = || {
            let mut literals = HashSet::default();
            for state in &self.states {
                if let State::Literal(symbol) = *state {
                    literals.insert(symbol);
                }
            }
            literals
        };
        self.literals.get_or_init(collect).contains(&symbol)
    }
}
