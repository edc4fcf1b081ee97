//! The class of every common symbol, worked out beforehand so that threads can share the table.

use super::table::{Classes, PAGE, PAIRS, ShortClass, UNSEEN};
use crate::nfa::{Nfa, Side, Width};

/// Characters of four bytes are left out.
const MAPPED_CHARS: usize = 0x1_0000;

impl Classes {
    /// `None` if there are more classes than a byte can number.
    pub(crate) fn complete(nfa: &Nfa) -> Option<Self> {
        let mut classes = Self::default();
        classes.at(nfa, &[], 0);
        for byte in (0..=u8::MAX).filter(|&byte| nfa.is_whole_symbol(byte)) {
            classes.at(nfa, &[byte], 0);
        }
        if nfa.width == Width::Char
            && let Some(boundaries) = nfa.char_boundaries()
        {
            let mut ranges = vec![(0, 0)];
            for first in boundaries
                .into_iter()
                .take_while(|&first| (first as usize) < MAPPED_CHARS)
            {
                // A surrogate has no class.
                let class = char::from_u32(first).map_or(UNSEEN, |char| {
                    classes
                        .classifier
                        .classify(nfa, char.encode_utf8(&mut [0; 4]).as_bytes(), 0)
                        .0
                });
                ranges.push((first as usize, u8::try_from(class).ok()?.into()));
            }
            classes.fill_pages(&ranges);
        }
        (classes.examples().len() <= u8::MAX.into()).then_some(classes)
    }

    /// How either end of the text looks to assertions.
    pub(in crate::engine) fn edge(&self) -> Side {
        self.example(self.of_end).behind
    }

    /// `ranges` has the first code point and the class of each range, in order.
    fn fill_pages(&mut self, mut ranges: &[(usize, ShortClass)]) {
        self.pages.resize(PAGE, 0);
        // For each class, the page that has no other, or 0.
        let mut uniform_pages = [0; 1 << u8::BITS];
        for first in (0..MAPPED_CHARS).step_by(PAGE) {
            while ranges.get(1).is_some_and(|next| next.0 <= first) {
                ranges = &ranges[1..];
            }
            let is_uniform =
                first >= PAIRS && ranges.get(1).is_none_or(|next| next.0 >= first + PAGE);
            let uniform_page = &mut uniform_pages[usize::from(ranges[0].1)];
            if is_uniform && *uniform_page != 0 {
                self.page_starts.push(*uniform_page);
                continue;
            }
            let start = if first < PAIRS {
                0
            } else {
                self.pages.len() as u32
            };
            *uniform_page = if is_uniform { start } else { *uniform_page };
            self.page_starts.push(start);
            let mut page = [0; PAGE];
            for &(start, class) in ranges.iter().take_while(|range| range.0 < first + PAGE) {
                page[start.saturating_sub(first)..].fill(class);
            }
            let table = if first < PAIRS {
                &mut self.of_pair
            } else {
                &mut self.pages
            };
            table.extend(page);
        }
        self.pages.shrink_to_fit();
    }
}
