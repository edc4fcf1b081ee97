//! The test data of the regex crate and of PCRE2, on every engine, for text and for bytes.

use std::collections::BTreeMap;
use std::panic::catch_unwind;
use std::{fs, iter, path::Path};

use nfa_regex::Engine;
use nfa_regex::generic::{Builder, Match, Regex, RegexSet, Text, Window};
use regex_test::{
    CompiledRegex, MatchKind, RegexTest, RegexTests, SearchKind, Span, TestResult, TestRunner,
};

use crate::case::ENGINES;

fn configure<R>(mut builder: Builder<R>, case: &RegexTest, engine: Engine) -> Builder<R> {
    builder
        .case_insensitive(case.case_insensitive())
        .unicode(case.unicode())
        .line_terminator(case.line_terminator())
        .longest(case.match_kind() != MatchKind::LeftmostFirst)
        .possessive(case.group() == "pcre2")
        .engine(engine);
    builder
}

fn span<T: Text + ?Sized>(found: Match<'_, T>) -> Span {
    Span {
        start: found.start(),
        end: found.end(),
    }
}

/// The data expects no empty match inside a character. The bytes API reports those by design, as
/// `regex::bytes` does, so its other matches are the ones compared.
fn comparable<M>(
    case: &RegexTest,
    is_str: bool,
    matches: impl Iterator<Item = M>,
    span: impl Fn(&M) -> Span,
) -> Vec<M> {
    let keep = |found: &M| {
        let Span { start, end } = span(found);
        is_str
            || !case.utf8()
            || start < end
            || !matches!(case.haystack().get(start), Some(0x80..=0xBF))
    };
    let all: Vec<_> = if case.anchored() {
        matches.take_while(keep).collect()
    } else {
        matches.filter(keep).collect()
    };
    all.into_iter()
        .take(case.match_limit().unwrap_or(usize::MAX))
        .collect()
}

/// What each way of searching gives.
fn results<T: Text + ?Sized>(
    case: &RegexTest,
    text: &T,
    is_str: bool,
    engine: Engine,
) -> Vec<TestResult> {
    let window = Window::new(text)
        .range(case.bounds().start..case.bounds().end)
        .anchored(case.anchored());
    let set = configure(Builder::<RegexSet<T>>::new(case.regexes()), case, engine)
        .build()
        .unwrap();
    if case.search_kind() == SearchKind::Overlapping {
        return vec![
            TestResult::which(set.matches_in(window)),
            TestResult::matched(set.is_match_in(window)),
        ];
    }
    let tokens = set
        .find_iter_in(window)
        .map(|(id, found)| regex_test::Match {
            id,
            span: span(found),
        });
    let mut results = vec![TestResult::matches(comparable(
        case,
        is_str,
        tokens,
        |token| token.span,
    ))];
    if let [pattern] = case.regexes() {
        let regex = configure(Builder::<Regex<T>>::new(pattern), case, engine)
            .build()
            .unwrap();
        let matches = regex.find_iter_in(window).map(|found| regex_test::Match {
            id: 0,
            span: span(found),
        });
        results.push(TestResult::matches(comparable(
            case,
            is_str,
            matches,
            |found| found.span,
        )));
        let groups = regex.captures_iter_in(window).map(|caps| {
            regex_test::Captures::new(0, caps.iter().map(|group| group.map(span))).unwrap()
        });
        results.push(TestResult::captures(comparable(
            case,
            is_str,
            groups,
            regex_test::Captures::to_span,
        )));
        if is_str || case.haystack().is_ascii() {
            results.push(TestResult::matched(regex.is_match_in(window)));
        }
    }
    results
}

fn may_split_characters(case: &RegexTest) -> bool {
    let mut as_text = regex::RegexSetBuilder::new(case.regexes());
    as_text
        .unicode(case.unicode())
        .line_terminator(case.line_terminator());
    !case.haystack().is_ascii() || as_text.build().is_err()
}

/// Whether the case passes, or the mode that it needs and we do not offer.
fn run(case: &RegexTest, is_str: bool, engine: Engine) -> Result<bool, &'static str> {
    if case.search_kind() == SearchKind::Earliest {
        return Err("iterates over earliest matches");
    }
    if is_str && !case.utf8() && may_split_characters(case) {
        return Err("matches parts of characters, as only bytes does");
    }
    let window = &case.haystack()[case.bounds().start..];
    let starts_in_char = matches!(window.first(), Some(0x80..=0xBF));
    if !is_str
        && case.utf8()
        && starts_in_char
        && case.search_kind() == SearchKind::Overlapping
        && case.regexes() == [""]
    {
        return Err("asks a set to skip empty matches inside a character, as only text does");
    }
    let text = is_str
        .then(|| str::from_utf8(case.haystack()))
        .transpose()
        .map_err(|_| "searches a &str that is not UTF-8")?;
    let passed = catch_unwind(|| {
        let results = match text {
            Some(text) => results(case, text, true, engine),
            None => results(case, case.haystack(), false, engine),
        };
        for result in results {
            let answer = |_: &RegexTest, _: &[String]| {
                let result = result.clone();
                Ok(CompiledRegex::compiled(move |_| result.clone()))
            };
            TestRunner::new()
                .unwrap()
                .test_iter(iter::once(case), answer)
                .assert();
        }
    });
    Ok(passed.is_ok())
}

#[test]
#[ignore = "needs ../shared/conformance; .ci/run runs it when that is there"]
fn shared_cases() {
    check_folder("conformance");
}

#[test]
#[ignore = "needs ../shared/lookaround; .ci/run runs it when that is there"]
fn shared_look_around_cases() {
    check_folder("lookaround");
}

fn check_folder(folder: &str) {
    let mut cases = RegexTests::new();
    let shared = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared");
    for entry in fs::read_dir(shared.join(folder)).unwrap() {
        cases.load(entry.unwrap().path()).unwrap();
    }
    let overlapping = cases
        .iter()
        .filter(|case| case.search_kind() == SearchKind::Overlapping)
        .count();
    println!(
        "\n{} cases; the {overlapping} that list overlapping matches are checked for which patterns match",
        cases.iter().count()
    );

    let mut failures = Vec::new();
    for (engine, is_str) in ENGINES
        .into_iter()
        .flat_map(|engine| [(engine, true), (engine, false)])
    {
        let api = if is_str { "text" } else { "bytes" };
        let (mut passed, mut failed, mut reasons) = (0, 0, BTreeMap::new());
        for case in cases.iter() {
            match run(case, is_str, engine) {
                Ok(true) => passed += 1,
                Ok(false) => {
                    failed += 1;
                    failures.push(format!("{} ({engine:?}, {api})", case.full_name()));
                }
                Err(reason) => *reasons.entry(reason).or_insert(0) += 1,
            }
        }
        let inapplicable: usize = reasons.values().sum();
        println!(
            "{engine:?}, {api}: {passed} passed, {failed} failed, {inapplicable} not applicable {reasons:?}"
        );
        assert!(passed > 0);
    }
    assert!(failures.is_empty(), "{failures:#?}");
}
