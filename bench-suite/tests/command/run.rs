use crate::{Folder, engine, workload};

fn file(tables: &[String]) -> Folder {
    Folder::new().with("w.toml", tables.concat())
}

#[test]
fn every_engine_gives_each_models_count() {
    let text = r#"text = "abab ab\r\nno\n\naba""#;
    let cases = [
        ("count", "literal = 'ab'", 4),
        ("count", "literal = 'aba'", 2),
        ("count", "literal = ''", 17),
        ("count", "literal = 'AB'\ncase-insensitive = true", 4),
        ("count-reverse", "literal = 'bab'", 1),
        (
            "count-reverse",
            "literal = 'AB'\ncase-insensitive = true",
            4,
        ),
        ("count-spans", "literal = 'ab'", 8),
        ("count-captures", "literal = 'ab'", 4),
        ("grep", "literal = 'ab'", 2),
        ("grep", r#"literal = "\r""#, 0),
        ("grep", "literal = ''", 4),
        ("grep-captures", "literal = 'ab'", 4),
        ("compile", "literal = 'ab'", 4),
        ("count", "pattern = '(ab)+'", 3),
        ("count-spans", "pattern = '(ab)+a?'", 9),
        ("count-captures", "pattern = '(a)(b)?'", 14),
        ("count-captures", "pattern = '(n)*'", 17),
        ("grep", "pattern = 'b$'", 1),
        ("grep", "pattern = 'n(o|x)+'", 1),
        ("grep-captures", "pattern = '^(a)|(o)'", 6),
        ("compile", "pattern = '[a-z]+'", 4),
    ];
    let tables = cases.iter().enumerate().map(|(index, (model, keys, _))| {
        workload(&format!("case/{index}"), model, &format!("{keys}\n{text}"))
    });
    let rows = file(&tables.collect::<Vec<_>>()).rows("run w.toml -e all");
    for (row, (.., count)) in rows.iter().zip(cases) {
        assert_eq!(row["count"], count, "{}", row["name"]);
    }
    // None passes by refusing everything.
    for entry in rows[0]["engines"].as_array().unwrap() {
        let name = entry["engine"].as_str().unwrap();
        assert!(
            rows.iter()
                .any(|row| engine(row, name)["status"] == "timed"),
            "{name} never ran"
        );
    }
}

#[test]
fn the_built_in_workloads_pass_and_say_what_is_generated() {
    let rows = Folder::new().rows("run -e ours,read -x ^threads|/100x$|many-states/10x|-1m$");
    for group in ["log-parser/", "rule-set/", "first-use/", "lexer/"] {
        let is_found = |row: &&serde_json::Value| row["count"] != 0;
        let mut names = rows
            .iter()
            .filter(is_found)
            .map(|row| row["name"].as_str().unwrap());
        assert!(names.any(|name| name.starts_with(group)), "{group}");
    }
    let everyday: Vec<_> = rows
        .iter()
        .filter(|row| row["name"].as_str().unwrap().starts_with("everyday/"))
        .collect();
    assert_eq!(everyday.len(), 20);
    for row in everyday {
        assert!(
            row["count"].as_u64().unwrap() > 0,
            "{} finds nothing",
            row["name"]
        );
        assert!(row["corpus"].as_str().unwrap().starts_with("generated "));
    }
}

#[test]
fn generated_text_depends_only_on_its_seed() {
    let table = |seed: u32| {
        workload(
            &format!("a/{seed}"),
            "count",
            &format!(
                "literal = 'the'\ngenerate = {{ kind = 'prose', bytes = 50000, seed = {seed} }}"
            ),
        )
    };
    let rows = file(&[table(0), table(1)]).rows("run w.toml -e naive");
    // Saved results can be compared only while these stay the same.
    assert_eq!(
        [&rows[0]["count"], &rows[1]["count"], &rows[0]["text_bytes"]],
        [960, 934, 50_000]
    );
}

#[test]
fn a_wrong_count_is_shown_and_fails_the_run() {
    let folder = file(&[workload(
        "a/b",
        "count",
        "literal = 'a'\ntext = 'aaa'\nexpect = 4",
    )]);
    folder
        .run("run w.toml -e kmp --json r.json")
        .exits(1)
        .shows("WRONG: 3")
        .shows("a/b: kmp counted 3; the right count is 4");
    folder.run("report r.json").exits(1);
}

#[test]
fn an_engine_says_why_it_cannot_run() {
    let folder = file(&[workload("a/b", "count", "pattern = 'a+'\ntext = 'aaa'")]);
    folder
        .run("run w.toml -t 0ms -e kmp")
        .exits(0)
        .shows("n/a (finds substrings only): kmp");
}

#[test]
fn a_slow_engine_is_left_out() {
    // The textbook Boyer-Moore would make 4 × 10¹⁰ comparisons.
    let keys = format!(
        "literal = 'b{}'\ntext = 'a'\nrepeat = 10_000_000\nexpect = 0",
        "a".repeat(4000)
    );
    let rows = file(&[workload("a/b", "count", &keys)])
        .rows("run w.toml -e boyer-moore/textbook --pass-limit 200ms");
    assert_eq!(
        engine(&rows[0], "boyer-moore/textbook")["status"],
        "too-slow"
    );
}

#[test]
fn the_text_is_put_together_from_its_parts() {
    let keys = "literal = 'x'\ncorpus = 'data/c.txt'\nfirst-lines = 2\nrepeat = 3\nprefix = 'x'\nsuffix = 'xy'\nscales = [1, 10]\nexpect = [8, 62]";
    let folder = Folder::new()
        .with("sub/w.toml", workload("a/b", "count", keys))
        .with("sub/data/c.txt", "x\nx\nx\n");
    let rows = folder.rows("run sub/w.toml -e kmp");
    assert_eq!(
        (&rows[1]["name"], &rows[1]["text_bytes"]),
        (&"a/b/10x".into(), &123.into())
    );
}

#[test]
fn samples_give_a_row_for_each_length_and_filters_pick_among_them() {
    let keys =
        "sample = { lengths = [1, 2, 64], per-length = 5, seed = 1 }\ntext = 'a'\nrepeat = 64";
    let folder = file(&[workload("grid/a", "count", keys)]);
    let counts: Vec<_> = folder
        .rows("run w.toml -e kmp")
        .iter()
        .map(|row| row["count"].clone())
        .collect();
    assert_eq!(counts, [5 * 64, 5 * 32, 5]);
    assert_eq!(
        folder.run("run w.toml --list -w grid -x /2$").stdout,
        "grid/a/1\ngrid/a/64\n"
    );
    folder
        .run("run w.toml -w nothing")
        .refuses("no workload's name matches");
    folder
        .run("run w.toml -e kpm")
        .refuses("no engine is called \"kpm\"; there are boyer-moore, kmp");
}

#[test]
fn another_model_or_case_sets_the_files_count_aside() {
    let folder = file(&[workload(
        "a/b",
        "count",
        "literal = 'ab'\ntext = 'ab AB'\nexpect = 1",
    )]);
    assert_eq!(
        folder.rows("run w.toml -e kmp --model count-spans")[0]["count"],
        2
    );
    let row = &folder.rows("run w.toml -e kmp -i")[0];
    assert_eq!((&row["count"], &row["peer"]), (&2.into(), &"regex".into()));
}

#[test]
fn memory_is_the_engines_own() {
    let keys = format!(
        "literal = '{}'\ntext = \"line\\n\"\nrepeat = 100_000",
        "ab".repeat(5000)
    );
    let rows = file(&[workload("a/b", "grep", &keys)]).rows("run w.toml -e kmp/textbook,naive");
    let peak = |name| engine(&rows[0], name)["peak_bytes"].as_u64().unwrap();
    assert!(
        peak("naive") < 100,
        "the text and its line table are not the engine's"
    );
    assert!(
        peak("kmp/textbook") > 30_000,
        "the automaton has three rows of 10,001 states"
    );
}

#[test]
fn a_stream_is_searched_to_its_last_byte() {
    let output = Folder::new().run("stream --size 3MiB").exits(0);
    output
        .shows("kmp 2 3145701")
        .shows("boyer-moore 2 3145701")
        .shows("nfa-regex 2 3145701");
    Folder::new()
        .run("stream --size 1024GiB")
        .refuses("from 1KiB to 256GiB");
}

#[test]
fn a_huge_substring_is_kept_from_the_regex_engines() {
    let keys = "sample = { lengths = [2_000_000], per-length = 1 }\ngenerate = { kind = 'dna', bytes = 2_000_000 }";
    let rows =
        file(&[workload("a/b", "count", keys)]).rows("run w.toml -e kmp,regex --pass-limit 1min");
    assert_eq!(
        (&rows[0]["count"], &engine(&rows[0], "kmp")["status"]),
        (&1.into(), &"timed".into())
    );
    assert_eq!(engine(&rows[0], "regex")["status"], "unsupported");
}
