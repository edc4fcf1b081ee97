//! A new searcher's first search, and what noise may and may not decide.

use crate::outputs::VERSION_1;
use crate::{Folder, engine, workload};

/// The saved results, with the first workload made a build that has first searches.
fn saved_build() -> Folder {
    let edited = VERSION_1
        .replacen(r#""model": "count""#, r#""model": "compile""#, 1)
        .replace(
            r#""build_ns": 50.0"#,
            r#""build_ns": 50.0, "first_search_ns": 950.0"#,
        )
        .replace(
            r#""build_ns": 5.0"#,
            r#""build_ns": 5.0, "first_search_ns": 195.0"#,
        );
    Folder::new().with("r.json", edited)
}

#[test]
fn compare_shows_and_saves_each_engines_first_search() {
    let folder = Folder::new().with("l.txt", "a\nb").with("t.txt", "abc");
    folder
        .run("compare -f l.txt t.txt -t 0ms --csv r.csv")
        .exits(0)
        .shows("engine count build first search search GB/s");
    assert!(folder.read("r.csv").contains(",first_search_ns\n"));
    let row = &folder.rows("compare -f l.txt t.txt")[0];
    for name in ["nfa-regex", "regex", "aho-corasick", "daachorse"] {
        assert!(engine(row, name)["first_search_ns"].as_f64().unwrap() > 0.0);
    }
}

#[test]
fn a_build_time_has_the_first_search_beside_it() {
    let folder = saved_build();
    folder
        .run("report r.json --html r.html")
        .exits(0)
        .shows("\ngrid/a/4 500 ns (8.00×) 4.00 µs 1.00 µs (4.00×)")
        .shows("\ngrid/a/4 + first search 500 ns (1.00×) 500 ns 100 ns (5.00×)")
        .shows("grid, compile + first search 1.00× 5.00×");
    assert!(
        folder
            .read("r.html")
            .contains("nanoseconds to build and search")
    );
    let saved = folder.run("report r.json --json -").exits(0).stdout;
    assert!(!saved.contains("+ first search"));

    let table = workload("a/b", "compile", "pattern = 'a+'\ntext = 'aa'");
    Folder::new()
        .with("w.toml", table)
        .run("run w.toml -t 0ms")
        .exits(0)
        .shows("\na/b + first search ");
}

#[test]
fn the_summary_has_a_row_for_first_use() {
    let output = Folder::new().run("-t 0ms -w first-use/.*-1k").exits(0);
    output
        .shows("\nfirst use 4 nfa-regex ")
        .shows("\na regex or list used once ");
}

#[test]
fn a_time_that_stayed_noisy_gets_a_warning() {
    let noisy = VERSION_1.replacen(r#""noise": 0.02"#, r#""noise": 1.2"#, 1);
    let slower = noisy.replace("1000.0", "1500.0");
    let folder = Folder::new()
        .with("calm.json", VERSION_1)
        .with("noisy.json", noisy)
        .with("slower.json", slower);
    folder
        .run("report noisy.json")
        .exits(0)
        .shows("Warning: 1 of 7 times stayed noisy, at worst ±60% for kmp on grid/a/4.");
    assert!(!folder.run("report calm.json").stdout.contains("noisy"));
    folder
        .run("diff calm.json slower.json --threshold 10")
        .exits(0)
        .shows("+50% slower, but too noisy to tell");
}
