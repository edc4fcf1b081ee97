//! Every engine against the oracle: exhaustively on small cases, and on generated ones.
//!
//! These run twice: from `differential.rs`, and inside the crate with every threshold shrunk.

use quickcheck::{Arbitrary, Gen};

use super::case::{Case, Search};
use super::generate::Generator;
use super::words::words;

pub(crate) type Choices = Generator<Box<dyn FnMut(usize) -> usize>>;

/// Runs `property` on so many seeded generators. `SEED=n` tries others.
pub(crate) fn for_seeds(rounds: u64, property: impl FnMut(&mut Choices)) {
    for_seeds_while(|round| round < rounds, property);
}

pub(crate) fn for_seeds_while(go_on: impl Fn(u64) -> bool, mut property: impl FnMut(&mut Choices)) {
    let first = std::env::var("SEED").map_or(0, |seed| seed.parse::<u64>().unwrap() << 32);
    for seed in (first..).take_while(|seed| go_on(seed - first)) {
        let mut source = Gen::from_size_and_seed(1, seed);
        // `Arbitrary` favours the extremes of an integer; the high bytes of a product do not.
        let mut state = seed;
        property(&mut Generator(Box::new(move |options| {
            state = (state ^ u64::arbitrary(&mut source)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            (state >> 32) as usize % options
        })));
    }
}

fn check_generated(rounds: u64, mut case: impl FnMut(&mut Choices) -> Case) {
    let mut checked = 0;
    for_seeds(rounds, |choices| {
        checked += u64::from(case(choices).check())
    });
    assert!(
        checked > rounds * 9 / 10,
        "only {checked} of {rounds} cases compiled"
    );
}

/// Checks both kinds of match on each text.
pub(crate) fn check_pattern(pattern: &str, texts: &[impl AsRef<[u8]>]) -> bool {
    [false, true].into_iter().all(|longest| {
        let searches = texts.iter().map(Search::whole).collect();
        Case {
            patterns: vec![pattern.into()],
            longest,
            cache: Some(0),
            searches,
            ..Case::default()
        }
        .check()
    })
}

pub(crate) fn short_texts() {
    check_generated(2500, |choices| choices.case(1, 6, 10));
}

pub(crate) fn texts_long_enough_for_the_scans() {
    check_generated(400, |choices| choices.case(1, 3, 300));
}

pub(crate) fn many_short_searches_with_one_regex() {
    check_generated(150, |choices| choices.case(1, 100, 20));
}

pub(crate) fn sets() {
    check_generated(600, |choices| {
        let (patterns, pieces) = (
            choices.pick(&[0, 2, 2, 3, 3, 6]),
            choices.pick(&[10, 10, 10, 200]),
        );
        choices.case(patterns, 4, pieces)
    });
}

pub(crate) fn alternations_of_many_words() {
    let dictionary = words(&["a", "b", "c", "é", "k"], 4);
    check_generated(60, |choices| {
        let count = choices.pick(&[3, 9, 40, 200]);
        let chosen: Vec<_> = (0..count)
            .map(|_| dictionary[6 + choices.below(dictionary.len() - 6)].as_str())
            .collect();
        let (before, after) = choices.pick(&[
            ("", ""),
            ("(?i)", ""),
            (r"\b", r"\b"),
            ("[a-z]+", ""),
            ("", "[0-9]*"),
        ]);
        Case {
            patterns: vec![format!("{before}(?:{}){after}", chosen.join("|"))],
            ..choices.case(0, 3, 300)
        }
    });
}

pub(crate) fn every_small_pattern() {
    let texts = words(&["a", "b"], 3);
    let patterns = words(&["a", "b", "(", ")", "|", "*", "?", "$"], 4);
    assert!(
        patterns
            .iter()
            .filter(|pattern| check_pattern(pattern, &texts))
            .count()
            > 1000
    );
}

pub(crate) fn every_nesting_of_empty_loops() {
    let texts = words(&["a", "b"], 3);
    let repeats = ["", "*", "+", "?", "*?", "+?", "{2}", "{0,2}", "{2,}"];
    for body in ["|a", "a|", "", "a*", "a*?", "a??|b", r"\b|a", "(a)|b|"] {
        for (inner, outer) in repeats
            .iter()
            .flat_map(|inner| repeats.map(|outer| (inner, outer)))
        {
            assert!(check_pattern(&format!("(({body}){inner}){outer}"), &texts));
            assert!(check_pattern(
                &format!("(?:(?:{body}){inner}){outer}b"),
                &texts
            ));
        }
    }
}
