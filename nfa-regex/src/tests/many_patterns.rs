//! Lists of strings and filtered sets: that each part runs, and the steps that they take.

use super::case::Case;
use super::properties;
use super::shortcuts::FOR_MANY;
use crate::bytes::{Regex, RegexBuilder, RegexSet, RegexSetBuilder, Window};
use crate::meter::{self, Event};
use crate::shortcut::Shortcut;

#[track_caller]
fn all_happen(property: fn(), expected: &[Event]) {
    let events = meter::read(property).events;
    for event in expected {
        assert!(events.contains_key(event), "{event:?} is not in {events:?}");
    }
}

#[test]
fn lists_of_strings() {
    let parts = [
        Shortcut::AhoCorasick,
        Shortcut::QGramFilter,
        Shortcut::ExactPrefilter,
        Shortcut::Prefilter,
    ];
    let expected = [&parts.map(Event::from)[..], &[Event::PrefilterPaused]].concat();
    all_happen(properties::lists_of_strings, &expected);
}

#[test]
fn every_small_list() {
    all_happen(
        properties::every_small_list,
        &[Shortcut::AhoCorasick.into()],
    );
}

#[test]
fn large_sets() {
    let parts = [
        Shortcut::SetFilter,
        Shortcut::WholeSetDfa,
        Shortcut::DirectComparison,
        Shortcut::Retuning,
    ];
    let others = [Event::TeamSplit, Event::FilterOverrun];
    all_happen(
        properties::large_sets,
        &[&parts.map(Event::from)[..], &others].concat(),
    );
}

#[test]
fn each_of_their_shortcuts_can_be_turned_off() {
    for shortcut in FOR_MANY
        .into_iter()
        .chain([Shortcut::Prefilter, Shortcut::ExactPrefilter])
    {
        let reading = meter::read(|| {
            for case in [properties::list_case, properties::large_set_case] {
                properties::check_generated(15, |choices| Case {
                    without: Some(shortcut),
                    ..case(choices)
                });
            }
        });
        assert!(
            !reading.events.contains_key(&shortcut.into()),
            "{shortcut:?} ran"
        );
    }
}

#[test]
fn the_plan_names_them() {
    for (pattern, shortcut) in [
        ("one|two|three|four", Shortcut::AhoCorasick),
        ("one+|two+|three+|four+", Shortcut::SetFilter),
    ] {
        let (regex, text) = (Regex::new(pattern).unwrap(), b"on tw three");
        let plan = regex.inspect().plan(text);
        assert!(
            plan.iter().any(|choice| choice.part == shortcut.name()),
            "{plan:?}"
        );
        let events = meter::read(|| assert!(regex.is_match(text))).events;
        assert!(events.contains_key(&shortcut.into()));
    }
}

/// Each match is decided only a thousand symbols after its end.
#[test]
fn an_iteration_over_a_list_reads_no_symbol_twice() {
    for (letter, folds) in [("a", false), ("я", true)] {
        let strings = [letter.repeat(1000) + "b", "c".into(), letter.into()];
        let mut builder = RegexSetBuilder::new(strings);
        let (set, text) = (
            builder.case_insensitive(folds).build().unwrap(),
            letter.repeat(3000),
        );
        for anchored in [false, true] {
            let window = Window::new(text.as_bytes()).anchored(anchored);
            let reading = meter::read(|| assert_eq!(set.find_iter_in(window).count(), 3000));
            // The check of each match by the Pike VM takes steps too.
            assert!(reading.steps < 6 * 3000, "{letter}: {}", reading.steps);
        }
    }
}

#[test]
fn a_filtered_set_takes_ten_times_the_steps_on_ten_times_the_text() {
    let cases = [
        // Each search reads to the end, past a match that wins.
        (["ab.*z", "ab", "cd+", "ef+"], "ab"),
        (["xab", "ab.*", "cd+", "ef+"], "xab"),
        // A lead reaches back to the start.
        ([".*ab[0-9]", "ba+", "cd+", "ef+"], "ab"),
        (["(?s)[0-9].*ab", "(?s)[0-9].*ba", "bab+", r"\d"], "ab"),
        // Every byte triggers every member.
        (["aa[0-9]", "aa+b", "aaa?[c-z]", r"aa\s"], "a"),
    ];
    for (patterns, unit) in cases {
        let steps = |repeats| {
            let (set, text) = (RegexSet::new(patterns).unwrap(), unit.repeat(repeats));
            let reading = meter::read(|| {
                let matches_any = set.matches(text.as_bytes()).matched_any();
                assert_eq!(set.find_iter(text.as_bytes()).count() > 0, matches_any);
            });
            assert!(reading.events.contains_key(&Shortcut::SetFilter.into()));
            reading.steps
        };
        let (small, large) = (steps(400), steps(4000));
        assert!(
            large <= 12 * small + 1000,
            "{patterns:?}: {small} then {large}"
        );
    }
}

#[test]
fn a_counted_gap_in_a_member_keeps_its_width() {
    let patterns = [
        "ab.{1,4}cd",
        "ab(?:[^c]{0,3}c){2}d",
        "(?:ab.{0,2}|xyzxyz)cd",
        "ab[^c]{1,4}cd",
    ];
    let oracle = regex::bytes::RegexSet::new(patterns).unwrap();
    for (gap, tail) in
        (0..12).flat_map(|gap| ["cd", "ccd", "cda", "cdab.cd"].map(|tail| (gap, tail)))
    {
        let set = RegexSet::new(patterns).unwrap();
        let text = format!("ab{}{tail}", "-".repeat(gap)).into_bytes();
        let expected = oracle.matches(&text);
        let reading = meter::read(|| assert!(set.matches(&text).iter().eq(expected.iter())));
        assert!(reading.events.contains_key(&Shortcut::SetFilter.into()));
        assert_eq!(set.is_match(&text), expected.matched_any());
    }
}

#[test]
fn a_set_with_triggers_everywhere_settles_on_one_dfa() {
    let set = RegexSet::new((0..20).map(|number| format!(r"\w+ab\s*{number}"))).unwrap();
    let text = "xab yab ".repeat(100);
    let search = || assert_eq!(set.find_iter(text.as_bytes()).count(), 0);
    (0..5).for_each(|_| search());
    let steps = meter::read(search).steps;
    assert!(steps < 2 * text.len() as u64, "{steps}");
}

#[test]
fn a_word_that_must_end_its_line_starts_no_dfa_elsewhere() {
    for terminator in ['\n', ';'] {
        let mut builder = RegexBuilder::new("(?m)2031$");
        let regex = builder.line_terminator(terminator as u8).build().unwrap();
        let others = format!("on 2031-05-05 a line was written{terminator}").repeat(100);
        let text = format!("{others}in 2031{terminator}{others}in 2031");
        let count = || assert_eq!(regex.find_iter(text.as_bytes()).count(), 2);
        let steps = meter::read(count).steps;
        assert!(steps < 200, "{steps}");
    }
}

#[test]
fn patterns_that_are_not_triggered_take_no_steps() {
    let text = "user<17>=5 and some other words ".repeat(5);
    let steps = |count| {
        let set = RegexSet::new((0..count).map(|number| format!(r"<{number}>=\d"))).unwrap();
        meter::read(|| assert!(set.matches(text.as_bytes()).iter().eq([17]))).steps
    };
    let (few, many) = (steps(100), steps(1000));
    assert!(many <= 2 * text.len() as u64, "{few} then {many}");
}

#[test]
fn an_empty_string_does_not_make_a_list_report_its_suffixes_again() {
    let strings = (0..100).map(|len| "a".repeat(len)).chain(["b".into()]);
    let (set, text) = (RegexSet::new(strings).unwrap(), [b'a'; 2000]);
    let reading = meter::read(|| assert!(set.matches(&text).iter().eq(0..100)));
    assert!(reading.steps < 4 * 2000, "{}", reading.steps);
}

#[test]
fn an_anchored_set_reads_no_further_than_its_threads_live() {
    let set = RegexSet::new((0..20).map(|number| format!("^the[a-z]+ {number}"))).unwrap();
    for text in ["x the the the the the the the the the", &"x".repeat(38)] {
        let search = || {
            assert!(!set.is_match(text.as_bytes()));
            assert!(!set.matches(text.as_bytes()).matched_any());
        };
        (0..200).for_each(|_| search());
        let reading = meter::read(search);
        assert_eq!(reading.events.get(&Shortcut::WholeSetDfa.into()), Some(&2));
        assert!(reading.steps < 10, "{}", reading.steps);
    }
}

#[test]
fn many_strings_with_one_rare_first_byte_are_scanned_for_it() {
    let set = RegexSet::new((10..99).map(|number| format!("@{number}"))).unwrap();
    let text = format!("{0}@42{0}@99", "plain words 42 ".repeat(500));
    let reading = meter::read(|| {
        let found = set.find_iter(text.as_bytes());
        assert!(
            found
                .map(|(index, at)| (index, at.start()))
                .eq([(32, 7500)])
        );
    });
    assert!(reading.events.contains_key(&Shortcut::Prefilter.into()));
}

#[test]
fn a_filtered_set_comes_to_stop_at_any_match() {
    let others = (0..20).map(|number| format!(r"foo{number}\d"));
    let set = RegexSet::new(others.chain([r"(?s)God.*\d{9}".into(), "earth".into()])).unwrap();
    let text = format!("God made the earth{}", " and more".repeat(1000));
    let search = || assert!(set.is_match(text.as_bytes()));
    (0..200).for_each(|_| search());
    let steps = meter::read(search).steps;
    assert!(steps < 100, "{steps}");
}

#[test]
fn an_anchored_iteration_is_batched_and_ends_at_the_first_gap() {
    let set = RegexSet::new([r"[a-z]+", r"[0-9]+", " "]).unwrap();
    let text = format!("{}-{}", "ab 12".repeat(20), "ab 12".repeat(20));
    let window = crate::bytes::Window::new(text.as_bytes()).anchored(true);
    let reading = meter::read(|| {
        let patterns = set.find_iter_in(window).map(|(pattern, _)| pattern);
        assert!(patterns.eq([0, 2, 1].repeat(20)));
    });
    assert!(reading.events.contains_key(&Shortcut::Batching.into()));
}

#[test]
fn a_few_patterns_that_crowd_one_dfa_are_run_apart() {
    let patterns = ["a.{4}b", "b.{4}c", "c.{4}a"];
    let set = crate::bytes::RegexSetBuilder::new(patterns)
        .dfa_size_limit(2000)
        .build()
        .unwrap();
    let oracle = regex::bytes::Regex::new(&patterns.join("|")).unwrap();
    let text = super::words::words(&["a", "b", "c", "-", "--"], 4)
        .concat()
        .into_bytes();
    let reading = meter::read(|| {
        let found = set.find_iter(&text).map(|(_, found)| found.range());
        assert!(found.eq(oracle.find_iter(&text).map(|found| found.range())));
    });
    assert!(
        reading.events.contains_key(&Event::TeamSplit),
        "{reading:?}"
    );
}

#[test]
fn a_stream_of_many_branches_is_filtered_and_splits_anywhere() {
    let pattern = r"ab+c|\bca\b|b.{0,3}cc|[ab]{3}-|cab$|(?s)aa.*bb";
    let (regex, oracle) = (
        crate::bytes::RegexBuilder::new(pattern)
            .__without(Shortcut::WholeSetDfa)
            .build()
            .unwrap(),
        regex::bytes::Regex::new(pattern).unwrap(),
    );
    let reading = meter::read(|| {
        for text in super::words::words(&["ab", "c", "ca", "-", "b", "aa"], 5) {
            let expected =
                Vec::from_iter(oracle.find_iter(text.as_bytes()).map(|found| found.range()));
            for size in [3, 4, 7] {
                let (mut stream, mut found) = (regex.stream(), Vec::new());
                let mut note = |one: crate::bytes::StreamMatch| {
                    found.push(one.start() as usize..one.end() as usize)
                };
                for chunk in text.as_bytes().chunks(size) {
                    stream.push(chunk, &mut note).unwrap();
                }
                stream.finish(&mut note).unwrap();
                assert_eq!(found, expected, "{text} in {size}s");
            }
        }
    });
    assert!(
        reading
            .events
            .contains_key(&Shortcut::DirectComparison.into()),
        "{reading:?}"
    );
}

#[test]
fn common_triggers_do_not_keep_a_set_from_its_own_rare_scan() {
    let set = RegexSet::new((0..20).map(|count| format!(r"(?-u)[a-x].{{{count},}}ab[\x80-\xFF]")))
        .unwrap();
    let text = "xab-yab-xab-yab\n".repeat(1000);
    let count = || assert_eq!(set.find_iter(text.as_bytes()).count(), 0);
    let which = || assert!(!set.matches(text.as_bytes()).matched_any());
    for search in [&count as &dyn Fn(), &which] {
        (0..5).for_each(|_| search());
        let reading = meter::read(search);
        assert!(
            reading.events.contains_key(&Shortcut::WholeSetDfa.into()),
            "{reading:?}"
        );
        assert!(reading.steps < text.len() as u64 / 10, "{reading:?}");
    }
}

#[test]
fn members_without_triggers_skip_by_a_prefilter_of_their_own() {
    let patterns = (0..20)
        .map(|number| format!(r"<{number}>=\d"))
        .chain([r"[A-Z][0-9A-Z]".into()]);
    let builder = RegexSetBuilder::new(patterns)
        .__without(Shortcut::WholeSetDfa)
        .build();
    let (set, filler) = (builder.unwrap(), "some other words ".repeat(100));
    let text = format!("{filler}<7>=1{filler}Q9{filler}");
    let search = || {
        assert!(
            set.find_iter(text.as_bytes())
                .map(|found| found.0)
                .eq([7, 20])
        )
    };
    search();
    let reading = meter::read(search);
    assert!(reading.events.contains_key(&Shortcut::SetFilter.into()));
    assert!(
        reading
            .events
            .contains_key(&Shortcut::ExactPrefilter.into())
    );
}
