//! Workload format 3: anchored iteration.

use crate::{Folder, engine, workload};

fn format_3(model: &str, keys: &str) -> Folder {
    let table = workload("a/b", model, &format!("anchored = true\n{keys}"));
    Folder::new().with("w.toml", format!("version = 3\n{table}"))
}

#[test]
fn a_lexer_stops_where_no_token_begins() {
    let cases = [
        ("count", r"pattern = '\w+|\s'", 5, "regex"),
        ("count-spans", r"pattern = '\w+|\s'", 8, "regex"),
        ("count", "pattern = '[a-z]*'", 1, "regex"),
        ("count", "pattern = 'x'", 0, "regex"),
        ("count", "pattern = '[a-z]'\nper-line = true", 3, "regex"),
        ("count", "patterns-file = 'plain'", 6, "regex"),
        ("count", "literals-file = 'strings'", 2, "regex"),
        ("count", r"pattern = '\w(?!\?)|\s'", 7, "fancy-regex"),
        ("count-spans", "patterns-file = 'guarded'", 3, "fancy-regex"),
    ];
    for (model, keys, count, peer) in cases {
        let folder = format_3(model, &format!("{keys}\ntext = \"ab 12\\nc1?de\""))
            .with("plain", "[a-z]+\n\\d+\n\\s\n")
            .with("strings", "a\nab\nb\n12\n")
            .with("guarded", "[a-z]+(?= )\n(?<=b)\\s\n");
        let row = &folder.rows("run w.toml -e all")[0];
        assert_eq!(
            (&row["count"], &row["peer"]),
            (&count.into(), &peer.into()),
            "{keys}"
        );
        let pcre2 = cfg!(feature = "pcre2").then_some("pcre2");
        for name in ["nfa-regex", peer].into_iter().chain(pcre2) {
            assert_eq!(engine(row, name)["status"], "timed", "{name}: {keys}");
        }
    }
}

#[test]
fn anchored_goes_only_where_it_has_a_meaning() {
    format_3("grep", "pattern = 'a'\ntext = 'a'")
        .run("run w.toml")
        .refuses("w.toml:5: `anchored` goes only with the count and count-spans models");
    format_3("count", "literal = 'a'\ntext = 'a'")
        .run("run w.toml")
        .refuses("w.toml:5: `anchored` goes only with a regex or a list");
    let folder = format_3("count", "pattern = 'a'\ntext = 'ba'");
    assert_eq!(folder.rows("run w.toml --model grep")[0]["count"], 1);
    let older = folder.read("w.toml").replace("version = 3", "version = 2");
    folder
        .with("w.toml", older)
        .run("run w.toml")
        .refuses("w.toml:5: `anchored` needs format 3; write `version = 3`");
}
