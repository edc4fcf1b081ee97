//! A first guess at which bytes of a pattern are rare. The prefilter corrects it from the text.
//!
//! It applies to patterns of three bytes or more. Any index is a sound probe, so a wrong guess only
//! costs time.

use core::ops::Range;

use super::probe::Probe;
use crate::fold::Fold;
use crate::shortcut::Shortcut;
use crate::thresholds::{RARITY_PREFIX, SELF_SAMPLE_LEN};

/// Printable ASCII as prose and source code use it, the most common first.
const ASCII_BY_USE: &[u8] = b" etaoinsrhldcu\nmf.pg,wyb_v/k)(-\"0:1=;'TASIEC2xRNLOMPD\
    \r\tBHWF3*5498G67{}><YU[]?!jqzVK&#`J|+X\\@QZ$%~^";

static COMMONNESS: [u8; 256] = {
    let mut table = [0; 256];
    let mut byte = 0;
    while byte < 256 {
        table[byte] = match byte {
            // Binary data is padded with these.
            0x00 | 0xFF => 240,
            // In UTF-8 a script has few leading bytes, and they make up much of its text.
            0xC2..=0xDF => 254,
            0xE0..=0xF4 => 250,
            // Small Cyrillic and Greek letters and CJK punctuation end in these.
            0x80..=0x83 | 0xB0..=0xBF => 225,
            0x84..=0xAF => 200,
            _ => 0,
        };
        byte += 1;
    }
    let mut rank = 0;
    while rank < ASCII_BY_USE.len() {
        table[ASCII_BY_USE[rank] as usize] = 255 - 2 * rank as u8;
        rank += 1;
    }
    table
};

/// How common `byte` and the bytes that fold with it are likely to be.
#[inline]
pub(crate) fn commonness(byte: u8, fold: Option<&Fold>) -> u8 {
    let ignored = fold.map_or(0, |fold| fold.ignored_bits(byte));
    COMMONNESS[usize::from(byte | ignored)].saturating_add(4 * ignored.count_ones() as u8)
}

/// Probes for the rarest byte in each half of `pattern`. Taking them apart makes it less likely
/// that one comes with the other.
#[inline]
pub(crate) fn rarest_pair(pattern: &[u8], fold: Option<&Fold>) -> [Probe; 2] {
    let [first, second] = match pattern.len() {
        0 => return Default::default(),
        len if len <= 2 || !Shortcut::RareProbes.take() => [0, len - 1],
        1..SELF_SAMPLE_LEN => least_of_each_half(pattern, |byte| commonness(byte, fold).into()),
        // A long pattern is itself a sample of the text, and a better guide than any table.
        len => rarest_in_itself(&pattern[..len.min(RARITY_PREFIX)], fold),
    };
    debug_assert!(first < second || pattern.len() == 1, "the probes differ");
    [
        Probe::new(pattern, first, fold),
        Probe::new(pattern, second, fold),
    ]
}

/// Probes for the rarer of the first two bytes of `pattern` and the rarer of its last two, in O(1).
#[inline(always)]
pub(crate) fn rarer_ends(pattern: &[u8]) -> [Probe; 2] {
    let last = pattern.len() - 1;
    let is_rarer =
        |one: u8, other: u8| usize::from(commonness(one, None) < commonness(other, None));
    let [front, back] = match *pattern {
        [first, second, .., next_to_last, end] => {
            [is_rarer(second, first), last - is_rarer(next_to_last, end)]
        }
        _ => [0, last],
    };
    [
        Probe::new(pattern, front, None),
        Probe::new(pattern, back, None),
    ]
}

/// The index in each half of `pattern` whose byte is rarest in the pattern itself.
fn rarest_in_itself(pattern: &[u8], fold: Option<&Fold>) -> [usize; 2] {
    let mut counts = [0u16; 256];
    for &byte in pattern {
        counts[usize::from(byte)] += 1;
    }
    least_of_each_half(pattern, |byte| {
        usize::from(commonness(byte, fold)) + 16 * usize::from(counts[usize::from(byte)])
    })
}

#[inline]
fn least_of_each_half(pattern: &[u8], score: impl Fn(u8) -> usize) -> [usize; 2] {
    let least = |half: Range<usize>, taken: Option<u8>| {
        // A byte often recurs at a fixed distance, as line ends do, so a repeat tells little.
        let score = |byte| {
            if Some(byte) == taken {
                1 << 16
            } else {
                score(byte)
            }
        };
        // With the index in the low digits, one minimum finds both, and no branch is needed.
        half.map(|index| score(pattern[index]) * RARITY_PREFIX + index)
            .fold(usize::MAX, usize::min)
            % RARITY_PREFIX
    };
    let first = least(0..pattern.len() / 2, None);
    [
        first,
        least(pattern.len() / 2..pattern.len(), Some(pattern[first])),
    ]
}
