//! The class of each symbol, found when the text first brings it up.

use std::hint::select_unpredictable;

use super::classifier::{Classifier, Example};
use crate::engine::table::Class;
use crate::nfa::{Nfa, Side, Width};

/// A class as the lookup tables hold it. The rare class that does not fit is found anew each time.
pub(super) type ShortClass = u16;

/// The class of a symbol not met yet. Its column is always empty.
pub(in crate::engine) const UNSEEN: Class = 0;
/// Characters that differ only in their last byte share a page.
pub(super) const PAGE: usize = 64;
pub(super) const PAIRS: usize = 1 << 11;

#[derive(Debug)]
pub(crate) struct Classes {
    of_byte: [ShortClass; 256],
    /// By code point, the characters of two bytes. Empty until a byte beyond ASCII is met.
    pub(super) of_pair: Vec<ShortClass>,
    /// For all but the last byte of a longer character, where its page starts in `pages`.
    pub(super) page_starts: Vec<u32>,
    /// The first page stays empty, for the characters that have none.
    pub(super) pages: Vec<ShortClass>,
    pub(in crate::engine) of_end: Class,
    /// The class of malformed bytes, if they have just one.
    of_malformed: ShortClass,
    pub(super) classifier: Classifier,
}

impl Default for Classes {
    fn default() -> Self {
        Self {
            of_byte: [0; 256],
            of_pair: Vec::new(),
            page_starts: Vec::new(),
            pages: Vec::new(),
            of_end: UNSEEN,
            of_malformed: 0,
            classifier: Classifier::default(),
        }
    }
}

/// Where the class of a character of several bytes is kept.
enum Address {
    Pair(usize),
    Paged {
        page: usize,
        index: usize,
        len: usize,
    },
}

/// The code point of a character of two bytes, and a number that is 0 only if they look like one.
#[inline(always)]
fn pair_index(bytes: [u8; 2]) -> (usize, usize) {
    let pair = usize::from(u16::from_le_bytes(bytes));
    (
        (pair & 0x1F) << 6 | pair >> 8 & 0x3F,
        pair & 0xC0E0 ^ 0x80C0,
    )
}

/// Malformed sequences either have no place, or one that no character has.
#[inline(always)]
fn locate(bytes: &[u8]) -> Option<Address> {
    let pair = *bytes.first_chunk()?;
    if let (index, 0) = pair_index(pair) {
        return Some(Address::Pair(index));
    }
    let triple = usize::from(u16::from_le_bytes(pair)) | usize::from(*bytes.get(2)?) << 16;
    let (page, index) = (
        (triple & 0xF) << 6 | triple >> 8 & 0x3F,
        triple >> 16 & 0x3F,
    );
    if triple & 0xC0_C0F0 == 0x80_80E0 {
        return Some(Address::Paged {
            page,
            index,
            len: 3,
        });
    }
    let last = usize::from(*bytes.get(3)?);
    let (page, index) = (1024 + (page << 6 | index), last & 0x3F);
    (triple & 0xC0_C0F8 == 0x80_80F0 && last & 0xC0 == 0x80).then_some(Address::Paged {
        page,
        index,
        len: 4,
    })
}

impl Classes {
    /// The bytes in its tables for characters beyond ASCII.
    pub(in crate::engine) fn memory(&self) -> usize {
        size_of_val(&*self.of_pair) + size_of_val(&*self.page_starts) + size_of_val(&*self.pages)
    }

    pub(in crate::engine) fn example(&self, class: Class) -> Example {
        self.classifier.example(class)
    }

    /// The class of a byte that is a symbol by itself and has been met. Any other byte has one with
    /// no transitions.
    #[inline(always)]
    pub(in crate::engine) fn of_whole_byte(&self, byte: u8) -> Class {
        self.of_byte[usize::from(byte)].into()
    }

    /// The class and length of the character of several bytes that `bytes` begin with.
    #[inline(always)]
    pub(in crate::engine) fn known_char(&self, bytes: &[u8]) -> Option<(Class, usize)> {
        let Some(place) = locate(bytes) else {
            // With fewer bytes in sight, a character may only be cut short.
            return (bytes.len() >= 4).then_some((self.of_malformed.into(), 1));
        };
        let (&class, len) = match place {
            Address::Pair(index) => (self.of_pair.get(index)?, 2),
            Address::Paged { page, index, len } => (
                self.pages
                    .get(*self.page_starts.get(page)? as usize + index)?,
                len,
            ),
        };
        Some((class.into(), len))
    }

    /// The class and length of the character at `at`, of any length. In scripts such as Cyrillic,
    /// letters of two bytes alternate with blanks too irregularly for a branch, so it takes none.
    #[inline(always)]
    pub(in crate::engine) fn known_symbol(&self, text: &[u8], at: usize) -> Option<(Class, usize)> {
        let Some(&pair @ [first, _]) = text.get(at..)?.first_chunk() else {
            return Some((self.of_whole_byte(*text.get(at)?), 1));
        };
        let (index, malformed) = pair_index(pair);
        if first >= 0xE0 || select_unpredictable(first.is_ascii(), 0, malformed) != 0 {
            return self.known_char(&text[at..]);
        }
        let of_pair: &[_; PAIRS] = self.of_pair.first_chunk()?;
        let class = select_unpredictable(
            first.is_ascii(),
            &self.of_byte[usize::from(first)],
            &of_pair[index],
        );
        Some(((*class).into(), 1 + usize::from(first >> 7)))
    }

    /// The same with a branch, for a loop that reads a few symbols of any kind.
    #[inline(always)]
    pub(in crate::engine) fn known_at(&self, text: &[u8], at: usize) -> Option<(Class, usize)> {
        let byte = *text.get(at)?;
        match self.of_whole_byte(byte) {
            UNSEEN if byte.is_ascii() => None,
            UNSEEN => self
                .known_char(&text[at..])
                .filter(|known| known.0 != UNSEEN),
            class => Some((class, 1)),
        }
    }

    /// An example of each class, from class 1 on.
    pub(in crate::engine) fn examples(&self) -> &[Example] {
        self.classifier.examples()
    }

    /// The class and length of the symbol that ends at `at`, if it is a common one and has been met.
    #[inline(always)]
    pub(in crate::engine) fn known_before(&self, text: &[u8], at: usize) -> Option<(Class, usize)> {
        let before = &text[..at];
        let known = match *before {
            [.., byte] if self.of_byte[usize::from(byte)] != 0 => {
                Some((self.of_whole_byte(byte), 1))
            }
            [.., 0xC0..=0xDF, _] => self.known_char(&before[at - 2..]),
            [.., 0xE0..=0xEF, _, _] => self.known_char(&before[at - 3..]),
            _ => None,
        };
        known.filter(|known| known.0 != UNSEEN)
    }

    /// The class and length of the symbol at `at`, which may be the end of the text.
    #[inline(always)]
    pub(in crate::engine) fn at(&mut self, nfa: &Nfa, text: &[u8], at: usize) -> (Class, usize) {
        match self.known_at(text, at) {
            Some(known) => known,
            None if at == text.len() && self.of_end != UNSEEN => (self.of_end, 1),
            None => self.learn(nfa, text, at),
        }
    }

    /// The class and length of the symbol that ends at `at`. Either end of the text has the same
    /// class.
    #[inline(always)]
    pub(in crate::engine) fn before(
        &mut self,
        nfa: &Nfa,
        text: &[u8],
        at: usize,
    ) -> (Class, usize) {
        let known = self.known_before(text, at);
        known.unwrap_or_else(|| self.before_slowly(nfa, text, at))
    }

    #[inline(never)]
    fn before_slowly(&mut self, nfa: &Nfa, text: &[u8], at: usize) -> (Class, usize) {
        let previous = match at {
            0 => text.len(),
            _ => nfa.width.previous(text, at),
        };
        self.at(nfa, text, previous)
    }

    /// What stands behind position `at`.
    #[inline(always)]
    pub(in crate::engine) fn behind(&self, nfa: &Nfa, text: &[u8], at: usize) -> Side {
        if nfa.sides.are_unused() {
            return Side::default();
        }
        match self.known_before(text, at) {
            Some((class, _)) => self.example(class).behind,
            None if at == 0 && !nfa.has_look_around() => nfa.sides.behind(&[], 0),
            None if at == 0 && self.of_end != UNSEEN => self.example(self.of_end).behind,
            None => nfa.behind(text, at),
        }
    }

    #[cold]
    fn learn(&mut self, nfa: &Nfa, text: &[u8], at: usize) -> (Class, usize) {
        let (class, len) = self.classifier.classify(nfa, text, at);
        let short = ShortClass::try_from(class).unwrap_or_default();
        if nfa.width == Width::Char && text.get(at).is_some_and(|byte| !byte.is_ascii()) {
            self.of_pair.resize(PAIRS, 0);
        }
        match text.get(at) {
            None => self.of_end = class,
            Some(&byte) if nfa.is_whole_symbol(byte) => self.of_byte[usize::from(byte)] = short,
            Some(_) if len > 1 => self.remember_char(&text[at..], short),
            Some(_) if nfa.sides.see_all_high_bytes_alike() => self.of_malformed = short,
            Some(_) => {}
        }
        (class, len)
    }

    fn remember_char(&mut self, bytes: &[u8], class: ShortClass) {
        let (page, place) = match locate(bytes) {
            Some(Address::Paged { page, index, .. }) => (page, index),
            Some(Address::Pair(index)) => return self.of_pair[index] = class,
            None => return,
        };
        if page >= self.page_starts.len() {
            self.page_starts.resize(page + 1, 0);
        }
        if self.page_starts[page] == 0 {
            let start = self.pages.len().max(PAGE);
            self.page_starts[page] = start as u32;
            self.pages.resize(start + PAGE, 0);
        }
        self.pages[self.page_starts[page] as usize + place] = class;
    }
}
