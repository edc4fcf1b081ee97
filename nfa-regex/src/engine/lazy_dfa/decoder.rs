//! How the inner loops take the next symbol's class from the text.
//!
//! The **two-byte decoder** is a shortcut. **When:** a sample of the text is rich in characters of
//! two bytes. **Why it is sound:** it looks up the same tables as [`Chars`], and only chooses
//! between them without a branch.

use std::hint::select_unpredictable;

use super::classes::{Classes, PAIRS, pair_index};
use crate::engine::table::Class;
use crate::meter;
use crate::nfa::Width;
use crate::shortcut::{Shortcut, Shortcuts};
use crate::thresholds::DECODER_SAMPLE;

/// Gives the class and length of the symbol at `at`. For one not met yet, it gives nothing or a
/// class that has no transitions.
pub(super) trait Decoder {
    fn known(classes: &Classes, text: &[u8], at: usize) -> Option<(Class, usize)>;
}

/// For [`Width::Byte`], and for ASCII text: it stops at a character of several bytes.
pub(super) struct Bytes;

/// For [`Width::Char`], where the length of a character is easy to predict.
pub(super) struct Chars;

/// For [`Width::Char`] in scripts such as Cyrillic, where letters of two bytes alternate with
/// ASCII blanks too irregularly for a branch.
pub(super) struct TwoBytes;

impl Decoder for Bytes {
    #[inline(always)]
    fn known(classes: &Classes, text: &[u8], at: usize) -> Option<(Class, usize)> {
        Some((classes.of_byte[usize::from(*text.get(at)?)].into(), 1))
    }
}

impl Decoder for Chars {
    #[inline(always)]
    fn known(classes: &Classes, text: &[u8], at: usize) -> Option<(Class, usize)> {
        if text.get(at)?.is_ascii() {
            Bytes::known(classes, text, at)
        } else {
            classes.known_char(&text[at..])
        }
    }
}

impl Decoder for TwoBytes {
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
        let known = Some(((*class).into(), 1 + usize::from(first >> 7)));
        debug_assert_eq!(known, Chars::known(classes, text, at));
        known
    }
}

/// Names a [`Decoder`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Decoding {
    Bytes,
    Chars,
    TwoBytes,
}

impl Decoding {
    /// The decoder to go on with after it has stopped at `byte`.
    #[inline(always)]
    pub(super) fn after(self, width: Width, byte: Option<&u8>) -> Self {
        let wide = width == Width::Char && byte.is_some_and(|byte| !byte.is_ascii());
        if wide && self == Self::Bytes {
            Self::Chars
        } else {
            self
        }
    }

    /// The decoder that suits the text `ahead`.
    pub(super) fn choose(
        width: Width,
        classes: &Classes,
        ahead: &[u8],
        shortcuts: Shortcuts,
    ) -> Self {
        let sample = &ahead[..ahead.len().min(DECODER_SAMPLE)];
        let may_pair = shortcuts.has(Shortcut::TwoByteDecoder) && !classes.of_pair.is_empty();
        let pairs = || sample.iter().filter(|&&byte| byte & 0xE0 == 0xC0).count();
        match width {
            Width::Byte => Self::Bytes,
            Width::Char if sample.is_ascii() => Self::Bytes,
            Width::Char if may_pair && pairs() > sample.len() / 8 => {
                meter::note(Shortcut::TwoByteDecoder);
                Self::TwoBytes
            }
            Width::Char => Self::Chars,
        }
    }
}
