//! The q-gram filter: finds where any of thousands of strings could start, by hashing.
//!
//! **When:** a list has too many strings for the multi-literal scan, or the text is too short to
//! choose one from.
//!
//! **Why it is sound:** it hashes q bytes of the text at every few positions, and no string is so
//! short that it could lie between two such samples. The table has each string's q-gram at every
//! offset where a sample could fall. A position that passes is then hashed by its first bytes, in
//! a second table that has the beginning of each string. Hashing only ever lets more through.

use crate::meter;
use crate::shortcut::Shortcut;
use crate::syntax::{Folding, Strings};
use crate::thresholds::{
    GRAM_CYCLES, GRAM_PASS_CYCLES, GRAMS_PER_ENTERED_GRAM, HUGE_LIST_STRINGS, MAX_PADDED_GRAMS,
    MAX_PREFIX_LENGTHS, MIN_GRAM_LEN, SAMPLE_BYTES, TABLE_BYTES_PER_GRAM,
};

/// Positions that are tested together: the bits of a word.
pub(super) const BLOCK: usize = 64;
/// Bytes from a position on that its test may read.
pub(super) const REACH: usize = 16;

type Block = [u8; BLOCK + REACH];
/// The bytes within reach of a position.
type Words = [u64; 2];

const WORD: usize = size_of::<u64>();
/// Odd numbers with well-mixed bits.
const MULTIPLIERS: [u64; 2] = [0x9E37_79B9_7F4A_7C15, 0xD6E8_FEB8_6659_FD93];
/// The bits that count in a byte which some string is too short to have. That string is entered
/// with each value of them, and five still tell the letters apart.
const PADDING_BITS: usize = 5;

#[derive(Debug)]
pub(super) struct QGramFilter {
    /// Positions between two samples: 1, 2, 4 or 8.
    stride: usize,
    /// The bits of a word that are its q-gram.
    gram_mask: u64,
    /// For each hash, a bit for each of the `stride` starts that such a sample could belong to.
    grams: Box<[u8]>,
    /// The bits of a prefix, for each length by which strings are entered in `prefixes`. The
    /// last is repeated if there are fewer.
    prefix_masks: [Words; MAX_PREFIX_LENGTHS],
    /// A Bloom filter with two bits for each prefix, both in one byte. It is as large as `grams`.
    prefixes: Box<[u8]>,
    shortest: usize,
    /// So many strings are short that q is too, and most text is likely to pass.
    pub(super) is_weak: bool,
}

/// The sizes of table: one for the first-level cache, two for the second, and one beyond it for a
/// list that would fill those. Each has its own scan, which then needs no bounds checks.
const SMALL: usize = 1 << 14;
const MEDIUM: usize = 1 << 16;
const LARGE: usize = 1 << 18;
const HUGE: usize = 1 << 21;

/// Where a hash falls in a table of `len` bytes.
#[inline(always)]
fn index(hash: u64, len: usize) -> usize {
    (hash >> (u64::BITS - len.ilog2())) as usize
}

impl QGramFilter {
    /// The filter for `strings` of 1 to [`REACH`] bytes, in O(their number).
    pub(super) fn new(strings: &Strings) -> Self {
        let mut counts = [0; REACH + 1];
        strings.iter().for_each(|string| counts[string.len()] += 1);
        counts[REACH] += usize::from(strings.len() == 0);
        let shortest = counts.iter().take_while(|&&count| count == 0).count();
        let (stride, q) = choose_sampling(strings, &counts, shortest);
        let case_bit = 0x20 * u8::from(strings.folding() != Folding::None);
        let kept_bits = |len: usize, padded_from: usize| {
            let bits: [u8; REACH] = std::array::from_fn(|offset| match offset {
                _ if offset >= len => 0,
                _ if offset >= padded_from => (1 << PADDING_BITS) - 1,
                _ => !case_bit,
            });
            words_of(&bits, 0)
        };
        let lengths = prefix_lengths(counts);
        let wanted = (strings.len() + padded_grams(&counts, q)) * TABLE_BYTES_PER_GRAM;
        let size = [SMALL, MEDIUM].into_iter().find(|&size| size >= wanted);
        let size = size.unwrap_or(match strings.len() >= HUGE_LIST_STRINGS {
            true => HUGE,
            false => LARGE,
        });
        let mut filter = Self {
            stride,
            gram_mask: kept_bits(q, shortest)[0],
            grams: vec![0; size].into(),
            prefix_masks: std::array::from_fn(|place| {
                kept_bits(lengths[place.min(lengths.len() - 1)], REACH)
            }),
            prefixes: vec![0; size].into(),
            shortest,
            is_weak: q < MIN_GRAM_LEN,
        };
        for string in strings.iter() {
            filter.add_grams(string, q);
            let mask = filter.prefix_masks[lengths.partition_point(|&len| len <= string.len()) - 1];
            let (hash, bits) = hash_prefix(words_of(string, 0), mask);
            filter.prefixes[index(hash, size)] |= bits;
        }
        filter
    }

    fn add_grams(&mut self, string: &[u8], q: usize) {
        let missing = q.saturating_sub(string.len());
        for offset in 0..self.stride {
            for padding in 0..1 << (PADDING_BITS * missing) {
                let padded = (0..missing).fold(words_of(string, offset)[0], |word, index| {
                    let bits: u64 = padding >> (PADDING_BITS * index) & ((1 << PADDING_BITS) - 1);
                    word | bits << (8 * (string.len() + index))
                });
                let start_bit = 1 << (self.stride - 1 - offset);
                self.grams[index(self.hash_gram(padded), self.grams.len())] |= start_bit;
            }
        }
    }

    /// A rough forecast of the cycles that a byte of `text` takes, from samples spread over it.
    pub(super) fn cost(&self, text: &[u8]) -> f32 {
        let (mut passed, mut samples) = (0, 1);
        for at in (0..text.len()).step_by(text.len() / SAMPLE_BYTES + 1) {
            let hash = self.hash_gram(words_of(text, at)[0]);
            passed += self.grams[index(hash, self.grams.len())].count_ones();
            samples += 1;
        }
        (GRAM_CYCLES + GRAM_PASS_CYCLES * passed as f32 / samples as f32) / self.stride as f32
    }

    /// The first block from `from` on in which positions pass: its start, and a bit for each.
    #[inline(always)]
    pub(super) fn next_block(&self, text: &[u8], from: usize) -> Option<(usize, u64)> {
        meter::note(Shortcut::QGramFilter);
        match self.grams.len() {
            SMALL => self.scan_sized::<SMALL>(text, from),
            MEDIUM => self.scan_sized::<MEDIUM>(text, from),
            LARGE => self.scan_sized::<LARGE>(text, from),
            _ => self.scan_sized::<HUGE>(text, from),
        }
    }

    #[inline(always)]
    fn scan_sized<const SIZE: usize>(&self, text: &[u8], from: usize) -> Option<(usize, u64)> {
        match self.stride {
            1 => self.scan::<1, SIZE>(text, from),
            2 => self.scan::<2, SIZE>(text, from),
            4 => self.scan::<4, SIZE>(text, from),
            _ => self.scan::<8, SIZE>(text, from),
        }
    }

    #[inline(never)]
    fn scan<const STRIDE: usize, const SIZE: usize>(
        &self,
        text: &[u8],
        mut base: usize,
    ) -> Option<(usize, u64)> {
        let end = (text.len() + 1).saturating_sub(self.shortest);
        let grams = &self.grams[..SIZE];
        let mut padded;
        while base < end {
            let (block, positions) = match text[base..].first_chunk() {
                Some(block) => (block, BLOCK),
                None => {
                    padded = [0; BLOCK + REACH];
                    padded[..text.len() - base].copy_from_slice(&text[base..]);
                    (&padded, BLOCK.min(end - base))
                }
            };
            let passed = self.sample::<STRIDE>(grams, block, positions);
            if passed != 0
                && let confirmed @ 1.. = self.confirm::<SIZE>(block, passed)
            {
                return Some((base, confirmed));
            }
            base += BLOCK;
        }
        None
    }

    /// Which of the first `positions` pass the first table. There is no branch on the text.
    #[inline(always)]
    fn sample<const STRIDE: usize>(&self, grams: &[u8], block: &Block, positions: usize) -> u64 {
        const GROUP: usize = 16;
        let mut passed = 0;
        for first in (0..BLOCK).step_by(GROUP) {
            if first >= positions {
                break;
            }
            let mut group = 0;
            for later in 0..GROUP / STRIDE {
                let hash = self.hash_gram(word_at(block, first + GROUP - 1 - later * STRIDE));
                group = (group << STRIDE) + u64::from(grams[index(hash, grams.len())]);
            }
            passed |= group << first;
        }
        passed & u64::MAX >> (BLOCK - positions)
    }

    /// Those of the positions in `passed` that pass the second table too.
    #[inline(never)]
    fn confirm<const SIZE: usize>(&self, block: &Block, mut passed: u64) -> u64 {
        let (prefixes, mut confirmed) = (&self.prefixes[..SIZE], 0);
        let masks = &self.prefix_masks;
        let has_one_length = masks.first() == masks.last();
        while passed != 0 {
            let at = passed.trailing_zeros() as usize;
            let prefix = [word_at(block, at), word_at(block, at + WORD)];
            let has = |mask: Words| {
                let (hash, bits) = hash_prefix(prefix, mask);
                prefixes[index(hash, SIZE)] & bits == bits
            };
            let is_known = match has_one_length {
                true => has(masks[0]),
                false => masks
                    .iter()
                    .fold(false, |is_known, &mask| is_known | has(mask)),
            };
            confirmed |= u64::from(is_known) << at;
            passed &= passed - 1;
        }
        confirmed
    }

    #[inline(always)]
    fn hash_gram(&self, word: u64) -> u64 {
        (word & self.gram_mask).wrapping_mul(MULTIPLIERS[0])
    }
}

/// The hash of the `mask`ed bits of a prefix, and its two bits.
#[inline(always)]
fn hash_prefix(prefix: Words, mask: Words) -> (u64, u8) {
    /// A look-up is quicker than two shifts.
    const PAIRS: [u8; 256] = {
        let (mut pairs, mut index) = ([0; 256], 0);
        while index < pairs.len() {
            pairs[index] = 1 << (index % 8) | 1 << (index / 8 % 8);
            index += 1;
        }
        pairs
    };
    let mixed = (prefix[0] & mask[0]) ^ (prefix[1] & mask[1]).rotate_left(3);
    let hash = mixed.wrapping_mul(MULTIPLIERS[1]);
    (hash, PAIRS[usize::from((hash >> 37) as u8)])
}

#[inline(always)]
fn word_at(block: &Block, at: usize) -> u64 {
    u64::from_le_bytes(
        *block[at..]
            .first_chunk()
            .expect("a block has room after its positions"),
    )
}

/// The words of a string from `at` on, with zeros past its end.
fn words_of(string: &[u8], at: usize) -> Words {
    let word = |at: usize| {
        let rest = string.get(at..).unwrap_or_default();
        let padded = || (rest.iter().rev()).fold(0, |word, &byte| word << 8 | u64::from(byte));
        (rest.first_chunk()).map_or_else(padded, |&bytes| u64::from_le_bytes(bytes))
    };
    [word(at), word(at + WORD)]
}

/// The q-grams that stand for the strings shorter than `q`. `counts` has their number by length.
fn padded_grams(counts: &[usize], q: usize) -> usize {
    let for_len = |len: usize| counts[len].saturating_mul(1 << (PADDING_BITS * (q - len)));
    (0..q)
        .filter(|&len| counts[len] > 0)
        .map(for_len)
        .fold(0, usize::saturating_add)
}

/// The widest stride at which the strings' q-grams are few among those that their bytes could
/// spell, and the longest q that it allows.
fn choose_sampling(strings: &Strings, counts: &[usize], shortest: usize) -> (usize, usize) {
    let mut frequencies = [0.0; 256];
    for &byte in strings.iter().flatten() {
        frequencies[usize::from(byte)] += 1.0 / strings.total_len() as f64;
    }
    let chance_of_equal_bytes: f64 = frequencies.iter().map(|share| share * share).sum();
    for stride in [8, 4, 2] {
        let q = WORD.min((shortest + 1).saturating_sub(stride));
        let entered = (strings.len() * stride) as f64 * GRAMS_PER_ENTERED_GRAM as f64;
        if q >= MIN_GRAM_LEN && entered * chance_of_equal_bytes.powi(q as i32) <= 1.0 {
            return (stride, q);
        }
    }
    let affordable = |&q: &usize| padded_grams(counts, q) <= MAX_PADDED_GRAMS;
    let padded = (shortest + 1..=MIN_GRAM_LEN).rev().find(affordable);
    (1, padded.unwrap_or(shortest.min(WORD)))
}

/// The few lengths, in rising order, to which strings are cut for the second table. Each step
/// gives up the length whose strings lose least by being cut to the one below.
fn prefix_lengths(mut counts: [usize; REACH + 1]) -> Vec<usize> {
    let mut lengths = Vec::from_iter((1..=REACH).filter(|&len| counts[len] > 0));
    loop {
        let pass_rate = |len: usize| 0.25f32.powi(len as i32);
        let loss = |&index: &usize| {
            let (below, len) = (lengths[index - 1], lengths[index]);
            counts[len] as f32 * (pass_rate(below) - pass_rate(len))
        };
        let least = (1..lengths.len()).min_by(|a, b| loss(a).total_cmp(&loss(b)));
        let Some(index) = least.filter(|_| lengths.len() > MAX_PREFIX_LENGTHS) else {
            return lengths;
        };
        counts[lengths[index - 1]] += counts[lengths[index]];
        lengths.remove(index);
    }
}
