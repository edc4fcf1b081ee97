//! Each peer runs wherever it can, and counts wherever its count is right.

use crate::outputs::VERSION_1;
use crate::{Folder, engine, format_2, workload};

#[test]
fn the_peers_for_lists_give_each_models_count() {
    let cases = [
        ("count", "", 4),
        ("count-spans", "", 9),
        ("grep", "", 2),
        ("grep-set", "", 6),
        ("compile", "", 4),
        ("replace", "replacement = '*'", 9),
    ];
    for (model, key, count) in cases {
        let keys = format!("literals-file = 'l.txt'\ntext = \"abc é\\nx\\nbcdab\"\n{key}");
        let folder = format_2([workload("a/b", model, &keys)]).with("l.txt", "ab\nbcd\nab\né\n");
        let row = &folder.rows("run w.toml")[0];
        assert_eq!(row["count"], count, "{model}");
        let mut timed = vec!["daachorse", "daachorse-charwise"];
        timed.extend(model.starts_with("grep").then_some("regex-loop"));
        timed.extend(cfg!(feature = "pcre2").then_some("pcre2"));
        timed.extend(cfg!(feature = "resharp").then_some("resharp"));
        for name in timed {
            assert_eq!(engine(row, name)["status"], "timed", "{name}: {model}");
        }
    }
}

#[test]
fn fancy_regex_runs_a_list_as_a_set() {
    // An alternation would give the second pattern's \1 to the first.
    let folder = Folder::new()
        .with("l.txt", "(a)\\1\n(b)\\1\n(?<=b)c*\n")
        .with("t.txt", "aa bb\nab bc\nx");
    let cases = [
        ("count", 4),
        ("count-captures", 6),
        ("grep", 2),
        ("grep-set", 4),
    ];
    for (model, count) in cases {
        let row = &folder.rows(&format!("compare --regex -f l.txt t.txt --model {model}"))[0];
        assert_eq!(row["count"], count, "{model}");
        assert_eq!(engine(row, "fancy-regex")["status"], "timed", "{model}");
    }
}

#[test]
fn fancy_regex_searches_bytes() {
    let cases: [(&str, &[u8], u64, &str); 4] = [
        (
            "pattern = '(?<=a).'\nunicode = false",
            b"a\xFF a\xC3\xA9",
            2,
            "timed",
        ),
        (
            "pattern = '(?<!a)(?!a)'\nunicode = false",
            "aé".as_bytes(),
            2,
            "timed",
        ),
        ("pattern = 'a(?=b)'", b"ab \xFF     ab", 2, "timed"),
        // It steps over the two bytes after an é in Latin-1, which must not make our count wrong.
        (
            r"pattern = '(?<!x)\w(?=b)'",
            b"ab \xE9ab",
            2,
            "other-matches",
        ),
    ];
    for (keys, text, count, status) in cases {
        let table = workload("a/b", "count", &format!("{keys}\ncorpus = 't.txt'"));
        let row = &format_2([table]).with("t.txt", text).rows("run w.toml")[0];
        assert_eq!(row["count"], count, "{keys}");
        assert_eq!(engine(row, "nfa-regex")["status"], "timed", "{keys}");
        assert_eq!(engine(row, "fancy-regex")["status"], status, "{keys}");
    }
}

#[test]
fn a_peer_with_its_own_kind_of_match_counts_where_its_count_is_ours() {
    let timed = r#""timed", "median_ns": 80.0, "samples": 1, "build_ns": 1.0"#;
    let edited = VERSION_1.replace(r#""other-matches", "count": 3"#, timed);
    Folder::new()
        .with("r.json", edited)
        .run("report r.json")
        .exits(0)
        .shows("\ngrid kmp 0.45× 0.10× grid/a/64 resharp");
}

#[test]
fn a_list_that_a_peer_would_build_for_too_long_is_left_out() {
    let list: String = (0..128).map(|rule| format!("a{rule}(?=b)\n")).collect();
    let keys = "patterns-file = 'l.txt'\ntext = 'a7b'\nexpect = 1";
    let folder = format_2([workload("a/b", "count", keys)]).with("l.txt", list);
    let seek = |limit| {
        let rows = folder.rows(&format!(
            "run w.toml -e fancy-regex-seek --pass-limit {limit}"
        ));
        engine(&rows[0], "fancy-regex-seek").clone()
    };
    assert_eq!(seek("0s")["reason"], "would take over 0 s to build");
    assert_eq!(seek("1min")["status"], "timed");
}
