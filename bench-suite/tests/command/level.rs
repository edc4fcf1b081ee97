//! `--level`.

use alphabet::VectorLevel;
use serde_json::Value;

use crate::{Folder, format_2, workload};

#[test]
fn every_level_gives_the_right_counts_and_is_named() {
    let text = "text = \"a needle in a haystack\\n\"\nrepeat = 50\nexpect = 50";
    let folder = format_2([
        workload("a/string", "count", &format!("literal = 'needle'\n{text}")),
        workload(
            "a/once",
            "grep",
            &format!("literal = 'hay'\nbuild = 'each-line'\n{text}"),
        ),
        workload(
            "a/regex",
            "count",
            &format!("pattern = 'ne+dle|pin'\n{text}"),
        ),
    ]);
    for level in VectorLevel::available() {
        let name = level.name();
        for spelling in [name.to_uppercase(), name.to_lowercase().replace('-', "")] {
            let output = folder.run(&format!("run w.toml -t 0ms --level {spelling} --json -"));
            let results: Value = serde_json::from_str(&output.exits(0).stdout).unwrap();
            assert_eq!(results["machine"]["vector_level"], name);
        }
    }
    folder
        .run("--level Scalar run w.toml -t 0ms")
        .exits(0)
        .shows(", scalar, ");
    folder
        .run("stream --size 1KiB --level scalar")
        .exits(0)
        .shows("at scalar");
}

#[test]
fn a_level_that_cannot_be_used_is_refused() {
    let (foreign, name) = if cfg!(target_arch = "aarch64") {
        ("avx2", "AVX2")
    } else {
        ("neon", "NEON")
    };
    let folder = Folder::new();
    folder
        .run(&format!("--level {foreign}"))
        .refuses(&format!("this processor lacks {name}; it has "));
    folder.run("--level avx3").refuses("no such vector level");
    folder
        .run("report r.json --level scalar")
        .refuses("--level goes only with a command that measures");
}
