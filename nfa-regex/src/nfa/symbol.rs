//! What one step of the NFA reads: a byte, or all the bytes of a character.

use std::ops::Range;

use alphabet::sieve::ByteSet;
use regex_syntax::hir::{Class, Hir, HirKind, Look, LookSet};

use crate::syntax::{self, Flags};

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
    pub(super) fn choose(trees: &[Hir], flags: &Flags) -> Self {
        let could_split_a_char = trees.iter().any(|tree| may_be_empty_in_char(tree, flags));
        if flags.utf8 && could_split_a_char {
            // A `&str` has no positions inside a character, and this width never visits one.
            return Self::Char;
        }
        let is_unicode = |node: &Hir| match node.kind() {
            HirKind::Class(Class::Unicode(class)) => !class.is_ascii(),
            HirKind::Look(look) => LookSet::singleton(*look).contains_word_unicode(),
            _ => false,
        };
        let sound = !could_split_a_char && trees.iter().all(|tree| tree.properties().is_utf8());
        if sound && syntax::nodes(trees).any(is_unicode) {
            Self::Char
        } else {
            Self::Byte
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

    /// The first position from `at` on that is not inside a unit.
    #[inline(always)]
    pub(crate) fn next_boundary(self, text: &[u8], at: usize) -> usize {
        let split = (self == Self::Char)
            .then(|| char_around(text, at))
            .flatten();
        split.map_or(at, |char| char.end)
    }

    /// The symbols of a literal.
    pub(super) fn symbols(self, literal: &[u8]) -> impl Iterator<Item = Symbol> {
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
fn may_be_empty_in_char(tree: &Hir, flags: &Flags) -> bool {
    let may_hold = |look: Look| match look {
        Look::WordAsciiNegate | Look::WordStartHalfAscii | Look::WordEndHalfAscii => true,
        Look::StartLF | Look::EndLF => !flags.line_terminator.is_ascii(),
        _ => false,
    };
    let properties = tree.properties();
    let required = properties
        .look_set_prefix()
        .union(properties.look_set_suffix());
    // The parser gives no shortest length if any one branch can never match.
    properties.minimum_len().is_none_or(|len| len == 0) && required.iter().all(may_hold)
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

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct SymbolSet {
    /// The members under 256.
    low: ByteSet,
    /// The ranges that reach 256 or more, sorted and inclusive.
    high: Box<[(Symbol, Symbol)]>,
}

impl SymbolSet {
    /// From sorted inclusive ranges.
    pub(super) fn new(ranges: impl Iterator<Item = (Symbol, Symbol)> + Clone) -> Self {
        let low = ranges.clone().take_while(|range| range.0 < 256);
        Self {
            low: low
                .flat_map(|(first, last)| first as u8..=last.min(255) as u8)
                .collect(),
            high: ranges.filter(|range| range.1 > 255).collect(),
        }
    }

    #[inline]
    pub(crate) fn contains(&self, symbol: Symbol) -> bool {
        if let Ok(byte) = u8::try_from(symbol) {
            return self.low.contains(byte);
        }
        let range = self
            .high
            .get(self.high.partition_point(|range| range.1 < symbol));
        range.is_some_and(|range| range.0 <= symbol)
    }

    /// The members, as sorted inclusive ranges that do not touch.
    pub(crate) fn ranges(&self) -> Vec<(Symbol, Symbol)> {
        let low = self.low.iter().map(|byte| (byte.into(), byte.into()));
        let mut ranges: Vec<(Symbol, Symbol)> = low.chain(self.high.iter().copied()).collect();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1 + 1;
            kept.1 = if touches { next.1 } else { kept.1 };
            touches
        });
        ranges
    }

    pub(super) fn memory(&self) -> usize {
        size_of::<Self>() + size_of_val(&*self.high)
    }
}
