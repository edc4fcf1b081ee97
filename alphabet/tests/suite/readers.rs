//! Searching and replacing from readers.

use std::io::{self, ErrorKind, Read};

use alphabet::Search;

use super::ByteFinder;
use super::oracle::{disjoint, occurrences, spans};
use super::texts::{affordable, words};

/// Gives `size` bytes at a time, is interrupted before each read, and may fail at the end.
struct Trickle<'a> {
    rest: &'a [u8],
    size: usize,
    interrupted: bool,
    fails: bool,
}

fn trickle(rest: &[u8], size: usize, fails: bool) -> Trickle<'_> {
    Trickle {
        rest,
        size,
        interrupted: false,
        fails,
    }
}

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.interrupted = !self.interrupted;
        if self.interrupted {
            Err(ErrorKind::Interrupted.into())
        } else if self.rest.is_empty() && self.fails {
            Err(ErrorKind::ConnectionReset.into())
        } else {
            self.rest.by_ref().take(self.size as u64).read(buffer)
        }
    }
}

fn check_reader(pattern: &[u8], text: &[u8], size: usize) {
    let finder = ByteFinder::new(pattern);
    let expected = spans(
        &disjoint(&occurrences(pattern, text), pattern.len()),
        pattern.len(),
    );
    let found: io::Result<Vec<_>> = finder.search_reader(trickle(text, size, false)).collect();
    assert_eq!(found.unwrap(), expected);

    let mut output = Vec::new();
    let count = finder
        .replace_reader(trickle(text, size, false), &mut output, "<>")
        .unwrap();
    assert_eq!(
        (count, output),
        (expected.len() as u64, finder.replace(text, "<>"))
    );
}

#[test]
fn short_and_interrupted_reads_change_nothing() {
    for pattern in words(b"ab", 3) {
        for (nth, text) in words(b"ab", 6).iter().enumerate() {
            check_reader(&pattern, text, 1 + nth % 4);
        }
    }
}

#[cfg(not(tiny_thresholds))]
#[test]
fn patterns_and_texts_may_be_longer_than_a_read() {
    for (len, size) in affordable([(5, usize::MAX), (300, 7), (70_000, usize::MAX)]) {
        let (pattern, text) = super::texts::Dice(7).case(b"abc", len, 200_000);
        check_reader(&pattern, &text, size);
    }
}

#[test]
fn a_read_error_follows_the_matches_found_and_ends_the_search() {
    let finder = ByteFinder::new("ab");
    let results = finder.search_reader(trickle(b"abxaba", 4, true));
    let results: Vec<_> = results
        .map(|result| result.map_err(|error| error.kind()))
        .collect();
    assert_eq!(
        results,
        [Ok(0..2), Ok(3..5), Err(ErrorKind::ConnectionReset)]
    );
}

#[test]
fn replacing_passes_on_read_and_write_errors() {
    let (finder, mut output) = (ByteFinder::new("ab"), Vec::new());
    let error = finder
        .replace_reader(trickle(b"abxa", 3, true), &mut output, "_")
        .unwrap_err();
    assert_eq!(
        (error.kind(), &output[..]),
        (ErrorKind::ConnectionReset, &b"_x"[..])
    );

    let error = finder
        .replace_reader(&b"abxyz"[..], &mut [0; 2][..], "_")
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::WriteZero);
}

#[test]
fn after_a_read_error_only_a_partial_match_is_left_unwritten() {
    for pattern in words(b"ab", 5).iter().skip(1) {
        let finder = ByteFinder::ascii_case_insensitive(pattern.to_ascii_uppercase());
        for (nth, text) in affordable(words(b"ab", 7).iter().enumerate()) {
            let matches = disjoint(&occurrences(pattern, text), pattern.len());
            let after_matches = matches.last().map_or(0, |start| start + pattern.len());
            let settled = (after_matches..text.len())
                .find(|&start| pattern.starts_with(&text[start..]))
                .unwrap_or(text.len());

            let mut output = Vec::new();
            let result = finder.replace_reader(trickle(text, 1 + nth % 7, true), &mut output, "_");
            assert_eq!(result.unwrap_err().kind(), ErrorKind::ConnectionReset);
            assert_eq!(output, finder.replace(&text[..settled], "_"));
        }
    }
}

#[test]
fn replacing_keeps_the_case_of_what_it_held_back() {
    let (finder, mut output) = (ByteFinder::ascii_case_insensitive("abc"), Vec::new());
    finder
        .replace_reader(trickle(b"aBAbCAB", 1, false), &mut output, "-")
        .unwrap();
    assert_eq!(output, b"aB-AB");
}

#[test]
fn dropping_a_feed_early_leaves_the_stream_right() {
    let finder = ByteFinder::new("aa");
    let mut stream = finder.stream();
    assert_eq!(stream.feed("aaaaa").next(), Some(0..2));
    stream.feed("aa");
    assert!(stream.feed("aaa").eq([6..8, 8..10]));
}
