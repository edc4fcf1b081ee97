use crate::Folder;
use crate::input::spellings;
use crate::outputs::VERSION_1;

fn changed(edits: &[(&str, &str)]) -> Folder {
    let new = edits.iter().fold(VERSION_1.to_owned(), |json, (from, to)| {
        json.replace(from, to)
    });
    Folder::new()
        .with("old.json", VERSION_1)
        .with("new.json", new)
}

#[test]
fn a_change_within_noise_is_not_shown() {
    let folder = changed(&[("1000.0", "1040.0"), ("2000.0", "2300.0")]);
    folder
        .run("diff old.json new.json --threshold 0")
        .exits(0)
        .shows("0 changed, 7 within noise.");
}

#[test]
fn only_a_slowdown_of_ours_past_the_threshold_fails() {
    let folder = changed(&[
        ("1000.0", "1300.0"),
        ("800.0", "200.0"),
        ("2000.0", "9000.0"),
    ]);
    let output = folder.run("diff old.json new.json").exits(0);
    output
        .shows("grid/a/4 kmp 1.00 µs 1.30 µs +30% slower")
        .shows("grid/a/64 kmp 800 ns 200 ns -75% faster");
    folder.run("diff old.json new.json --threshold 35").exits(0);
    folder
        .run("diff old.json new.json --threshold 25%")
        .exits(1)
        .shows("grid/a/4: kmp is past the threshold");
}

#[test]
fn a_slower_machine_cancels_out_relative_to_the_peer() {
    let folder = changed(&[
        ("1000.0", "3000.0"),
        ("8000.0", "24000.0"),
        ("Some CPU", "Another"),
    ]);
    folder
        .run("diff old.json new.json --threshold 10")
        .exits(1)
        .shows("The machines differ");
    folder
        .run("diff old.json new.json --threshold 10 --relative")
        .exits(0);
}

#[test]
fn an_engine_that_stops_finishing_or_goes_wrong_fails() {
    let timed = r#""timed", "median_ns": 1000.0"#;
    changed(&[(timed, r#""too-slow", "limit_seconds": 2"#)])
        .run("diff old.json new.json --threshold 50")
        .exits(1);
    changed(&[(timed, r#""wrong", "count": 6"#)])
        .run("diff old.json new.json")
        .exits(1)
        .shows("kmp counted 6");
}

#[test]
fn different_work_is_not_compared() {
    let folder = changed(&[("\"count\": 7", "\"count\": 8"), ("1000.0", "5000.0")]);
    folder
        .run("diff old.json new.json --threshold 10")
        .exits(0)
        .shows("grid/a/4: its pattern, text or model changed");
    folder
        .run("diff old.json new.json -w /4$")
        .refuses("no measurement in common");
}

#[test]
fn results_are_read_however_they_were_saved_or_refused_with_the_cause() {
    for json in spellings(VERSION_1) {
        changed(&[])
            .with("new.json", json)
            .run("diff old.json new.json")
            .exits(0)
            .shows("0 changed");
    }
    let refuses = |edit, cause| {
        changed(&[edit])
            .run("diff old.json new.json")
            .refuses(cause)
    };
    refuses(
        ("\"format_version\": 1", "\"format_version\": 2"),
        "new.json: this is results format 2",
    );
    refuses(
        ("\"warnings\": []", "\"warnings\": ["),
        "new.json:5: not a results file",
    );
    refuses(
        ("1000.0", "0.0"),
        "new.json: grid/a/4 has no patterns, or a time",
    );
}
