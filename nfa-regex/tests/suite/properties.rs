//! Every engine against the oracle: exhaustively on small cases, and on generated ones.
//!
//! These run twice: from `differential.rs`, and inside the crate with every threshold shrunk.

use quickcheck::{Arbitrary, Gen};

use super::case::{Case, Search};
use super::generate::Generator;
use super::words::words;

pub(crate) type Choices = Generator<Box<dyn FnMut(usize) -> usize>>;

/// Only one round in so many is run. `FEWER_ROUNDS` sets it, for an emulator.
fn round_step() -> usize {
    std::env::var("FEWER_ROUNDS").map_or(1, |step| step.parse().unwrap())
}

/// How many of the `usual` number of rounds to run.
pub(crate) fn affordable(usual: u64) -> u64 {
    usual.div_ceil(round_step() as u64)
}

/// Those of the `cases` to run.
pub(crate) fn affordable_cases<T>(cases: impl IntoIterator<Item = T>) -> impl Iterator<Item = T> {
    cases.into_iter().step_by(round_step())
}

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

pub(crate) fn check_generated(rounds: u64, mut case: impl FnMut(&mut Choices) -> Case) {
    let (rounds, mut checked) = (affordable(rounds), 0);
    for_seeds(rounds, |choices| {
        checked += u64::from(case(choices).check())
    });
    assert!(
        checked >= rounds * 9 / 10,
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

/// `strings` as a set, or as the branches of one pattern.
fn list(strings: &[&str], flag: &str, is_set: bool) -> Vec<String> {
    match is_set {
        true => strings.iter().map(|one| format!("{flag}{one}")).collect(),
        false => vec![format!("{flag}{}", strings.join("|"))],
    }
}

pub(crate) fn lists_of_strings() {
    check_generated(300, list_case);
}

pub(crate) fn list_case(choices: &mut Choices) -> Case {
    let alphabets: [&[&str]; 4] = [
        &["a", "b"],
        &["a", "b", "c", "0", " ", r"\-"],
        &["a", "B", "k", "\u{212A}", "é", "É", "я", "日"],
        &["ab", "abc", "xyz", "aab", "bca", "00"],
    ];
    let (letters, count) = (choices.pick(&alphabets), choices.pick(&[3, 5, 9, 70]));
    let (shortest, spread) = (
        choices.pick(&[0, 1, 1, 2, 3, 5, 9, 17]),
        choices.pick(&[1, 3, 9]),
    );
    let mut string = |_| {
        let len = shortest + choices.below(spread);
        String::from_iter((0..len).map(|_| choices.pick(letters)))
    };
    let strings = Vec::from_iter((0..count).map(&mut string));
    let strings = Vec::from_iter(strings.iter().map(String::as_str));
    let mut case = choices.case(0, 3, 12);
    for search in &mut case.searches {
        // Whole strings, their beginnings and their ends, in any case.
        for _ in 0..choices.pick(&[0, 2, 20]) {
            let string = choices.pick(&strings).replace('\\', "");
            let cased = [string.to_uppercase(), string.to_lowercase(), string];
            let bytes = cased[choices.below(5).min(2)].as_bytes();
            let (head, tail) = bytes.split_at(choices.below(bytes.len() + 1));
            search
                .text
                .extend(choices.pick(&[bytes, bytes, bytes, head, tail]));
            search
                .text
                .extend(b"_".repeat(choices.pick(&[0, 0, 0, 1, 70])));
        }
        search.window.end = search.text.len() - choices.pick(&[0, 0, 0, 1]).min(search.text.len());
        search.window.start = search.window.start.min(search.window.end);
    }
    Case {
        patterns: list(
            &strings,
            choices.pick(&["", "", "(?i)"]),
            choices.pick(&[true, false]),
        ),
        only_auto: choices.below(8) > 0,
        ..case
    }
}

pub(crate) fn large_sets() {
    check_generated(200, large_set_case);
}

/// A set or an alternation in which most patterns require a word.
pub(crate) fn large_set_case(choices: &mut Choices) -> Case {
    let required = [
        "ab",
        "abc",
        "bca",
        "xyz",
        "00",
        "é",
        "(?i:kA)",
        "a[bc]",
        "(?:aab|日本)",
        "b?c a",
        "ab.*00",
        "a[b0]+",
        "bc *[a0]?x",
        r"bc\w?[ab]*xy",
        r"(?:^|-)ab\b",
        "(?:ab|abc)c??",
    ];
    let (count, shape) = (choices.pick(&[4, 4, 4, 6, 6, 20, 50]), choices.below(6));
    let mut pattern = |_| {
        let word = choices.pick(&required);
        let mut part = || match choices.below(if count < 10 { 4 } else { 12 }) {
            0 | 1 => format!("(?:{})", choices.pattern(1)),
            2 => choices
                .pick(&["", "a", ".*", "[a-c]+", "(?s:.*?)", ".{0,3}"])
                .into(),
            _ => String::new(),
        };
        match (part(), part(), shape) {
            (before, after, 0) if before.len() % 4 == 0 => before + &after,
            (before, after, 1) => format!("^{before}{word}{after}"),
            (before, after, _) => format!("{before}{word}{after}"),
        }
    };
    let patterns = Vec::from_iter((0..count).map(&mut pattern));
    let pieces = choices.pick(&[10, 10, 40, 100]);
    Case {
        patterns: if shape == 2 {
            vec![patterns.join("|")]
        } else {
            patterns
        },
        only_auto: true,
        ..choices.case(0, 4, pieces)
    }
}

/// Every three strings of up to three letters, and one that does not occur.
#[allow(
    dead_code,
    reason = "so few strings are a list only under the tiny thresholds"
)]
pub(crate) fn every_small_list() {
    let (strings, texts) = (
        words(&["a", "b"], 3),
        ["aaababbbaabbabaaaab", "abbab", "ba"],
    );
    for index in 0..strings.len().pow(3) {
        let pick = |place| strings[index / strings.len().pow(place) % strings.len()].as_str();
        let chosen = [pick(0), pick(1), pick(2), "c"];
        let mut searches = Vec::from_iter(texts.map(Search::whole));
        searches[1].anchored = true;
        let case = Case {
            patterns: list(&chosen, "", index % 4 < 2),
            longest: index % 2 == 1,
            cache: Some(0),
            only_auto: true,
            searches,
            ..Case::default()
        };
        assert!(case.check());
    }
}

pub(crate) fn every_small_pattern() {
    let texts = words(&["a", "b"], 3);
    let patterns = words(&["a", "b", "(", ")", "|", "*", "?", "$"], 4);
    let checked = affordable_cases(patterns).filter(|pattern| check_pattern(pattern, &texts));
    assert!(checked.count() as u64 > affordable(1000));
}

pub(crate) fn every_nesting_of_empty_loops() {
    let texts = words(&["a", "b"], 3);
    let repeats = ["", "*", "+", "?", "*?", "+?", "{2}", "{0,2}", "{2,}"];
    for body in ["|a", "a|", "", "a*", "a*?", "a??|b", r"\b|a", "(a)|b|"] {
        let pairs = repeats
            .iter()
            .flat_map(|inner| repeats.map(|outer| (inner, outer)));
        for (inner, outer) in affordable_cases(pairs) {
            assert!(check_pattern(&format!("(({body}){inner}){outer}"), &texts));
            assert!(check_pattern(
                &format!("(?:(?:{body}){inner}){outer}b"),
                &texts
            ));
        }
    }
}
