//! The steps that searches take.

use super::case::ENGINES;
use crate::bytes::{Regex, RegexBuilder};
use crate::meter::{self, Event};
use crate::shortcut::Shortcut;

fn steps_of_iteration(regex: &Regex, text: &str) -> u64 {
    meter::read(|| regex.find_iter(text.as_bytes()).for_each(drop)).steps
}

#[test]
fn ten_times_the_text_takes_ten_times_the_steps() {
    let cases = [
        (r".*[^A-Z]|[A-Z]", "A"),
        (r"a(.*z)?", "ab"),
        (r"(?:a{7})*b|a", "a"),
        (r"(.*z)?", "aé"),
        (r"a(.*y)?|(.*z)?", "ab"),
        (r"\b(.*z)?", "ab "),
        (r"(?s).*z|\w+@", "word@ "),
        (r"\w+z|é", "é"),
        (r"[ab]{1,3}c(?:.*z)?", "ababc"),
        (r".*.*=.*", "x"),
        (r"[a-z]+ingq", "ing"),
        (r"(a|aa)+b", "a"),
        (r"a.{0,9}z|a", "a"),
        (r"a.{5}.*z|a", "a"),
    ];
    for (pattern, unit) in cases {
        for (engine, longest) in ENGINES.into_iter().flat_map(|e| [(e, false), (e, true)]) {
            let mut builder = RegexBuilder::new(pattern);
            let builder = builder.engine(engine).longest(longest);
            let steps = |n| steps_of_iteration(&builder.build().unwrap(), &unit.repeat(n));
            let (small, large) = (steps(500), steps(5_000));
            assert!(
                large <= 11 * small + 1_000,
                "{builder:?}: {small} then {large}"
            );
        }
    }
}

#[test]
fn failed_threads_in_a_cache_that_always_misses_hand_over_to_the_pike_vm() {
    let regex = RegexBuilder::new("(?:a{50})*b|a")
        .dfa_size_limit(0)
        .build()
        .unwrap();
    let reading = meter::read(|| {
        let starts = regex.find_iter(&[b'a'; 5_000]).map(|found| found.start());
        assert!(starts.eq(0..5_000));
    });
    assert!(reading.events.contains_key(&Event::GaveUp));
    assert!(reading.steps < 12 * 5_000, "{}", reading.steps);
}

#[test]
fn one_start_at_a_time_backs_off_where_each_start_reads_far() {
    let mut flips = String::new();
    super::properties::for_seeds(1, |choices| {
        flips.extend((0..20_000).map(|_| choices.pick(&['a', 'b'])))
    });
    for pattern in [
        r"a[ab]{12}[ab]*(?:cc|\d)",
        r"[ab]*a[ab]{12}\d",
        r"a.{0,12}?b{30}",
    ] {
        let read = |len: usize| {
            let regex = RegexBuilder::new(pattern)
                .dfa_size_limit(4000)
                .__without(Shortcut::Prefilter)
                .build()
                .unwrap();
            meter::read(|| assert!(!regex.is_match(&flips.as_bytes()[..len])))
        };
        let (small, large) = (read(2_000), read(20_000));
        assert!(
            large.events.contains_key(&Shortcut::OneStart.into()),
            "{pattern}"
        );
        assert!(
            large.steps <= 20 * small.steps,
            "{pattern}: {small:?} then {large:?}"
        );
    }
}

#[test]
fn a_wide_gap_does_not_keep_filling_the_cache() {
    let text = include_str!("../../LICENSE").repeat(8);
    for pattern in [
        r"(?s)the.{0,300}?Licensor",
        r"\w+(?:.{0,40}Work)?",
        r"(?s).*the.{0,300}zzz|e$",
    ] {
        let regex = Regex::new(pattern).unwrap();
        let theirs = regex::Regex::new(pattern).unwrap().find_iter(&text).count();
        let count = || assert_eq!(regex.find_iter(text.as_bytes()).count(), theirs);
        let events = meter::read(count).events;
        assert!(
            events.get(&Event::CacheCleared) <= Some(&2),
            "{pattern}: {events:?}"
        );
    }
}

#[test]
fn a_prefilter_spares_the_dfa_most_of_the_text() {
    let text = "let total = items.iter().count();\n".repeat(3_000) + "vkCmdDrawNoop 12:30 a@b.org";
    for pattern in [
        r"vk?CmdDrawNoop",
        r"(vk?)CmdDrawNoop",
        r"\w+@\w+\.org",
        r"\d+:\d+",
        r"(?i)noop",
    ] {
        let steps = steps_of_iteration(&Regex::new(pattern).unwrap(), &text);
        assert!(steps < 200, "{pattern}: {steps}");
    }
}

#[test]
fn a_literal_is_scanned_for_its_rare_byte_wherever_that_is() {
    for (before, after) in [
        (0, 40),
        (15, 0),
        (29, 1),
        (31, 0),
        (32, 0),
        (100, 0),
        (100, 100),
    ] {
        let literal = format!("{}!{}", "ab".repeat(before), "ab".repeat(after));
        let text = format!("{0}{literal}{0}", "ab".repeat(20_000));
        for pattern in [literal.clone(), format!("x?({literal})")] {
            let regex = Regex::new(&pattern).unwrap();
            assert!(steps_of_iteration(&regex, &text) < 1_000, "{pattern}");
            let spans = regex
                .find_iter(text.as_bytes())
                .map(|found| (found.start(), found.end()));
            assert_eq!(Vec::from_iter(spans), [(40_000, 40_000 + literal.len())]);
        }
    }
}

#[test]
fn asking_a_stream_after_every_push_is_linear() {
    for (pattern, first, piece) in [
        (r"\d{3}-[^\n]*\n", "1234-", "wwwwwwwwww"),
        (r"\d{3}-(?:aab|.)*\n", "1234-", "a"),
        (r"ab|b(?:..)*c|x.*y", "abbx", "bé"),
        (r"[ab]{9}c", "", "a"),
    ] {
        let steps = |pushes| {
            let mut stream = Regex::new(pattern).unwrap().stream();
            stream.push(first, |_| ()).unwrap();
            let ask = |_| {
                stream.push(piece, |_| ()).unwrap();
                assert!(stream.undecided().is_some());
            };
            meter::read(|| (0..pushes).for_each(ask)).steps
        };
        let (small, large) = (steps(300), steps(3_000));
        assert!(large <= 13 * small, "{pattern}: {small} then {large}");
    }
}

#[test]
fn searches_that_carry_failed_threads_are_batched() {
    for (pattern, letter) in [(".*[^A-Z]|[A-Z]", "A"), (r".*\P{Lu}|\p{Lu}", "Я")] {
        let (regex, text) = (Regex::new(pattern).unwrap(), letter.repeat(1000));
        let reading = meter::read(|| {
            let starts = regex.find_iter(text.as_bytes()).map(|found| found.start());
            assert!(starts.eq((0..text.len()).step_by(letter.len())));
        });
        assert!(reading.events[&Event::FailedThreadsCarried] > 900);
        assert!(reading.events[&Shortcut::Batching.into()] > 100);
    }
}

#[test]
fn a_stream_that_waits_inside_a_repeat_takes_linear_steps() {
    let cases = [
        (r"(?:(?=.*z)a)*b", "a"),
        (r"(?:(?!.*error).)*;", "some text "),
        (r"^(?:(?!.*error).)*$", "some text "),
        (r"(?:\w+(?=.*;) )+x", "some text "),
        (r"(?:(?>a+z|a))*b", "a"),
        (r"^(?:(?=.*y)a(?:(?=.*z)a){2}b|(?:(?=.*z)a)*c)", "a"),
        (r"(?=.*\d)[a-z]{4}!", "a"),
    ];
    for (pattern, unit) in cases {
        for chunk in [1, 16] {
            let steps = |len: usize| {
                let (regex, text) = (Regex::new(pattern).unwrap(), unit.repeat(len / unit.len()));
                let mut stream = regex.stream();
                let push = |chunk| stream.push(chunk, |_| {}).unwrap();
                meter::read(|| text.as_bytes().chunks(chunk).for_each(push)).steps
            };
            let (small, large) = (steps(1_000), steps(10_000));
            assert!(large <= 20 * small, "{pattern}: {small} then {large}");
        }
    }
}
