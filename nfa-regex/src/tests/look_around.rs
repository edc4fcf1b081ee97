//! Look-around and atomic groups on tiny texts that go through every part, and the steps they take.

use super::case::{Case, ENGINES};
use super::look_around_properties;
use super::properties::check_generated;
use crate::bytes::{Regex, RegexBuilder, RegexSet};
use crate::meter::{self, Event};
use crate::shortcut::Shortcut;

#[track_caller]
fn happen(property: impl FnOnce(), wanted: &[Event]) {
    let events = meter::read(property).events;
    let missing = Vec::from_iter(wanted.iter().filter(|event| !events.contains_key(event)));
    assert!(missing.is_empty(), "{missing:?} never happened: {events:?}");
}

const EVERY_PART: [Event; 16] = [
    Event::AssertionRequested,
    Event::HopelessThreadDropped,
    Event::AssertionTested,
    Event::AnswersTabulated,
    Event::RunResumed,
    Event::LookBehindCarried,
    Event::MatchSweptInBlocks,
    Event::Used(Shortcut::PathBacktracking),
    Event::GroupsAwaited,
    Event::CacheCleared,
    Event::FailedThreadsCarried,
    Event::Used(Shortcut::OneSymbolAnswers),
    Event::Used(Shortcut::Prefilter),
    Event::Used(Shortcut::Batching),
    Event::Used(Shortcut::LoopScan),
    Event::Used(Shortcut::OneStart),
];

#[test]
fn short_texts() {
    happen(look_around_properties::short_texts, &EVERY_PART);
}

#[test]
fn one_searcher_over_long_and_short_texts() {
    happen(
        look_around_properties::one_searcher_over_long_and_short_texts,
        &EVERY_PART,
    );
}

#[test]
fn sets() {
    happen(
        look_around_properties::sets,
        &[Event::AnswersTabulated, Shortcut::Prefilter.into()],
    );
}

#[test]
fn every_small_body() {
    happen(
        look_around_properties::every_small_body,
        &[Event::AssertionTested],
    );
}

#[test]
fn every_form_in_every_other() {
    happen(
        look_around_properties::every_form_in_every_other,
        &[Event::AnswersTabulated],
    );
}

#[test]
fn groups_of_a_repeated_look_around() {
    happen(
        look_around_properties::groups_of_a_repeated_look_around,
        &[Event::WalksMerged],
    );
}

#[test]
fn each_shortcut_for_assertions_can_be_turned_off() {
    for shortcut in super::shortcuts::FOR_LOOK_AROUND {
        let check = || {
            check_generated(200, |choices| Case {
                without: Some(shortcut),
                ..choices.look_around_case(1, 4, 10)
            })
        };
        assert!(!meter::read(check).events.contains_key(&shortcut.into()));
    }
}

#[test]
fn a_tokenizer_asks_no_assertion() {
    let pattern = r"[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+|\s++\z|\s+(?!\S)|(?<!\\)'|\s";
    let regex = RegexBuilder::new(pattern).possessive(true).build().unwrap();
    let reading =
        meter::read(|| assert_eq!(regex.find_iter("é  12345 it' ".as_bytes()).count(), 8));
    assert!(!reading.events.contains_key(&Event::AssertionTested));
}

/// Patterns that a backtracker takes quadratic or exponential time for, and a text for each.
const HARD: [(&str, &str); 19] = [
    (r"(?=(?=(?=(?:(?=(?:a(?=.*$))*z).)*y)))", "a"),
    (r"(?<=(?<=(?<=z(?:(?<=^.*).)*)))", "a"),
    (r"(?<=z(?>a*))a", "a"),
    (r"^(?:.(?<=((?>a*b|a))*))*", "a"),
    (r"(?=.*z)a*b", "a"),
    (r"a(?=.*z)", "a"),
    (r"a(?!.*z)", "a"),
    (r"(?<=z.*)a", "a"),
    (r"(?<!z.*)(a)", "a"),
    (r"(a)(?=.*$)", "aé"),
    (r"(?=(?:a(?=.*$))*z)", "a"),
    (r"(?=(?:(?<=^.*)a)*z)", "a"),
    (r"(?<=z(?:a(?=.*$))*)a", "a"),
    (r"(?<=z.*b)|(?<=y.?)a", "aaaaaaab"),
    (r"(?>a*z|a)", "a"),
    (r"(?>(?:a|aa)*)z", "a"),
    (r"(?=(?:a+)+z)", "a"),
    (r"(?:(?=.*z)|a)*?(?=yy)", "a"),
    (r"^(?:(?=(a*)|(b)).)*", "a"),
];

#[track_caller]
fn assert_linear(pattern: &str, unit: &str, search: impl Fn(&[u8])) {
    let steps = |n| meter::read(|| search(unit.repeat(n).as_bytes())).steps;
    let (small, large) = (steps(300), steps(6_000));
    // Where the last table falls can double the steps, but a square would be 400 times.
    assert!(
        large <= 50 * small + 1_000,
        "{pattern}: {small} then {large}"
    );
}

#[test]
fn an_iteration_with_groups_is_linear_on_every_engine() {
    for (pattern, unit) in HARD {
        for (engine, longest) in ENGINES.into_iter().flat_map(|e| [(e, false), (e, true)]) {
            let regex = RegexBuilder::new(pattern)
                .engine(engine)
                .longest(longest)
                .build()
                .unwrap();
            assert_linear(pattern, unit, |text| {
                regex.captures_iter(text).for_each(drop)
            });
        }
        let set = RegexSet::new([pattern, "q"]).unwrap();
        assert_linear(pattern, unit, |text| set.captures_iter(text).for_each(drop));
    }
}

#[test]
fn a_stream_is_linear_byte_by_byte() {
    for (pattern, unit) in HARD {
        let regex = Regex::new(pattern).unwrap();
        assert_linear(pattern, unit, |text| {
            let mut stream = regex.stream();
            text.chunks(1)
                .for_each(|byte| stream.push(byte, |_| ()).unwrap());
            stream.finish(|_| ()).unwrap();
        });
        assert_linear(pattern, unit, |text| {
            _ = regex.replace_reader(text, std::io::sink(), b"$1").unwrap()
        });
    }
}

#[test]
fn a_stream_that_holds_a_long_match_does_not_sweep_it_for_each_chunk() {
    for pattern in [r"(?s)(?:.(?=.*?b))*", r"(?>(?:a+b|.)*)$"] {
        let regex = Regex::new(pattern).unwrap();
        assert_linear(pattern, "aaaaaaab", |text| {
            let (mut stream, mut ends) = (regex.stream(), Vec::new());
            for chunk in text.chunks(16) {
                stream.push(chunk, |found| ends.push(found.end())).unwrap();
            }
            stream.finish(|found| ends.push(found.end())).unwrap();
            assert!(ends[0] + 1 >= text.len() as u64);
        });
    }
}

#[test]
fn a_search_that_ends_early_reads_only_what_is_near() {
    let line = format!("{}\n", "a".repeat(100));
    let text = format!("{}azb\n{}", line.repeat(3), line.repeat(1_000));
    for pattern in [r"a(?=.*z)", r"(?<=z.*)b", r"a(?=(?s:.*?)z)z", r"(?>a*z|a)b"] {
        for engine in ENGINES {
            let regex = RegexBuilder::new(pattern).engine(engine).build().unwrap();
            let steps = meter::read(|| assert!(regex.captures(text.as_bytes()).is_some())).steps;
            assert!(steps < 20_000, "{pattern} on {engine:?}: {steps}");
        }
    }
}

#[test]
fn a_first_search_takes_steps_in_proportion_to_a_chain_of_assertions() {
    for (form, tail) in [("?<!", "x"), ("?<!", r"\w+"), ("?!", " x")] {
        let steps = |len| {
            let chain = String::from_iter((0..len).map(|nth| format!("({form}word{nth})")));
            let regex = Regex::new(&(chain + tail)).unwrap();
            meter::read(|| assert!(regex.is_match(b"one word7x, and x"))).steps
        };
        let (short, long) = (steps(100), steps(400));
        assert!(long <= 5 * short, "{form}{tail}: {short} then {long}");
    }
}

#[test]
fn every_form_that_may_be_simplified() {
    happen(
        look_around_properties::every_form_that_may_be_simplified,
        &[Shortcut::SimplifiedLookAround.into()],
    );
}

#[test]
fn the_look_around_of_log_patterns_leaves_their_groups_to_the_tagged_dfa() {
    for (pattern, group) in [
        (r"\[(\d++)\]: (.*)", "12"),
        (r"(?<![0-9])(\d+):(?!<[0-9])(\d+)(?![0-9])", "3"),
        (r#"\w=("(?:[^"\\]++|\\.)*+")"#, r#""a\"b""#),
        (r"=(\S++) ?", r#""a\"b""#),
    ] {
        let regex = RegexBuilder::new(pattern).possessive(true).build().unwrap();
        let (text, groups) = (r#"[12]: 3:4 k="a\"b""#, |text: &str| {
            regex
                .captures(text.as_bytes())
                .map(|found| found[1].to_vec())
        });
        let reading = meter::read(|| {
            (0..50).for_each(|_| assert_eq!(groups(text).unwrap(), group.as_bytes()))
        });
        assert!(
            reading.events.contains_key(&Shortcut::TaggedDfa.into()),
            "{pattern}"
        );
        assert!(
            !reading.events.contains_key(&Event::AssertionTested),
            "{pattern}"
        );
    }
}
