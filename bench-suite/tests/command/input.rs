use bench_suite::Workload;
use quickcheck::{Gen, QuickCheck};

use crate::{Folder, format_2, utf16, workload};

/// `text` as editors and shells save it.
pub(crate) fn spellings(text: &str) -> Vec<Vec<u8>> {
    let windows = text.replace('\n', "\r\n");
    let marked = format!("\u{FEFF}{windows}");
    vec![
        text.into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
        windows.into(),
        marked.into(),
    ]
}

#[test]
fn workload_and_pattern_files_read_the_same_however_they_were_saved() {
    let table = workload(
        "é/語",
        "count-spans",
        "pattern-file = 'p.txt'\ntext = '''\né語\nabc\né語'''\nexpect = 9",
    );
    for (table, pattern) in spellings(&table)
        .into_iter()
        .zip(spellings("é語\n[a-z]+\n"))
    {
        let rows = Folder::new()
            .with("w.toml", table)
            .with("p.txt", pattern)
            .rows("run w.toml -e regex");
        assert_eq!(
            (&rows[0]["name"], &rows[0]["text_bytes"]),
            (&"é/語".into(), &15.into())
        );
    }
}

#[test]
fn a_mistake_names_its_file_line_and_cause() {
    let cases = [
        (
            "literal = 'a'\ntxet = 'a'",
            "w.toml:5: unknown field `txet`",
        ),
        ("literal = 'a\ntext = 'a'", "w.toml:4: "),
        ("literal = 'a'\ncorpus = 'gone.txt'", "w.toml:5: gone.txt: "),
        ("literal = 'a'\ncorpus = '.'", "w.toml:5: .: is a folder"),
        (
            "pattern-file = 'gone.txt'\ntext = 'a'",
            "w.toml:4: gone.txt: ",
        ),
        (
            "text = 'a'\npattern = 'a(b'",
            "w.toml:5: regex parse error:\n    a(b\n     ^\nerror: unclosed group",
        ),
        ("text = 'a'", "w.toml:1: give exactly one of `literal`"),
        (
            "literal = 'a'\npattern = 'a'\ntext = 'a'",
            "w.toml:1: give exactly one of `literal`",
        ),
        ("literal = 'a'", "w.toml:1: give exactly one of `corpus`"),
        (
            "literal = 'a'\ntext = 'a'\nrepeat = -1",
            "w.toml:6: invalid value",
        ),
        (
            "literal = 'a'\ntext = 'a'\nexpect = '1'",
            "w.toml:6: `expect` must be a count",
        ),
        (
            "literal = 'a'\ntext = 'a'\nexpect = [1, 2]",
            "w.toml:6: `expect` has 2 counts for 1",
        ),
        (
            "literal = 'a'\ntext = 'a'\nscales = [0]",
            "w.toml:6: `scales` needs",
        ),
        (
            "literal = 'a'\ntext = 'a'\nengines = ['grep']",
            "w.toml:6: no engine is called \"grep\"",
        ),
        (
            "literal = 'a'\ncorpus = 'w.toml'\nencoding = 'klingon'",
            "w.toml:6: unknown encoding",
        ),
        (
            "text = 'a'\nsample = { lengths = [2], per-length = 1 }",
            "w.toml:1: cannot cut 2 bytes from a text of 1",
        ),
        (
            "text = 'a'\nsample = { lengths = [1], per-length = 0 }",
            "w.toml:5: `per-length` must be",
        ),
        (
            "text = 'a'\nsample = { lengths = [1, 1], per-length = 1 }",
            "w.toml:2: the name \"a/b/1\" is used twice",
        ),
        (
            "text = 'a'\npattern = '((a{1000}){1000}){1000}'",
            "w.toml:1: there is no count to check against",
        ),
    ];
    for (keys, cause) in cases {
        Folder::new()
            .with("w.toml", workload("a/b", "count", keys))
            .run("run w.toml -e regex")
            .refuses(cause);
    }
}

#[test]
fn what_is_no_workload_file_is_refused() {
    let cases: [(&[u8], &str); 4] = [
        (b"", "w.toml: has no [[workload]] table"),
        (
            b"version = 4\n[[job]]",
            "w.toml:1: this is workload format 4",
        ),
        (b"# fine\n# caf\xE9\n", "w.toml:2: not valid UTF-8"),
        (b"\x1F\x8B\x08", "w.toml: looks like gzip"),
    ];
    for (content, cause) in cases {
        Folder::new()
            .with("w.toml", content)
            .run("run w.toml")
            .refuses(cause);
    }
    Folder::new().run("run gone.toml").refuses("gone.toml: ");
}

#[test]
fn a_terabyte_is_refused_before_anything_is_made() {
    let cases = [
        "literal = 'a'\ntext = 'a'\nrepeat = 1_000_000_000_000",
        "literal = 'a'\ntext = 'abc'\nrepeat = 9223372036854775807\nscales = [9223372036854775807]",
        "literal = 'a'\ntext = 'a'\nfirst-lines = 1\nrepeat = 1_000_000_000_000",
        "literal = 'a'\ncorpus = 'w.toml'\nrepeat = 1_000_000_000_000",
        "literal = 'a'\ngenerate = { kind = 'dna', bytes = 1_000_000_000_000 }",
        "literal = 'a'\ngenerate = { kind = 'dna', bytes = 1_000_000_000_000 }\nrepeat = 0",
        "literal = 'a'\ngenerate = { kind = 'dna', bytes = 1_000_000 }\nscales = [1, 1_000_000]",
        "text = 'a'\nsample = { lengths = [100_000_000], per-length = 10_000 }",
    ];
    for keys in cases {
        Folder::new()
            .with("w.toml", workload("a/b", "count", keys))
            .run("run w.toml")
            .refuses("larger than the limit");
    }
}

#[test]
fn a_corpus_is_searched_as_bytes_and_says_when_that_is_why_nothing_is_found() {
    let cases = [
        (
            utf16("\u{FEFF}un café", u16::to_le_bytes),
            "looks like UTF-16",
            Some("utf-16le"),
        ),
        (
            utf16("un café", u16::to_be_bytes),
            "--encoding utf-16be",
            Some("utf-16be"),
        ),
        (b"un caf\xE9".to_vec(), "legacy encoding", Some("latin1")),
        (b"\x1F\x8B\x08\x00".to_vec(), "looks like gzip", None),
    ];
    for (bytes, warning, encoding) in cases {
        let table = workload("a/b", "count", "literal = 'café'\ncorpus = 'c.txt'");
        let folder = Folder::new().with("c.txt", bytes).with("w.toml", table);
        for command in ["run w.toml -e kmp", "compare café c.txt -e kmp"] {
            folder
                .run(&format!("{command} -t 0ms"))
                .exits(0)
                .shows(warning);
            assert_eq!(folder.rows(command)[0]["count"], 0);
            if let Some(encoding) = encoding {
                assert_eq!(
                    folder.rows(&format!("{command} --encoding {encoding}"))[0]["count"],
                    1
                );
            }
        }
    }
}

#[test]
fn a_damaged_file_is_read_or_refused_by_name() {
    fn holds(edits: Vec<(usize, u8)>) -> bool {
        let keys = "text = 'abc'\nrepeat = 2\nsample = { lengths = [1, 3], per-length = 2 }\nexpect = [4, 4]";
        let mut bytes = workload("a/b", "count", keys).into_bytes();
        for (at, byte) in edits.into_iter().take(2) {
            let at = at % bytes.len();
            bytes[at] = byte;
        }
        let loaded = Workload::parse(&bytes, "w.toml".as_ref()).and_then(|all| {
            all.iter()
                .try_for_each(|workload| workload.load().map(drop))
        });
        loaded
            .err()
            .is_none_or(|error| error.to_string().starts_with("w.toml"))
    }
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(100, 1))
        .tests(3000)
        .quickcheck(holds as fn(_) -> bool);
}

#[test]
fn what_is_easily_overlooked_gets_a_warning() {
    let table = workload("a/b", "count", "pattern-file = 'p.txt'\ncorpus = 'c.txt'");
    let run = |pattern: &str, corpus: &str| {
        let folder = Folder::new()
            .with("w.toml", &table)
            .with("p.txt", pattern)
            .with("c.txt", corpus);
        folder.run("run w.toml -e regex -t 0ms").exits(0)
    };
    for pattern in ["a\n\n", "a \n", "a\r", ""] {
        run(pattern, "a").shows("w.toml:1: the pattern file is empty or ends in white space");
    }
    run("café", "cafe\u{301}").shows("combining marks");
    run("cafe\u{301}", "café").shows("combining marks");
    run("a", "a\ra\r").shows("c.txt ends its lines with CR alone");
    assert!(!run("café\r\n", "café").stdout.contains("w.toml:1"));
}

#[test]
fn lines_that_end_in_cr_alone_get_a_warning_in_every_encoding() {
    let cases: [(&[u8], &str, &str); 5] = [
        (b"a\ra\r", "", "ends its lines with CR alone"),
        (b"a\ra\ra\r\n", "", "ends 2 of its 3 lines with CR alone"),
        (b"a\xE9\ra\r", "", "It ends its lines with CR alone"),
        (
            b"a\xE9\ra\r",
            " --encoding latin1",
            "ends its lines with CR alone",
        ),
        (
            b"a\0\r\0a\0\r\0",
            " --encoding utf-16le",
            "ends its lines with CR alone",
        ),
    ];
    let table = workload("a/b", "grep", "literal = 'a'\ncorpus = 'c.txt'");
    for (text, option, warning) in cases {
        let folder = Folder::new().with("c.txt", text).with("w.toml", &table);
        for command in ["compare a c.txt --model grep", "run w.toml"] {
            folder
                .run(&format!("{command} -e kmp -t 0ms{option}"))
                .exits(0)
                .shows(warning);
        }
    }
    let windows = Folder::new().with("c.txt", "a\r\na\r\n");
    assert!(
        !windows
            .run("compare a c.txt -e kmp -t 0ms")
            .stdout
            .contains("CR")
    );
}

#[test]
fn a_byte_order_mark_does_not_hide_the_first_line_in_silence() {
    let table = workload("a/b", "grep", "pattern = '^Connection'\ncorpus = 'c.txt'");
    let folder = Folder::new()
        .with("c.txt", "\u{FEFF}Connection lost\nConnection made\n")
        .with("w.toml", table);
    for model in ["grep", "count"] {
        let command = format!("compare --regex (?m)^Connection c.txt --model {model}");
        assert_eq!(folder.rows(&command)[0]["count"], 2);
    }
    // A workload's `expect` and samples rest on its exact bytes.
    folder
        .run("run w.toml -t 0ms")
        .exits(0)
        .shows("w.toml:1: the text begins with a byte-order mark");
    assert_eq!(folder.rows("run w.toml --encoding utf-8")[0]["count"], 2);
}

#[test]
fn a_missing_real_text_points_to_the_script_that_fetches_it() {
    let tables = [
        "literal = 'a'\ncorpus = 'texts/gone.txt'",
        "literals-file = 'texts/gone.txt'\ntext = 'a'",
        "pattern-file = 'texts/gone.txt'\ntext = 'a'",
    ];
    for keys in tables {
        let folder = format_2([workload("a/b", "count", keys)]);
        assert!(!folder.run("run w.toml").stderr.contains("fetch.sh"));
        folder
            .with("fetch.sh", "")
            .run("run w.toml")
            .refuses("run `sh fetch.sh`");
    }
}
