use crate::Folder;

const TEXT: &str =
    "In 2024, «Анна» wrote to bob@example.org: \"a+b (c) [d]\" \\ 再见\r\n\tkey=value; x|y\n";

#[test]
fn every_shape_is_raced_and_the_engines_agree() {
    let mut output = Folder::new()
        .run("cliffs -n 150 --size 2KiB --worst 3")
        .exits(0);
    for shown in [
        "counted gap",
        "list of strings",
        "list of regexes",
        "model grep-captures",
        "look-around: line filter",
        "atomic: record",
        "loose-rules: ",
        "first-use: list of strings",
        "all 150 ",
        "needless-forms the plain pattern 2× 5 ",
        "set a loop over its members 1× 5 ",
        "odd-member the rest, and that member 2× 5 ",
        "joined their set 2× 5 ",
        "anchored the unanchored one 1.2× 5 ",
        "stream the slice 2× 5 ",
        "Both sides of every pair give the same answer.",
        "generated ",
    ] {
        output = output.shows(shown);
    }
    output.shows("The two engines agree on every case.");
}

#[test]
fn kept_cases_run_as_workloads_and_depend_only_on_the_seed() {
    let folder = Folder::new()
        .with("t.txt", TEXT.repeat(8))
        .with("empty", "");
    let cases = |options: &str, kept: &str| {
        let command = format!("cliffs t.txt empty --worst 99 --keep {kept} {options}");
        folder
            .run(&command)
            .exits(0)
            .shows("files left out for having no words: 1");
        let file = folder.read(&format!("{kept}/cliffs.toml"));
        file.split("\n[[workload]]")
            .skip(1)
            .map(str::to_owned)
            .collect::<Vec<_>>()
    };
    let all = cases("-n 40", "all");
    assert_eq!(folder.rows("run all/cliffs.toml").len(), 40);
    assert!(all.iter().any(|case| case.contains("-patterns.txt")));
    assert!(all.contains(&cases("--only 7", "again")[0]));
    assert!(!all.contains(&cases("--only 7 --seed 1", "other")[0]));
    folder.run("cliffs t.txt --keep all").refuses("all: ");
}

#[test]
fn kinds_and_single_cases_can_be_chosen() {
    let folder = Folder::new().with("t.txt", TEXT.repeat(8));
    let output = folder
        .run("cliffs t.txt -n 32 --pairs 12 --kind atomic,stream")
        .exits(0);
    assert!(!output.stdout.contains("plain") && !output.stdout.contains("joined"));
    output.shows("all 3 ").shows("stream the slice 2× 2 ");
    folder
        .run("cliffs t.txt --only p4,1,p4")
        .exits(0)
        .shows("all 1 ")
        .shows("anchored the unanchored one 1.2× 1 ");
    folder.run("cliffs --only q4").refuses("p12 for a pair");
    folder
        .run("cliffs --kind lookbehind")
        .refuses("look-around");
    folder
        .run("cliffs -n 5 --kind stream")
        .refuses("raise --pairs");
}

#[test]
fn a_kept_pair_has_one_count_on_both_sides() {
    let folder = Folder::new().with("t.txt", TEXT.repeat(8));
    folder
        .run("cliffs t.txt --only 2,p0,p1,p2,p3,p4,p5 --keep kept")
        .exits(0);
    assert_eq!(folder.rows("run kept/cliffs.toml")[0]["build"], "each-pass");
    let rows = folder.rows("run kept/pairs.toml");
    let count = |name: &str| &rows.iter().find(|row| row["name"] == name).expect(name)["count"];
    for pair in ["needless-forms/p0", "joined/p3"] {
        assert_eq!(count(pair), count(&format!("{pair}-baseline")));
    }
    for name in [
        "set/p1",
        "odd-member/p2-member",
        "anchored/p4-baseline",
        "stream/p5",
    ] {
        assert!(count(name).is_u64());
    }
}

#[test]
fn a_member_that_is_kept_apart_from_its_set_still_runs() {
    let folder = Folder::new().with("t.txt", TEXT.repeat(2));
    folder
        .run("cliffs t.txt --only p2,p8,p14,p20 --keep kept")
        .exits(0);
    assert!(folder.read("kept/pairs.toml").contains("'grep-set'"));
    assert_eq!(folder.rows("run kept/pairs.toml -w member$").len(), 4);
}

#[test]
fn a_text_that_is_not_utf8_fails_no_case() {
    let latin1 = b"caf\xE9 au lait, s'il vous pla\xEEt: 12 \xA3\n".repeat(8);
    Folder::new()
        .with("t.txt", latin1)
        .run("cliffs t.txt -n 64 --pairs 12 --worst 0")
        .exits(0)
        .shows("Both sides of every pair give the same answer.");
}

#[test]
fn what_cannot_be_searched_is_refused() {
    let folder = Folder::new().with("marks.txt", "?! ...");
    folder
        .run("cliffs marks.txt")
        .refuses("marks.txt: has no words");
    folder.run("cliffs gone.txt").refuses("gone.txt: ");
    folder
        .run("cliffs --size 1GiB")
        .refuses("from 1KiB to 64MiB");
}
