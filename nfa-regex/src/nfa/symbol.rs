//! What one step of the NFA reads: a byte, or all the bytes of a character.

use std::ops::Range;

use crate::syntax::{Facts, Flags, Look, Tree};

/// A byte's value or a character's code point, as the [`Width`] says.
pub(crate) type Symbol = u32;

/// What is read at the end of the text, or in place of a malformed character. No state reads it.
pub(crate) const NO_SYMBOL: Symbol = Symbol::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Width {
    /// A symbol is a byte. Unicode classes are spelt out as their encodings.
    Byte,
    /// A symbol is a character. Sound only if no match can begin or end inside one.
    Char,
}

/// A symbol of the text and the bytes that it takes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Unit {
    pub(crate) symbol: Symbol,
    pub(crate) len: usize,
}

impl Width {
    /// Characters where that makes the NFA smaller and changes no answer, or where the text is a
    /// `&str` and an empty match must be kept out of a character.
    pub(super) fn choose(trees: &[Tree], flags: &Flags) -> Self {
        let could_split_a_char = trees.iter().any(|tree| may_be_empty_in_char(tree, flags));
        let facts = Facts::of_choice(trees);
        match could_split_a_char {
            true if flags.utf8 => Self::Char,
            false if facts.is_utf8 && facts.needs_unicode => Self::Char,
            _ => Self::Byte,
        }
    }

    /// The unit that starts at `at`. The end of the text counts as one byte.
    #[inline]
    pub(crate) fn unit_at(self, text: &[u8], at: usize) -> Unit {
        match text.get(at) {
            Some(&byte) if byte.is_ascii() || self == Self::Byte => Unit {
                symbol: byte.into(),
                len: 1,
            },
            Some(_) => Unit::of(first_char(&text[at..])),
            None => Unit::of(None),
        }
    }

    /// Where the unit that ends at `at` starts. `at` is above 0.
    #[inline]
    pub(crate) fn previous(self, text: &[u8], at: usize) -> usize {
        let last = at - 1;
        let wide = (self == Self::Char)
            .then(|| char_around(text, last))
            .flatten();
        wide.map_or(last, |char| char.start)
    }

    /// The symbol that ends at `at`.
    #[inline]
    pub(super) fn symbol_before(self, text: &[u8], at: usize) -> Symbol {
        match at {
            0 => NO_SYMBOL,
            _ => self.unit_at(text, self.previous(text, at)).symbol,
        }
    }

    /// The first position from `at` on that is not inside a unit.
    #[inline(always)]
    pub(crate) fn next_boundary(self, text: &[u8], at: usize) -> usize {
        let split = (self == Self::Char)
            .then(|| char_around(text, at))
            .flatten();
        split.map_or(at, |char| char.end)
    }

    /// The last position up to `at` that is not inside a unit.
    #[inline]
    pub(crate) fn last_boundary(self, text: &[u8], at: usize) -> usize {
        let split = (self == Self::Char)
            .then(|| char_around(text, at))
            .flatten();
        split.map_or(at, |char| char.start)
    }

    /// The symbols of a literal.
    pub(crate) fn symbols(self, literal: &[u8]) -> impl Iterator<Item = Symbol> {
        let mut at = 0;
        std::iter::from_fn(move || {
            let unit = (at < literal.len()).then(|| self.unit_at(literal, at))?;
            at += unit.len;
            Some(unit.symbol)
        })
    }
}

impl Unit {
    fn of(char: Option<char>) -> Self {
        char.map_or(
            Self {
                symbol: NO_SYMBOL,
                len: 1,
            },
            |char| Self {
                symbol: char.into(),
                len: char.len_utf8(),
            },
        )
    }
}

/// Whether `tree` might match the empty text between two bytes of one character.
fn may_be_empty_in_char(tree: &Tree, flags: &Flags) -> bool {
    let may_hold = |look: Look| match look {
        Look::WordAsciiNegate | Look::WordStartHalfAscii | Look::WordEndHalfAscii => true,
        Look::StartLF | Look::EndLF => !flags.line_terminator.is_ascii(),
        _ => false,
    };
    let facts = tree.facts();
    let required = facts.looks_at_start.union(facts.looks_at_end);
    facts.min_len == 0 && required.iter().all(may_hold)
}

#[inline]
fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The character that `bytes` begin with, if it is well formed.
pub(super) fn first_char(bytes: &[u8]) -> Option<char> {
    let len = (bytes.first()?.leading_ones() as usize).max(1);
    std::str::from_utf8(bytes.get(..len)?).ok()?.chars().next()
}

/// The last offset before `at`, and at most four before it, whose byte could begin a character.
pub(super) fn last_lead(text: &[u8], at: usize) -> Option<usize> {
    (at.saturating_sub(4)..at).rfind(|&lead| !is_continuation(text[lead]))
}

/// The well-formed character that offset `at` splits, if it splits one.
#[inline(always)]
pub(crate) fn char_around(text: &[u8], at: usize) -> Option<Range<usize>> {
    text.get(at).filter(|&&byte| is_continuation(byte))?;
    char_around_continuation(text, at)
}

#[inline(never)]
fn char_around_continuation(text: &[u8], at: usize) -> Option<Range<usize>> {
    let start = last_lead(text, at)?;
    let end = start + first_char(&text[start..])?.len_utf8();
    (at < end).then_some(start..end)
}

/// How many bytes at the end of `text` are a character that more text could complete.
pub(crate) fn incomplete_tail(text: &[u8]) -> usize {
    let tail = &text[last_lead(text, text.len()).unwrap_or(text.len())..];
    match std::str::from_utf8(tail) {
        Err(error) if error.error_len().is_none() => tail.len(),
        _ => 0,
    }
}
