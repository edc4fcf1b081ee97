//! The same source, compiled against `regex` and against this crate, must behave the same.

use std::borrow::Cow;
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe, catch_unwind};

use crate::properties::{affordable, for_seeds};

const TEMPLATES: &[&str] = &[
    "",
    "-",
    "$0",
    "<$1|${2}>",
    "$n$$",
    "${n}é$1a",
    "$",
    "${",
    "${}$-${+1}$01",
    "$99999999999999999999",
    "${a${1}",
];

fn shareable<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + std::fmt::Debug>() {}

/// Every answer that `$api` gives for one search, as text.
macro_rules! transcript {
    ($api:path, $pattern:expr, $text:expr, $start:expr, $template:expr) => {{
        use $api as api;
        let (text, start, template) = ($text, $start, $template);
        let mut lines = Vec::new();
        let mut say = |value: &dyn std::fmt::Debug| lines.push(format!("{value:?} {value:#?}"));
        match api::Regex::new($pattern) {
            Err(error) => say(&error.to_string()),
            Ok(re) => {
                say(&(
                    &re,
                    re.to_string(),
                    re.captures_len(),
                    re.static_captures_len(),
                ));
                say(&(
                    re.capture_names().len(),
                    re.capture_names().collect::<Vec<_>>(),
                ));
                say(&(re.is_match(text), re.find(text), re.captures(text)));
                say(&(
                    re.is_match_at(text, start),
                    re.find_at(text, start),
                    re.captures_at(text, start),
                ));
                say(&re.shortest_match_at(text, start).is_some());
                say(&re
                    .find_iter(text)
                    .map(|m| (m, m.len(), m.is_empty(), Range::from(m)))
                    .collect::<Vec<_>>());
                for caps in re.captures_iter(text) {
                    say(&(
                        &caps[0],
                        caps.len(),
                        caps.get_match(),
                        caps.name("n"),
                        caps.get(usize::MAX),
                    ));
                    say(&(caps.iter().len(), caps.iter().collect::<Vec<_>>()));
                }
                let mut locations: api::CaptureLocations = re.capture_locations();
                for start in [0, start] {
                    say(&re.captures_read_at(&mut locations, text, start));
                    say(&(0..=locations.len())
                        .map(|i| locations.get(i))
                        .collect::<Vec<_>>());
                }
                say(&re.split(text).collect::<Vec<_>>());
                for limit in 0..4 {
                    say(&re.splitn(text, limit).collect::<Vec<_>>());
                    let replaced = re.replacen(text, limit, template);
                    say(&(matches!(replaced, Cow::Borrowed(_)), replaced));
                }
                say(&re.replace(text, template.to_owned()));
                say(&re.replace(text, &template.to_owned()));
                say(&re.replace(text, Cow::Borrowed(template)));
                say(&re.replace(text, &Cow::Borrowed(template)));
                say(&re.replace_all(text, api::Replacer::by_ref(&mut api::NoExpand(template))));
                say(&re.replace_all(text, |caps: &api::Captures| caps[0].repeat(2)));

                let set = api::RegexSet::new([$pattern, "b", "^a"]).unwrap();
                let matches: api::SetMatches = set.matches_at(text, start);
                say(&(
                    &set,
                    set.len(),
                    set.patterns(),
                    set.is_match(text),
                    set.is_match_at(text, start),
                ));
                say(&(
                    matches.len(),
                    matches.matched_any(),
                    matches.matched_all(),
                    matches.matched(0),
                ));
                say(&(
                    matches.iter().rev().collect::<Vec<_>>(),
                    matches.into_iter().collect::<Vec<_>>(),
                ));
            }
        }
        lines
    }};
}

fn compare(pattern: &str, text: &[u8], start: usize, template: &str) {
    let context = format!(
        "{pattern:?} on \"{}\" from {start} with {template:?}",
        text.escape_ascii()
    );
    let same = |ours: Vec<String>, theirs: Vec<String>| {
        ours.iter()
            .zip(&theirs)
            .for_each(|(ours, theirs)| assert_eq!(ours, theirs, "{context}"));
        assert_eq!(ours.len(), theirs.len(), "{context}");
    };
    same(
        transcript!(nfa_regex::bytes, pattern, text, start, template.as_bytes()),
        transcript!(regex::bytes, pattern, text, start, template.as_bytes()),
    );
    if let Ok(text) = str::from_utf8(text) {
        same(
            transcript!(nfa_regex, pattern, text, start, template),
            transcript!(regex, pattern, text, start, template),
        );
    }
}

#[test]
fn generated_searches() {
    for_seeds(affordable(1000), |choices| {
        let pattern = format!("{}(?<n>{})", choices.pattern(2), choices.pattern(1));
        let valid = choices.below(3) > 0;
        let text = choices.text(8, valid);
        compare(
            &pattern,
            &text,
            choices.below(text.len() + 1),
            choices.pick(TEMPLATES),
        );
    });
}

#[test]
fn every_template_and_every_byte() {
    for template in TEMPLATES {
        compare("(a)(?<n>b)?", b"xab a", 0, template);
    }
    compare("(?s-u).+", &Vec::from_iter(0..=255), 0, "");
    let many_names: String = (0..40).map(|i| format!("(?<n{i}>.)")).collect();
    compare(&many_names, &Vec::from_iter(b'0'..b'z'), 0, "$n39$n0$n40");
}

#[test]
fn errors_read_the_same() {
    for pattern in [
        "a(",
        "a)",
        "[b-a]",
        "*",
        r"\p{Nope}",
        "(?<n>a)(?<n>b)",
        "a{2,1}",
        r"(?-u)\xFF",
    ] {
        compare(pattern, b"", 0, "");
    }
    for (pattern, cause) in [
        ("a(?(1)b)", "conditionals"),
        ("(a)(?1)", "recursion"),
        (r"(a)\1", "backreferences"),
    ] {
        let message = nfa_regex::Regex::new(pattern).unwrap_err().to_string();
        assert!(
            message.contains(cause) && message.contains('^'),
            "{message}"
        );
    }
}

#[test]
fn builder_settings() {
    macro_rules! outcome {
        ($api:ident, $pattern:expr, $bits:expr, $terminator:expr) => {{
            let bit = |index: u32| $bits >> index & 1 == 1;
            $api::bytes::RegexBuilder::new($pattern)
                .unicode(bit(0))
                .case_insensitive(bit(1))
                .multi_line(bit(2))
                .dot_matches_new_line(bit(3))
                .crlf(bit(4))
                .swap_greed(bit(5))
                .ignore_whitespace(bit(6))
                .octal(bit(7))
                .line_terminator($terminator)
                .build()
                .map(|re| {
                    re.find_iter(b"a b\r\nA\xC3\xA9\nab\xFFa\rba")
                        .map(Range::from)
                        .collect::<Vec<_>>()
                })
                .map_err(|error| error.to_string())
        }};
    }
    for pattern in ["^a ?.+$", r"\141\b|^|$"] {
        for (bits, terminator) in
            (0..256).flat_map(|bits| [b'\n', b'b', 0xFF].map(|byte| (bits, byte)))
        {
            let (ours, theirs) = (
                outcome!(nfa_regex, pattern, bits, terminator),
                outcome!(regex, pattern, bits, terminator),
            );
            assert_eq!(
                ours, theirs,
                "{pattern} with flags {bits:08b} and terminator {terminator}"
            );
        }
    }
}

#[test]
fn traits_macros_and_conversions() {
    macro_rules! check {
        ($api:path) => {{
            use $api as api;
            shareable::<(
                api::Regex,
                api::RegexBuilder,
                api::RegexSet,
                api::RegexSetBuilder,
            )>();
            shareable::<(
                api::Match,
                api::Captures,
                api::CaptureLocations,
                api::SetMatches,
                api::Locations,
            )>();
            let parsed: [api::Regex; 3] = [
                "a".parse().unwrap(),
                "a".try_into().unwrap(),
                String::from("a").try_into().unwrap(),
            ];
            assert!(parsed.iter().all(|re| re.as_str() == "a"));
            let forever: &'static api::Regex = api::regex!("a+");
            assert_eq!(forever.as_str(), "a+");
            assert!(api::RegexSet::default().is_empty());
        }};
    }
    check!(nfa_regex);
    check!(nfa_regex::bytes);
    shareable::<nfa_regex::Error>();

    let bytes = nfa_regex::bytes::regex!("a");
    assert_eq!(<&[u8]>::from(bytes.find(b"ba").unwrap()), b"a");
    assert_eq!(bytes.replace(b"ba", b"$0$0"), bytes.replace(b"ba", *b"aa"));
    assert_eq!(
        <&str>::from(nfa_regex::regex!("a").find(&String::from("ba")).unwrap()),
        "a"
    );
    assert_eq!(nfa_regex::escape(r"a.b-c\"), regex::escape(r"a.b-c\"));
}

#[test]
fn misuse_panics_as_in_regex() {
    let re = nfa_regex::regex!("(a)|b");
    assert!(catch_unwind(|| re.find_at("ab", 4)).is_err());
    assert!(catch_unwind(|| re.captures("b").unwrap()[1].len()).is_err());
    assert!(catch_unwind(|| re.captures("b").unwrap()["name"].len()).is_err());
    assert!(catch_unwind(|| re.captures("a").unwrap().extract::<1>()).is_err());
    assert!(
        catch_unwind(|| nfa_regex::regex!("(a)")
            .captures("a")
            .unwrap()
            .extract::<0>())
        .is_err()
    );
    assert!(re.is_match("a") && !re.is_match_at("ab", 3));
}

#[test]
fn locations_from_another_regex_are_resized() {
    let mut locations = nfa_regex::regex!("a").capture_locations();
    nfa_regex::regex!("(a)(b)").captures_read(&mut locations, "ab");
    assert_eq!(locations.get(2), Some((1, 2)));
}
