//! Knuth-Morris-Pratt as it is taught, in both its forms, open to inspection.
//!
//! The text is read once, left to right, a symbol at a time. The state is the length of the
//! longest prefix of the pattern that ends what has been read, and state m accepts.
//!
//! `new` builds a form over bytes. `over` builds it over an [`Alphabet`](crate::Alphabet): symbols
//! are then characters, offsets count them, and a text symbol outside the alphabet is a mismatch.

mod automaton;
mod prefix_function;

use alloc::borrow::Cow;

pub use automaton::Automaton;
pub use prefix_function::PrefixFunction;

/// Why an [`Automaton`] could not be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The pattern has a symbol outside the alphabet.
    #[error(transparent)]
    Alphabet(#[from] alphabet::Error),
    /// The table would be too large. [`PrefixFunction`] and [`Kmp`](crate::Kmp) have no limit.
    #[error("the automaton needs {entries} table entries, over the limit of {limit}")]
    TooLarge {
        /// (m + 1) × (the pattern's distinct symbols + 1).
        entries: usize,
        /// The most entries allowed.
        limit: usize,
    },
}

/// State 0, and then the state after each symbol of `text`.
#[inline]
fn states<S: Copy>(
    text: Cow<'_, [S]>,
    mut step: impl FnMut(usize, S) -> usize,
) -> impl Iterator<Item = usize> {
    let mut state = 0;
    (0..=text.len()).map(move |read| {
        if read > 0 {
            state = step(state, text[read - 1]);
        }
        state
    })
}

/// The start of the occurrence that each accepting state stands for.
#[inline]
fn occurrences(states: impl Iterator<Item = usize>, len: usize) -> impl Iterator<Item = usize> {
    states
        .enumerate()
        .filter(move |&(_, state)| state == len)
        .map(move |(read, _)| read - len)
}

/// The occurrences that do not overlap one before them.
#[inline]
fn disjoint(occurrences: impl Iterator<Item = usize>, len: usize) -> impl Iterator<Item = usize> {
    let mut free_from = 0;
    occurrences.filter(move |&start| {
        let free = start >= free_from;
        if free {
            free_from = start + len;
        }
        free
    })
}

/// The searches that both forms make from their `states`.
macro_rules! searches {
    () => {
        /// The start of the first match.
        pub fn find(&self, text: &(impl Spelling<S> + ?Sized)) -> Option<usize> {
            self.find_overlapping_iter(text).next()
        }

        /// The starts of the matches that do not overlap.
        pub fn find_iter(&self, text: &(impl Spelling<S> + ?Sized)) -> impl Iterator<Item = usize> {
            super::disjoint(self.find_overlapping_iter(text), self.pattern.len())
        }

        /// The starts of all occurrences.
        pub fn find_overlapping_iter(
            &self,
            text: &(impl Spelling<S> + ?Sized),
        ) -> impl Iterator<Item = usize> {
            super::occurrences(self.states(text), self.pattern.len())
        }

        /// The pattern's symbols.
        pub fn pattern(&self) -> &[S] {
            &self.pattern
        }
    };
}
use searches;
