//! Sorts symbols into classes that the NFA cannot tell apart.
//!
//! A class also fixes how the symbol looks to assertions, which is what keeps a Unicode word
//! boundary inside a DFA.

use crate::engine::interner::Interner;
use crate::engine::table::Class;
use crate::nfa::{NO_SYMBOL, Nfa, Side, Symbol};

/// One symbol of a class.
#[derive(Clone, Copy, Debug)]
pub(in crate::engine) struct Example {
    pub(in crate::engine) symbol: Symbol,
    /// How it looks from the position before it.
    pub(in crate::engine) ahead: Side,
    /// How it looks from the position after it.
    pub(in crate::engine) behind: Side,
}

/// Numbers the classes from 1, as they are met.
#[derive(Debug, Default)]
pub(super) struct Classifier {
    /// What tells each class from the others.
    signatures: Interner,
    examples: Vec<Example>,
    signature: Vec<u32>,
}

impl Classifier {
    #[inline]
    pub(super) fn example(&self, class: Class) -> Example {
        self.examples[class as usize - 1]
    }

    /// An example of each class, from class 1 on.
    pub(super) fn examples(&self) -> &[Example] {
        &self.examples
    }

    /// The class and length of the symbol at `at`, which may be the end of the text. It takes a
    /// look at each of the NFA's sets.
    pub(super) fn classify(&mut self, nfa: &Nfa, text: &[u8], at: usize) -> (Class, usize) {
        let unit = nfa.width.unit_at(text, at);
        // A reverse search reads the end's class before the start of the text.
        let after = if at < text.len() { at + unit.len } else { 0 };
        let (symbol, ahead, behind) = (
            unit.symbol,
            nfa.sides.ahead(text, at),
            nfa.behind(text, after),
        );
        let literal = if nfa.has_literal(symbol) {
            symbol
        } else {
            NO_SYMBOL
        };
        let sets = (0..).zip(&nfa.sets).filter(|(_, set)| set.contains(symbol));
        self.signature.clear();
        self.signature
            .extend([literal, u32::from(ahead.0) << 8 | u32::from(behind.0)]);
        self.signature
            .extend(sets.map(|(index, _): (u32, _)| index));
        let class = self.signatures.intern(&self.signature) + 1;
        if class as usize > self.examples.len() {
            self.examples.push(Example {
                symbol,
                ahead,
                behind,
            });
        }
        (class, unit.len)
    }
}
