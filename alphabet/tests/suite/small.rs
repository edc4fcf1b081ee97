//! The exhaustive and property tests. With `--cfg tiny_thresholds`, their texts go through every
//! shortcut.

use std::convert::identity;

use alphabet::engine::pattern::{Chars, Symbols};
use alphabet::{Alphabet, Packed, VectorLevel};

use super::oracle::{check_bytes, check_whole, occurrences};
use super::texts::{Dice, affordable, check_property, words};
use super::{ByteFinder, Finder};

#[test]
fn every_small_case_is_right() {
    let texts = words(b"ab", 9);
    for pattern in words(b"ab", 5) {
        let finder = ByteFinder::new(&pattern);
        for (nth, text) in affordable(texts.iter().enumerate()) {
            check_bytes(&finder, identity, text, &[1 + nth % 5, nth % 3]);
        }
    }
}

#[test]
fn every_cutting_of_a_small_text_gives_the_same_matches() {
    let text = b"aabaabaaab";
    let offsets: Vec<usize> = (0..text.len()).collect();
    for pattern in words(b"ab", 5) {
        let finder = ByteFinder::new(pattern);
        for cuts in affordable(0..1 << (text.len() - 1)) {
            let chunks = offsets.chunk_by(|offset, _| cuts >> offset & 1 == 0);
            check_bytes(
                &finder,
                identity,
                text,
                &Vec::from_iter(chunks.map(<[_]>::len)),
            );
        }
    }
}

#[test]
fn any_pattern_text_and_cutting_is_right() {
    fn property(pattern: Vec<u8>, text: Vec<u8>, sizes: Vec<u8>) {
        let letters = |bytes: &[u8]| Vec::from_iter(bytes.iter().map(|byte| byte % 3));
        let finder = ByteFinder::new(letters(&pattern[..pattern.len() % 7]));
        let sizes = Vec::from_iter(sizes.into_iter().map(|size| usize::from(size % 100)));
        check_bytes(&finder, identity, &letters(&text), &sizes);
    }
    check_property(600, property as fn(_, _, _));
}

/// Nearly periodic patterns in texts of their copies and near misses, for every kind of pattern.
fn check_repetitive_cases(count: u64) {
    let (levels, alphabet) = (VectorLevel::available(), Alphabet::ascii());
    for seed in affordable(0..count) {
        let mut dice = Dice(seed);
        let (len, level) = (1 + dice.below(24), dice.pick(&levels));
        let (letters, text_len) = (dice.pick(&["ab", "aAb", "ACGT"]), dice.pick(&[10, 70, 300]));
        let (pattern, mut text) = dice.case(letters.as_bytes(), len, text_len);
        // Vectors pass over only whole blocks with no candidate, which no threshold can shrink.
        let gap = dice.below(text.len());
        text.splice(gap..gap, vec![b'-'; dice.pick(&[0, 0, 400])]);

        let sizes = [dice.below(2 * len), dice.below(text.len())];
        let plain = ByteFinder::new(&pattern).with_level(level);
        check_bytes(&plain, identity, &text, &sizes);
        let folded = ByteFinder::ascii_case_insensitive(&pattern).with_level(level);
        check_bytes(&folded, |byte| byte.to_ascii_lowercase(), &text, &sizes);

        let all = occurrences(&pattern, &text);
        check_whole(&Finder::<Symbols<u8>>::new(&pattern[..]), &text, &all, len);
        let chars = Finder::<Chars>::new(str::from_utf8(&pattern).unwrap()).with_level(level);
        check_whole(
            &chars,
            &Packed::from_bytes(&alphabet, &text).unwrap(),
            &all,
            len,
        );
    }
}

#[test]
fn repetitive_cases_are_right_for_every_kind_of_pattern() {
    check_repetitive_cases(1500);
}

#[cfg(tiny_thresholds)]
#[test]
fn every_shortcut_runs_and_can_be_turned_off() {
    use alphabet::engine::Shortcut;

    every_small_case_is_right();
    check_repetitive_cases(100);
    let unused = Shortcut::ALL.iter().filter(|shortcut| shortcut.uses() == 0);
    assert_eq!(Vec::from_iter(unused.copied()), crate::FOREIGN_SHORTCUTS);

    for &shortcut in Shortcut::ALL {
        let uses = shortcut.uses();
        shortcut.without(|| check_repetitive_cases(100)).unwrap();
        assert_eq!(shortcut.uses(), uses, "{shortcut:?} ran while off");
    }
}
