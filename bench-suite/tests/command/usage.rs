//! The keys of format 2 that say how a searcher is called.

use crate::{Folder, engine, format_2, workload};

const TEXT: &str = r#"text = "abab ab\r\nno\n\naba""#;

#[test]
fn every_engine_agrees_line_by_line_and_however_often_it_is_built() {
    let cases = [
        ("count", "literal = ''\nper-line = true", 16),
        ("count", "literal = \"o\\n\"\nper-line = true", 0),
        ("count", "pattern = '^[an]'\nper-line = true", 3),
        ("count-reverse", "literal = 'ab'\nper-line = true", 4),
        ("count-spans", "pattern = '[a-z]+$'\nper-line = true", 7),
        ("count-captures", "pattern = '^(a)|(o)'\nper-line = true", 6),
        ("grep", "literal = 'ab'", 2),
        ("grep", "literal = ''", 4),
        ("grep", "literal = 'NO'\ncase-insensitive = true", 1),
        ("grep", "pattern = 'b$'", 1),
        ("grep-captures", "pattern = '(a)(b)?'", 14),
        (
            "replace",
            "literal = 'ab'\nreplacement = 'x'\nper-line = true",
            8,
        ),
        (
            "replace",
            "pattern = '^.'\nreplacement = '$0$0'\nper-line = true",
            15,
        ),
    ];
    for build in ["", "build = 'each-pass'", "build = 'each-line'"] {
        let tables = cases
            .iter()
            .enumerate()
            .map(|(index, (model, keys, count))| {
                let keys = format!("{keys}\n{build}\n{TEXT}\nexpect = {count}");
                workload(&format!("case/{index}"), model, &keys)
            });
        for row in format_2(tables).rows("run w.toml -e all") {
            assert_eq!(
                engine(&row, "nfa-regex")["status"] == "timed",
                row["model"] != "count-reverse"
            );
            let peer = row["peer"].as_str().unwrap();
            assert_eq!(engine(&row, peer)["status"], "timed", "{row}");
        }
    }
}

#[test]
fn replace_counts_the_bytes_of_the_edited_text() {
    let cases = [
        ("literal = 'ab'\nreplacement = ''", 8, "kmp"),
        ("literal = 'ab'\nreplacement = 'xyz'", 20, "std"),
        ("literal = ''\nreplacement = '-'", 33, "boyer-moore"),
        ("literal = 'zz'\nreplacement = '-'", 16, "memmem"),
        ("literal = 'no'\nreplacement = '$0$0'", 18, "nfa-regex"),
        (
            "pattern = '(?<first>a)(b)?'\nreplacement = '${first}$$$2$9'",
            21,
            "nfa-regex",
        ),
        ("pattern = 'b*'\nreplacement = '-'", 25, "nfa-regex"),
    ];
    let tables = cases.iter().enumerate().map(|(index, (keys, ..))| {
        workload(
            &format!("case/{index}"),
            "replace",
            &format!("{keys}\n{TEXT}"),
        )
    });
    let rows = format_2(tables).rows("run w.toml -e all");
    for (row, (keys, count, timed)) in rows.iter().zip(cases) {
        assert_eq!(row["count"], count, "{keys}");
        assert_eq!(engine(row, timed)["status"], "timed", "{keys}");
        if cfg!(feature = "pcre2") {
            assert_eq!(engine(row, "pcre2")["status"], "timed", "{keys}");
        }
    }
    assert_eq!(
        engine(&rows[4], "kmp")["reason"],
        "cannot expand a $ in the replacement"
    );
}

#[test]
fn building_inside_the_pass_is_timed() {
    let table = |name: &str, build: &str| {
        let keys = format!("pattern = '\\w{{8}}'\ntext = \"a\\n\"\nrepeat = 40\n{build}");
        workload(name, "grep", &keys)
    };
    let tables = [
        table("a/once", ""),
        table("a/pass", "build = 'each-pass'"),
        table("a/line", "build = 'each-line'"),
    ];
    let rows = format_2(tables).rows("run w.toml -e regex --pass-limit 1min");
    let times: Vec<f64> = rows
        .iter()
        .map(|row| engine(row, "regex")["median_ns"].as_f64().unwrap())
        .collect();
    assert!(
        times[0] * 3.0 < times[1] && times[1] * 3.0 < times[2],
        "{times:?}"
    );
}

#[test]
fn format_1_refuses_what_came_later() {
    let cases = [
        ("count", "per-line = false", "w.toml:6: `per-line`"),
        ("count", "build = 'each-pass'", "w.toml:6: `build`"),
        ("count", "replacement = ''", "w.toml:6: `replacement`"),
        ("count", "possessive = true", "w.toml:6: `possessive`"),
        ("count", "first-patterns = 1", "w.toml:6: `first-patterns`"),
        ("count", "patterns-file = 'p'", "w.toml:6: `patterns-file`"),
        ("count", "literals-file = 'p'", "w.toml:6: `literals-file`"),
        ("replace", "replacement = ''", "w.toml:3: the replace model"),
        ("grep-set", "", "w.toml:3: the grep-set model"),
    ];
    for (model, key, what) in cases {
        let table = workload("a/b", model, &format!("literal = 'a'\ntext = 'a'\n{key}"));
        Folder::new()
            .with("w.toml", table)
            .run("run w.toml")
            .refuses(&format!("{what} needs format 2; write `version = 2`"));
    }
}

#[test]
fn keys_that_contradict_each_other_are_refused() {
    let cases = [
        (
            "replace",
            "",
            "w.toml:4: the replace model needs a `replacement`",
        ),
        (
            "count",
            "replacement = ''",
            "w.toml:7: `replacement` goes only with",
        ),
        (
            "count",
            "build = 'each-line'",
            "w.toml:7: `each-line` needs `per-line = true`",
        ),
        (
            "count",
            "build = 'often'",
            "w.toml:7: unknown variant `often`",
        ),
        (
            "compile",
            "build = 'each-pass'",
            "w.toml:7: `build` cannot go with",
        ),
        (
            "grep",
            "per-line = false",
            "w.toml:7: the grep model always searches",
        ),
        (
            "grep-set",
            "",
            "w.toml:4: the grep-set model needs `patterns-file`",
        ),
        (
            "count",
            "first-patterns = 1",
            "w.toml:7: `first-patterns` needs",
        ),
    ];
    for (model, key, cause) in cases {
        let keys = format!("literal = 'a'\ntext = 'a'\n{key}");
        format_2([workload("a/b", model, &keys)])
            .run("run w.toml")
            .refuses(cause);
    }
}

#[test]
fn results_of_another_usage_are_not_compared() {
    let file = |key: &str| {
        let keys = format!("literal = 'a'\ntext = 'a'\n{key}");
        format!("version = 2\n{}", workload("a/b", "grep", &keys))
    };
    let folder = Folder::new()
        .with("old.toml", file(""))
        .with("new.toml", file("build = 'each-line'"));
    folder
        .run("run old.toml -e kmp -t 0ms --json old.json")
        .exits(0);
    folder
        .run("run new.toml -e kmp -t 0ms --json new.json")
        .exits(0);
    let output = folder.run("diff old.json new.json");
    assert!((output.stdout + &output.stderr).contains("its pattern, text or model changed"));
}
