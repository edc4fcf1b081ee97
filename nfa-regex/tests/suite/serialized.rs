//! The `serde` feature: what is read back finds what was written.

use nfa_regex::{Engine, Regex, RegexBuilder, RegexSet, RegexSetBuilder, bytes};
use serde_json::{from_str, to_string};

const PATTERNS: [&str; 9] = [
    "",
    "a b|É#c",
    r"^(?<word>\w+).$",
    "(a+)(.*?)",
    "(?-i)a|(?i:B)",
    "(?<=a) ?(b) # comment",
    "k+\n",
    "[a b]",
    "^a.b$",
];
const TEXT: &str = "ab a b A B é#c É#c\r\naab.\nKk\u{212A}\na\nb\r\n[a b] ^a.b$ (a+)(.*?)";

/// Sets the options that a pattern can carry, each by a bit.
macro_rules! with_options {
    ($builder:expr, $bits:expr) => {
        $builder
            .case_insensitive($bits & 1 != 0)
            .multi_line($bits & 2 != 0)
            .dot_matches_new_line($bits & 4 != 0)
            .crlf($bits & 8 != 0)
            .swap_greed($bits & 16 != 0)
            .ignore_whitespace($bits & 32 != 0)
            .unicode($bits & 64 == 0)
            .literal($bits & 128 != 0)
            .build()
            .unwrap()
    };
}

#[test]
fn every_mix_of_options_that_a_pattern_can_carry_is_read_back() {
    let groups = |regex: &bytes::Regex| {
        let all = regex.captures_iter(TEXT.as_bytes());
        Vec::from_iter(all.map(|found| Vec::from_iter(found.iter().map(|m| Some(m?.range())))))
    };
    let members = |set: &bytes::RegexSet| {
        let found = set.find_iter(TEXT.as_bytes());
        let matching = Vec::from_iter(set.matches(TEXT.as_bytes()));
        (
            Vec::from_iter(found.map(|(index, m)| (index, m.range()))),
            matching,
        )
    };
    for bits in 0..256 {
        for pattern in PATTERNS {
            let regex = with_options!(bytes::RegexBuilder::new(pattern), bits);
            let json = to_string(&regex.clone()).unwrap();
            assert_eq!(groups(&from_str(&json).unwrap()), groups(&regex), "{json}");
        }
        let set = with_options!(bytes::RegexSetBuilder::new(&PATTERNS[1..]), bits);
        let json = to_string(&set).unwrap();
        assert_eq!(members(&from_str(&json).unwrap()), members(&set), "{json}");
    }
}

#[test]
fn a_plain_pattern_is_written_as_it_is() {
    let mut tuned = RegexBuilder::new(r"\d+");
    tuned
        .engine(Engine::StateSet)
        .dfa_size_limit(0)
        .size_limit(1 << 30)
        .nest_limit(9);
    assert_eq!(to_string(&tuned.build().unwrap()).unwrap(), r#""\\d+""#);
    assert_eq!(to_string(&RegexSet::empty()).unwrap(), "[]");
    let set: RegexSet = from_str(r#"["a", "(?i)b"]"#).unwrap();
    assert_eq!(set.patterns(), ["a", "(?i)b"]);
}

#[test]
fn an_option_that_no_pattern_can_carry_is_an_error_that_names_it() {
    macro_rules! check {
        ($($option:ident($value:expr)),*) => {$(
            let regex = RegexBuilder::new("a").$option($value).build().unwrap();
            let set = RegexSetBuilder::new(["a"]).$option($value).build().unwrap();
            for error in [to_string(&regex).unwrap_err(), to_string(&set).unwrap_err()] {
                assert!(error.to_string().contains(stringify!($option)), "{error}");
            }
        )*};
    }
    check!(
        longest(true),
        possessive(true),
        octal(true),
        line_terminator(0)
    );
}

#[test]
fn a_pattern_that_needs_a_raised_limit_is_an_error() {
    let nested = format!("{}a{}", "(".repeat(300), ")".repeat(300));
    let deep = RegexBuilder::new(&nested).nest_limit(400).build().unwrap();
    let large = RegexSetBuilder::new(["(a{1000}){1000}"])
        .size_limit(1 << 30)
        .build()
        .unwrap();
    for error in [
        to_string(&deep).unwrap_err(),
        to_string(&large).unwrap_err(),
    ] {
        assert!(error.to_string().contains("limits"), "{error}");
    }
}

#[test]
fn what_is_no_pattern_is_not_read() {
    let error = from_str::<Regex>(r#""a(b""#).unwrap_err();
    assert!(error.to_string().contains("unclosed group"), "{error}");
    assert!(from_str::<Regex>("7").is_err());
    assert!(from_str::<Regex>(r#""(?-u)\\xFF""#).is_err());
    assert!(from_str::<bytes::Regex>(r#""(?-u)\\xFF""#).is_ok());
    assert!(from_str::<RegexSet>(r#""a""#).is_err());
    assert!(from_str::<RegexSet>(r#"["a", "("]"#).is_err());
}
