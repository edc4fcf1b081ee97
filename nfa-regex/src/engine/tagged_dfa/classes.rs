//! The class of every common symbol, worked out beforehand so that it can be shared.

use std::hint::select_unpredictable;

use crate::engine::classifier::{Classifier, Example};
use crate::hash::HashMap;
use crate::nfa::{Nfa, Side, Width};

/// For a symbol that is not in the map: a malformed byte, or a character of four bytes.
pub(super) const UNMAPPED: u8 = 0;
/// Characters that differ only in their last byte share a page.
const PAGE: usize = 64;
const MAPPED_CHARS: u32 = 0x1_0000;

#[derive(Debug)]
pub(crate) struct ClassMap {
    /// Bytes that are a whole symbol.
    pub(super) of_byte: [u8; 256],
    pub(super) of_end: u8,
    /// For each page of code points, its index in `pages`. Empty if no character is a symbol.
    page_numbers: Vec<u16>,
    pages: Vec<[u8; PAGE]>,
    /// An example of each class, from class 1 on.
    pub(super) examples: Vec<Example>,
}

impl ClassMap {
    /// `None` if there are more classes than a byte can number.
    pub(crate) fn new(nfa: &Nfa) -> Option<Self> {
        let mut classifier = Classifier::default();
        let mut class_of = |symbol: &[u8]| u8::try_from(classifier.classify(nfa, symbol, 0).0).ok();
        let mut map = Self {
            of_byte: [UNMAPPED; 256],
            of_end: class_of(&[])?,
            page_numbers: Vec::new(),
            pages: Vec::new(),
            examples: Vec::new(),
        };
        for byte in (0..=u8::MAX).filter(|&byte| nfa.is_whole_symbol(byte)) {
            map.of_byte[usize::from(byte)] = class_of(&[byte])?;
        }
        if nfa.width == Width::Char
            && let Some(boundaries) = nfa.char_boundaries()
        {
            let mut ranges = Vec::from_iter(map.of_byte[..0x80].iter().copied().enumerate());
            for first in boundaries
                .into_iter()
                .take_while(|&first| first < MAPPED_CHARS)
            {
                let class = match char::from_u32(first) {
                    Some(char) => class_of(char.encode_utf8(&mut [0; 4]).as_bytes())?,
                    // A surrogate.
                    None => UNMAPPED,
                };
                ranges.push((first as usize, class));
            }
            map.fill_pages(&ranges);
        }
        map.examples = classifier.examples().to_vec();
        Some(map)
    }

    /// How either end of the text looks to assertions.
    pub(super) fn edge(&self) -> Side {
        self.examples[usize::from(self.of_end) - 1].behind
    }

    /// `ranges` has the first code point and the class of each range, in order.
    fn fill_pages(&mut self, mut ranges: &[(usize, u8)]) {
        let mut numbers = HashMap::default();
        for first in (0..MAPPED_CHARS as usize).step_by(PAGE) {
            let mut page = [ranges[0].1; PAGE];
            while let Some(&(start, class)) = ranges.get(1).filter(|next| next.0 < first + PAGE) {
                page[start - first..].fill(class);
                ranges = &ranges[1..];
            }
            // Most pages repeat the one before, which spares hashing them.
            let last = self.page_numbers.last().copied();
            let repeated = last.filter(|&last| self.pages[usize::from(last)] == page);
            let number = repeated.unwrap_or_else(|| {
                *numbers.entry(page).or_insert_with(|| {
                    self.pages.push(page);
                    self.pages.len() as u16 - 1
                })
            });
            self.page_numbers.push(number);
        }
        self.pages.shrink_to_fit();
    }

    /// The class and length of the character of up to three bytes that `bytes` begin with.
    #[inline(always)]
    pub(super) fn first_char(&self, bytes: &[u8]) -> Option<(u8, usize)> {
        let low = |byte: u8, bits: u32| usize::from(byte) & ((1 << bits) - 1);
        let (code, len) = match *bytes {
            // In scripts such as Cyrillic, letters and blanks alternate too irregularly for a branch.
            [first @ ..0xE0, second, ..] => {
                let (is_ascii, pair) = (first.is_ascii(), low(first, 5) << 6 | low(second, 6));
                let is_pair = (first >= 0xC2) & (second & 0xC0 == 0x80);
                select_unpredictable(is_ascii, true, is_pair).then_some(())?;
                (
                    select_unpredictable(is_ascii, first.into(), pair),
                    1 + usize::from(first >> 7),
                )
            }
            [
                first @ 0xE0..=0xEF,
                second @ 0x80..=0xBF,
                last @ 0x80..=0xBF,
                ..,
            ] => {
                let code = low(first, 4) << 12 | low(second, 6) << 6 | low(last, 6);
                (code >= 0x800).then_some((code, 3))?
            }
            [only @ ..0x80] => (only.into(), 1),
            _ => return None,
        };
        let page = &self.pages[usize::from(*self.page_numbers.get(code / PAGE)?)];
        Some((page[code % PAGE], len))
    }

    /// The same for the character of two or three bytes that `bytes` end with.
    #[inline(always)]
    pub(super) fn last_char(&self, bytes: &[u8]) -> Option<(u8, usize)> {
        match *bytes {
            [.., 0xC2..=0xDF, _] => self.first_char(&bytes[bytes.len() - 2..]),
            [.., 0xE0..=0xEF, _, _] => self.first_char(&bytes[bytes.len() - 3..]),
            _ => None,
        }
    }
}
