//! Foldings, other symbol types and packed text.

use std::{fmt::Debug, hash::Hash};

use alphabet::engine::pattern::{Chars, Symbols};
use alphabet::{Alphabet, Fold, Packed, VectorLevel};

use super::oracle::{check_bytes, check_whole, occurrences};
use super::texts::{Dice, affordable, words};
use super::{ByteFinder, Finder};

const LENS: [usize; 11] = [1, 2, 3, 4, 6, 8, 9, 20, 40, 70, 4100];

#[test]
fn foldings_are_right_at_every_level() {
    let folds: [fn(u8) -> u8; 4] = [
        |byte| byte.to_ascii_lowercase(),
        |byte| byte % 3,
        |byte| byte.max(b'B'),
        |_| 7,
    ];
    let mut dice = Dice(4);
    for (level, fold) in VectorLevel::available()
        .into_iter()
        .flat_map(|level| folds.map(|fold| (level, fold)))
    {
        for len in LENS {
            // `@` and the backtick differ by the case bit, and are not letters.
            let letters = b"aAbB@`";
            let (pattern, mut text) = dice.case(letters, len, 3000);
            for byte in &mut text {
                *byte = Some(dice.pick(letters))
                    .filter(|&other| fold(other) == fold(*byte))
                    .unwrap_or(*byte);
            }
            let finder = ByteFinder::with_fold(pattern, Fold::new(fold)).with_level(level);
            check_bytes(&finder, fold, &text, &[len / 2, 700]);
        }
    }
}

#[test]
fn ignoring_ascii_case_joins_only_ascii_letters() {
    let text: Vec<u8> = (0..=u8::MAX).collect();
    for &byte in &text {
        let finder = ByteFinder::ascii_case_insensitive([byte]);
        check_bytes(&finder, |byte| byte.to_ascii_uppercase(), &text, &[100]);
    }
}

fn check_symbols<T: Clone + Eq + Hash + Debug>(symbol: impl Fn(u8) -> T) {
    let spell = |bytes: &[u8]| bytes.iter().map(|&byte| symbol(byte)).collect::<Vec<T>>();
    let small = words(b"ab", 4).into_iter().flat_map(|pattern| {
        words(b"ab", 6)
            .into_iter()
            .map(move |text| (pattern.clone(), text))
    });
    let mut dice = Dice(5);
    for (pattern, text) in affordable(small).chain(LENS.map(|len| dice.case(b"abc", len, 4000))) {
        let finder = Finder::<Symbols<T>>::new(spell(&pattern));
        check_whole(
            &finder,
            &spell(&text),
            &occurrences(&pattern, &text),
            pattern.len(),
        );
    }
}

#[test]
fn slices_of_other_symbols_are_searched() {
    check_symbols(|byte| u16::from(byte) << 8);
    check_symbols(|byte| u32::from(byte) << 24);
    check_symbols(|byte| char::from_u32(0x4E00 + u32::from(byte)).unwrap());
    check_symbols(|byte| format!("token {byte}"));
}

#[test]
fn other_symbols_can_be_folded() {
    let chars = |text: &str| text.chars().collect::<Vec<char>>();
    let lower = |symbol: &char| symbol.to_lowercase().next().unwrap();
    let finder = Finder::<Symbols<char>>::with_fold(chars("Шерлок"), lower);
    check_whole(&finder, &chars("шерлок и ШЕРЛОК"), &[0, 9], 6);
}

#[test]
fn packed_text_is_searched_at_every_width_and_level() {
    let alphabets = ["A", "AC", "ACGT", "ACGTN", "ACDEFGHIKLMNPQRSTVWY"]
        .map(|letters| (Alphabet::new(letters).unwrap(), letters));
    let mut dice = Dice(6);
    for (alphabet, letters) in alphabets.into_iter().chain([(Alphabet::unicode(), "xyz")]) {
        for len in LENS {
            let text_len = dice.pick(&[60, 300, 6000]);
            let (pattern, text) = dice.case(letters.as_bytes(), len, text_len);
            let (packed, all) = (
                Packed::from_bytes(&alphabet, &text).unwrap(),
                occurrences(&pattern, &text),
            );
            let finder = Finder::<Chars>::new(String::from_utf8(pattern).unwrap());
            check_whole(
                &finder.with_level(dice.pick(&VectorLevel::available())),
                &packed,
                &all,
                len,
            );
        }
    }
}

#[test]
fn the_padding_of_packed_text_is_never_matched() {
    // Padding is zero bits, which spell `A`.
    for (level, len) in VectorLevel::available()
        .into_iter()
        .flat_map(|level| (0..200).map(move |len| (level, len)))
    {
        let text = "A".repeat(len);
        let packed = Packed::new(&Alphabet::dna(), &text).unwrap();
        for pattern in ["", "A", "AAA", "AAX"] {
            let all = occurrences(pattern.as_bytes(), text.as_bytes());
            check_whole(
                &Finder::<Chars>::new(pattern).with_level(level),
                &packed,
                &all,
                pattern.len(),
            );
        }
    }
}
