//! Every engine against the oracle: exhaustively on small cases, and on generated ones.

use std::thread;

use nfa_regex::RegexBuilder;
use quickcheck::{Arbitrary, Gen};

use crate::case::{Case, ENGINES, Search};
use crate::generate::Generator;
use crate::words::words;

pub(crate) type Choices = Generator<Box<dyn FnMut(usize) -> usize>>;

/// Runs `property` on so many seeded generators. `SEED=n` tries others.
pub(crate) fn for_seeds(rounds: u64, mut property: impl FnMut(&mut Choices)) {
    let first = std::env::var("SEED").map_or(0, |seed| seed.parse::<u64>().unwrap() << 32);
    for seed in first..first + rounds {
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
            cache: None,
            searches,
        }
        .check()
    })
}

#[test]
fn short_texts() {
    check_generated(2500, |choices| choices.case(1, 6, 10));
}

#[test]
fn texts_long_enough_for_the_scans() {
    check_generated(400, |choices| choices.case(1, 3, 300));
}

#[test]
fn many_short_searches_with_one_regex() {
    check_generated(150, |choices| choices.case(1, 100, 20));
}

#[test]
fn sets() {
    check_generated(600, |choices| {
        let (patterns, pieces) = (
            choices.pick(&[0, 2, 2, 3, 3, 6]),
            choices.pick(&[10, 10, 10, 200]),
        );
        choices.case(patterns, 4, pieces)
    });
}

#[test]
fn alternations_of_many_words() {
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

#[test]
fn every_small_pattern() {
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

#[test]
fn every_nesting_of_empty_loops() {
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

#[test]
fn threads_share_one_regex() {
    let text = "ann@home, bob@work; ".repeat(200);
    for engine in ENGINES {
        let regex = RegexBuilder::new(r"(\w+)@(\w+)")
            .engine(engine)
            .build()
            .unwrap();
        // An unfinished iteration holds its scratch space, which must not hold anyone up.
        let mut unfinished = regex.find_iter(&text);
        assert_eq!(unfinished.next().unwrap().as_str(), "ann@home");
        thread::scope(|scope| {
            for _ in 0..12 {
                scope.spawn(|| {
                    for outer in regex.find_iter(&text) {
                        let (_, [name, _]) = regex.captures(outer.as_str()).unwrap().extract();
                        assert!(name == "ann" || name == "bob");
                    }
                    assert_eq!(regex.clone().find_iter(&text).count(), 400);
                });
            }
        });
        assert_eq!(
            thread::scope(|scope| scope.spawn(|| unfinished.count()).join().unwrap()),
            399
        );
    }
}
