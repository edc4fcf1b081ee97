//! Inputs that broke other searchers, or this one.

use nfa_regex::bytes::{Regex, RegexBuilder, Window};

use crate::case::ENGINES;
use crate::properties::check_pattern;

fn on_every_engine(pattern: &str, longest: bool) -> [Regex; 4] {
    ENGINES.map(|engine| {
        RegexBuilder::new(pattern)
            .engine(engine)
            .longest(longest)
            .build()
            .unwrap()
    })
}

#[test]
fn first_and_longest() {
    for (pattern, first, longest) in [
        ("one(self)?(selfsufficient)?", 0..7, 0..17),
        ("one(senf)?(selfsufficient)?", 0..17, 0..17),
    ] {
        for (mode, expected) in [(false, first), (true, longest)] {
            for regex in on_every_engine(pattern, mode) {
                assert_eq!(regex.find(b"oneselfsufficient").unwrap().range(), expected);
            }
        }
    }
}

#[test]
fn shortcuts_keep_the_answer() {
    let almost = format!("{}b", "a".repeat(30));
    for (pattern, text, expected) in [
        ("ABA", "ABABA", Some(0..3)),
        ("CC", "CCTTTTTT", Some(0..2)),
        ("aaa", "ghiaaaehi", Some(3..6)),
        ("nana", "bananas", Some(2..6)),
        (&almost, &"a".repeat(100_000), None),
        ("(ABC|CDA|BC)X", "CDAX", Some(0..4)),
        (r"\d\d\d000", "153.230000", Some(4..10)),
        (
            r"(?:(\d+)[:.])?(\d{1,2})[:.](\d{2})",
            "888:77:66",
            Some(0..9),
        ),
        (r"\A[a-zA-Z]+\z", "(asdf)asdf", None),
    ] {
        // Shortcuts start only once there is enough text to pay for them.
        for padding in [0, 5000] {
            let padded = format!("{0}{text}{0}", " ".repeat(padding));
            let expected = expected
                .clone()
                .map(|span| span.start + padding..span.end + padding);
            for regex in on_every_engine(pattern, false) {
                assert_eq!(
                    regex.find(padded.as_bytes()).map(|found| found.range()),
                    expected,
                    "{pattern}"
                );
            }
        }
    }
}

#[test]
fn literals_around_the_word_size() {
    for len in [63, 64, 65] {
        let pattern: String = ('a'..='z').cycle().take(len).collect();
        assert!(check_pattern(
            &pattern,
            &[
                format!("{0}{pattern}{0}", "-".repeat(2000)),
                pattern.clone()
            ]
        ));
    }
}

#[test]
fn no_match_past_the_end_of_a_window() {
    for padding in [0, 5000] {
        let text = format!("{}Hello, world!", " ".repeat(padding));
        for regex in on_every_engine("world", false) {
            assert_eq!(
                regex.find_in(Window::new(text.as_bytes()).range(..padding + 11)),
                None
            );
        }
    }
}

/// What the plan for `text` says of its scan.
fn planned_scan(pattern: &str, text: &str) -> String {
    let choices = Regex::new(pattern).unwrap().inspect().plan(text.as_bytes());
    choices
        .into_iter()
        .filter(|choice| choice.part.contains("scan"))
        .map(|choice| choice.reason + "\n")
        .collect()
}

#[test]
fn a_group_does_not_hide_a_literal_from_the_scan() {
    let text = "fn draw(commands: &[Command]) {}\n".repeat(500);
    let plan = |pattern| planned_scan(pattern, &text);
    assert!(!plan("vk?CmdDrawNoop").is_empty());
    assert_eq!(plan("(vk?)CmdDrawNoop"), plan("vk?CmdDrawNoop"));
}

#[test]
fn the_last_pass_of_a_repeat_is_scanned_for_with_what_follows_it() {
    let text = "2031-05-05 a well-known word\n".repeat(200);
    let plan = planned_scan("[ _]+-[a-z]*", &text);
    assert!(plan.contains("every match contains [ _]-"), "{plan}");
    assert!(check_pattern(
        "[ _]+-[a-z]*",
        &[&format!("{text}_ _-a{text} -")]
    ));
}

#[test]
fn a_counted_wildcard_does_not_make_a_shape_for_each_of_its_characters() {
    let text = "0041;LATIN CAPITAL LETTER A;Lu;0;L;;;;;N;;;;0061;\n".repeat(100);
    let plan = planned_scan("LATIN.{40}", &text);
    assert!(
        plan.contains("begins with LATIN") && plan.contains(" or 2 more"),
        "{plan}"
    );
}

#[test]
fn a_backward_search_sees_the_start_of_the_text() {
    for pattern in [r"(?-u:\b).$", r"\B.$", r"([^a])*(?m:^)(?i:ab)+?"] {
        assert!(check_pattern(pattern, &["x", "abc"]));
    }
}

#[test]
fn a_scan_over_a_loop_does_not_split_a_character() {
    assert!(check_pattern(
        r"[^\n]k",
        &[format!("{}\u{212A}k", " ".repeat(2000))]
    ));
}

#[test]
fn a_chunk_may_end_between_a_return_and_what_follows() {
    for (pattern, chunks, expected) in [
        (r"(?Rm)\r(?!$)", ["\r", "b"], 0..1),
        (r"(?Rm)\r(?:$\s)?", ["a\r", "\r"], 1..3),
    ] {
        let regex = Regex::new(pattern).unwrap();
        let reader = std::io::Read::chain(chunks[0].as_bytes(), chunks[1].as_bytes());
        let found = nfa_regex::bytes::Search::search_reader(&regex, reader);
        assert_eq!(Vec::from_iter(found.map(Result::unwrap)), [expected]);
    }
}
