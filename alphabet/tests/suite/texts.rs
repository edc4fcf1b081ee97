//! Patterns and texts to test with.

use quickcheck::{Gen, QuickCheck, Testable};

/// Every word over `letters` of up to `longest` of them.
pub(crate) fn words(letters: &[u8], longest: usize) -> Vec<Vec<u8>> {
    let mut words = vec![vec![]];
    let mut next = 0;
    while words[next].len() < longest {
        for &letter in letters {
            words.push([&words[next][..], &[letter]].concat());
        }
        next += 1;
    }
    words
}

/// All the `cases`, or one in every `FEWER_ROUNDS` if that is set, as it is for an emulator.
pub(crate) fn affordable<T>(cases: impl IntoIterator<Item = T>) -> impl Iterator<Item = T> {
    let step = std::env::var("FEWER_ROUNDS").map_or(1, |step| step.parse().unwrap());
    cases.into_iter().step_by(step)
}

/// Checks a property on seeded inputs, whose vectors have up to `size` items.
pub(crate) fn check_property(size: usize, property: impl Testable) {
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(size, 1))
        .tests(500)
        .quickcheck(property);
}

/// A seeded source of test cases.
pub(crate) struct Dice(pub(crate) u64);

impl Dice {
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    pub(crate) fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    pub(crate) fn text(&mut self, letters: &[u8], len: usize) -> Vec<u8> {
        (0..len).map(|_| self.pick(letters)).collect()
    }

    /// A pattern, often nearly periodic, and a text of its copies, near misses, pieces and noise.
    pub(crate) fn case(
        &mut self,
        letters: &[u8],
        pattern_len: usize,
        text_len: usize,
    ) -> (Vec<u8>, Vec<u8>) {
        let period = self.pick(&[1, 2, 3, 7, pattern_len]);
        let mut pattern: Vec<u8> = self
            .text(letters, period)
            .into_iter()
            .cycle()
            .take(pattern_len)
            .collect();
        let unbroken = pattern[..period.min(pattern_len)].to_vec();
        if self.below(2) == 0 {
            pattern[self.below(pattern_len)] = self.pick(letters);
        }
        let mut text = Vec::new();
        while text.len() < text_len {
            let len = self.pick(&[1, 10, text_len / 16, text_len / 4]);
            match self.below(6) {
                0 => text.extend(self.text(letters, len)),
                1 => text.extend(unbroken.iter().cycle().take(len)),
                2 => text.extend(&pattern[self.below(pattern_len)..]),
                3 => text.extend(&pattern[..self.below(pattern_len)]),
                kind => {
                    for _ in 0..=len / pattern_len {
                        text.extend(&pattern);
                        if kind == 4 {
                            let at = text.len() - 1 - self.below(pattern_len);
                            text[at] = self.pick(letters);
                        }
                    }
                }
            }
        }
        (pattern, text)
    }
}
