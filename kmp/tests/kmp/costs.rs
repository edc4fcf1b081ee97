//! The steps and memory that this engine takes.

use kmp::{Alphabet, Kmp, textbook::Automaton};

use crate::suite::{linearity::steps, memory::check_searcher_size};

#[test]
fn a_stream_keeps_no_text() {
    let finder = Kmp::new("a".repeat(5000) + "b");
    let allocations = allocation_counter::measure(|| {
        let mut stream = finder.stream();
        (0..100).for_each(|_| assert_eq!(stream.feed(&[b'a'; 100]).count(), 0));
        assert_eq!(stream.feed("b").next(), Some(5000..10_001));
    });
    assert_eq!(allocations.count_total, 0);
}

#[test]
fn a_hopeless_partial_match_hands_back_to_the_scan() {
    // After the match the automaton is deep in the pattern, and on this text would stay there.
    let pattern = "a".repeat(20) + "b" + &"a".repeat(20);
    let text = "-".repeat(100_000) + &pattern + &"a".repeat(100_000);
    let [_, overlapping, ..] = steps(pattern.as_bytes(), text.as_bytes(), true).1;
    assert!(overlapping.symbols.get() < 1000, "{overlapping:?}");
}

#[test]
fn a_mismatch_passes_over_the_borders_that_would_fail_alike() {
    let text = ("a".repeat(1999) + "b").repeat(10);
    let [forward, ..] = steps(&[b'a'; 2000], text.as_bytes(), false).1;
    assert!(forward.symbols.get() < text.len() + 100, "{forward:?}");
}

#[test]
fn the_form_is_picked_by_size() {
    // The automaton looks at each symbol once; the prefix function looks twice on this text.
    let looks = |len: usize| {
        let pattern = "a".repeat(len - 1) + "b";
        steps(pattern.as_bytes(), &[b'a'; 100_000], false).1[0]
            .symbols
            .get()
    };
    assert_eq!([33, 1024].map(looks), [100_001; 2]);
    assert!([32, 1025].map(looks).iter().all(|&looks| looks > 190_000));
}

#[test]
fn a_searcher_takes_the_documented_memory() {
    check_searcher_size(9, 35 << 10);
}

#[test]
fn the_unicode_alphabet_makes_no_larger_table() {
    let size = |alphabet: Alphabet| {
        allocation_counter::measure(|| drop(Automaton::over(&alphabet, "GATTACA"))).bytes_max
    };
    assert_eq!(size(Alphabet::unicode()), size(Alphabet::ascii()));
}
