//! The values in the books, and the definitions behind them.

use kmp::Alphabet;
use kmp::textbook::{Automaton, Error, PrefixFunction};

use crate::suite::oracle::{disjoint, occurrences};
use crate::suite::texts::{Dice, words};

/// The length of the longest prefix of `pattern` that ends `read`.
fn longest_prefix(pattern: &[u8], read: &[u8]) -> usize {
    (0..=pattern.len())
        .rfind(|&len| read.ends_with(&pattern[..len]))
        .unwrap()
}

#[test]
fn the_automaton_of_ababac() {
    let automaton = Automaton::new("ABABAC").unwrap();
    assert_eq!(automaton.row(b'A')[..6], [1, 1, 3, 1, 5, 1]);
    assert_eq!(automaton.row(b'B')[..6], [0, 2, 0, 4, 0, 4]);
    assert_eq!(automaton.row(b'C')[..6], [0, 0, 0, 0, 0, 6]);
    assert_eq!(
        (automaton.rows().count(), automaton.pattern()),
        (256, &b"ABABAC"[..])
    );
}

#[test]
fn the_automaton_and_prefix_function_of_ababaca() {
    let abc = Alphabet::new("abc").unwrap();
    let automaton = Automaton::over(&abc, "ababaca").unwrap();
    assert_eq!(automaton.alphabet(), &abc);
    assert!(automaton.rows().eq([
        ('a', vec![1, 1, 3, 1, 5, 1, 7, 1]),
        ('b', vec![0, 2, 0, 4, 0, 4, 0, 2]),
        ('c', vec![0, 0, 0, 0, 0, 6, 0, 0]),
    ]));
    let prefix = PrefixFunction::over(&abc, "ababaca").unwrap();
    assert_eq!(prefix.values(), [0, 0, 1, 2, 3, 0, 1]);

    let (text, states) = ("abababacaba", [0, 1, 2, 3, 4, 5, 4, 5, 6, 7, 2, 3]);
    assert!(automaton.states(text).eq(states) && prefix.states(text).eq(states));
    assert_eq!(
        (automaton.find(text), prefix.find(text)),
        (Some(2), Some(2))
    );
    assert_eq!(prefix.comparisons(text), 12);
}

#[test]
fn both_tables_follow_their_definitions() {
    for pattern in words(b"abc", 7) {
        let automaton = Automaton::new(&pattern).unwrap();
        for &symbol in b"abcd" {
            let step = |state| longest_prefix(&pattern, &[&pattern[..state], &[symbol]].concat());
            assert!((0..=pattern.len()).map(step).eq(automaton.row(symbol)));
        }
        let border = |len| longest_prefix(&pattern, &pattern[1..len]);
        assert!(
            (1..=pattern.len())
                .map(border)
                .eq(PrefixFunction::new(&pattern).values())
        );
    }
}

#[test]
fn both_forms_report_every_occurrence() {
    let texts = words(b"ab", 8);
    let small = words(b"ab", 4).into_iter().flat_map(|pattern| {
        texts
            .iter()
            .map(move |text| (pattern.clone(), text.clone()))
    });
    let faults = [
        ("ABA", "ABABA"),
        ("CC", "CCTTTTTT"),
        ("aaa", "ghiaaaehi"),
        ("nana", "bananas"),
    ];
    let long = [63, 64, 65, 300].map(|len| Dice(1).case(b"ab", len, 2000));
    for (pattern, text) in small
        .chain(faults.map(|(pattern, text)| (pattern.into(), text.into())))
        .chain(long)
    {
        let (automaton, prefix) = (
            Automaton::new(&pattern).unwrap(),
            PrefixFunction::new(&pattern),
        );
        let all = occurrences(&pattern, &text);
        assert!(automaton.find_overlapping_iter(&text).eq(all.clone()));
        assert!(prefix.find_overlapping_iter(&text).eq(all.clone()));
        assert!(automaton.find_iter(&text).eq(disjoint(&all, pattern.len())));
        assert!(prefix.find_iter(&text).eq(disjoint(&all, pattern.len())));
        assert_eq!(
            [automaton.find(&text), prefix.find(&text)],
            [all.first().copied(); 2]
        );
        assert!(prefix.comparisons(&text) <= 2 * text.len());
    }
}

#[test]
fn a_symbol_outside_the_alphabet_is_an_error_only_in_the_pattern() {
    let dna = Alphabet::dna();
    let error = alphabet::Error::UnknownSymbol {
        symbol: 'X',
        position: 2,
    };
    assert_eq!(
        Automaton::over(&dna, "ACXT").unwrap_err(),
        Error::Alphabet(error.clone())
    );
    assert_eq!(PrefixFunction::over(&dna, "ACXT").unwrap_err(), error);
    assert_eq!(Automaton::over(&dna, "AC").unwrap().find("A語CAC"), Some(3));
    assert_eq!(
        PrefixFunction::over(&dna, "AC").unwrap().find(b"ANCAC"),
        Some(3)
    );
}

#[test]
fn the_unicode_alphabet_makes_no_huge_table() {
    let allocations = allocation_counter::measure(|| {
        let automaton = Automaton::over(&Alphabet::unicode(), "悟空🐒悟").unwrap();
        assert!(
            automaton
                .find_overlapping_iter("孫悟空🐒悟空🐒悟")
                .eq([1, 4])
        );
    });
    assert!(allocations.bytes_max < 4096);
}

#[test]
fn a_huge_automaton_is_refused_with_its_size() {
    let pattern: Vec<u8> = (0..=u8::MAX).cycle().take(999_999).collect();
    assert_eq!(
        Automaton::new(pattern).unwrap_err().to_string(),
        "the automaton needs 257000000 table entries, over the limit of 67108864"
    );
}
