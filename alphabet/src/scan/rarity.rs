//! A first guess at which bytes of a pattern are rare. The scan corrects it from the text.

use crate::Fold;

/// Only this much of a long pattern is looked through.
pub(crate) const CONSIDERED: usize = 256;

/// Printable ASCII as prose and source code use it, the most common first.
const ASCII_BY_USE: &[u8] =
    b" etaoinsrhldcu\nmf.pg,wyb_v/k)(-\"0:1=;'TASIEC2xRNLOMPD\r\tBHWF3*5498G67{}><YU[]?!jqzVK&#`J|+X\\@QZ$%~^";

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
    let loose = fold.map_or(0, |fold| fold.loose_bits(byte));
    COMMONNESS[usize::from(byte | loose)].saturating_add(4 * loose.count_ones() as u8)
}

/// Two indices of a non-empty pattern whose bytes are unlikely to agree with a text by chance.
#[inline]
pub(crate) fn rarest_pair(pattern: &[u8], fold: Option<&Fold>) -> [usize; 2] {
    let pattern = &pattern[..pattern.len().min(CONSIDERED)];
    let rarest = |penalty: &dyn Fn(usize, u8) -> usize| {
        let ranks = pattern.iter().enumerate().map(|(index, &byte)| {
            (usize::from(commonness(byte, fold)) + penalty(index, byte)) * CONSIDERED + index
        });
        ranks.min().unwrap_or(0) % CONSIDERED
    };
    let first = rarest(&|_, _| 0);
    // Neighbours and repeats of a byte tend to come with it, so they add less than their rarity.
    let second = rarest(&|index, byte| {
        1024 * usize::from(index == first)
            + 256 * usize::from(byte == pattern[first])
            + 24 * usize::from(index.abs_diff(first) == 1)
    });
    [first, second]
}
