//! The prefix-function form.

use alloc::vec::Vec;

use alphabet::engine::Room;
use alphabet::{Alphabet, Spelling};

use super::{searches, states};
use crate::prefix::Prefix;

/// The prefix function of a pattern: O(m) to build whatever the alphabet, and at most 2n
/// comparisons to search.
///
/// ```
/// let prefix = kmp::textbook::PrefixFunction::new("ababaca");
/// assert_eq!(prefix.values(), [0, 0, 1, 2, 3, 0, 1]);
/// assert_eq!(prefix.find("abababacaba"), Some(2));
/// assert_eq!(prefix.comparisons("abababacaba"), 12);
/// ```
#[derive(Clone, Debug)]
pub struct PrefixFunction<S = u8> {
    pattern: Vec<S>,
    prefix: Prefix,
}

impl PrefixFunction<u8> {
    /// The prefix function of `pattern`, over bytes.
    pub fn new(pattern: impl AsRef<[u8]>) -> Self {
        Self::build(pattern.as_ref().to_vec())
    }
}

impl PrefixFunction<char> {
    /// The prefix function of `pattern`, over `alphabet`.
    ///
    /// # Errors
    /// If the pattern has a symbol outside it.
    #[inline]
    pub fn over(alphabet: &Alphabet, pattern: &str) -> Result<Self, alphabet::Error> {
        alphabet.spell(pattern).map(Self::build)
    }
}

impl<S: Copy + Eq + 'static> PrefixFunction<S> {
    fn build(pattern: Vec<S>) -> Self {
        let same = |left: usize, right: usize| pattern[left] == pattern[right];
        let prefix = Prefix::new(pattern.len(), same, Room::default());
        Self { pattern, prefix }
    }

    /// For each prefix of 1 to m symbols, the length of the longest shorter one that ends it.
    pub fn values(&self) -> Vec<usize> {
        (1..=self.pattern.len())
            .map(|len| self.prefix.border(len))
            .collect()
    }

    /// State 0, and then the state after each symbol of `text`.
    pub fn states(&self, text: &(impl Spelling<S> + ?Sized)) -> impl Iterator<Item = usize> {
        states(text.symbols(), |state, symbol| {
            self.step(state, |expected| expected == symbol)
        })
    }

    /// How many times a symbol of `text` is compared in finding all occurrences.
    pub fn comparisons(&self, text: &(impl Spelling<S> + ?Sized)) -> usize {
        let mut comparisons = 0;
        text.symbols().iter().fold(0, |state, &symbol| {
            self.step(state, |expected| {
                comparisons += 1;
                expected == symbol
            })
        });
        comparisons
    }

    #[inline(always)]
    fn step(&self, state: usize, mut agrees: impl FnMut(S) -> bool) -> usize {
        // The accepting state expects no symbol, and so falls back to its border.
        self.prefix.step(state, |index| {
            self.pattern
                .get(index)
                .is_some_and(|&expected| agrees(expected))
        })
    }

    searches!();
}
