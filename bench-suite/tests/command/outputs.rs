use std::fs;

use serde_json::Value;

use crate::{Folder, workload};

/// Every later release must go on reading this.
pub(crate) const VERSION_1: &str = include_str!("version-1.json");

fn saved() -> Folder {
    Folder::new().with("r.json", VERSION_1)
}

#[test]
fn the_summary_follows_from_the_times() {
    let output = saved().run("report r.json").exits(0);
    output
        .shows("grid/a/4 8.00 (8.00×) 1.00 4.00 (4.00×) too slow")
        .shows("grid/a/64 10.0 (0.50×) 20.0 n/a differs")
        .shows("grid 2.00× 4.00× on 1 of 2")
        .shows("grid 2 kmp 2.00× 1.00× 0.50× grid/a/64")
        .shows("grid, lengths up to 32 1 kmp 8.00× 2.00× 8.00× grid/a/4")
        .shows("growth/b 100\n")
        .shows("Some CPU, 2 cores, AVX2");
}

#[test]
fn csv_has_a_record_for_each_workload_and_engine() {
    let csv = saved().run("report r.json --csv -").exits(0).stdout;
    let lines: Vec<&str> = csv.lines().collect();
    assert_eq!(lines.len(), 1 + 10);
    assert_eq!(
        lines[1],
        "grid/a/4,count,2 samples of 4 bytes,a.txt,4000,2,kmp,timed,7,1000.0,0.02,8.0,memmem,8.0,50.0,64"
    );
}

#[test]
fn the_page_is_self_contained_and_a_chart_can_be_saved_alone() {
    let folder = saved();
    folder
        .run("report r.json --html r.html --svg r.svg --chart growth")
        .exits(0);
    let page = folder.read("r.html");
    assert_eq!(page.matches("<svg").count(), 2);
    assert!(
        page.contains("peak heap")
            && page.contains("<h2>Method</h2>")
            && page.contains("rustc 1.89.0")
    );
    assert!(
        !["<script", "<link", "src=", "href="]
            .iter()
            .any(|outside| page.contains(outside))
    );
    assert!(folder.read("r.svg").starts_with("<svg") && folder.read("r.svg").contains("growth/b"));
    folder
        .run("report r.json --svg r.svg --chart pie")
        .refuses("there are: grid/a, growth/b");
}

#[test]
fn the_page_counts_the_symbols_that_the_textbook_forms_examine() {
    let table = workload(
        "a/b",
        "count",
        "literal = 'NEEDLE'\ntext = 'FINDINAHAYSTACKNEEDLEINA'",
    );
    let folder = Folder::new().with("w.toml", table);
    // 11, 24 and 26 symbols of 24, as `explain` counts them.
    folder
        .run("run w.toml -t 0ms --examined --html r.html")
        .exits(0)
        .shows("a/b 0.458 1.00 1.08");
    assert!(folder.read("r.html").contains(">0.458<"));
}

#[test]
fn names_and_patterns_stay_text() {
    let hostile = r#""=<b>&|`*\"\u001B[2J\n/x""#;
    let table = |keys: &str| {
        format!("[[workload]]\nname = {hostile}\nmodel = 'count'\ntext = 'abcd'\n{keys}\n")
    };
    let folder = Folder::new().with(
        "w.toml",
        table(&format!("literal = {hostile}"))
            + &table("sample = { lengths = [1, 2], per-length = 1 }"),
    );
    let output = folder
        .run("run w.toml -t 0ms -e kmp --html r.html --svg r.svg --csv r.csv --markdown r.md")
        .exits(0);
    for text in [
        &output.stdout,
        &folder.read("r.html"),
        &folder.read("r.svg"),
        &folder.read("r.csv"),
        &folder.read("r.md"),
    ] {
        assert!(
            !text.contains('\u{1B}') && text.contains(r"u{1b}"),
            "{text}"
        );
    }
    for markup in [folder.read("r.html"), folder.read("r.svg")] {
        assert!(markup.contains("=&lt;b&gt;&amp;|") && !markup.contains("<b>"));
    }
    assert!(
        folder
            .read("r.md")
            .contains(r#"| =\<b\>\&\|\`\*"\\u{1b}\[2J\\n/x |"#)
    );
    assert!(
        folder
            .read("r.csv")
            .lines()
            .skip(1)
            .all(|line| line.starts_with("\"'=<b>"))
    );
}

#[test]
fn a_run_that_does_not_finish_leaves_earlier_results_alone() {
    let good = workload("a/good", "count", "literal = 'a'\ntext = 'a'");
    let late_failure = workload(
        "a/bad",
        "count",
        "text = 'a'\nsample = { lengths = [2], per-length = 1 }",
    );
    let folder = saved().with("w.toml", good + &late_failure);
    folder
        .run("run w.toml -t 0ms -e kmp --json r.json")
        .refuses("cannot cut");
    assert_eq!(
        fs::read_dir(folder.path("")).unwrap().count(),
        2,
        "no draft is left behind"
    );

    let mut child = folder
        .command(&["run", "w.toml", "-t", "1min", "--json", "r.json"])
        .spawn()
        .unwrap();
    std::thread::sleep(std::time::Duration::from_millis(200));
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(folder.read("r.json"), VERSION_1);
}

#[test]
fn an_output_that_cannot_or_must_not_be_written_is_refused_first() {
    let folder = saved().with("w.toml", "mine");
    folder
        .run("run --json no/such/r.json")
        .refuses("no/such/r.json: ");
    folder
        .run("run --json w.toml")
        .refuses("named like a workload file");
    folder
        .run("run --json same --csv ./same")
        .refuses("already an input or output");
    folder
        .run("report r.json --html r.json")
        .refuses("already an input or output");
    folder.run("report r.json r.json").refuses("use `diff`");
    assert_eq!(
        (folder.read("w.toml"), folder.read("r.json")),
        ("mine".into(), VERSION_1.into())
    );
}

#[test]
fn a_closed_pipe_is_quiet_and_the_files_are_still_written() {
    let folder = saved();
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = folder
        .command(&["report", "r.json", "--csv", "r.csv"])
        .stdout(writer)
        .output()
        .unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
    assert!(folder.read("r.csv").starts_with("workload,"));
}

#[test]
fn help_has_examples() {
    for command in [
        "", "run ", "compare ", "explain ", "report ", "diff ", "stream ", "rebar ",
    ] {
        Folder::new()
            .run(&format!("{command}--help"))
            .exits(0)
            .shows("Example");
    }
}

#[test]
fn a_report_can_be_narrowed_to_some_engines() {
    saved()
        .run("report r.json -w grid -e ours")
        .exits(0)
        .shows("workload kmp memmem\n");
    saved()
        .run("report r.json -e pcre2")
        .refuses("no engine in these results");
}

#[test]
fn results_that_lack_their_peer_say_so() {
    let edited = VERSION_1.replace(r#""peer": ""#, r#""peer": "gone-"#);
    Folder::new()
        .with("r.json", edited)
        .run("report r.json")
        .exits(0)
        .shows("has no ratios, as its peer \"gone-");
}

/// The number that the first attribute of this name holds.
fn attribute(element: &str, name: &str) -> f64 {
    let (_, rest) = element.split_once(&format!(" {name}=\"")).unwrap();
    rest.split('"').next().unwrap().parse().unwrap()
}

#[test]
fn the_names_in_a_legend_leave_each_other_room() {
    let keys = "text = 'abcd'\nsample = { lengths = [1, 2], per-length = 1 }";
    let folder = Folder::new().with("w.toml", workload("a/b", "count", keys));
    folder.run("run w.toml -t 0ms --svg r.svg").exits(0);
    let svg = folder.read("r.svg");
    let labels: Vec<&str> = svg.split("<text").skip(1).collect();
    let longest = labels
        .iter()
        .find(|label| label.contains("boyer-moore/textbook"))
        .unwrap();
    let (x, y) = (attribute(longest, "x"), attribute(longest, "y"));
    let beside = labels.iter().filter(|label| attribute(label, "y") == y);
    let starts = beside
        .map(|label| attribute(label, "x"))
        .filter(|&start| start > x);
    // Twenty letters of seven pixels, and the next entry's stroke.
    assert!(starts.fold(440.0, f64::min) - x >= 160.0);
}

#[test]
fn a_chart_shows_how_uncertain_each_figure_is() {
    // A whisker is the only line with six points.
    let longest_whisker = |json: &str, filter: &str| {
        let output = Folder::new()
            .with("r.json", json)
            .run(&format!("report r.json -w {filter} --svg -"));
        let lines = output.stdout.split("points=\"").skip(1);
        let lines = lines.map(|rest| {
            let numbers = rest.split('"').next().unwrap().split([' ', ',']);
            numbers
                .filter_map(|number| number.parse().ok())
                .collect::<Vec<i32>>()
        });
        let whiskers = lines.filter(|numbers| numbers.len() == 12);
        whiskers
            .map(|at| (at[4] - at[6]).abs() + (at[5] - at[7]).abs())
            .max()
            .unwrap()
    };
    let noisy = VERSION_1.replace(r#""noise": 0.02"#, r#""noise": 2.0"#);
    for filter in ["grid", "/4$"] {
        assert!(longest_whisker(&noisy, filter) > 3 * longest_whisker(VERSION_1, filter));
    }
}

#[test]
fn results_saved_by_the_second_release_open_whole() {
    let saved = include_str!("lists-and-builds.json");
    let folder = Folder::new().with("r.json", saved);
    folder
        .run("report r.json --html r.html --csv r.csv")
        .exits(0)
        .shows("List builds");
    folder.run("diff r.json r.json").exits(0).shows("0 changed");
    let again = folder.run("report r.json --json -").exits(0).stdout;
    let parse = |json: &str| serde_json::from_str::<Value>(json).unwrap();
    assert_holds(&parse(&again), &parse(saved));
}

/// Fields may have been added, but none may be lost or changed.
fn assert_holds(new: &Value, old: &Value) {
    match old {
        Value::Object(fields) => fields
            .iter()
            .for_each(|(key, old)| assert_holds(&new[key], old)),
        Value::Array(items) => (0..)
            .zip(items)
            .for_each(|(at, old)| assert_holds(&new[at], old)),
        Value::Number(number) => {
            let (new, old) = (new.as_f64().unwrap(), number.as_f64().unwrap());
            assert!((new - old).abs() <= old * 1e-12, "{new} was {old}");
        }
        _ => assert_eq!(new, old),
    }
}
