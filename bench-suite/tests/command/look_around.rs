//! Patterns that the `regex` crate cannot read.

use crate::{Folder, engine, format_2, workload};

const TEXT: &str = r#"text = "aab ab\nno é1\n\naba""#;

#[test]
fn the_engines_that_read_look_around_give_each_models_count() {
    let cases = [
        ("count", "pattern = 'a(?=b)'", 3),
        ("count", "pattern = '(?<=é)(?=1)'", 1),
        ("count", "pattern = 'A(?!B)'\ncase-insensitive = true", 2),
        ("count", "pattern = '(?>a+)ab'", 0),
        ("count", "pattern = 'a++a|n'\npossessive = true", 1),
        ("count-spans", r"pattern = '(?<= )\w+'", 5),
        ("count-captures", "pattern = '(?=(ab))a(x)?'", 6),
        ("grep", "pattern = '^(?!.*n).'", 2),
        ("grep-captures", "pattern = '(?<=(a))b'", 6),
        ("compile", "pattern = 'b(?! )'", 2),
        ("replace", "pattern = '(?<=a)(b)'\nreplacement = '$1$1'", 21),
        ("count", "patterns-file = 'list'\npossessive = true", 4),
        ("grep-set", "patterns-file = 'list'\npossessive = true", 3),
    ];
    let tables = cases.iter().enumerate().map(|(index, (model, keys, _))| {
        workload(&format!("case/{index}"), model, &format!("{keys}\n{TEXT}"))
    });
    let folder = format_2(tables).with("list", "a(?=b)\nn\na++a\n");
    for (row, (_, keys, count)) in folder.rows("run w.toml").iter().zip(cases) {
        assert_eq!(row["count"], count, "{keys}");
        assert_eq!(row["peer"], "fancy-regex", "{keys}");
        assert_eq!(engine(row, "fancy-regex")["status"], "timed", "{keys}");
        assert_eq!(engine(row, "nfa-regex")["status"], "timed", "{keys}");
        assert_eq!(engine(row, "regex")["status"], "unsupported", "{keys}");
        if !row["list_length"].is_null() {
            assert_eq!(
                engine(row, "fancy-regex-joined")["status"],
                "timed",
                "{keys}"
            );
        }
        if cfg!(feature = "pcre2") {
            assert_eq!(engine(row, "pcre2")["status"], "timed", "{keys}");
        }
    }
}

#[test]
fn compare_says_why_an_engine_is_left_out() {
    let folder = Folder::new().with("a.txt", "aab ab");
    folder
        .run("compare --regex a(?=b) a.txt -t 0ms")
        .exits(0)
        .shows("fancy-regex 2 ")
        .shows("n/a (has no look-around, atomic groups or other forms of PCRE2): regex");
    let row = &folder.rows(r"compare --regex (a)\1 a.txt")[0];
    assert_eq!(row["count"], 1);
    assert_eq!(engine(row, "nfa-regex")["status"], "unsupported");
    folder.run("compare --regex a(?=b a.txt").refuses("a(?=b");
}

#[test]
fn repeats_are_possessive_only_when_asked() {
    let folder = Folder::new().with("a.txt", "aaa");
    let count_and_peer = |arguments: &str| {
        let row = &folder.rows(&format!("compare --regex {arguments} a.txt"))[0];
        format!("{} {}", row["count"], row["peer"])
    };
    assert_eq!(count_and_peer("a++a"), r#"1 "regex""#);
    assert_eq!(count_and_peer("--possessive a++a"), r#"0 "fancy-regex""#);
    assert_eq!(count_and_peer("--possessive a+a"), r#"1 "regex""#);
    folder
        .run("compare --possessive a a.txt")
        .refuses("--regex");
    format_2([workload(
        "a/b",
        "count",
        "literal = 'a'\ntext = 'a'\npossessive = true",
    )])
    .run("run w.toml")
    .refuses("w.toml:7: `possessive` goes only with a regex");
}

#[test]
fn a_backtracker_that_gives_up_does_not_fail_the_run() {
    let keys = "pattern = '(?:a|aa)+(?<!a)z'\ntext = 'a'\nrepeat = 100\nexpect = 0";
    format_2([workload("a/b", "count", keys)])
        .run("run w.toml -e fancy-regex -t 0ms")
        .exits(0)
        .shows("a/b gave up\n")
        .shows("backtracking");
}

#[test]
fn a_long_text_alone_does_not_make_fancy_regex_give_up() {
    let keys = "pattern = '(?<=b)(?!a)'\ntext = 'a'\nrepeat = 1_200_000\nsuffix = 'b'\nexpect = 1";
    let rows =
        format_2([workload("a/b", "count", keys)]).rows("run w.toml -e regex --pass-limit 1min");
    assert_eq!(engine(&rows[0], "fancy-regex")["status"], "timed");
}

#[test]
fn where_fancy_regex_has_no_count_our_plainest_engine_gives_it_with_a_warning() {
    let folder = Folder::new().with("a.txt", format!("é \t{}", "a".repeat(100)));
    let cases = [
        (r"\h", 2, r"gives \h and \Z other meanings"),
        ("(?<!a)(?!a)", 4, "between the bytes of a character"),
        (r"(?<=\t)a++a", 1, "always reads a++ as possessive"),
        ("(?:a|aa)+(?<!a)z", 0, "gave up"),
    ];
    for (pattern, count, cause) in cases {
        folder
            .run(&format!(
                "compare --regex {pattern} a.txt -e nfa-regex -t 0ms"
            ))
            .exits(0)
            .shows(&format!("\nnfa-regex {count} "))
            .shows("checked only against nfa-regex/state-set, as fancy-regex ")
            .shows(cause);
    }
}
