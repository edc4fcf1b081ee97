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
        "all 150 ",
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
