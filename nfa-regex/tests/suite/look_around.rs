//! Look-around and atomic groups, with the thresholds that users get.

use nfa_regex::{Regex, RegexBuilder, Window, bytes};

use crate::look_around_properties;

#[test]
fn short_texts() {
    look_around_properties::short_texts();
}

#[test]
fn one_searcher_over_long_and_short_texts() {
    look_around_properties::one_searcher_over_long_and_short_texts();
}

#[test]
fn sets() {
    look_around_properties::sets();
}

#[test]
fn every_small_body() {
    look_around_properties::every_small_body();
}

#[test]
fn every_form_in_every_other() {
    look_around_properties::every_form_in_every_other();
}

#[test]
fn groups_of_a_repeated_look_around() {
    look_around_properties::groups_of_a_repeated_look_around();
}

fn spans(regex: &Regex, text: &str) -> Vec<(usize, usize)> {
    Vec::from_iter(
        regex
            .find_iter(text)
            .map(|found| (found.start(), found.end())),
    )
}

fn groups<'t>(pattern: &str, text: &'t str) -> Vec<Option<&'t str>> {
    let caps = Regex::new(pattern).unwrap().captures(text).unwrap();
    Vec::from_iter(
        caps.iter()
            .skip(1)
            .map(|group| group.map(|group| group.as_str())),
    )
}

#[test]
fn a_look_behind_gives_its_groups_leftward_but_for_a_fixed_count() {
    assert_eq!(
        groups(r"(?<=(\d+)(\d+))$", "1053"),
        [Some("1"), Some("053")]
    );
    assert_eq!(groups(r"(?<=(.){1,3})$", "aéc"), [Some("a")]);
    assert_eq!(groups(r"(?<=(.){3})$", "aéc"), [Some("c")]);
    assert_eq!(groups(r"(?<=a(.?c){2})$", "abcc"), [Some("c")]);
}

fn possessive(pattern: &str) -> Regex {
    RegexBuilder::new(pattern).possessive(true).build().unwrap()
}

#[test]
fn an_atomic_group_in_a_look_behind_commits_from_left_to_right() {
    let cases: &[(_, _, &[_])] = &[
        (r"(?<=id\w{0,5}+=)\d", "idx=7", &[(4, 5)]),
        (r"(?<!un\w{0,3}+ )ok", "undo ok", &[]),
        (r"(?<=\R)", "a\r\nb\r", &[(3, 3), (5, 5)]),
        (r"(?<=(?>a|ab))c", "abc ac", &[(5, 6)]),
        (r"(?<=(?>ab|b)a?+)c", "abac", &[(3, 4)]),
        // It reads on past the place that is asked about.
        (r"(?<=\d++)", "123x4", &[(3, 3), (5, 5)]),
        (r"(?<=^(?:é++,)*)x", "éé,é,x,x", &[(8, 9)]),
    ];
    for (pattern, text, expected) in cases {
        assert_eq!(spans(&possessive(pattern), text), *expected, "{pattern}");
    }
}

#[test]
fn an_atomic_group_in_a_look_behind_takes_the_longest_text_and_its_groups_rightward() {
    assert_eq!(groups(r"(?<=((?>\d+)))x", "a123x"), [Some("123")]);
    assert_eq!(groups(r"(?<=((?>a|ba)))$", "ba"), [Some("ba")]);
    assert_eq!(
        groups(r"(?<=(?>(\d+)(\d+)))$", "1053"),
        [Some("105"), Some("3")]
    );
    assert_eq!(
        groups(r"(?<=(1)(?>(\d+)))$", "1053"),
        [Some("1"), Some("053")]
    );
}

#[test]
fn a_possessive_repeat_leaves_a_lazy_one_inside_it_lazy() {
    for pattern in [
        "(?:()??)++",
        "(?:()??){1}+",
        "(?:()*?){2,}+",
        "(?U)(?:()?)++",
    ] {
        let regex = possessive(pattern);
        assert_eq!(regex.captures("a").unwrap().get(1), None, "{pattern}");
    }
    assert!(
        possessive("(?U)()?+")
            .captures("a")
            .unwrap()
            .get(1)
            .is_some()
    );
}

#[test]
fn the_rest_of_the_pattern_matches_as_in_pcre2() {
    assert_eq!(groups("(a*)*(?=)", "aa"), [Some("")]);
    assert_eq!(groups("((?:a||b)*)(?=)", "ab"), [Some("a")]);
    assert_eq!(groups("(a*a|a*b)(?=)", "aab"), [Some("aa")]);
    assert_eq!(groups("(?:(?=(a)|(b)).)*", "ab"), [Some("a"), Some("b")]);
    assert_eq!(groups("(?!(b))(a)(c){0}", "a"), [None, Some("a"), None]);
}

#[test]
fn groups_are_numbered_named_and_counted_around_the_forms() {
    let regex = Regex::new(r"(?>(?<first>a))(?<=(?P<second[0]>a))(?!(c))(b)").unwrap();
    let names = Vec::from_iter(regex.capture_names());
    assert_eq!(names, [None, Some("first"), Some("second[0]"), None, None]);
    assert_eq!(regex.static_captures_len(), Some(4));
    assert_eq!(Regex::new("(?=(a)?)").unwrap().static_captures_len(), None);
}

#[test]
fn a_window_bounds_an_atomic_group_but_not_a_look_around() {
    let window = Window::new("aaab").range(1..2);
    for (pattern, expected) in [
        ("(?>a+)", true),
        ("(?<=a)a(?=ab)", true),
        ("a(?!a)", false),
        ("a(?=(?>a+)b)", true),
    ] {
        assert_eq!(
            Regex::new(pattern).unwrap().is_match_in(window),
            expected,
            "{pattern}"
        );
    }
    let caps = Regex::new("(?:((?>a+))|(aa))(?=a)")
        .unwrap()
        .captures("aaa")
        .unwrap();
    assert_eq!((caps.get(1), &caps[2]), (None, "aa"));
}

#[test]
fn split_takes_empty_matches() {
    let regex = Regex::new(r"(?<=\p{Ll})(?=\p{Lu})").unwrap();
    assert_eq!(
        Vec::from_iter(regex.split("caféÉtéNow")),
        ["café", "Été", "Now"]
    );
    assert_eq!(spans(&regex, "aB"), [(1, 1)]);
}

#[test]
fn a_million_bytes_that_are_each_asked_about() {
    let run = "a".repeat(1_000_000);
    for (pattern, text, count) in [
        ("a(?=.*z)", format!("{run}z"), run.len()),
        ("a(?=.*z)", run.clone(), 0),
        ("(?<=z.*)a", format!("z{run}"), run.len()),
        ("(?<=z.*)a", run.clone(), 0),
        ("(?>(?:a|aa)*z|a)", run.clone(), run.len()),
    ] {
        let regex = bytes::Regex::new(pattern).unwrap();
        assert_eq!(regex.find_iter(text.as_bytes()).count(), count, "{pattern}");
        assert_eq!(
            regex.stream().search_reader(text.as_bytes()).count(),
            count,
            "{pattern}"
        );
    }
}

#[test]
fn tables_take_a_few_bits_a_byte_and_are_not_kept() {
    let text = "a".repeat(4_000_000);
    let lines = format!("{}\n", "a".repeat(99)).repeat(40_000);
    for (pattern, text, bits) in [
        ("a(?=.*z)", &text, 2),
        ("a(?=.*z)", &lines, 3),
        ("a(?=a{0,50}z)", &text, 0),
    ] {
        let regex = Regex::new(pattern).unwrap();
        let heap = allocation_counter::measure(|| assert!(!regex.is_match(text)));
        let most = bits * text.len() / 8 + 200_000;
        assert!(heap.bytes_max as usize <= most, "{pattern}: {heap:?}");
        assert!(heap.bytes_current < 200_000, "{pattern}: {heap:?}");
    }
}

fn streamed(pattern: &str, limit: usize, text: &str) -> Result<Vec<u64>, bytes::StreamError> {
    let mut stream = bytes::Regex::new(pattern).unwrap().stream_with_limit(limit);
    let mut starts = Vec::new();
    for chunk in text.as_bytes().chunks(7) {
        stream.push(chunk, |found| starts.push(found.start()))?;
    }
    stream.finish(|found| starts.push(found.start()))?;
    Ok(starts)
}

#[test]
fn a_stream_holds_text_for_a_look_ahead_and_none_for_a_look_behind() {
    let text = format!("z{}a", "-".repeat(1000));
    for pattern in ["(?<=z.*)a", "(?<=z.{1000})a", "(?<=(z)(?:(?<!y.*)-)*)a"] {
        assert_eq!(streamed(pattern, 16, &text), Ok(vec![1001]), "{pattern}");
    }
    assert_eq!(streamed("z(?=.*a)", 2000, &text), Ok(vec![0]));
    let error = streamed("z(?=.*a)", 16, &text).unwrap_err();
    assert_eq!((error.limit, error.start), (16, 0));
}

#[test]
fn a_stream_reports_a_match_once_its_look_ahead_is_decided() {
    let mut stream = bytes::Regex::new("a(?=bc)").unwrap().stream();
    stream.push("ab", |_| panic!("undecided")).unwrap();
    let mut found = Vec::new();
    stream.push("c", |one| found.push(one.range())).unwrap();
    assert_eq!(found, std::slice::from_ref(&(0..1)));
}

/// The matches that a stream reports for `text` before it ends, and whether it could match still.
fn before_the_end(pattern: &str, text: &str, chunk: usize) -> (Vec<(u64, u64)>, bool) {
    let (mut stream, mut found) = (bytes::Regex::new(pattern).unwrap().stream(), Vec::new());
    for chunk in text.as_bytes().chunks(chunk) {
        let note = |one: bytes::StreamMatch<'_>| found.push((one.start(), one.end()));
        stream.push(chunk, note).unwrap();
    }
    (found, stream.could_match())
}

#[test]
fn a_stream_does_not_wait_for_a_byte_that_no_assertion_looks_at() {
    let cases: &[(_, _, &[_])] = &[
        (r"(?s).+?(?<=\n\n)", "x\n\n", &[(0, 3)]),
        (r"(?s).+?(?<=\n\n)", "x\n\ny\n\n", &[(0, 3), (3, 6)]),
        (r"(?s).+?(?<=\R\R)", "x\r\n\r\n", &[(0, 5)]),
        (r"(?s).+?(?<=\R\R)", "x\r\n\r", &[]),
        (r"(?ms).+?^", "x\n", &[(0, 2)]),
        (r#"".*?"(?<!\\")"#, r#""a\"b""#, &[(0, 6)]),
        (r";(?<=key.*)", "; key ;", &[(6, 7)]),
        (r"é(?<=\bcafé(?<!xé))", "café", &[(3, 5)]),
        (r"(?<=\n\n)", "a\n\nb\n\n", &[(3, 3), (6, 6)]),
        (r"a(?:b(?<!ab)c)?", "ab", &[(0, 1)]),
        (r"a(?<=a\b)", "a", &[]),
        (r"a(?<=a(?!b))", "a", &[]),
    ];
    for ((pattern, text, expected), chunk) in cases.iter().flat_map(|case| [(case, 1), (case, 9)]) {
        let found = before_the_end(pattern, text, chunk).0;
        assert_eq!(found, *expected, "{pattern} on {text:?} by {chunk}");
    }
}

#[test]
fn a_stream_does_not_wait_for_a_look_ahead_that_cannot_matter() {
    let long = "a".repeat(100_000);
    for chunk in [1, 1000] {
        for (pattern, hopeful, fatal) in [
            (r"^(?=.*\d)[a-z0-9]{4}$", "a", "!"),
            (r"^(?=.*\d)[a-z0-9]{4}$", "abcd", "e"),
            (r"^(?=.*\d)(?!.*\s).{8,}$", "password", " "),
            (r"^(?>.*\d|a)bc", "ab", "\nx"),
            (r"^(?=.*\d)[a-z]*$", &long, "!"),
            (r"^[ab](?<!a)c", "", "a"),
        ] {
            assert!(before_the_end(pattern, hopeful, chunk).1, "{pattern}");
            let text = [hopeful, fatal].concat();
            assert!(!before_the_end(pattern, &text, chunk).1, "{pattern}");
        }
        assert_eq!(before_the_end("x(?=.*z)ay|xab", "xab", chunk).0, [(0, 3)]);
    }
    let text = "ab!".repeat(10_000);
    assert_eq!(streamed(r"(?=.*\d)[a-z]{4}", 16, &text), Ok(vec![]));
}

#[test]
fn a_stream_holds_no_text_for_a_group_that_the_template_leaves_out() {
    let text = format!("a{}b", "-".repeat(200_000));
    for (pattern, template, tail) in [
        ("(?s)(?<=(a).*)b", "<$0>", "-<b>"),
        ("(?s)(?<=(a).*)(b)", "<$2>", "-<b>"),
        ("(?s)(?<=(?<far>a).*)(?<=(?<near>-))b", "<$near>", "-<->"),
        ("(?s)a(?=(.*))", "<$0>", "--b"),
    ] {
        let (regex, mut output) = (bytes::Regex::new(pattern).unwrap(), Vec::new());
        let (reader, template) = (text.as_bytes(), template.as_bytes());
        let count = regex.replace_reader_with_limit(reader, &mut output, template, 100);
        assert_eq!(count.unwrap(), 1, "{pattern}");
        assert!(output.ends_with(tail.as_bytes()), "{pattern}");
    }
}

#[test]
fn a_stream_holds_only_what_the_groups_of_a_look_behind_may_need() {
    let regex = bytes::Regex::new(r"(?<=(\w+)=)1").unwrap();
    let replaced = |text: &str| {
        let mut output = Vec::new();
        let count = regex.replace_reader_with_limit(text.as_bytes(), &mut output, b"$1", 100);
        count.map(|_| String::from_utf8(output).unwrap())
    };
    assert_eq!(
        replaced(&"key=1 ".repeat(50_000)).unwrap(),
        "key=key ".repeat(50_000)
    );
    assert_eq!(
        replaced(&"k".repeat(200_000)).unwrap_err().kind(),
        std::io::ErrorKind::OutOfMemory
    );
}

#[test]
fn inspection_shows_the_forms() {
    let regex = Regex::new("(?<!ab)(?>c|cd)(?=e)").unwrap();
    let nfa = regex.inspect();
    let states = format!("{nfa:?}");
    for words in ["assert not behind: ", "atomic: unless ", "assert ahead: "] {
        assert!(
            states.contains(words) && nfa.to_dot().contains(words),
            "{states}"
        );
    }
    let parts = Vec::from_iter(nfa.plan("").into_iter().map(|choice| choice.part));
    for part in ["look-ahead", "look-behind", "atomic groups"] {
        assert!(parts.contains(&part), "{parts:?}");
    }
    let accepts = |text| {
        nfa.state_sets(text)
            .iter()
            .flat_map(|set| &set.1)
            .any(|&state| nfa.is_accepting(state))
    };
    assert_eq!(["ce", "cde", "abce"].map(accepts), [true, false, false]);
}

#[test]
fn the_literals_of_a_look_around_feed_the_prefilter() {
    let text = "some words and more words ".repeat(100);
    for (pattern, literal) in [
        (r"(?<=fn )\w+", "fn"),
        (r"(?=.*@ex).+", "@ex"),
        (r"(?<=fn )\w+|(?<=@)\d", "fn"),
        (r"\w+(?=@ex)", "@ex"),
    ] {
        let plan = format!("{:?}", Regex::new(pattern).unwrap().inspect().plan(&text));
        assert!(
            plan.contains("a prefilter skips") && plan.contains(literal),
            "{plan}"
        );
    }
}

#[test]
fn every_form_that_may_be_simplified() {
    look_around_properties::every_form_that_may_be_simplified();
}
