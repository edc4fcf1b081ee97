//! Faults that show only on a long text, or in a searcher that has seen other texts.

use nfa_regex::{Regex, RegexSet, RegexSetBuilder, bytes};

use crate::properties::affordable_cases;

fn matching(set: &RegexSet, text: &str) -> Vec<usize> {
    set.matches(text).into_iter().collect()
}

#[test]
fn a_set_keeps_its_patterns_apart_line_after_line() {
    let set = RegexSet::new(["<control>", "LETTER.+"]).unwrap();
    for number in 0..4000 {
        // Symbols of the first pattern come into the loop only once it has long been known.
        let ending = [
            "O WITH STROKE AND ACUTE ABOVE A HOOK AND A DOT",
            "<compat>",
            "<control> B",
        ][number / 1500];
        let line = match number % 5 {
            0 => format!("{number:04X};<control>;Cc;0;BN;;;;;N;;;;;"),
            _ => format!("{number:04X};LATIN LETTER {ending};Lu;0;L;;;;;N;;;;{number:04X};"),
        };
        let expected = [line.contains("<control>"), line.contains("LETTER")];
        let expected = Vec::from_iter((0..2).filter(|&pattern| expected[pattern]));
        assert_eq!(matching(&set, &line), expected, "{line}");
    }
}

#[test]
fn a_long_loop_does_not_change_which_patterns_match() {
    for spaces in 490..530 {
        let set = RegexSet::new(["xy", "a.+"]).unwrap();
        assert_eq!(matching(&set, "xy"), [0]);
        assert_eq!(matching(&set, "a---"), [1]);
        let long = format!("{}a{}", " ".repeat(spaces), "-".repeat(20));
        assert_eq!(matching(&set, &long), [1]);
        assert_eq!(matching(&set, "a--y-"), [1], "{spaces}");
    }
}

#[test]
fn a_match_that_ends_in_a_long_loop_has_its_own_pattern() {
    for longest in [false, true] {
        let mut builder = RegexSetBuilder::new(["x", r"a[a-z]*\B"]);
        let set = builder.longest(longest).build().unwrap();
        let text = format!("x {}bc ", "a".repeat(600));
        let found = set.find_iter(&text).map(|(at, found)| (at, found.range()));
        assert_eq!(Vec::from_iter(found), [(0, 0..1), (1, 2..603)]);
    }
}

#[test]
#[ignore = "reads ../shared/corpora; .ci/run runs it where that exists"]
fn a_set_keeps_its_patterns_apart_on_the_unicode_table() {
    let path = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../../shared/corpora/unicode-data.txt"
    );
    let patterns = ["<control>", "LETTER.+"];
    let (ours, theirs) = (RegexSet::new(patterns), regex::RegexSet::new(patterns));
    let (ours, theirs) = (ours.unwrap(), theirs.unwrap());
    let table = std::fs::read_to_string(path).unwrap();
    assert!(table.lines().count() > 30_000);
    for line in table.lines() {
        assert_eq!(
            matching(&ours, line),
            Vec::from_iter(theirs.matches(line)),
            "{line}"
        );
    }
}

#[test]
fn a_class_across_the_surrogates_matches_only_its_members() {
    let padding = " ".repeat(3000);
    let encoded_surrogate = [padding.as_bytes(), b"\xED\xA0\x80"].concat();
    let wide = bytes::Regex::new(r"[\x{1000}-\x{FFFF}]").unwrap();
    assert_eq!(wide.find(&encoded_surrogate), None);

    let (class, outsider) = (
        r"[\x{D000}-\x{E000}\x{F000}-\x{F7FE}]",
        padding + "\u{E001}",
    );
    assert_eq!(Regex::new(class).unwrap().find(&outsider), None);
    let (grouped, mut output) = (bytes::Regex::new(&format!("({class})")), Vec::new());
    let replaced = grouped
        .unwrap()
        .replace_reader(outsider.as_bytes(), &mut output, b"<$1>");
    assert_eq!((replaced.unwrap(), &output[..]), (0, outsider.as_bytes()));
}

#[test]
fn groups_of_a_match_that_outlasts_the_trail() {
    let words = "ab ba, aab ".repeat(3_000);
    let many_threads = format!("(?:{}.)*", "(a)?".repeat(150));
    let many_groups = format!("^{}", "(a)".repeat(4_500));
    let cases = [
        (r"(?:(\w+)\W+)*", words.clone()),
        (r"(x)?(?:(a)|(b)|.)*?(!)", format!("x{words}!")),
        (r"(x)(?:(?:(a)|(b)|.)*!)?", format!("x{words}")),
        (r"((a)|(b)|(ab)|.)*(b.{3})", words.clone()),
        (&many_threads, words[..9_000].to_owned()),
        (&many_groups, "a".repeat(5_000)),
    ];
    for (pattern, text) in affordable_cases(cases) {
        let peer = regex::Regex::new(pattern).unwrap().captures(&text).unwrap();
        let expected = Vec::from_iter(peer.iter().map(|group| group.map(|group| group.range())));
        for engine in crate::case::ENGINES {
            let regex = nfa_regex::RegexBuilder::new(pattern)
                .engine(engine)
                .build()
                .unwrap();
            let ours = regex.captures_iter(&text).next().unwrap();
            let found = ours.iter().map(|group| group.map(|group| group.range()));
            assert!(found.eq(expected.iter().cloned()), "{pattern} {engine:?}");
        }
    }
}

/// The loop scan works out a state's transitions for bytes that the text does not have there.
#[test]
fn a_loop_that_carries_failed_threads_may_meet_any_byte() {
    let text = format!("a{}", "-".repeat(100)).repeat(50) + ";";
    for pattern in ["(?m)a[^;]*$|a", "a.*(?=z)|a", r"a[^;]*\b{end}-{101}|a"] {
        let regex = Regex::new(pattern).unwrap();
        let starts = regex.find_iter(&text).map(|found| found.start());
        assert!(starts.eq((0..50).map(|nth| 101 * nth)), "{pattern}");
    }
}
