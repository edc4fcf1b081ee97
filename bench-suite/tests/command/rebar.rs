use crate::{Folder, Output};

fn rebar(engine: &str, model: &str, patterns: &[&str]) -> Output {
    let mut items = vec![
        ("name", "a:b"),
        ("model", model),
        ("unicode", "false"),
        ("case-insensitive", "false"),
        ("haystack", "ab:ab\r\nx\nab"),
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
fn what_cannot_be_run_is_an_error() {
    rebar("regex", "regex-redux", &["a"]).refuses("cannot use \"regex-redux\" as `model`");
    rebar("regex", "count", &["a", "b"]).refuses("exactly one `pattern`");
    Folder::new()
        .feed(&["rebar", "regex"], b"name:1:a\nmodel:99:count\n")
        .refuses("byte 9 of the input");
    assert_eq!(
        Folder::new().run("rebar kmp --version").stdout.trim(),
        env!("CARGO_PKG_VERSION")
    );
}
