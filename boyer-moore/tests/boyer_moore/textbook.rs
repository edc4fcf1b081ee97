//! The values in the books, and the definitions behind them.

use boyer_moore::Alphabet;
use boyer_moore::textbook::{Alignment, BoyerMoore, Rule};

use crate::suite::oracle::{disjoint, occurrences};
use crate::suite::texts::{Dice, words};

fn comparisons(searcher: &BoyerMoore, text: impl AsRef<[u8]>) -> usize {
    searcher
        .alignments(&text)
        .map(|alignment| alignment.comparisons)
        .sum()
}

#[test]
fn the_needle_in_the_haystack() {
    let searcher = BoyerMoore::over(&Alphabet::uppercase(), "NEEDLE").unwrap();
    assert_eq!((searcher.rows().count(), searcher.pattern().len()), (26, 6));
    let used = searcher
        .rows()
        .filter_map(|(symbol, right)| Some((symbol, right?)));
    assert!(used.eq([('D', 3), ('E', 5), ('L', 4), ('N', 0)]));

    let text = "FINDINAHAYSTACKNEEDLEINA";
    let tried: Vec<Alignment> = searcher.alignments(text).take(4).collect();
    assert!(
        tried
            .iter()
            .map(|alignment| alignment.start)
            .eq([0, 5, 11, 15])
    );
    assert!(
        tried
            .iter()
            .map(|alignment| alignment.mismatch)
            .eq([Some(5), Some(5), Some(4), None])
    );
    assert_eq!(
        tried
            .iter()
            .map(|alignment| alignment.comparisons)
            .sum::<usize>(),
        10
    );
    assert_eq!(searcher.find(text), Some(15));
}

#[test]
fn each_alignment_names_the_rule_that_moved_it() {
    let moves = |searcher: &BoyerMoore| {
        let alignments = searcher.alignments("xxxxbbabababx");
        alignments
            .map(|alignment| (alignment.shift, alignment.rule))
            .collect::<Vec<_>>()
    };
    let (bad, step) = (Rule::BadCharacter, (1, Rule::Step));
    let plain = BoyerMoore::new("abab");
    assert_eq!(
        moves(&plain),
        [(4, bad), step, (1, bad), step, (1, bad), step, (4, bad)]
    );
    assert_eq!(plain.good_suffix_shifts(), []);

    let full = plain.with_good_suffix();
    assert_eq!(
        moves(&full),
        [
            (4, bad),
            (2, Rule::GoodSuffix),
            (2, Rule::Galil),
            (2, Rule::Galil)
        ]
    );
    assert_eq!(format!("{:>12}", Rule::GoodSuffix), " good suffix");

    let tie = full.alignments("abaa").next().unwrap();
    assert_eq!(
        (tie.shift, tie.rule, full.good_suffix_shifts()[3]),
        (1, bad, 1)
    );
}

#[test]
fn the_good_suffix_table_follows_its_definition() {
    for pattern in words(b"ab", 12).into_iter().chain(words(b"abc", 7)) {
        let least_shift = |mismatch: usize| {
            let agrees = |index: usize, shift| {
                index
                    .checked_sub(shift)
                    .map(|under: usize| pattern[under] == pattern[index])
            };
            let fits = |&shift: &usize| {
                agrees(mismatch, shift) != Some(true)
                    && (mismatch + 1..pattern.len())
                        .all(|index| agrees(index, shift) != Some(false))
            };
            (1..=pattern.len()).find(fits).unwrap()
        };
        let shifts = BoyerMoore::new(&pattern)
            .with_good_suffix()
            .good_suffix_shifts();
        assert!(
            (0..pattern.len()).map(least_shift).eq(shifts),
            "{pattern:?}"
        );
    }
}

#[test]
fn every_occurrence_is_found_with_and_without_the_good_suffix_rule() {
    let mut cases: Vec<_> = [63, 64, 65, 300]
        .map(|len| Dice(1).case(b"abc", len, 2000))
        .into();
    for pattern in words(b"abc", 4) {
        cases.extend(
            words(b"abc", 5)
                .into_iter()
                .map(|text| (pattern.clone(), text.repeat(2))),
        );
    }
    for (pattern, text) in [
        ("ABA", "ABABA"),
        ("CC", "CCTTTTTT"),
        ("aaa", "ghiaaaehi"),
        ("nana", "bananas"),
    ] {
        cases.push((pattern.into(), text.into()));
    }
    for (pattern, text) in cases {
        let all = occurrences(&pattern, &text);
        for searcher in [
            BoyerMoore::new(&pattern),
            BoyerMoore::new(&pattern).with_good_suffix(),
        ] {
            assert_eq!(searcher.find(&text), all.first().copied());
            assert!(searcher.find_iter(&text).eq(disjoint(&all, pattern.len())));
            assert!(searcher.find_overlapping_iter(&text).eq(all.clone()));
        }
    }
}

#[test]
fn the_good_suffix_and_galil_rules_make_it_linear() {
    let text = "a".repeat(1000);
    for pattern in ["a".repeat(50), format!("b{}", "a".repeat(49))] {
        assert_eq!(comparisons(&BoyerMoore::new(&pattern), &text), 951 * 50);
        assert_eq!(
            comparisons(&BoyerMoore::new(&pattern).with_good_suffix(), &text),
            1000
        );
    }
}

#[test]
fn a_symbol_outside_the_alphabet_is_an_error_only_in_the_pattern() {
    let error = BoyerMoore::over(&Alphabet::binary(), "0120").unwrap_err();
    assert_eq!(
        error.to_string(),
        "'2' at position 2 is not in the alphabet"
    );
    assert_eq!(
        BoyerMoore::over(&Alphabet::binary(), "01")
            .unwrap()
            .find("0語101"),
        Some(3)
    );
}

#[test]
fn the_unicode_alphabet_makes_no_huge_table() {
    let allocations = allocation_counter::measure(|| {
        let searcher = BoyerMoore::over(&Alphabet::unicode(), "行者🐒").unwrap();
        assert_eq!(
            (searcher.right('者'), searcher.find("孫行者🐒")),
            (Some(1), Some(1))
        );
    });
    assert!(allocations.bytes_max < 4096);
}
