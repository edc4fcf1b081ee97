//! The steps and memory that this engine takes.

use boyer_moore::{Alphabet, textbook::BoyerMoore};

use crate::suite::{linearity::steps, memory::check_searcher_size, texts::Dice};

#[test]
fn a_long_pattern_looks_at_about_one_place_in_m() {
    let text = Dice(1).text(b"ACGT", 1_000_000);
    for len in [256, 1024, 4000] {
        for steps in steps(&text[500_000..][..len], &text, true).1 {
            assert!(
                steps.symbols.get() < 3 * text.len() / (2 * len) + len,
                "{steps:?} for {len}"
            );
            assert_eq!(steps.scanned.get(), 0);
        }
    }
}

#[test]
fn a_middling_pattern_skips_only_where_the_scan_needs_many_probes() {
    let scanned = |letters: &[u8]| {
        let text = Dice(3).text(letters, 1_000_000);
        steps(&text[500_000..][..64], &text, true).1[0]
            .scanned
            .get()
    };
    assert!(scanned(b"ACGT") < 100_000);
    assert!(scanned(&Vec::from_iter(0..=u8::MAX)) > 900_000);
}

#[test]
fn skipping_gives_way_to_the_scan_and_comes_back() {
    let pattern = "a".repeat(199) + "b";
    let text = "a".repeat(100_000) + &"-".repeat(900_000);
    let [forward, ..] = steps(pattern.as_bytes(), text.as_bytes(), true).1;
    assert!(
        (90_000..200_000).contains(&forward.scanned.get()),
        "{forward:?}"
    );
    assert!(forward.symbols.get() < 10_000, "{forward:?}");
}

#[test]
fn a_period_that_an_absent_byte_breaks_is_not_scanned() {
    let text = ("a".repeat(29) + "b").repeat(10_000);
    let [forward, ..] = steps(&[b'a'; 30], text.as_bytes(), true).1;
    assert!(forward.scanned.get() < text.len() / 4, "{forward:?}");
}

#[test]
fn without_a_scan_skipping_never_pauses() {
    let text = Dice(2)
        .text(b"ab", 10_000)
        .into_iter()
        .chain([b'-'; 10_000])
        .collect::<Vec<u8>>();
    let [half, whole] =
        [10_000, 20_000].map(|len| steps(&text[..64], &text[..len], false).1[0].symbols.get());
    assert!(whole - half < 10_000 / 50);
}

#[test]
fn a_searcher_takes_the_documented_memory() {
    check_searcher_size(13, 81 << 10);
}

#[test]
fn the_unicode_alphabet_makes_no_larger_table() {
    let size = |alphabet: Alphabet| {
        allocation_counter::measure(|| drop(BoyerMoore::over(&alphabet, "GATTACA"))).bytes_max
    };
    assert_eq!(size(Alphabet::unicode()), size(Alphabet::ascii()));
}
