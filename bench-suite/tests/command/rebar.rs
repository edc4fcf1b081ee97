use crate::{Folder, Output};

fn rebar(engine: &str, model: &str, patterns: &[&str]) -> Output {
    rebar_on("ab:ab\r\nx\nab", engine, model, patterns)
}

fn rebar_on(haystack: &str, engine: &str, model: &str, patterns: &[&str]) -> Output {
    let mut items = vec![
        ("name", "a:b"),
        ("model", model),
        ("unicode", "false"),
        ("case-insensitive", "false"),
        ("haystack", haystack),
        ("max-iters", "3"),
        ("max-warmup-iters", "1"),
        ("max-time", "60000000000"),
        ("max-warmup-time", "0"),
    ];
    items.extend(patterns.iter().map(|&pattern| ("pattern", pattern)));
    let input: String = items
        .iter()
        .map(|(key, value)| format!("{key}:{}:{value}\n", value.len()))
        .collect();
    Folder::new().feed(&["rebar", engine], input.as_bytes())
}

fn counts(output: Output) -> Vec<u64> {
    let sample = |line: &str| {
        let (nanoseconds, count) = line.split_once(',').unwrap();
        nanoseconds.parse::<u64>().unwrap();
        count.parse().unwrap()
    };
    output.exits(0).stdout.lines().map(sample).collect()
}

#[test]
fn each_model_gives_one_sample_a_pass() {
    let models = [
        ("compile", 3),
        ("count", 3),
        ("count-spans", 6),
        ("count-captures", 6),
        ("grep", 2),
        ("grep-captures", 6),
    ];
    for (model, count) in models {
        assert_eq!(
            counts(rebar("regex", model, &["a(b)"])),
            [count; 3],
            "{model}"
        );
    }
}

#[test]
fn substring_engines_take_the_regexes_that_spell_a_string() {
    assert_eq!(counts(rebar("kmp", "count", &[r"b\x3Aa"])), [1; 3]);
    rebar("kmp", "count", &["a+"]).refuses("kmp: finds substrings only");
}

#[test]
fn several_patterns_are_searched_for_at_once() {
    let models = [
        ("compile", 4),
        ("count", 4),
        ("count-spans", 7),
        ("count-captures", 7),
        ("grep", 3),
        ("grep-captures", 7),
    ];
    for engine in ["nfa-regex", "regex"] {
        for (model, count) in models {
            let output = rebar(engine, model, &["a(b)", "(a)(b):", "x"]);
            assert_eq!(counts(output), [count; 3], "{engine} {model}");
        }
    }
    assert_eq!(counts(rebar("aho-corasick", "count", &["ab", "x"])), [4; 3]);
}

#[test]
fn lines_are_found_in_a_long_haystack() {
    let haystack = "ab\r\nx\n".repeat(300);
    assert_eq!(
        counts(rebar_on(&haystack, "nfa-regex", "grep", &["b$"])),
        [300; 3]
    );
}

#[test]
fn regex_redux_gives_the_last_length() {
    // tHaNccBY becomes <4>cc<2>, then |cc|, and then -.
    let fasta = ">one\nagggtaaa\nctHaNcc\n>two\nBYg\n";
    for engine in ["nfa-regex", "regex"] {
        let output = rebar_on(fasta, engine, "regex-redux", &[]);
        assert_eq!(counts(output), ["agggtaaac-g".len() as u64; 3]);
    }
}

#[test]
fn what_cannot_be_run_is_an_error() {
    rebar("regex", "sort", &["a"]).refuses("cannot use \"sort\" as `model`");
    rebar("regex", "regex-redux", &["a"]).refuses("takes no `pattern`");
    rebar("kmp", "regex-redux", &[]).refuses("kmp: finds substrings only");
    rebar("regex", "count", &[]).refuses("has no `pattern`");
    rebar("kmp", "count", &["a", "b"]).refuses("kmp: takes one pattern, not a list");
    Folder::new()
        .feed(&["rebar", "regex"], b"name:1:a\nmodel:99:count\n")
        .refuses("byte 9 of the input");
    assert_eq!(
        Folder::new().run("rebar kmp --version").stdout.trim(),
        env!("CARGO_PKG_VERSION")
    );
}
