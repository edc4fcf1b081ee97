//! Lists of strings and large sets, with the thresholds that users get.

use nfa_regex::{Engine, Error, Regex, RegexBuilder, RegexSet, RegexSetBuilder, bytes};

use crate::case::{Case, Search};
use crate::properties::for_seeds;

const PROSE: &str = include_str!("../../LICENSE");

fn prose_words() -> Vec<&'static str> {
    let mut words = Vec::from_iter(PROSE.split(|char: char| !char.is_alphabetic()));
    words.retain(|word| word.len() > 1);
    words.sort_unstable();
    words.dedup();
    words
}

#[test]
fn no_character_of_a_literal_is_special() {
    let strings = ["a|b", "(?i)x", r"\d", "a b #c", "[", "", ".", "É", "^$"];
    for count in [4, strings.len()] {
        let mut builder = RegexSetBuilder::new(&strings[..count]);
        let set = builder
            .literal(true)
            .ignore_whitespace(true)
            .nest_limit(0)
            .build()
            .unwrap();
        for text in strings.into_iter().chain(["a", "X", "7", "ab", "é"]) {
            let expected = (0..count).filter(|&index| text.contains(strings[index]));
            assert!(set.matches(text).iter().eq(expected), "{text}");
        }
        assert_eq!(set.patterns(), &strings[..count]);
    }
    let pipes = "k|".repeat(100);
    let mut builder = RegexBuilder::new(&pipes);
    let regex = builder
        .literal(true)
        .case_insensitive(true)
        .build()
        .unwrap();
    assert!(!regex.is_match("k") && regex.is_match(&"\u{212A}|".repeat(100)));
}

#[test]
fn a_list_counts_as_its_strings_on_every_engine() {
    let strings = Vec::from_iter((1000..1100).map(|number| format!("<{number}>")));
    for engine in crate::case::ENGINES {
        let build = |limit| {
            RegexSetBuilder::new(&strings)
                .engine(engine)
                .size_limit(limit)
                .build()
        };
        assert_eq!(build(1400).unwrap().find("<1042>").unwrap().0, 42);
        assert_eq!(build(1399).unwrap_err(), Error::CompiledTooBig(1399));
    }
}

#[test]
fn a_list_has_groups_and_an_nfa_when_asked() {
    let regex = Regex::new(&format!("(?<word>{})", prose_words().join("|"))).unwrap();
    assert_eq!(&regex.captures("1 of 2").unwrap()["word"], "of");
    let nfa = regex.inspect();
    assert!(
        nfa.plan("")
            .iter()
            .any(|choice| choice.part == "Aho-Corasick")
    );
    let (_, states) = nfa.state_sets("of").pop().unwrap();
    assert!(states.into_iter().any(|state| nfa.is_accepting(state)));
}

#[test]
fn a_stream_of_a_list_holds_only_an_unfinished_string() {
    let regex = bytes::Regex::new(&format!("{}|{}", "x".repeat(5000), "xy")).unwrap();
    let (mut stream, mut ends) = (regex.stream_with_limit(100), Vec::new());
    stream.push("--xy", |found| ends.push(found.end())).unwrap();
    assert_eq!((ends, stream.undecided()), (vec![4], None));
    stream.push("-xx", |_| ()).unwrap();
    assert_eq!((stream.undecided(), stream.settled()), (Some(5), 5));
    assert!(stream.push("x".repeat(99), |_| ()).is_err());
}

#[test]
fn each_pattern_of_a_set_has_its_own_groups() {
    let set = RegexSet::new([r"(?<n>\d+)(px)?", r"#(?<hue>\w)(?<n>\w)", "-"]).unwrap();
    let found = Vec::from_iter(set.captures_iter("#fa - 12"));
    assert_eq!(
        Vec::from_iter(found.iter().map(|one| (one.0, one.1.len()))),
        [(1, 3), (2, 1), (0, 3)]
    );
    assert_eq!((&found[0].1["n"], &found[2].1["n"]), ("a", "12"));
    assert!(found[2].1.name("hue").is_none() && found[2].1.get(2).is_none());
    assert_eq!(found[0].1.extract(), ("#fa", ["f", "a"]));
}

#[test]
fn groups_that_pass_the_size_limit_are_left_out() {
    let mut builder = RegexSetBuilder::new(["(((((a))))){100}"]);
    let set = builder.size_limit(4000).build().unwrap();
    let text = "a".repeat(100);
    let (_, caps) = set.captures(&text).unwrap();
    assert_eq!((caps.len(), &caps[0]), (1, &text[..]));
}

/// The plain lazy DFA stands in for the oracle, which would take minutes on so much text.
#[test]
fn one_large_searcher_serves_long_and_short_texts() {
    let (words, long) = (prose_words(), PROSE.repeat(40_000 / PROSE.len() + 1));
    let shapes = [
        "W",
        "(?i)W",
        r"\bW\b",
        r"W\s+\w",
        "[A-Z].*W",
        "(?s)[A-Z].*?W,",
        "W.{0,9}th",
    ];
    let mut rounds = shapes.iter().cycle();
    for_seeds(2 * shapes.len() as u64, |choices| {
        let (shape, count) = (rounds.next().unwrap(), choices.pick(&[20, 60, 150]));
        let count = if shape.contains('.') { 20 } else { count };
        let mut patterns =
            Vec::from_iter((0..count).map(|_| shape.replace('W', choices.pick(&words))));
        patterns.extend((choices.below(3) == 0).then(|| r"\d+".into()));
        let longest = choices.pick(&[false, true]);
        let [set, plain] = [Engine::Auto, Engine::LazyDfa].map(|engine| {
            let mut builder = RegexSetBuilder::new(&patterns);
            builder.engine(engine).longest(longest).build().unwrap()
        });
        let lines = || PROSE.lines().take(30);
        for text in lines().chain([&long[..]]).chain(lines()) {
            let all = |set: &RegexSet| {
                Vec::from_iter(set.find_iter(text).map(|one| (one.0, one.1.range())))
            };
            assert!(all(&set) == all(&plain), "{patterns:?}");
            assert!(
                set.matches(text).iter().eq(plain.matches(text)),
                "{patterns:?}"
            );
        }
    });
}

#[test]
fn more_first_characters_than_the_table_can_number() {
    let strings = Vec::from_iter(('\u{20000}'..).take(33_000).map(|char| format!("{char}k")));
    let set = RegexSetBuilder::new(&strings)
        .case_insensitive(true)
        .build()
        .unwrap();
    let text = format!("k{}\u{20000}\u{20001}\u{212A}", strings[32_999]);
    assert!(set.find_iter(&text).map(|found| found.0).eq([32_999, 1]));
}

#[test]
fn a_small_set_with_many_lists_of_matching_patterns() {
    let patterns = [
        "[a-m]", "[aeiou]", "[b-y]{2}", r"\w\w\b", "t.", "[^e]{3}", "zz",
    ];
    let case = Case {
        patterns: patterns.map(String::from).into(),
        only_auto: true,
        searches: PROSE.lines().take(40).map(Search::whole).collect(),
        ..Case::default()
    };
    assert!(case.check());
}
