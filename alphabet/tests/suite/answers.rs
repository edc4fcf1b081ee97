//! The answers on long texts of bytes, against the oracle.

use std::convert::identity;
use std::panic::{RefUnwindSafe, UnwindSafe};

use alphabet::{Search, VectorLevel};

use super::ByteFinder;
use super::oracle::{check_bytes, check_streams, check_whole, disjoint, occurrences};
use super::texts::{Dice, affordable};

#[test]
fn every_level_is_right_at_every_alignment_and_tail() {
    let mut buffer = [b'.'; 64 + 400];
    for level in VectorLevel::available() {
        for pattern in [&b"x"[..], b"xy", b"xyzzy", b"x, then y and z"] {
            let finder = ByteFinder::new(pattern).with_level(level);
            let places = (0..64).flat_map(|alignment| (0..=336).map(move |len| (alignment, len)));
            for (alignment, len) in affordable(places) {
                let text = &mut buffer[alignment..][..len];
                let Some(last) = len.checked_sub(pattern.len()) else {
                    assert_eq!((finder.find(text), finder.rfind(text)), (None, None));
                    continue;
                };
                for start in [
                    0,
                    last,
                    last * (alignment + len) % (last + 1) * 37 % (last + 1),
                ] {
                    text[start..][..pattern.len()].copy_from_slice(pattern);
                    let found = [
                        finder.find(text),
                        finder.rfind(text),
                        finder.find_iter(text).next(),
                        finder.rfind_iter(text).next(),
                    ];
                    assert_eq!(
                        (found, finder.count(text)),
                        ([Some(start); 4], 1),
                        "{level}, {alignment}, {len}"
                    );
                    text.fill(b'.');
                }
            }
        }
    }
}

#[test]
fn every_level_is_right_on_long_hostile_texts() {
    let mut dice = Dice(1);
    for level in VectorLevel::available() {
        for len in [
            1, 2, 3, 4, 5, 7, 8, 9, 16, 31, 32, 33, 47, 48, 64, 65, 127, 128, 300, 1025, 5000,
        ] {
            for letters in [&b"ab"[..], b"ACGT", b"the quick brown fox\0\xff"] {
                let text_len = dice.pick(&[200, 3000, 40_000]);
                let (pattern, text) = dice.case(letters, len, text_len);
                let sizes = [dice.below(3 * len), dice.below(9000), len - 1, len];
                check_bytes(
                    &ByteFinder::new(pattern).with_level(level),
                    identity,
                    &text,
                    &sizes,
                );
            }
        }
    }
}

#[test]
fn answers_stay_right_as_the_scan_gains_and_drops_probes() {
    let mut dice = Dice(2);
    let text = [
        dice.text(b"ab", 300_000),
        vec![b'-'; 2_500_000],
        dice.text(b"abc", 300_000),
    ]
    .concat();
    for pattern in affordable([&b"abbababbaab"[..], b"aba", b"abbab", b"aaaaaaaa"]) {
        check_bytes(&ByteFinder::new(pattern), identity, &text, &[65_536]);
    }
}

#[test]
fn a_scan_that_becomes_exact_among_false_candidates_is_right() {
    for seed in 0..40 {
        let mut dice = Dice(seed);
        let (pattern, text) = dice.case(b"ab", 8, 6000);
        check_bytes(&ByteFinder::new(pattern), identity, &text, &[1000]);
    }
}

#[test]
fn one_searcher_is_right_on_long_and_short_texts_in_turn() {
    let mut dice = Dice(15);
    let prose = include_bytes!("../../LICENSE");
    for len in [1, 2, 3, 8, 9, 32, 33, 64, 130, 1100] {
        let periodic = dice.case(b"ab", len, 20_000);
        let quoted = (prose[2000..][..len].to_vec(), prose.to_vec());
        for (pattern, long) in [periodic, quoted] {
            let finder = ByteFinder::new(&pattern);
            let run = [&vec![pattern[0]; 9000][..], &pattern].concat();
            let noise = [dice.text(b"ab \0\xED\xA0\xFF", 9000), pattern.clone()].concat();
            for long in [&long, &run, &noise] {
                let short = &long[long.len() - len - dice.below(70)..];
                for text in [long, short, &pattern, &pattern[1..]] {
                    check_bytes(&finder, identity, text, &[dice.below(5000), 3]);
                }
                // One stream also meets both, since it keeps its probes from chunk to chunk.
                let sizes = [long.len(), short.len(), 1];
                check_bytes(&finder, identity, &[long, short].concat().repeat(2), &sizes);
            }
        }
    }
}

#[test]
fn a_long_pattern_is_found_at_every_offset_from_a_skip() {
    let mut dice = Dice(14);
    for len in [150, 300] {
        let (pattern, hay) = (dice.text(b"ACGT", len), dice.text(b"ACGT", 5 * len));
        let finder = ByteFinder::new(&pattern);
        for start in 0..=hay.len() {
            let text = [&hay[..start], &pattern, &hay[start..]].concat();
            assert_eq!([finder.find(&text), finder.rfind(&text)], [Some(start); 2]);
        }
    }
}

#[test]
fn a_match_is_found_behind_any_number_of_false_candidates() {
    let finder = ByteFinder::new("qzeee");
    for (decoys, gap) in (0..40).flat_map(|decoys| [0, 59, 200].map(|gap| (decoys, gap))) {
        let decoys = format!("qzeex{}", "-".repeat(gap)).repeat(decoys);
        let text = format!("{decoys}qzeee{decoys}");
        check_whole(&finder, text.as_bytes(), &[decoys.len()], 5);
    }
}

#[test]
fn a_match_near_either_end_of_a_long_text_is_found() {
    let mut text = [b'.'; 5000];
    for level in VectorLevel::available() {
        for pattern in [
            &b"x"[..],
            b"xy",
            b"xyz",
            b"exe",
            b"xyzzy",
            b"x, then y and z at last",
        ] {
            let finder = ByteFinder::new(pattern).with_level(level);
            let last = text.len() - pattern.len();
            for start in affordable((0..600).chain(last - 600..=last)) {
                text[start..][..pattern.len()].copy_from_slice(pattern);
                assert_eq!([finder.find(&text), finder.rfind(&text)], [Some(start); 2]);
                text.fill(b'.');
            }
        }
    }
}

#[test]
fn a_long_match_is_found_wherever_a_chunk_ends_in_it() {
    let pattern = Dice(21).text(b"ACGT", 150);
    let text = [&pattern[..100], &pattern[..20], &pattern, &pattern[..90]].concat();
    let (plain, folded) = (
        ByteFinder::new(&pattern),
        ByteFinder::ascii_case_insensitive(&pattern),
    );
    let lower = text.to_ascii_lowercase();
    for cut in 1..text.len() {
        check_streams(&plain, &text, &[120], &[cut, text.len()]);
        check_streams(&folded, &lower, &[120], &[cut, text.len()]);
    }
}

#[test]
fn the_search_trait_gives_ranges() {
    let finder = ByteFinder::new("aba");
    assert_eq!(finder.search(b"xababa"), Some(1..4));
    assert_eq!(finder.search_at(b"xababa", 2), Some(3..6));
    assert_eq!(finder.search_at(b"xababa", 6), None);
    assert!(finder.search_iter(b"abaxababa").eq([0..3, 4..7]));
    assert_eq!(ByteFinder::new("").search_at(b"ab", 2), Some(2..2));
}

#[test]
fn a_start_past_the_end_finds_nothing() {
    for start in [3, 4, usize::MAX] {
        assert_eq!(ByteFinder::new("").search_at(b"ab", start), None);
    }
}

#[test]
fn a_single_search_is_right_on_both_sides_of_building_a_searcher() {
    for len in [1, 2, 7, 40, 100] {
        let pattern = "a".repeat(len - 1) + "b";
        for (start, hay) in (2040..2056)
            .chain(16_380..16_388)
            .flat_map(|start| [(start, "a"), (start, "-")])
        {
            let text = hay.repeat(start) + &pattern + &hay.repeat(start);
            check_bytes(
                &ByteFinder::new(&pattern),
                identity,
                text.as_bytes(),
                &[3000],
            );
        }
    }
}

#[test]
fn threads_may_all_be_first_to_need_the_tables() {
    let (pattern, text) = Dice(18).case(b"ab", 200, 50_000);
    let expected = disjoint(&occurrences(&pattern, &text), pattern.len()).len();
    for _ in 0..20 {
        let finder = ByteFinder::new(&pattern);
        std::thread::scope(|scope| {
            for _ in 0..3 {
                scope.spawn(|| assert_eq!(finder.count(&text), expected));
            }
            assert_eq!(finder.clone().count(&text), expected);
        });
    }
}

#[test]
fn searchers_and_streams_can_be_shared_and_sent() {
    fn shareable<
        T: Clone + std::fmt::Debug + Send + Sync + UnwindSafe + RefUnwindSafe + 'static,
    >(
        value: T,
    ) -> String {
        format!("{value:?}")
    }
    let finder = ByteFinder::new("x");
    assert!(shareable(finder.stream().into_owned()).starts_with("Stream"));
    assert!(shareable(finder).contains(r#""x""#));
}
