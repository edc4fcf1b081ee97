use crate::{Folder, workload};

#[test]
fn files_and_folders_are_searched_one_by_one() {
    let folder = Folder::new()
        .with("logs/a b.txt", "needle nee")
        .with("logs/deep/-ü'.txt", "dle Needle")
        .with("logs/empty", "")
        .with("logs/.git/hidden", "needle")
        .with("one.txt", "needle");
    let row = &folder.rows("compare needle logs one.txt")[0];
    assert_eq!(
        (&row["count"], &row["corpus"]),
        (&2.into(), &"4 files".into())
    );
    assert_eq!(folder.rows("compare -i needle logs")[0]["count"], 2);
    assert_eq!(folder.rows("compare --regex [nd]\\w+ logs")[0]["count"], 4);
}

#[test]
fn the_verdict_comes_with_a_dependency_line() {
    let arguments = ["compare", "-t", "0ms", "-e", "memmem", "--", "-x", "-"];
    let output = Folder::new().feed(&arguments, b"a -x b -x").exits(0);
    output
        .shows("memmem 2 ")
        .shows("Only memmem was timed.")
        .shows("[dependencies]\nmemchr = \"2.");
}

#[test]
fn empty_text_has_no_winner() {
    Folder::new()
        .with("empty", "")
        .run("compare a empty -t 0ms --html r.html")
        .exits(0)
        .shows("No winner: there is no text");
}

#[test]
fn likely_misunderstandings_get_a_hint() {
    let folder = Folder::new().with("a.txt", "É 12");
    folder
        .run("compare \\d+ a.txt -t 0ms")
        .exits(0)
        .shows("add --regex if it is a regex");
    folder
        .run("compare -i é a.txt -t 0ms")
        .exits(0)
        .shows("folds only the ASCII letters");
    folder
        .run("compare --regex a(b a.txt")
        .refuses("unclosed group");
    folder.run("compare a gone.txt").refuses("gone.txt: ");
}

#[test]
fn a_string_that_finds_nothing_and_looks_like_a_regex_gets_a_hint() {
    let table = |literal| {
        workload(
            "a/b",
            "count",
            &format!("literal = '{literal}'\ncorpus = 'a.txt'"),
        )
    };
    let folder = Folder::new().with("a.txt", "colour 12 (f)");
    let cases = [
        ("colou?r", true),
        ("1{1,2}", true),
        ("(?i)COLOUR", true),
        ("(?<=a)b", true),
        ("c.l.ur", true),
        ("example.org", false),
        ("f(", false),
        ("(f)", false),
    ];
    for (literal, is_hinted) in cases {
        for model in ["count", "grep", "replace"] {
            let output = folder.run(&format!(
                "compare {literal} a.txt --model {model} -e kmp -t 0ms"
            ));
            assert_eq!(
                output.stdout.contains("add --regex"),
                is_hinted,
                "{literal} {model}"
            );
        }
    }
    let output = folder
        .with("w.toml", table("colou?r"))
        .run("run w.toml -e kmp -t 0ms");
    output.shows("w.toml:1: nothing was found by the string as it stands");
}
