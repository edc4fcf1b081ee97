use crate::Folder;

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
