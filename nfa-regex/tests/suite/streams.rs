//! Readers, writers and limits. `case` checks the push form on every generated case.

use std::io::{self, ErrorKind, Read};
use std::ops::Range;

use nfa_regex::bytes::{Regex, RegexBuilder, Search as _, StreamError};

use crate::case::{Case, Search};
use crate::properties::{affordable, affordable_cases, for_seeds};

/// Gives one piece at each read, is interrupted before each, and then ends or fails.
struct Pieces<I> {
    pieces: I,
    interrupted: bool,
    failure: Option<ErrorKind>,
}

fn reader<'p>(pieces: impl IntoIterator<Item = &'p [u8]>, failure: Option<ErrorKind>) -> impl Read {
    Pieces {
        pieces: pieces.into_iter().filter(|piece| !piece.is_empty()),
        interrupted: false,
        failure,
    }
}

impl<'p, I: Iterator<Item = &'p [u8]>> Read for Pieces<I> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.interrupted = !self.interrupted;
        if self.interrupted {
            return Err(ErrorKind::Interrupted.into());
        }
        match self.pieces.next() {
            Some(mut piece) => piece.read(buffer),
            None => self.failure.map_or(Ok(0), |kind| Err(kind.into())),
        }
    }
}

fn check_reader(regex: &Regex, search: &Search, template: &[u8]) {
    let context = format!("{regex} on {search:?}");
    let expected: Vec<_> = regex
        .search_iter(&search.text)
        .map(|span| span.start as u64..span.end as u64)
        .collect();
    let found: io::Result<Vec<_>> = regex.search_reader(reader(search.pieces(), None)).collect();
    assert_eq!(found.unwrap(), expected, "{context}");

    let mut output = Vec::new();
    let count = regex
        .replace_reader(reader(search.pieces(), None), &mut output, template)
        .unwrap();
    assert_eq!(
        (count, &output[..]),
        (
            expected.len() as u64,
            &*regex.replace_all(&search.text, template)
        ),
        "{context}"
    );
}

#[test]
fn readers_give_the_answers_of_the_slice() {
    for_seeds(affordable(1500), |choices| {
        let regex = RegexBuilder::new(&choices.pattern(3))
            .longest(choices.below(3) == 0)
            .build()
            .unwrap();
        let pieces = choices.pick(&[10, 10, 200]);
        check_reader(
            &regex,
            &choices.search(pieces),
            choices.pick(&[&b"#"[..], b"<$1|$2|$0>"]),
        );
    });
}

#[test]
fn every_cutting_of_characters_and_line_ends() {
    let text = "é\r\n日 a";
    for pattern in [
        "",
        r"\b",
        r"\B",
        r"\w+\b",
        "(?mR)^|$",
        r"(?mR).$",
        r".(?:(\b)|())",
        "é|é\r\n日",
        r"(\>)?\s*$",
    ] {
        let cuttings = affordable_cases(0..1 << (text.len() - 1)).map(|cuts: u32| {
            let mut chunks = vec![1];
            for gap in 0..text.len() - 1 {
                if cuts >> gap & 1 == 1 {
                    chunks.push(1)
                } else {
                    *chunks.last_mut().unwrap() += 1
                }
            }
            Search {
                chunks,
                ..Search::whole(text)
            }
        });
        let mut case = Case {
            patterns: vec![pattern.into()],
            searches: cuttings.collect(),
            ..Case::default()
        };
        let regex = Regex::new(pattern).unwrap();
        case.searches
            .iter()
            .for_each(|search| check_reader(&regex, search, b"[$1]"));
        assert!(case.check());
        case.longest = true;
        assert!(case.check());
    }
}

#[test]
fn a_match_across_a_buffer_boundary() {
    let regex = Regex::new("1234j").unwrap();
    for start in (8188..=8191).chain(65_532..=65_535) {
        let mut text = vec![0; 70_000];
        text[start..start + 5].copy_from_slice(b"1234j");
        let found: io::Result<Vec<_>> = regex
            .search_reader(reader(text.chunks(8192), None))
            .collect();
        assert_eq!(
            found.unwrap(),
            [Range {
                start: start as u64,
                end: start as u64 + 5
            }]
        );
    }
}

#[test]
fn a_read_error_follows_the_matches_found() {
    let regex = Regex::new(r"\d+").unwrap();
    let failing = || reader([&b"1 22 "[..], b"and 3"], Some(ErrorKind::ConnectionReset));
    let found: Vec<_> = regex
        .search_reader(failing())
        .map(|found| found.map_err(|error| error.kind()))
        .collect();
    assert_eq!(found, [Ok(0..1), Ok(2..4), Err(ErrorKind::ConnectionReset)]);

    let mut output = Vec::new();
    let error = regex
        .replace_reader(failing(), &mut output, b"<$0>")
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::ConnectionReset);
    assert!(output.starts_with(b"<1> <22>"));
}

#[test]
fn a_write_error_is_passed_on() {
    let error = Regex::new("a")
        .unwrap()
        .replace_reader(&b"banana"[..], &mut [0; 3][..], b"o");
    assert_eq!(error.unwrap_err().kind(), ErrorKind::WriteZero);
}

#[test]
fn passing_the_limit_is_an_error_after_the_earlier_matches() {
    let regex = Regex::new("<[^>]*>").unwrap();
    let text = format!("<a> <{}", "b".repeat(500));
    for size in [1, 7, 1000] {
        let mut found = regex
            .stream_with_limit(100)
            .search_reader(reader(text.as_bytes().chunks(size), None));
        assert_eq!(found.next().unwrap().unwrap(), 0..3);
        let error: StreamError = found.next().unwrap().unwrap_err().downcast().unwrap();
        assert_eq!((error.limit, error.start), (100, 4));
        assert!(found.next().is_none());
    }

    let mut stream = regex.stream_with_limit(100);
    let error = stream.push(&text, |_| ()).unwrap_err();
    assert_eq!(
        stream.push(">", |_| panic!("the stream has failed")),
        Err(error)
    );
    assert_eq!(
        stream.finish(|_| panic!("the stream has failed")),
        Err(error)
    );
}

#[test]
fn text_that_cannot_match_is_not_held() {
    for pattern in ["needle", r"\d+x", r"(?m)^#.*$", r"\bfoo\w*", "^a.*z"] {
        let mut stream = Regex::new(pattern).unwrap().stream_with_limit(64);
        for _ in 0..200 {
            stream
                .push("qwerty éü ".repeat(100), |found| panic!("{found:?}"))
                .unwrap();
        }
        assert_eq!(stream.undecided(), None, "{pattern}");
    }
}

#[test]
fn a_decided_match_does_not_wait_for_more_text() {
    for (pattern, text) in [("ping\n", "ping\n"), (r"\d+", "12 "), (r"\bcat\b", "cat ")] {
        let mut found = 0;
        Regex::new(pattern)
            .unwrap()
            .stream()
            .push(text, |_| found += 1)
            .unwrap();
        assert_eq!(found, 1, "{pattern}");
    }
}

#[test]
fn a_stream_outlives_its_regex_on_another_thread() {
    let mut stream = Regex::new("ab").unwrap().stream();
    stream.push("a", |_| ()).unwrap();
    let search = move || stream.search_reader(&b"b"[..]).next().unwrap().unwrap();
    assert_eq!(std::thread::spawn(search).join().unwrap(), 0..2);
}

#[test]
fn settled_text_is_written_before_an_error() {
    let text = format!("<a> hello <{}", "x".repeat(100));
    for (template, expected) in [(&b"T"[..], "T hello "), (b"[$1]", "[a] hello ")] {
        let regex = Regex::new("<([^>]*)>").unwrap();
        for size in [1, 3, 1000] {
            for (limit, kind) in [(16, ErrorKind::OutOfMemory), (200, ErrorKind::TimedOut)] {
                let failing = reader(text.as_bytes().chunks(size), Some(ErrorKind::TimedOut));
                let mut output = Vec::new();
                let result = regex.replace_reader_with_limit(failing, &mut output, template, limit);
                assert_eq!(result.unwrap_err().kind(), kind);
                assert_eq!(str::from_utf8(&output), Ok(expected), "{size} {limit}");
            }
        }
    }

    // The thread that began at `1` has died, so that byte is settled too.
    let (regex, mut output) = (Regex::new(r"\d{3}-.*\n").unwrap(), Vec::new());
    let failing = reader([&b"a 1234-w"[..]], Some(ErrorKind::TimedOut));
    assert!(regex.replace_reader(failing, &mut output, b"").is_err());
    assert_eq!(output, b"a 1");
}
