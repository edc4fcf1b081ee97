//! Patterns for packed text.

use alloc::boxed::Box;
use core::ops::Range;

use super::traits::{GramHashing, Pattern, QGrams, mix};
use crate::level::VectorLevel;
use crate::packed::Packed;
use crate::scan::dispatch::vectorized;
use crate::scan::marks::{Marks, Probes, ScanRequest};

/// How many words of marks are worked on at once: few enough to stay in registers.
const GROUP: usize = 32;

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
        [0, self.len() - 1].into_iter().collect()
    }

    fn scans_exactly(&self) -> bool {
        true
    }

    // Inline, so that only a program that searches packed text compiles the kernels.
    #[inline]
    fn scan(&self, text: &Packed, probes: &Probes, request: ScanRequest, marks: &mut Marks) {
        let stretch = request.stretch();
        let (mut wanted, mut count) = ([(0, 0); Probes::MOST], 0);
        for &probe in probes.indices() {
            let Some(index) = text.alphabet().to_index(self.symbols[probe]) else {
                return marks.fill(stretch, |_| 0);
            };
            wanted[count] = (stretch.start + probe, index);
            count += 1;
        }
        mark_agreeing(self.level, text, &wanted[..count], stretch, marks);
    }
}

vectorized! {
    #[inline]
    fn mark_agreeing<>(
        _simd, text: &Packed, wanted: &[(usize, usize)], stretch: Range<usize>, marks: &mut Marks
    ) {
        mark_by_words(text, wanted, stretch, marks);
    } else {
        mark_by_words(text, wanted, stretch, marks)
    }
}

/// Marks each position of `stretch` at which all the `wanted` symbols stand. Each is given as its
/// place for the first position, and its index in the alphabet. The compiler vectorizes this.
#[inline(always)]
fn mark_by_words(
    text: &Packed,
    wanted: &[(usize, usize)],
    stretch: Range<usize>,
    marks: &mut Marks,
) {
    let mut groups = [[0; GROUP]; Marks::WORDS / GROUP];
    let used = stretch.len().div_ceil(64 * GROUP);
    for (nth, group) in groups[..used].iter_mut().enumerate() {
        let mut agreed = [u64::MAX; GROUP];
        for &(from, index) in wanted {
            text.keep_equal(from + 64 * GROUP * nth, index, &mut agreed);
        }
        *group = agreed;
    }
    marks.fill(stretch, |word| groups.as_flattened()[word]);
}

fn hash(q_gram: impl Iterator<Item = char>) -> u64 {
    q_gram.fold(0, |hash, symbol| mix(hash, symbol.into()))
}

impl QGrams for Chars {
    fn gram_len(&self) -> Option<usize> {
        None
    }

    #[inline]
    fn gram_hashing(&self) -> Option<GramHashing> {
        Some(GramHashing::Unpacking)
    }

    fn gram(&self, indices: Range<usize>) -> u64 {
        hash(self.symbols[indices].iter().copied())
    }

    fn text_grams(&self, text: &Packed) -> impl Fn(Range<usize>) -> u64 {
        |span| hash(span.filter_map(|at| text.get(at)))
    }
}
