//! How the inner loops take the next symbol's class from the text.

use std::hint::select_unpredictable;

use super::classes::{Class, Classes, PAIRS, pair_index};
use crate::nfa::Width;

/// Gives the class and length of the symbol at `at`. For one not met yet, it gives nothing or a
/// class that has no steps.
pub(super) trait Reader {
    fn known(classes: &Classes, text: &[u8], at: usize) -> Option<(Class, usize)>;
}

/// For [`Width::Byte`], and for ASCII text: it stops at a character of several bytes.
pub(super) struct Bytes;

/// For [`Width::Char`], where the length of a character is easy to predict.
pub(super) struct Chars;

/// For [`Width::Char`] in scripts such as Cyrillic, where letters of two bytes alternate with
/// ASCII blanks too irregularly for a branch.
pub(super) struct Pairs;

impl Reader for Bytes {
    #[inline(always)]
    fn known(classes: &Classes, text: &[u8], at: usize) -> Option<(Class, usize)> {
        Some((classes.of_byte[usize::from(*text.get(at)?)].into(), 1))
    }
}

impl Reader for Chars {
    #[inline(always)]
    fn known(classes: &Classes, text: &[u8], at: usize) -> Option<(Class, usize)> {
        if text.get(at)?.is_ascii() {
            Bytes::known(classes, text, at)
        } else {
            classes.known_char(&text[at..])
        }
    }
}

impl Reader for Pairs {
    #[inline(always)]
    fn known(classes: &Classes, text: &[u8], at: usize) -> Option<(Class, usize)> {
        let pair @ [first, _] = *text.get(at..)?.first_chunk()?;
        let (index, malformed) = pair_index(pair);
        if select_unpredictable(first.is_ascii(), 0, malformed) != 0 {
            return classes.known_char(&text[at..]);
        }
        let of_pair: &[_; PAIRS] = classes.of_pair.first_chunk()?;
        let class = select_unpredictable(
            first.is_ascii(),
            &classes.of_byte[usize::from(first)],
            &of_pair[index],
        );
        Some(((*class).into(), 1 + usize::from(first >> 7)))
    }
}

/// Names a [`Reader`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reading {
    Bytes,
    Chars,
    Pairs,
}

impl Reading {
    /// The reader to go on with after it has stopped at `byte`.
    #[inline(always)]
    pub(super) fn after(self, width: Width, byte: Option<&u8>) -> Self {
        let wide = width == Width::Char && byte.is_some_and(|byte| !byte.is_ascii());
        if wide && self == Self::Bytes {
            Self::Chars
        } else {
            self
        }
    }

    /// The reader that suits text like `sample`.
    pub(super) fn choose(width: Width, classes: &Classes, sample: &[u8]) -> Self {
        let pairs = || sample.iter().filter(|&&byte| byte & 0xE0 == 0xC0).count();
        match width {
            Width::Byte => Self::Bytes,
            Width::Char if sample.is_ascii() => Self::Bytes,
            Width::Char if !classes.of_pair.is_empty() && pairs() > sample.len() / 8 => Self::Pairs,
            Width::Char => Self::Chars,
        }
    }
}
