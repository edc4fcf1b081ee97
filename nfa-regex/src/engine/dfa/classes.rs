//! Classes of symbols that the NFA cannot tell apart, found as the text brings them up.
//!
//! A class also fixes how the symbol looks to assertions, which is what keeps a Unicode word
//! boundary inside the DFA.

use super::interner::Interner;
use crate::nfa::{NO_SYMBOL, Nfa, Side, Symbol, Width};

pub(super) type Class = u32;

/// The class of a symbol not met yet. Its column is always empty.
const UNSEEN: Class = 0;
/// Characters that differ only in their last byte share a page.
const PAGE: usize = 64;

/// One symbol of a class.
#[derive(Clone, Copy, Debug)]
pub(super) struct Example {
    pub(super) symbol: Symbol,
    /// How it looks from the position before it.
    pub(super) ahead: Side,
    /// How it looks from the position after it.
    pub(super) behind: Side,
}

#[derive(Debug)]
pub(super) struct Classes {
    of_byte: [Class; 256],
    /// For all but the last byte of a character, where its page starts in `pages`.
    page_starts: Vec<u32>,
    /// The first page stays empty, for the characters that have none.
    pages: Vec<Class>,
    of_end: Class,
    /// What tells each class from the others, and an example of it, both from class 1 on.
    signatures: Interner,
    examples: Vec<Example>,
    signature: Vec<u32>,
}

impl Default for Classes {
    fn default() -> Self {
        Self {
            of_byte: [UNSEEN; 256],
            page_starts: Vec::new(),
            pages: Vec::new(),
            of_end: UNSEEN,
            signatures: Interner::default(),
            examples: Vec::new(),
            signature: Vec::new(),
        }
    }
}

/// The page, the place in it and the length of what looks like a character of several bytes.
/// Malformed sequences either fail here or land on a place that no character has.
#[inline(always)]
fn locate(bytes: &[u8]) -> Option<(usize, usize, usize)> {
    let payload = |byte: u8| (byte & 0xC0 == 0x80).then_some(usize::from(byte & 0x3F));
    match *bytes {
        [lead @ 0xC0..=0xDF, a, ..] => Some((usize::from(lead & 0x1F), payload(a)?, 2)),
        [lead @ 0xE0..=0xEF, a, b, ..] => Some((
            32 + (usize::from(lead & 0xF) << 6 | payload(a)?),
            payload(b)?,
            3,
        )),
        [lead @ 0xF0..=0xF7, a, b, c, ..] => {
            let page = usize::from(lead & 7) << 12 | payload(a)? << 6 | payload(b)?;
            Some((32 + 1024 + page, payload(c)?, 4))
        }
        _ => None,
    }
}

impl Classes {
    pub(super) fn example(&self, class: Class) -> Example {
        self.examples[class as usize - 1]
    }

    /// The class and length of the symbol at `at`, if it has been met; else a class with no steps.
    #[inline(always)]
    pub(super) fn known<const CHARS: bool>(&self, text: &[u8], at: usize) -> (Class, usize) {
        let byte = text[at];
        if !CHARS || byte.is_ascii() {
            return (self.of_byte[usize::from(byte)], 1);
        }
        self.known_char(&text[at..]).unwrap_or((UNSEEN, 1))
    }

    #[inline(always)]
    fn known_char(&self, bytes: &[u8]) -> Option<(Class, usize)> {
        let (page, place, len) = locate(bytes)?;
        Some((
            *self
                .pages
                .get(*self.page_starts.get(page)? as usize + place)?,
            len,
        ))
    }

    /// The class and length of the symbol at `at`, which may be the end of the text.
    #[inline(always)]
    pub(super) fn at(&mut self, nfa: &Nfa, text: &[u8], at: usize) -> (Class, usize) {
        let known = match nfa.width {
            _ if at == text.len() => (self.of_end, 1),
            Width::Byte => self.known::<false>(text, at),
            Width::Char => self.known::<true>(text, at),
        };
        if known.0 == UNSEEN {
            self.learn(nfa, text, at)
        } else {
            known
        }
    }

    /// What stands behind position `at`.
    #[inline(always)]
    pub(super) fn behind(&self, nfa: &Nfa, text: &[u8], at: usize) -> Side {
        if nfa.sides.are_all_alike() {
            return Side::default();
        }
        let known = match text[..at] {
            [.., byte @ 0..0x80] => Some((self.of_byte[usize::from(byte)], 1)),
            [.., 0xC0..=0xDF, _] => self.known_char(&text[at - 2..at]),
            [.., 0xE0..=0xEF, _, _] => self.known_char(&text[at - 3..at]),
            _ => None,
        };
        match known {
            Some((class, _)) if class != UNSEEN => self.example(class).behind,
            _ => nfa.sides.behind(text, at),
        }
    }

    #[cold]
    fn learn(&mut self, nfa: &Nfa, text: &[u8], at: usize) -> (Class, usize) {
        let unit = nfa.width.unit_at(text, at);
        // A backward search reads the end's class before the start of the text.
        let after = if at < text.len() { at + unit.len } else { 0 };
        let class = self.class_of(
            nfa,
            Example {
                symbol: unit.symbol,
                ahead: nfa.sides.ahead(text, at),
                behind: nfa.sides.behind(text, after),
            },
        );
        match text.get(at) {
            None => self.of_end = class,
            Some(&byte) if Self::stands_alone(nfa, byte) => self.of_byte[usize::from(byte)] = class,
            Some(_) if unit.len > 1 => self.remember_char(&text[at..], class),
            Some(_) => {}
        }
        (class, unit.len)
    }

    /// Whether `byte` is a whole symbol, whose class does not depend on its neighbours.
    pub(super) fn stands_alone(nfa: &Nfa, byte: u8) -> bool {
        byte.is_ascii() || (nfa.width == Width::Byte && !nfa.sides.need_chars())
    }

    fn remember_char(&mut self, bytes: &[u8], class: Class) {
        let Some((page, place, _)) = locate(bytes) else {
            return;
        };
        if page >= self.page_starts.len() {
            self.page_starts.resize(page + 1, 0);
        }
        if self.page_starts[page] == 0 {
            let start = self.pages.len().max(PAGE);
            self.page_starts[page] = start as u32;
            self.pages.resize(start + PAGE, UNSEEN);
        }
        self.pages[self.page_starts[page] as usize + place] = class;
    }

    fn class_of(&mut self, nfa: &Nfa, example: Example) -> Class {
        let Example {
            symbol,
            ahead,
            behind,
        } = example;
        let literal = if nfa.has_literal(symbol) {
            symbol
        } else {
            NO_SYMBOL
        };
        let sets = (0..).zip(&nfa.sets).filter(|(_, set)| set.contains(symbol));
        self.signature.clear();
        self.signature
            .extend([literal, u32::from(ahead.0) << 8 | u32::from(behind.0)]);
        self.signature
            .extend(sets.map(|(index, _): (u32, _)| index));
        let class = self.signatures.intern(&self.signature) + 1;
        if class as usize > self.examples.len() {
            self.examples.push(example);
        }
        class
    }
}
