//! The NFA itself, and what is worked out from it on first use.

use std::sync::OnceLock;

use digraph::Digraph;

use super::gaps::Gaps;
use super::look::Sides;
use super::scope::Assertions;
use super::state::State;
use super::symbol::{Symbol, Width};
use super::symbol_set::SymbolSet;
use crate::hash::HashSet;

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
    pub(super) assertions: Assertions,
    pub(super) reversed: OnceLock<Digraph>,
    pub(super) gaps: OnceLock<Gaps>,
    pub(super) literals: OnceLock<HashSet<Symbol>>,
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
            let edges = self
                .epsilon
                .edges()
                .map(|(from, to)| match self.has_look_around() {
                    // An assertion may be about a state inside a gap, so none can be mirrored.
                    true => (to, from),
                    false => self.gaps().reverse((from, to)),
                });
            Digraph::from_edges(self.states.len(), edges)
                .expect("it is the size of a graph that was built")
        })
    }

    /// Its counted gaps, found on first use.
    pub(crate) fn gaps(&self) -> &Gaps {
        self.gaps
            .get_or_init(|| Gaps::new(&self.states, &self.epsilon))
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

    /// About the number of [`char_boundaries`](Self::char_boundaries), in O(its sets).
    pub(crate) fn wide_ranges(&self) -> usize {
        const OF_WORD_CHARACTERS: usize = 800;
        let of_sets: usize = self.sets.iter().map(SymbolSet::wide_ranges).sum();
        2 * (of_sets + OF_WORD_CHARACTERS * usize::from(self.sides.need_chars()))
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
