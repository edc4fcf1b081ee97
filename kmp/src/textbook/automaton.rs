//! The automaton form.

use alloc::vec::Vec;

use alphabet::engine::Room;
use alphabet::{Alphabet, Classes, Spelling};

use super::{Error, searches, states};
use crate::transitions::Transitions;

/// 256 MiB of table.
const MOST_ENTRIES: u32 = 1 << 26;

/// The deterministic automaton that finds a pattern: one table look-up for each text symbol.
///
/// The table has a row for each of the R symbols, but the rows of symbols that the pattern does
/// not use are all zero and stored once. For k distinct symbols, building takes O(km).
///
/// ```
/// use kmp::{Alphabet, textbook::Automaton};
///
/// let automaton = Automaton::over(&Alphabet::new("abc")?, "ababaca")?;
/// assert_eq!(automaton.row('b'), [0, 2, 0, 4, 0, 4, 0, 2]);
/// assert!(automaton.states("abababacaba").eq([0, 1, 2, 3, 4, 5, 4, 5, 6, 7, 2, 3]));
/// assert_eq!(automaton.find("abababacaba"), Some(2));
/// # Ok::<(), kmp::textbook::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Automaton<S = u8> {
    alphabet: Alphabet,
    pattern: Vec<S>,
    classes: Classes,
    transitions: Transitions,
}

impl Automaton<u8> {
    /// The automaton for `pattern`, over bytes.
    ///
    /// # Errors
    /// If the table would have more than 2²⁶ entries.
    pub fn new(pattern: impl AsRef<[u8]>) -> Result<Self, Error> {
        Self::build(Alphabet::default(), pattern.as_ref())
    }
}

impl Automaton<char> {
    /// The automaton for `pattern`, over `alphabet`.
    ///
    /// # Errors
    /// If the pattern has a symbol outside it, or the table would have more than 2²⁶ entries.
    #[inline]
    pub fn over(alphabet: &Alphabet, pattern: &str) -> Result<Self, Error> {
        Self::build(alphabet.clone(), &alphabet.spell(pattern)?)
    }
}

impl<S: Copy + Into<char> + 'static> Automaton<S> {
    fn build(alphabet: Alphabet, pattern: &[S]) -> Result<Self, Error> {
        let symbols = pattern.iter().map(|&symbol| symbol.into());
        let classes = Classes::of(symbols.clone());
        let numbered = symbols.map(|symbol| classes.class_of(symbol));
        let transitions =
            Transitions::new(numbered, classes.count(), MOST_ENTRIES, Room::default()).map_err(
                |entries| Error::TooLarge {
                    entries,
                    limit: MOST_ENTRIES as usize,
                },
            )?;
        Ok(Self {
            alphabet,
            pattern: pattern.to_vec(),
            classes,
            transitions,
        })
    }

    /// The alphabet that the automaton is over.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The state that `symbol` leads to from each of the states 0 to m.
    pub fn row(&self, symbol: impl Into<char>) -> Vec<usize> {
        let class = self.classes.class_of(symbol.into());
        (0..=self.pattern.len())
            .map(|state| self.transitions.step(state, class))
            .collect()
    }

    /// The whole table: each symbol of the alphabet with its row.
    pub fn rows(&self) -> impl Iterator<Item = (char, Vec<usize>)> {
        self.alphabet
            .symbols()
            .map(|symbol| (symbol, self.row(symbol)))
    }

    /// State 0, and then the state after each symbol of `text`. Each is examined once.
    pub fn states(&self, text: &(impl Spelling<S> + ?Sized)) -> impl Iterator<Item = usize> {
        states(text.symbols(), |state, symbol| {
            self.transitions
                .step(state, self.classes.class_of(symbol.into()))
        })
    }

    searches!();
}
