//! Many patterns at once: in workloads, and with `compare -f`.

use crate::input::spellings;
use crate::{Folder, engine, format_2, utf16, workload};

const TEXT: &str = "samwise and Sam\nsam.sam\nsamXsam É\nnobody\n";
const STRINGS: &str = "sam\nsamwise\nm.s\nwise\nsam\né\n";
const REGEXES: &str = "(s)(a)?m\n^sam\\w+\nm.s\n(?x) y $ # a comment\né\n";

#[test]
fn every_engine_gives_each_models_count() {
    let (strings, regexes) = ("literals-file = 's.txt'", "patterns-file = 'r.txt'");
    let any_case = "case-insensitive = true";
    let cases = [
        // The earliest line wins at the same start: sam, and then wise.
        ("count", strings, "", 6, "aho-corasick"),
        (
            "count",
            strings,
            "first-patterns = 2",
            5,
            "aho-corasick-dfa",
        ),
        ("count", strings, any_case, 7, "aho-corasick"),
        ("count-spans", strings, "", 19, "aho-corasick"),
        ("count-captures", strings, "", 6, "regex"),
        ("compile", strings, "", 6, "aho-corasick"),
        ("replace", strings, "replacement = '*'", 29, "aho-corasick"),
        ("grep", strings, "", 3, "regex-filtered"),
        ("grep-set", strings, "", 9, "aho-corasick"),
        ("grep-set", strings, any_case, 9, "regex-filtered"),
        (
            "grep-set",
            strings,
            "build = 'each-line'",
            9,
            "aho-corasick",
        ),
        ("count", regexes, "", 5, "regex"),
        ("count", regexes, "per-line = true", 6, "regex"),
        ("count-captures", regexes, "", 15, "regex"),
        ("grep-captures", regexes, "", 16, "regex"),
        ("grep", regexes, "", 4, "regex-filtered"),
        ("grep-set", regexes, "", 8, "regex-filtered"),
        ("grep-set", regexes, "unicode = false", 8, "regex"),
        ("grep-set", regexes, any_case, 9, "regex"),
    ];
    let tables = cases
        .iter()
        .enumerate()
        .map(|(index, (model, list, key, ..))| {
            workload(
                &format!("case/{index}"),
                model,
                &format!("{list}\n{key}\ncorpus = 't.txt'"),
            )
        });
    let folder = format_2(tables)
        .with("s.txt", STRINGS)
        .with("r.txt", REGEXES)
        .with("t.txt", TEXT);
    let rows = folder.rows("run w.toml -e all");
    for (row, (model, list, key, count, peer)) in rows.iter().zip(cases) {
        assert_eq!(row["count"], count, "{model} {list} {key}");
        let mut timed = vec!["nfa-regex", "regex", peer];
        let suits_hyperscan =
            list == strings && matches!(model, "count" | "count-spans" | "grep-set");
        timed.extend((cfg!(feature = "hyperscan") && suits_hyperscan).then_some("hyperscan"));
        for name in timed {
            assert_eq!(
                engine(row, name)["status"],
                "timed",
                "{name}: {model} {list} {key}"
            );
        }
    }
    folder
        .run("run w.toml -t 0ms -w /1$")
        .exits(0)
        .shows("List searches")
        .shows("over the fastest peer that finds the same matches")
        .shows("n/a (takes one pattern, not a list): boyer-moore, kmp");
}

#[test]
fn a_list_reads_the_same_however_it_was_saved() {
    let mut lists = spellings("sam\nÉ\nnobody\n");
    let others = [
        "sam\nÉ\nnobody",
        "\n\nsam\n\r\n \t\nÉ\nnobody\n\n",
        "sam\rÉ\rnobody\r",
        "\u{FEFF}sam\r\n\u{FEFF}É\r\nnobody",
    ];
    lists.extend(others.map(Vec::from));
    let table = |name: &str| {
        workload(
            name,
            "count",
            &format!("{name}-file = 'l.txt'\ncorpus = 't.txt'"),
        )
    };
    for list in lists {
        let folder = format_2(["literals", "patterns"].map(table))
            .with("l.txt", list)
            .with("t.txt", TEXT);
        let commands = [
            "compare -f l.txt t.txt",
            "compare --regex -f l.txt t.txt",
            "run w.toml",
        ];
        for row in commands
            .iter()
            .flat_map(|command| folder.rows(&format!("{command} -e regex")))
        {
            assert_eq!((&row["count"], &row["list_length"]), (&7.into(), &3.into()));
        }
    }
}

#[test]
fn compare_joins_lists_and_searches_every_file() {
    let folder = Folder::new()
        .with("a.txt", "sam")
        .with("b.txt", "nobody")
        .with("t.txt", TEXT);
    let row = &folder.rows("compare -f a.txt t.txt -f b.txt b.txt")[0];
    assert_eq!(
        (&row["count"], &row["pattern"]),
        (&7.into(), &"2 strings from a.txt, b.txt".into())
    );
    folder
        .feed(
            &["compare", "-t", "0ms", "-f", "-", "t.txt"],
            b"and\nSam \n^no\n",
        )
        .exits(0)
        .shows("aho-corasick 1 ")
        .shows("standard input:2: white space at either end of a line is part of its pattern")
        .shows("add --regex if it is a regex");
    let row = &folder.rows("compare -f a.txt t.txt --model replace --replacement 1234")[0];
    assert_eq!(row["count"], TEXT.len() + 5);
}

#[test]
fn a_bad_list_names_its_file_line_and_cause() {
    let table = |keys: &str| {
        workload(
            "a/b",
            "count",
            &format!("patterns-file = 'bad.txt'\ntext = 'a'\n{keys}"),
        )
    };
    let with_lists = |folder: Folder| {
        let folder = folder
            .with("bad.txt", "a\r\n\r\nb(\r\n")
            .with("blank.txt", "\n \n");
        folder.with("latin.txt", b"a\ncaf\xE9").with("t.txt", "a")
    };
    let folder = with_lists(format_2([table("")]));
    let cases = [
        (
            "run w.toml",
            "w.toml:5: bad.txt:3: regex parse error:\n    b(\n     ^",
        ),
        (
            "compare --regex -f bad.txt t.txt",
            "bad.txt:3: regex parse error",
        ),
        ("compare -f blank.txt t.txt", "blank.txt: has no patterns"),
        ("compare -f latin.txt t.txt", "latin.txt:2: not valid UTF-8"),
        ("compare -f gone.txt t.txt", "gone.txt: "),
        ("compare -f - -", "the list or the text, but not both"),
        (
            "compare -f bad.txt t.txt --json bad.txt",
            "bad.txt: is already an input",
        ),
        ("compare a t.txt --model grep-set", "name one with -f"),
        (
            "compare a t.txt --replacement b",
            "only with --model replace",
        ),
    ];
    for (command, cause) in cases {
        folder.run(command).refuses(cause);
    }
    with_lists(format_2([table("first-patterns = 0")]))
        .run("run w.toml")
        .refuses("must be above zero");
    let rows = with_lists(format_2([table("first-patterns = 1")])).rows("run w.toml -e regex");
    assert_eq!(rows[0]["count"], 1);
}

#[test]
fn a_list_can_be_the_words_of_a_generated_text() {
    let table = |bytes: u32| {
        let generate = format!("{{ kind = 'digests', bytes = {bytes} }}");
        let keys = format!("literals-from = {generate}\nfirst-patterns = 3\ngenerate = {generate}");
        format_2([workload("a/b", "count", &keys)])
    };
    let row = &table(2000).rows("run w.toml")[0];
    assert_eq!(row["pattern"], "3 strings from generated hex digests");
    assert_eq!(row["count"], 3);
    table(2)
        .run("run w.toml")
        .refuses("w.toml:5: the generated text has no word");
    table(1 << 30)
        .run("run w.toml")
        .refuses("w.toml:5: 1073741824 bytes are ");
}

#[test]
fn the_named_encoding_applies_to_a_list_that_is_not_utf_8() {
    let little_endian = |text| utf16(text, u16::to_le_bytes);
    let cases = [
        (
            "windows-1251",
            b"\xE4\xE0\n".to_vec(),
            b"\xE4\xE0, \xE4\xE0".to_vec(),
        ),
        (
            "windows-1251",
            "да\n".into(),
            b"\xE4\xE0, \xE4\xE0".to_vec(),
        ),
        ("utf-16le", little_endian("да"), little_endian("да, да")),
        ("utf-16le", "да\n".into(), little_endian("да, да")),
    ];
    let table = workload("a/b", "count", "literals-file = 'l.txt'\ncorpus = 't.txt'");
    for (encoding, list, text) in cases {
        let folder = format_2([table.clone()])
            .with("l.txt", list)
            .with("t.txt", text);
        for command in ["compare -f l.txt t.txt", "run w.toml"] {
            let row = &folder.rows(&format!("{command} -e regex --encoding {encoding}"))[0];
            assert_eq!(row["count"], 2, "{command} {encoding}");
        }
    }
}
