//! The one screen, and the width of the tables.

use serde_json::{Value, json};

use crate::Folder;

const ONE_OF_EACH_KIND: &str =
    "-t 0ms -w ^substring/prose/(4|64)$|everyday/uuid|/extension|many/8-|/not-followed|date-1k";

fn widest(text: &str) -> usize {
    text.lines().map(|line| line.chars().count()).max().unwrap()
}

/// Saved results in which each workload has a pattern, and each of its engines a time.
fn saved(workloads: &[(&str, &str, Value)]) -> Folder {
    let rows = workloads.iter().map(|(name, pattern, times)| {
        let engines = times.as_object().unwrap().iter().map(|(engine, time)| {
            let is_peer = ["memmem", "std"].contains(&engine.as_str());
            json!({
                "engine": engine, "role": if is_peer { "peer" } else { "ours" },
                "status": if time.is_null() { "too-slow" } else { "timed" },
                "median_ns": time, "samples": 1, "build_ns": 1, "limit_seconds": 2,
            })
        });
        json!({
            "name": name, "series": name, "model": "count", "is_regex": false,
            "case_insensitive": false, "pattern": pattern, "patterns": 1, "corpus": "c",
            "generated": false, "text_bytes": 1, "count": 1, "peer": "memmem",
            "engines": engines.collect::<Vec<_>>(),
        })
    });
    let results = json!({
        "format_version": 1, "versions": {}, "warnings": [],
        "machine": { "cpu": "CPU", "cores": 1, "vector_level": "AVX2", "system": "linux" },
        "workloads": rows.collect::<Vec<_>>(),
    });
    Folder::new().with("r.json", results.to_string())
}

#[test]
fn without_a_subcommand_the_answer_fits_one_screen() {
    let output = Folder::new().run(ONE_OF_EACH_KIND).exits(0);
    let screen = &output.stdout;
    assert!(
        screen.lines().count() <= 40 && widest(screen) <= 100,
        "{screen}"
    );
    output
        .shows("\nsubstring 2 ")
        .shows("\nshort texts 1 nfa-regex ")
        .shows("\nregex 1 nfa-regex ")
        .shows("\nmany patterns 1 nfa-regex ")
        .shows("\nlook-around 1 nfa-regex ")
        .shows("\na longer string ")
        .shows("bench-suite --full");
}

#[test]
fn the_summary_and_the_advice_follow_from_the_times() {
    let long = "x".repeat(33);
    let folder = saved(&[
        (
            "a/1",
            "x",
            json!({"kmp": 10, "boyer-moore": 20, "memmem": 80, "std": 900}),
        ),
        (
            "a/2",
            "x",
            json!({"kmp": 10, "boyer-moore": 20, "memmem": 90, "std": 20}),
        ),
        (
            "a/<b>",
            &long,
            json!({"kmp": 40, "boyer-moore": 20, "memmem": 10}),
        ),
        ("adversarial/4", "x", json!({"kmp": 1, "memmem": 9000})),
    ]);
    folder
        .run("report r.json --summary --html r.html")
        .exits(0)
        .shows("our engines at AVX2")
        .shows("substring 3 kmp memmem 1.59× 0.25× a/<b>\n")
        .shows("up to 32 bytes kmp 4.00× the speed")
        .shows("a longer string memchr boyer-moore has only 0.50× the speed");
    let page = folder.read("r.html");
    assert!(page.find("1.59×").unwrap() < page.find("<figure").unwrap());
    assert!(page.contains("1 core, ") && page.contains("Substring searches, group"));
    assert!(!page.contains("<b>"));
}

#[test]
fn a_tie_and_an_unfinished_workload_are_shown() {
    let folder = saved(&[
        ("a/1", "x", json!({"kmp": 100, "memmem": 102})),
        ("a/2", "x", json!({"kmp": null, "memmem": 1})),
    ]);
    folder
        .run("report r.json --summary")
        .shows("substring 1/2 kmp memmem 1.02× not timed a/2")
        .shows("kmp or memchr they are level");
    folder
        .run("report r.json --summary -w 2")
        .shows("There is nothing to sum up");
}

#[test]
fn the_full_tables_are_fitted_to_the_terminal() {
    let arguments = format!("--full {ONE_OF_EACH_KIND}");
    let (folder, arguments) = (Folder::new(), arguments.split(' ').collect::<Vec<_>>());
    for columns in [30, 80] {
        let mut command = folder.command(&arguments);
        let output = command
            .env("COLUMNS", columns.to_string())
            .output()
            .unwrap();
        let tables = String::from_utf8(output.stdout).unwrap();
        assert!(
            tables.contains("Regex searches") && widest(&tables) <= columns,
            "{tables}"
        );
    }
}

#[test]
fn an_option_before_a_subcommand_is_not_dropped() {
    Folder::new()
        .run("--json r.json run")
        .refuses("write --json after `run`");
}

#[test]
#[cfg(unix)]
fn the_workloads_for_real_texts_run_on_the_lists_that_the_script_makes() {
    let file = include_str!("../../workloads/real/real-texts.toml");
    let script = include_str!("../../workloads/real/fetch.sh");
    let mut folder = Folder::new()
        .with(
            "loose-rules.txt",
            include_str!("../../workloads/loose-rules.txt"),
        )
        .with(
            "source-tokens.txt",
            include_str!("../../workloads/source-tokens.txt"),
        )
        .with("real/w.toml", file)
        .with(
            "real/grid.toml",
            include_str!("../../workloads/real/grid.toml"),
        )
        .with(
            "real/hard.toml",
            include_str!("../../workloads/real/hard-cases.toml"),
        )
        .with(
            "real/shortcuts.toml",
            include_str!("../../workloads/real/shortcuts.toml"),
        )
        .with("real/fetch.sh", script);
    // With every text in place, the script downloads nothing.
    let checksums = include_str!("../../workloads/real/checksums.txt");
    for name in checksums
        .lines()
        .filter_map(|line| line.split(' ').next_back())
    {
        folder = folder.with(
            &format!("real/texts/{name}"),
            "Moses and Aaron ".repeat(300),
        );
    }
    let folder = folder
        .with("real/checksums.txt", checksums)
        .with("real/texts/ru-sampled.txt", "Моисей и брат");
    let mut shell = std::process::Command::new("sh");
    let made = shell.arg(folder.path("real/fetch.sh")).output().unwrap();
    let complaint = String::from_utf8_lossy(&made.stderr);
    assert!(
        made.status.success() && complaint.contains("not those that were measured"),
        "{complaint}"
    );
    assert_eq!(folder.read("real/texts/words.txt"), "Moses\nAaron\n");
    assert_eq!(folder.read("real/texts/russian-words.txt"), "Моисей\n");
    folder
        .run("run real/grid.toml real/hard.toml real/shortcuts.toml --list")
        .exits(0)
        .shows("loop-scan")
        .shows("dense/words-then-more");
    let rows = folder.rows("run real/w.toml -e nfa-regex -w rules|words|probes|tokens|lexer");
    assert!(
        rows.iter()
            .any(|row| row["name"] == "many/10-words" && row["count"] == 600)
    );
}
