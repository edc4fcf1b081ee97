//! Every ability with every other, at the thresholds that users get: one pattern, a set or a list,
//! with look-around or without, through every call, on slices, windows and streams. The patterns
//! spell their own texts, and each searcher is reused until its shortcuts are awake.

use nfa_regex::__Shortcut as Shortcut;

use crate::case::Case;
use crate::oracle::Oracle;
use crate::properties::{Choices, affordable, check_generated};
use crate::spelling::Speller;
use crate::trace::parts_used;

const WORDS: &[&str] = &[
    "a",
    "id",
    "key",
    "user",
    "error",
    "Holmes",
    "=",
    ": ",
    "@",
    ";",
    "42",
    "да",
    "слово",
    "日本",
];
const CLASSES: &[&str] = &[
    r"\w", r"\d", "[a-z]", "[^;]", ".", r"\s", r"\S", "[ab]", "[а-я]", "(?s:.)",
];
const REPEATS: &[&str] = &[
    "", "+", "+", "*", "*?", "?", "{2}", "{1,3}", "{0,24}", "{1,70}",
];
const ASSERTIONS: &[&str] = &[r"\b", r"\b", "(?m:^)", "(?m:$)", r"\B"];

/// Parts in a row. No loop in it has an empty pass, so it means the same with look-around beside it.
fn sequence(choices: &mut Choices, has_look_around: bool, depth: usize) -> String {
    let part = |choices: &mut Choices| {
        let inner = |choices: &mut Choices| sequence(choices, has_look_around, depth - 1);
        let run = [choices.pick(CLASSES), choices.pick(REPEATS)].concat();
        match choices.below(if depth == 0 { 7 } else { 13 }) {
            0..=2 => choices.pick(WORDS).into(),
            3 if has_look_around => {
                [choices.pick(CLASSES), choices.pick(&["++", "*+", "{1,3}+"])].concat()
            }
            3 | 4 => run,
            5 => format!("({run})"),
            6 => choices.pick(ASSERTIONS).into(),
            7 => format!("({}|{})", inner(choices), inner(choices)),
            8 => {
                let (body, word) = (inner(choices), choices.pick(WORDS));
                format!("(?:{body}{word}){}", choices.pick(&["?", "+", "*", "{2}"]))
            }
            _ if has_look_around => form(choices, depth),
            9 => format!("(?i:{})", choices.pick(WORDS)),
            _ => choices.pick(WORDS).into(),
        }
    };
    (0..1 + choices.below(3)).map(|_| part(choices)).collect()
}

fn form(choices: &mut Choices, depth: usize) -> String {
    let opening = choices.pick(&["(?=", "(?!", "(?<=", "(?<!", "(?>"]);
    format!("{opening}{})", sequence(choices, true, depth - 1))
}

fn rule(choices: &mut Choices, has_look_around: bool) -> String {
    let (word, mut body) = (choices.pick(WORDS), sequence(choices, has_look_around, 1));
    if has_look_around {
        let depth = choices.pick(&[1, 1, 2]);
        body.insert_str(choices.pick(&[0, body.len()]), &form(choices, depth));
    }
    match choices.below(12) {
        0 => format!("^{body}"),
        1 => format!("{body}$"),
        // A search reads far past the match that it falls back on.
        2 | 3 => format!("{word}{}*{body}|{word}", choices.pick(CLASSES)),
        4 => format!(
            r"\w+(?:.{{0,30}}{}{body})?",
            choices.pick(&["key", "error"])
        ),
        5 if !has_look_around => word.into(),
        6 if !has_look_around => format!("{word}|{}", choices.pick(WORDS)),
        7 | 8 => format!("{body}{word}"),
        _ => body,
    }
}

fn strings(choices: &mut Choices) -> Vec<String> {
    let (count, flag) = (choices.pick(&[9, 50, 200]), choices.pick(&["", "", "(?i)"]));
    let mut string = |nth| format!("{}{nth}{}", choices.pick(WORDS), choices.pick(WORDS));
    let strings = Vec::from_iter((0..count).map(&mut string));
    match choices.below(2) {
        0 => vec![format!("{flag}{}", strings.join("|"))],
        _ => Vec::from_iter(strings.iter().map(|one| format!("{flag}{one}"))),
    }
}

/// Rules that each require a word of their own. Only some have look-around.
fn rules(choices: &mut Choices, has_look_around: bool) -> Vec<String> {
    let count = choices.pick(&[2, 3, 17, 17, 50]);
    let mut one = |nth: usize| {
        let word = format!("{}{nth}", choices.pick(WORDS));
        match choices.below(5) {
            _ if nth == 1 => rule(choices, has_look_around),
            0 => format!(r"\b{word}\b"),
            1 => format!("{word}.{{1,70}}{}", choices.pick(WORDS)),
            2 => format!("{}{word}", sequence(choices, false, 0)),
            _ => format!(
                "{word}{}",
                sequence(choices, has_look_around && nth.is_multiple_of(8), 1)
            ),
        }
    };
    let rules = Vec::from_iter((0..count).map(&mut one));
    match choices.below(4) {
        0 => vec![rules.join("|")],
        _ => rules,
    }
}

/// A case for `patterns`, with the texts that the oracle can afford.
fn spelt_case(choices: &mut Choices, patterns: Vec<String>, has_look_around: bool) -> Case {
    let (speller, longest) = (Speller::new(&patterns).unwrap(), choices.below(4) == 0);
    let oracle = Oracle::new(&patterns, false, longest, has_look_around);
    // The oracle for the longest match tries each start apart.
    let scale = if longest || patterns.len() > 3 { 1 } else { 4 };
    let long = [(20 * scale, 0), (15 * scale, 150), (10 * scale, 8)];
    let mut searches = Vec::new();
    for (pieces, spacing) in long
        .into_iter()
        .flat_map(|long| [long].into_iter().chain([(2, 12); 6]))
    {
        let text = speller.text(choices, pieces, spacing);
        if !has_look_around
            || oracle
                .as_ref()
                .is_some_and(|oracle| oracle.can_afford(&text))
        {
            searches.push(choices.search_of(text));
        }
    }
    Case {
        patterns,
        longest,
        has_look_around,
        cache: (choices.below(4) == 0).then(|| choices.pick(&[1000, 20_000])),
        only_auto: true,
        reuses: 150,
        searches,
        ..Case::default()
    }
}

/// Checks so many cases, and that each `awake` shortcut ran in some.
fn cross(
    rounds: u64,
    awake: &[Shortcut],
    patterns: fn(&mut Choices, bool) -> Vec<String>,
    has_look_around: bool,
) {
    let used = parts_used(|| {
        check_generated(rounds, |choices| {
            let patterns = patterns(choices, has_look_around);
            spelt_case(choices, patterns, has_look_around)
        })
    });
    // A short run is too short to reach them all.
    let expected = if affordable(rounds) == rounds {
        awake
    } else {
        &awake[..1]
    };
    let asleep = Vec::from_iter(expected.iter().filter(|part| !used.contains(part.name())));
    assert!(asleep.is_empty(), "{asleep:?} are not in {used:?}");
}

const FOR_ONE: &[Shortcut] = &[
    Shortcut::LengthCheck,
    Shortcut::Literal,
    Shortcut::Reverse,
    Shortcut::Prefilter,
    Shortcut::ExactPrefilter,
    Shortcut::Retuning,
    Shortcut::SharedPrefilter,
    Shortcut::TaggedDfa,
    Shortcut::OneStart,
    Shortcut::Batching,
    Shortcut::ForwardStart,
    Shortcut::LoopScan,
    Shortcut::GapPruning,
    Shortcut::GapScan,
    Shortcut::GroupDfa,
];
const FOR_LOOK_AROUND: &[Shortcut] = &[
    Shortcut::OneSymbolAnswers,
    Shortcut::SimplifiedLookAround,
    Shortcut::TaggedDfa,
    Shortcut::GroupDfa,
    Shortcut::PathBacktracking,
    Shortcut::Prefilter,
    Shortcut::SharedPrefilter,
    Shortcut::Batching,
    Shortcut::LoopScan,
];
const FOR_SETS: &[Shortcut] = &[
    Shortcut::GroupDfa,
    Shortcut::SetFilter,
    Shortcut::DirectComparison,
    Shortcut::WholeSetDfa,
    Shortcut::SeedCache,
];
const FOR_LISTS: &[Shortcut] = &[Shortcut::AhoCorasick, Shortcut::QGramFilter];

#[test]
fn one_pattern() {
    cross(
        120,
        FOR_ONE,
        |choices, has_look_around| vec![rule(choices, has_look_around)],
        false,
    );
}

#[test]
fn one_pattern_with_look_around() {
    cross(
        80,
        FOR_LOOK_AROUND,
        |choices, has_look_around| vec![rule(choices, has_look_around)],
        true,
    );
}

#[test]
fn sets() {
    cross(24, FOR_SETS, rules, false);
}

#[test]
fn sets_with_look_around() {
    cross(
        16,
        &[
            Shortcut::GroupDfa,
            Shortcut::SimplifiedLookAround,
            Shortcut::OneSymbolAnswers,
            Shortcut::SetFilter,
        ],
        rules,
        true,
    );
}

#[test]
fn lists() {
    cross(12, FOR_LISTS, |choices, _| strings(choices), false);
}

#[test]
fn every_shortcut_is_expected_somewhere() {
    let expected = [FOR_ONE, FOR_LOOK_AROUND, FOR_SETS, FOR_LISTS].concat();
    assert!(Shortcut::ALL.iter().all(|part| expected.contains(part)));
}
