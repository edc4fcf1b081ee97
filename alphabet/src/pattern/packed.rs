//! Patterns for packed text.

use alloc::boxed::Box;
use core::ops::Range;

use fearless_simd::dispatch;

use super::{Grams, Pattern, mix};
use crate::engine::{Marks, Probes, Sweep};
use crate::{Packed, VectorLevel};

/// A pattern of characters, looked for in [`Packed`] text over any alphabet.
#[derive(Clone, Debug)]
pub struct Chars {
    symbols: Box<[char]>,
    pub(crate) level: VectorLevel,
}

impl Chars {
    pub(crate) fn new(pattern: &str) -> Self {
        Self {
            symbols: pattern.chars().collect(),
            level: VectorLevel::best(),
        }
    }
}

impl Pattern for Chars {
    type Text = Packed;

    #[inline]
    fn len(&self) -> usize {
        self.symbols.len()
    }

    #[inline]
    fn text_len(text: &Packed) -> usize {
        text.len()
    }

    #[inline]
    fn same(&self, left: usize, right: usize) -> bool {
        self.symbols[left] == self.symbols[right]
    }

    #[inline]
    fn agrees(&self, index: usize, text: &Packed, at: usize) -> bool {
        text.get(at) == Some(self.symbols[index])
    }

    fn probes(&self) -> Probes {
        // Packed alphabets are small, so two probes would seldom be enough.
        (0..self.len().min(4)).collect()
    }

    fn scans_exactly(&self) -> bool {
        true
    }

    fn scan(&self, text: &Packed, probes: &Probes, sweep: Sweep, marks: &mut Marks) {
        let stretch = sweep.stretch();
        let mut words = [u64::MAX; Marks::WORDS];
        let words = &mut words[..stretch.len().div_ceil(64)];
        dispatch!(self.level.0, _ => {
            for &probe in probes.indices() {
                match text.alphabet().to_index(self.symbols[probe]) {
                    Some(index) => text.keep_equal(stretch.start + probe, index, words),
                    None => words.fill(0),
                }
            }
            marks.fill(stretch, |word| words[word]);
        });
    }
}

fn hash(gram: impl Iterator<Item = char>) -> u64 {
    gram.fold(0, |hash, symbol| mix(hash, symbol.into()))
}

impl Grams for Chars {
    fn gram_len(&self) -> Option<usize> {
        // Unpacking one gram takes as long as scanning some hundreds of symbols.
        (self.len() >= 1024).then_some(12)
    }

    fn gram(&self, indices: Range<usize>) -> u64 {
        hash(self.symbols[indices].iter().copied())
    }

    fn text_gram(&self, text: &Packed, span: Range<usize>) -> u64 {
        hash(span.filter_map(|at| text.get(at)))
    }
}
