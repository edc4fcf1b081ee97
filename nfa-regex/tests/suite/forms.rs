//! How the forms from PCRE2 are read, and how those that we lack are refused.

use nfa_regex::{Error, Regex, RegexBuilder, RegexSet};

use crate::properties::{affordable, affordable_cases};

fn all<'t>(builder: &RegexBuilder, text: &'t str) -> Vec<&'t str> {
    let regex = builder.build().unwrap();
    Vec::from_iter(regex.find_iter(text).map(|found| found.as_str()))
}

#[test]
fn escapes_and_comments() {
    let cases: &[(&str, &str, &[&str])] = &[
        (r"\w\Z", "a\nb\n", &["b"]),
        (r"\w\Z", "a\n\n", &[]),
        (r"(?m)\w\Z", "a\nb", &["b"]),
        (
            r"\R",
            "\r\n\n\r\x0B\x0C\u{85}\u{2028}\u{2029}\t",
            &[
                "\r\n", "\n", "\r", "\x0B", "\x0C", "\u{85}", "\u{2028}", "\u{2029}",
            ],
        ),
        (r"\R\n", "\r\n", &[]),
        (r"(?-u)\R+", "\r\n\n\u{85}", &["\r\n\n"]),
        (
            r"\h+",
            " \t\u{A0}\u{180E}\u{3000}\n",
            &[" \t\u{A0}\u{180E}\u{3000}"],
        ),
        (r"(?-u:\h+)\h", "  \u{A0}", &["  \u{A0}"]),
        (r"(?x) [\h,]+ \H", "a, b", &[", b"]),
        (r"\Qa.b(?=\E+", "a.b(?== axb(?=", &["a.b(?=="]),
        (r"(?x)\Q# \\E é", "# \\é", &["# \\é"]),
        (r"[\Q^]-\E]+", "a^]-", &["^]-"]),
        (r"(?i)\Qé+", "É+", &["É+"]),
        (r"a(?#one [ \Q ( more)+", "aa", &["aa"]),
        // These only look like forms.
        (r"[(?=]+(?=a)", "(?=a", &["(?="]),
        (r"[]\\(?#]+(?!\()", "](#", &["](#"]),
        (r"[[:alpha:](?>]+(?=\d)", "a(?>1", &["a(?>"]),
        (r"\(?=\\Q(?=a)", "(=\\Qa", &["(=\\Q"]),
        ("(?x) a # [ \\Q (?1)\n (?= b )", "ab", &["a"]),
        ("(?x: a ) #(?=b)", "a #b", &["a #"]),
        ("(?=(?i)a)A|(?=b+(?i)|c)C", "aAcC", &["A", "C"]),
    ];
    for (pattern, text, expected) in cases {
        assert_eq!(
            all(&RegexBuilder::new(pattern), text),
            *expected,
            "{pattern}"
        );
    }
}

#[test]
fn a_bracket_that_ends_a_range_opens_no_class() {
    for pattern in [
        r#"[#-[\]-~]+(?=")"#,
        r#"(?x)[\# - [ \] - ~]+ (?=")"#,
        r#"[\x23-[\]-\x{7E}]+(?=")"#,
        r#"[[:digit:]-[a-z]]+(?=")"#,
        r#"[a-z--[c]]+(?=")"#,
        r#"[0-9-[ab]]+(?=")"#,
        r#"[--[ab]]+(?=")"#,
        r#"[]-[ab]]+(?=")"#,
    ] {
        assert_eq!(
            all(&RegexBuilder::new(pattern), "ab\""),
            ["ab"],
            "{pattern}"
        );
    }
}

#[test]
fn what_is_quoted_or_dropped_joins_no_other_token() {
    for pattern in [
        r"a{\Q2\E}",
        r"a{1(?#c),2}",
        r"a{1\E}",
        r"\x4(?#c)1",
        r"\x\Q41\E",
        r"\x{4\E1}",
        r"\u00(?#c)41",
        r"\p\QL\E",
        r"\p{L(?#c)u}",
        r"\b(?#c){start}",
        r"((?#c)?i)a",
        r"(\E?:a)",
        r"(?x)( \Q\E ?:a)",
        r"[\t-\h]",
        r"[\h-z]",
        r"[ab&\E&b]",
        r"[+-\E-b]",
        r"[[\E:alpha:]]",
        r"[[:al\Epha:]]",
        r"[[:\Qalpha\E:]]",
    ] {
        let built = Regex::new(pattern);
        assert!(matches!(built, Err(Error::Syntax(_))), "{pattern}");
    }
    // As PCRE2 reads them.
    for (pattern, text, expected) in [
        (r"\01(?#c)1", "\t\u{1}1", "\u{1}1"),
        (r"\1\Q1\E", "\t\u{1}1", "\u{1}1"),
        (r"a+(?#c)?", "aaa", "a"),
        (r"a(?#c){2}", "aaa", "aa"),
        (r"[\E^a]", "ab", "b"),
        (r"[^\Q\E]a]", "]ab", "b"),
        (r"[a\E-z]", "-m", "m"),
        (r"[a-\Qz0\E]+", "-m0", "m0"),
        (r"[\Q0a\E-z]+", "-m0", "m0"),
        (r"[a-\E]", "m-", "-"),
        (r"[\h-]+", "a -", " -"),
        (r"[\Q#\E-[]+(?=a)", "#[a", "#["),
    ] {
        let found = all(RegexBuilder::new(pattern).octal(true), text);
        assert_eq!(found[0], expected, "{pattern}");
    }
}

/// The scanner for the forms must agree with the parser on where each class ends.
#[test]
fn a_form_is_found_after_every_small_class() {
    let parts = ["[", "]", "-", "^", "#", r"\d", "&", "[:word:]"];
    let mut checked = 0;
    for members in affordable_cases(crate::words::words(&parts, 5)) {
        let class = format!("[{members}]");
        let Ok(plain) = regex_syntax::parse(&class) else {
            continue;
        };
        let ours = Regex::new(&format!("^(?:{class})(?=!)")).unwrap();
        let plain = Regex::new(&format!("^{plain}!")).unwrap();
        for text in ["[!", "]!", "-!", "^!", "A!", "#!", "#]!"] {
            assert_eq!(ours.is_match(text), plain.is_match(text), "{class} {text}");
        }
        checked += 1;
    }
    assert!(checked > affordable(5_000), "{checked}");
}

#[test]
fn a_plus_after_a_repeat_is_possessive_only_if_asked() {
    for (pattern, possessive, plain) in [
        ("a*+a", false, true),
        ("a++a", false, true),
        ("^a?+aaa", false, true),
        ("^a{1,3}+a", false, true),
        ("^a{1,2}+a", true, true),
        ("(?U)^a++$", true, true),
        ("(?U)a++a", false, true),
        ("^(?:a*?){1}+a", true, true),
        ("a+++a", false, true),
        ("(?:a+)+a", true, true),
        (r"a\++|[a++]a", true, true),
    ] {
        let matches = |yes| !all(RegexBuilder::new(pattern).possessive(yes), "aaa").is_empty();
        assert_eq!(
            (matches(true), matches(false)),
            (possessive, plain),
            "{pattern}"
        );
    }
    assert_eq!(
        all(
            RegexBuilder::new("a++(?=").possessive(true).literal(true),
            "a++(?="
        ),
        ["a++(?="]
    );
}

#[test]
fn an_error_names_its_cause_and_points_into_the_pattern() {
    for (pattern, marks, cause) in [
        (r"(a)\1", "   ^^", "backreferences"),
        (r"(?<=a)(a)\1", "         ^^", "backreferences"),
        (r"(?<n>a)\k<n>", "       ^^", "backreferences"),
        (r"(a)\g{1}", "   ^^", "backreferences"),
        (r"(?P<n>a)(?P=n)", "        ^^^^^^", "backreferences"),
        (r"(a(?1)?)", "  ^^^^", "recursion"),
        (r"(a)(?-1)", "   ^^^^^", "recursion"),
        (r"(?<n>a)(?&n)", "       ^^^^^", "recursion"),
        (r"(a)\g<1>", "   ^^", "recursion"),
        (r"(a)?(?(1)b|c)", "    ^^^^^", "conditionals"),
        (
            r"é\Qé.\E\h(?<!é)[z-a]",
            "                ^^^",
            "invalid character class range",
        ),
        (
            r"(?#…)\R\p{Nope}",
            "       ^^^^^^^^",
            "Unicode property not found",
        ),
        (r"a(?<=b", " ^^^^", "unclosed group"),
        (r"a(?#b", " ^^^", "unclosed comment"),
        (r"(?=a)\", "     ^", "incomplete escape"),
        (r"(?=a)(?i", "        ^", "expected flag"),
        (r"(?=(?-u:\xFF))", "        ^^^^", "invalid UTF-8"),
    ] {
        for possessive in [false, true] {
            let built = RegexBuilder::new(pattern).possessive(possessive).build();
            let message = built.unwrap_err().to_string();
            let start = format!("regex parse error:\n    {pattern}\n    {marks}\nerror: ");
            assert!(
                message.starts_with(&start) && message.contains(cause),
                "{message}"
            );
        }
    }
    let message = Regex::new("(?x)(?<=a)\n  b{2,1}\n c")
        .unwrap_err()
        .to_string();
    assert!(
        message.contains("\n    2:   b{2,1}\n          ^^^^^\n"),
        "{message}"
    );
}

#[test]
fn no_string_of_their_parts_makes_the_parser_panic() {
    let parts = [
        "(?<=", "(?#", "(?", r"\Q", r"\R", "\\", ")", "[", "é", "+", "\n", "(?x)",
    ];
    let builds = |pattern: &&String| RegexBuilder::new(pattern).possessive(true).build().is_ok();
    assert!(crate::words::words(&parts, 4).iter().filter(builds).count() > 1000);
}

fn nested(opening: &str, closing: &str, depth: usize) -> String {
    format!("{}a{}", opening.repeat(depth), closing.repeat(depth))
}

#[test]
fn deep_nesting_meets_a_limit() {
    for (opening, closing) in [("(?=", ")"), ("(?<=", ")"), ("(?>", "|bb)"), ("(?=(", "))")] {
        let error = Regex::new(&nested(opening, closing, 100_000)).unwrap_err();
        assert!(error.to_string().contains("nested parentheses"));
        let build = |depth| {
            RegexBuilder::new(&nested(opening, closing, depth))
                .nest_limit(u32::MAX)
                .build()
        };
        let error = build(100_000).unwrap_err();
        assert!(error.to_string().contains("more than 250 deep"));
        assert!(build(250).unwrap().captures("bab").is_some());
    }
}

#[test]
fn thousands_of_assertions_meet_the_size_limit() {
    let regex = Regex::new(&format!("{}a", "(?=.*b)(?<!cc)".repeat(1000))).unwrap();
    assert_eq!(regex.find("cca ab").unwrap().start(), 4);
    for pattern in [
        "(?=a)".repeat(20_000),
        "(?>a|b)".repeat(20_000),
        "(?=a{1000}{1000})".into(),
    ] {
        assert!(matches!(
            Regex::new(&pattern),
            Err(Error::CompiledTooBig(_))
        ));
        assert!(matches!(
            RegexSet::new([pattern]),
            Err(Error::CompiledTooBig(_))
        ));
    }
}
