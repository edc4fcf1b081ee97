//! Finite sets of symbols, each symbol with an index.

use alloc::{boxed::Box, string::String, vec::Vec};

use crate::classes::Classes;

const SURROGATES: core::ops::Range<usize> = 0xD800..0xE000;
const CODE_POINTS: usize = char::MAX as usize + 1;

/// A set of R characters, indexed 0 to R − 1. The default is the codes 0 to 255.
///
/// ```
/// use alphabet::Alphabet;
///
/// let letters = Alphabet::new("ABRACADABRA")?;
/// assert_eq!((letters.radix(), letters.bits()), (5, 3));
/// assert_eq!(letters.to_indices("CAB")?, [3, 0, 1]);
/// assert_eq!(letters.to_chars(&[2, 0, 4])?, "RAD");
/// # Ok::<(), alphabet::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Alphabet(Symbols);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Symbols {
    Codes { radix: usize },
    Unicode,
    Listed(Box<Classes>),
}

/// Why an alphabet could not be made, or a text not be spelt in it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An alphabet with no symbols, or with more than there are code points.
    #[error("an alphabet has 1 to {CODE_POINTS} symbols, not {radix}")]
    Radix {
        /// The number of symbols asked for.
        radix: usize,
    },
    /// A symbol outside the alphabet.
    #[error("{symbol:?} at position {position} is not in the alphabet")]
    UnknownSymbol {
        /// The symbol.
        symbol: char,
        /// How many symbols come before it.
        position: usize,
    },
    /// An index that stands for no symbol.
    #[error("index {index} at position {position} stands for no symbol of the alphabet")]
    UnknownIndex {
        /// The index.
        index: usize,
        /// How many indices come before it.
        position: usize,
    },
}

impl Alphabet {
    /// The distinct characters of `symbols`, indexed in order of first appearance.
    ///
    /// # Errors
    /// If `symbols` is empty.
    #[inline]
    pub fn new(symbols: &str) -> Result<Self, Error> {
        if symbols.is_empty() {
            return Err(Error::Radix { radix: 0 });
        }
        Ok(Self::listed(symbols))
    }

    /// The codes 0 to `radix` − 1, each its own index. Surrogate codes have no character.
    ///
    /// # Errors
    /// If `radix` is 0 or more than the number of code points.
    #[inline]
    pub fn with_radix(radix: usize) -> Result<Self, Error> {
        match radix {
            1..=CODE_POINTS => Ok(Self(Symbols::Codes { radix })),
            _ => Err(Error::Radix { radix }),
        }
    }

    #[inline]
    fn listed(symbols: &str) -> Self {
        Self(Symbols::Listed(Box::new(Classes::of(symbols.chars()))))
    }

    /// `0` and `1`.
    #[inline]
    pub fn binary() -> Self {
        Self::listed("01")
    }

    /// The bases `ACGT`.
    #[inline]
    pub fn dna() -> Self {
        Self::listed("ACGT")
    }

    /// `0` to `7`.
    #[inline]
    pub fn octal() -> Self {
        Self::listed("01234567")
    }

    /// `0` to `9`.
    #[inline]
    pub fn decimal() -> Self {
        Self::listed("0123456789")
    }

    /// `0` to `9`, then `A` to `F`.
    #[inline]
    pub fn hexadecimal() -> Self {
        Self::listed("0123456789ABCDEF")
    }

    /// The one-letter codes of the twenty amino acids.
    #[inline]
    pub fn protein() -> Self {
        Self::listed("ACDEFGHIKLMNPQRSTVWY")
    }

    /// `a` to `z`.
    #[inline]
    pub fn lowercase() -> Self {
        Self::listed("abcdefghijklmnopqrstuvwxyz")
    }

    /// `A` to `Z`.
    #[inline]
    pub fn uppercase() -> Self {
        Self::listed("ABCDEFGHIJKLMNOPQRSTUVWXYZ")
    }

    /// The digits of base 64, each indexed by its value.
    #[inline]
    pub fn base64() -> Self {
        Self::listed("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/")
    }

    /// The codes 0 to 127.
    pub const fn ascii() -> Self {
        Self(Symbols::Codes { radix: 128 })
    }

    /// The codes 0 to 255.
    pub const fn extended_ascii() -> Self {
        Self(Symbols::Codes { radix: 256 })
    }

    /// Every `char`, in order. It takes no memory.
    pub const fn unicode() -> Self {
        Self(Symbols::Unicode)
    }

    /// R, the number of indices.
    pub fn radix(&self) -> usize {
        match &self.0 {
            Symbols::Codes { radix } => *radix,
            Symbols::Unicode => CODE_POINTS - SURROGATES.len(),
            Symbols::Listed(classes) => classes.symbols().len(),
        }
    }

    /// The bits that an index takes: ⌈lg R⌉.
    pub fn bits(&self) -> u32 {
        self.radix().next_power_of_two().ilog2()
    }

    /// Whether `symbol` is in the alphabet.
    pub fn contains(&self, symbol: char) -> bool {
        self.to_index(symbol).is_some()
    }

    /// The index of `symbol`, if it is in the alphabet.
    #[inline]
    pub fn to_index(&self, symbol: char) -> Option<usize> {
        let code = symbol as usize;
        match &self.0 {
            Symbols::Codes { radix } => (code < *radix).then_some(code),
            Symbols::Unicode if code < SURROGATES.start => Some(code),
            Symbols::Unicode => Some(code - SURROGATES.len()),
            Symbols::Listed(classes) => classes.class_of(symbol).checked_sub(1),
        }
    }

    /// The symbol that has this index, if one does.
    #[inline]
    pub fn to_char(&self, index: usize) -> Option<char> {
        let code = match &self.0 {
            Symbols::Codes { radix } => (index < *radix).then_some(index)?,
            Symbols::Unicode if index < SURROGATES.start => index,
            Symbols::Unicode => index.checked_add(SURROGATES.len())?,
            Symbols::Listed(classes) => return classes.symbols().get(index).copied(),
        };
        char::from_u32(code.try_into().ok()?)
    }

    /// The index of each character of `text`.
    ///
    /// # Errors
    /// At the first character outside the alphabet.
    #[inline]
    pub fn to_indices(&self, text: &str) -> Result<Vec<usize>, Error> {
        let symbols = text.chars().enumerate();
        symbols
            .map(|(at, symbol)| self.index_at(symbol, at))
            .collect()
    }

    /// The text that these indices spell.
    ///
    /// # Errors
    /// At the first index that stands for no symbol.
    #[inline]
    pub fn to_chars(&self, indices: &[usize]) -> Result<String, Error> {
        let spell = |(position, &index)| {
            self.to_char(index)
                .ok_or(Error::UnknownIndex { index, position })
        };
        indices.iter().enumerate().map(spell).collect()
    }

    /// The characters of `text`, checked to be in the alphabet.
    ///
    /// # Errors
    /// At the first that is not.
    #[inline]
    pub fn spell(&self, text: &str) -> Result<Vec<char>, Error> {
        let check = |(at, symbol)| self.index_at(symbol, at).map(|_| symbol);
        text.chars().enumerate().map(check).collect()
    }

    /// The symbols, in order of index.
    pub fn symbols(&self) -> impl Iterator<Item = char> {
        (0..self.radix()).filter_map(|index| self.to_char(index))
    }

    #[inline]
    pub(crate) fn index_at(&self, symbol: char, position: usize) -> Result<usize, Error> {
        self.to_index(symbol)
            .ok_or(Error::UnknownSymbol { symbol, position })
    }
}

impl Default for Alphabet {
    fn default() -> Self {
        Self::extended_ascii()
    }
}
