//! How the forms from PCRE2 are read, and how those that we lack are refused.

use std::thread;

use nfa_regex::{Error, Regex, RegexBuilder, RegexSet};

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
fn deep_nesting_meets_a_limit_and_never_the_end_of_the_stack() {
    let check = || {
        for (opening, closing) in [("(?=", ")"), ("(?<=", ")"), ("(?>", "|bb)"), ("(?=(", "))")] {
            let error = Regex::new(&nested(opening, closing, 100_000)).unwrap_err();
            assert!(error.to_string().contains("nested parentheses"));
            let build = |depth| {
                RegexBuilder::new(&nested(opening, closing, depth))
                    .nest_limit(u32::MAX)
                    .build()
            };
            assert!(
                build(100_000)
                    .unwrap_err()
                    .to_string()
                    .contains("more than 250 deep")
            );
            assert!(build(250).unwrap().captures("bab").is_some());
        }
    };
    let small_stack = thread::Builder::new().stack_size(1 << 20);
    small_stack.spawn(check).unwrap().join().unwrap();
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
