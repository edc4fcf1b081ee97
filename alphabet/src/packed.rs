//! Text stored at ⌈lg R⌉ bits a symbol.

use alloc::{boxed::Box, vec, vec::Vec};
use core::fmt::{self, Write};

use crate::alphabet::{Alphabet, Error};

/// A text over an [`Alphabet`], stored at ⌈lg R⌉ bits a symbol and searched as it is.
///
/// Each bit of the index has a plane of its own, so one word operation tests 64 symbols whatever
/// the width.
///
/// ```
/// use alphabet::{Alphabet, Packed};
///
/// let genome = Packed::new(&Alphabet::dna(), &"GATTACA".repeat(1000))?;
/// assert_eq!((genome.len(), genome.get(4)), (7000, Some('A')));
/// assert!(genome.size_in_bytes() < 1800);
/// # Ok::<(), alphabet::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Packed {
    alphabet: Alphabet,
    /// Each ends with a spare word, so that 64 bits can be read from any symbol on.
    planes: Box<[Vec<u64>]>,
    len: usize,
}

impl Packed {
    /// Packs the characters of `text`.
    ///
    /// # Errors
    /// At the first character outside the alphabet.
    #[inline]
    pub fn new(alphabet: &Alphabet, text: &str) -> Result<Self, Error> {
        Self::from_chars(alphabet, text.chars())
    }

    /// Packs `text`, taking each byte as the character with that code.
    ///
    /// # Errors
    /// At the first byte outside the alphabet.
    #[inline]
    pub fn from_bytes(alphabet: &Alphabet, text: &[u8]) -> Result<Self, Error> {
        Self::from_chars(alphabet, text.iter().copied().map(char::from))
    }

    /// Packs symbols as they come, so the unpacked text need never be in memory.
    ///
    /// # Errors
    /// At the first symbol outside the alphabet.
    pub fn from_chars(
        alphabet: &Alphabet,
        text: impl IntoIterator<Item = char>,
    ) -> Result<Self, Error> {
        let planes = vec![vec![0]; alphabet.bits() as usize].into();
        let mut packed = Self {
            alphabet: alphabet.clone(),
            planes,
            len: 0,
        };
        text.into_iter()
            .try_for_each(|symbol| packed.push(symbol))?;
        packed.planes.iter_mut().for_each(Vec::shrink_to_fit);
        Ok(packed)
    }

    /// Adds a symbol at the end.
    ///
    /// # Errors
    /// If it is outside the alphabet. The text is then unchanged.
    #[inline]
    pub fn push(&mut self, symbol: char) -> Result<(), Error> {
        let index = self.alphabet.index_at(symbol, self.len)?;
        let (word, bit) = (self.len / 64, self.len % 64);
        for (place, plane) in self.planes.iter_mut().enumerate() {
            if bit == 0 {
                plane.push(0);
            }
            plane[word] |= (index as u64 >> place & 1) << bit;
        }
        self.len += 1;
        Ok(())
    }

    /// The alphabet that the text is over.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of symbols.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no symbols.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The memory that the symbols take.
    pub fn size_in_bytes(&self) -> usize {
        self.planes
            .iter()
            .map(|plane| size_of_val(plane.as_slice()))
            .sum()
    }

    /// The symbol at this offset, if the text is that long.
    #[inline]
    pub fn get(&self, at: usize) -> Option<char> {
        if at >= self.len {
            return None;
        }
        let bits = self
            .planes
            .iter()
            .rev()
            .map(|plane| plane[at / 64] >> (at % 64) & 1);
        self.alphabet
            .to_char(bits.fold(0, |index, bit| index << 1 | bit as usize))
    }

    /// The symbols, in order.
    pub fn chars(&self) -> impl DoubleEndedIterator<Item = char> {
        (0..self.len).filter_map(|at| self.get(at))
    }

    /// Clears bit i of `words` unless the symbol at `from + i` has this index.
    #[inline(always)]
    pub(crate) fn keep_equal<const N: usize>(
        &self,
        from: usize,
        index: usize,
        words: &mut [u64; N],
    ) {
        let (first, shift) = (from / 64, from % 64);
        for (place, plane) in self.planes.iter().enumerate() {
            let flip = (index as u64 >> place & 1).wrapping_sub(1);
            let equal = |low: u64, high: u64| (low >> shift | high << 1 << (63 - shift)) ^ flip;
            // A length that is known lets the compiler keep `words` in vector registers.
            if let Some(plane) = plane.get(first..=first + N) {
                for nth in 0..N {
                    words[nth] &= equal(plane[nth], plane[nth + 1]);
                }
            } else {
                let mut rest = [0; N];
                for (word, pair) in rest.iter_mut().zip(plane[first..].windows(2)) {
                    *word = equal(pair[0], pair[1]);
                }
                for nth in 0..N {
                    words[nth] &= rest[nth];
                }
            }
        }
    }
}

impl AsRef<Packed> for Packed {
    fn as_ref(&self) -> &Packed {
        self
    }
}

impl fmt::Display for Packed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.chars().try_for_each(|symbol| f.write_char(symbol))
    }
}
