use crate::Folder;

#[test]
fn kmp_shows_the_textbooks_tables_and_states() {
    let output = Folder::new()
        .run("explain kmp ababaca abababacaba")
        .exits(0);
    output
        .shows("a 1 1 3 1 5 1 7 1\nb 0 2 0 4 0 4 0 2\nc 0 0 0 0 0 6 0 0\n")
        .shows("prefix 0 0 1 2 3 0 1\n")
        .shows("state 1 2 3 4 5 4 5 6 7 2 3\n")
        .shows("automaton 9 11\n")
        .shows("naive 14 19\n")
        .shows("Occurs at: 2 ");
}

#[test]
fn boyer_moore_shows_the_textbooks_alignments() {
    let output = Folder::new()
        .run("explain boyer-moore/textbook NEEDLE FINDINAHAYSTACKNEEDLEINA")
        .exits(0);
    output
        .shows("symbol N E D L other\nright 0 5 3 4 -1\n")
        .shows("at 11: 2 compared, N is not L; shift 4 (bad character)")
        .shows("Boyer-Moore 10 11\n");
}

#[test]
fn wide_and_invisible_characters_line_up() {
    let output = Folder::new()
        .run("explain boyer-moore a空 孙\tba空")
        .exits(0);
    let drawing = "\
孙 \\t b a  空
a  空          at 0: 1 compared, \\t is not 空; shift 2 (bad character)
      a 空     at 2: 1 compared, a is not 空; shift 1 (bad character)
        a  空  at 3: 2 compared, match; shift 2 (Galil)
";
    assert!(output.stdout.contains(drawing), "{}", output.stdout);
}

#[test]
fn the_textbook_nfa_shows_its_state_sets() {
    let output = Folder::new()
        .run("explain nfa-regex/textbook ((A*B|AC)D) AABD")
        .exits(0);
    output
        .shows("0 {0,1,2,3,4,6}\n 1 A {2,3,4,7}\n 2 A {2,3,4}\n 3 B {5,8,9}\n 4 D {10,11}\n")
        .shows("is recognised");
}

#[test]
fn dot_keeps_labels_as_text_and_colours_the_edges() {
    let folder = Folder::new();
    folder
        .run("explain kmp \"\\ --dot")
        .exits(0)
        .shows(r#"0 -> 1 [label="\"", color="black"]"#)
        .shows(r#"1 -> 2 [label="\\","#);
    folder
        .run("explain nfa-regex/textbook A* --dot")
        .exits(0)
        .shows("color=\"red\"")
        .shows("color=\"black\"");
    folder
        .run("explain boyer-moore a --dot")
        .refuses("no automaton");
}

#[test]
fn bad_or_overlong_input_is_refused() {
    let folder = Folder::new();
    folder
        .run("explain nfa-regex/textbook ((A*B)|AC)D)")
        .refuses("11");
    folder
        .run(&format!("explain kmp {}", "a".repeat(257)))
        .refuses("at most 256");
    folder
        .run(&format!("explain kmp a {}", "a".repeat(1001)))
        .refuses("at most 1000");
}

#[test]
fn a_regex_shows_its_nfa_plan_and_matches() {
    let output = Folder::new().run("explain nfa-regex a+é aaxaé").exits(0);
    output
        .shows("'a'")
        .shows("accept")
        .shows("The plan\npart why\n")
        .shows("part uses at first uses once warm\nlazy DFA 1 ")
        .shows("3 x {")
        .shows("Matches: 3..6 ");
    Folder::new()
        .run("explain nfa-regex a+b --dot")
        .exits(0)
        .shows("color=\"red\"")
        .shows("color=\"black\"");
    Folder::new()
        .run("explain nfa-regex a(?(1)b)")
        .refuses("conditionals");
}
