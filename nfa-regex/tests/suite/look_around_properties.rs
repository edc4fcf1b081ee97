//! Look-around and atomic groups on every engine, against the naive matcher.
//!
//! These run twice: from `look_around.rs`, and inside the crate with every threshold shrunk.

use super::case::{Case, Search};
use super::oracle::Oracle;
use super::properties::{affordable, affordable_cases, check_generated};
use super::words::words;

pub(crate) fn short_texts() {
    check_generated(1500, |choices| choices.look_around_case(1, 5, 10));
}

pub(crate) fn one_searcher_over_long_and_short_texts() {
    let mut long_texts = 0;
    check_generated(250, |choices| {
        let mut case = choices.look_around_case(1, 0, 0);
        let oracle = Oracle::new(&case.patterns, false, false, true).unwrap();
        for pieces in [300, 8, 60, 8] {
            let search = choices.search(pieces);
            if oracle.can_afford(&search.text) {
                long_texts += u64::from(search.text.len() > 500);
                case.searches.push(search);
            }
        }
        case
    });
    assert!(long_texts > affordable(100), "only {long_texts} long texts");
}

pub(crate) fn sets() {
    check_generated(300, |choices| {
        let patterns = choices.pick(&[2, 2, 3, 6]);
        choices.look_around_case(patterns, 4, 10)
    });
}

/// Checks both kinds of match on every window of each text.
fn check_windows(pattern: String, texts: &[&str]) -> bool {
    [false, true].into_iter().all(|longest| {
        let windows = |text: &&str| {
            let text = text.to_string();
            (text.len().saturating_sub(1)..=text.len()).map(move |end| Search {
                window: 0..end,
                ..Search::whole(&text)
            })
        };
        let case = Case {
            patterns: vec![pattern.clone()],
            has_look_around: true,
            longest,
            only_auto: longest,
            searches: texts.iter().flat_map(windows).collect(),
            ..Case::default()
        };
        case.check()
    })
}

/// Forms that may or may not be needless, before each kind of thing that decides which.
pub(crate) fn every_form_that_may_be_simplified() {
    let forms = [
        "a++",
        "a*+",
        "a?+",
        "[ab]++",
        "(?>a|ab)",
        "(?>ab|a)",
        "(?>ab|b)",
        "(?>a+?)",
        "(?>a|)",
        "(?:a++|bc)*+",
        "(?>(?>a|ab)c|a)",
        "(?>a++b|a)",
        "(?>a+(?!bb)|a)",
        "(?!ab)",
        "(?![ab]|$)",
        "(?<![ab])",
        "(?<=^|b)",
        "(?=a|c)",
    ];
    let sequels = [
        "", "a", "b", "c", "ac", "b?", "a?", "$", r"\b", "(?m:$)", "(?!a)", "a*+", "|ab", "|a",
    ];
    let texts = words(&["a", "b", "c"], 3);
    let texts = Vec::from_iter(
        texts
            .iter()
            .map(String::as_str)
            .chain(["abca", "aa\nab", "abbc"]),
    );
    let mut patterns = Vec::new();
    for (form, sequel) in forms
        .iter()
        .flat_map(|form| sequels.map(|sequel| (form, sequel)))
    {
        patterns.extend([
            format!("({form})({sequel})"),
            format!("(?:({form}){sequel}){{2}}"),
            format!("(?>{form}{sequel})+c?"),
        ]);
    }
    for pattern in affordable_cases(patterns) {
        assert!(check_windows(pattern, &texts));
    }
}

/// Each form around each body of up to three tokens, between things that compete with it.
pub(crate) fn every_small_body() {
    let bodies = words(&["a", "(b)", "|", "*", "?"], 3);
    let mut checked = 0;
    for form in ["(?=", "(?!", "(?<=", "(?<!", "(?>"] {
        for (before, after) in [("", ""), ("(a*)", "a")] {
            for body in affordable_cases(&bodies) {
                let pattern = format!("{before}{form}{body}){after}");
                checked += u64::from(check_windows(pattern, &["", "aaababbbaa"]));
            }
        }
    }
    assert!(checked > affordable(500), "only {checked} patterns");
}

pub(crate) fn every_form_in_every_other() {
    let forms = ["(?=", "(?!", "(?<=", "(?<!", "(?>", "("];
    let pairs = forms
        .iter()
        .flat_map(|outer| forms.map(|inner| (outer, inner)));
    for (outer, inner) in affordable_cases(pairs) {
        for body in ["a*", "(a)|(b)", "|a", "(.){2}"] {
            for repeat in ["", "*", "+?", "{2}", "*+"] {
                let pattern = format!("(?:{outer}(?:{inner}{body})b?){repeat}).)+(?!c)");
                assert!(check_windows(pattern, &["aaababbbaa"]));
            }
        }
    }
}

/// A later pass replaces some groups of an earlier one, and leaves others.
pub(crate) fn groups_of_a_repeated_look_around() {
    let texts = words(&["a", "b"], 5);
    let texts = Vec::from_iter(affordable_cases(&texts).map(String::as_str));
    for form in ["(?=", "(?<="] {
        for body in [
            "(a+)|(b)",
            "(?:(a)|(b))*",
            "(b)?(a*)",
            "(?:(?=(a+)|(b)).)*",
            "(?:(?=(a)|(b)).){2}|",
        ] {
            assert!(check_windows(format!("(?:{form}{body}).)*"), &texts));
        }
    }
}
