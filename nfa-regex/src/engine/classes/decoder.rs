//! How the inner loops take the next symbol's class from the text.

use super::table::Classes;
use crate::engine::table::Class;
use crate::nfa::Width;

/// Gives the class and length of the symbol at `at`. For one not met yet, it gives nothing or a
/// class that has no transitions.
pub(in crate::engine) trait Decoder {
    fn known(classes: &Classes, text: &[u8], at: usize) -> Option<(Class, usize)>;
}

/// For [`Width::Byte`], and for ASCII text: it stops at a character of several bytes.
pub(in crate::engine) struct Bytes;

/// For any other text.
pub(in crate::engine) struct Chars;

impl Decoder for Bytes {
    #[inline(always)]
    fn known(classes: &Classes, text: &[u8], at: usize) -> Option<(Class, usize)> {
        Some((classes.of_whole_byte(*text.get(at)?), 1))
    }
}

impl Decoder for Chars {
    #[inline(always)]
    fn known(classes: &Classes, text: &[u8], at: usize) -> Option<(Class, usize)> {
        classes.known_symbol(text, at)
    }
}

/// Names a [`Decoder`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::engine) enum Decoding {
    Bytes,
    Chars,
}

impl Decoding {
    /// The decoder to go on with after it has stopped at `byte`.
    #[inline(always)]
    pub(in crate::engine) fn after(self, width: Width, byte: Option<&u8>) -> Self {
        match width == Width::Char && byte.is_some_and(|byte| !byte.is_ascii()) {
            true => Self::Chars,
            false => self,
        }
    }
}
