//! Inputs that broke other searchers.

use alphabet::Search;

use super::ByteFinder;
use super::oracle::{check_streams, check_whole};
use super::texts::Dice;

fn assert_occurs(pattern: impl AsRef<[u8]>, text: impl AsRef<[u8]>, starts: &[usize]) {
    let (finder, text) = (ByteFinder::new(pattern), text.as_ref());
    check_whole(&finder, text, starts, finder.pattern().len());
    check_streams(&finder, text, starts, &[3]);
}

#[test]
fn an_overlap_is_not_lost_after_a_match() {
    assert_occurs("ABA", "ABABA", &[0, 2]);
    for repeats in [4, 16, 17, 100, 600] {
        assert_occurs("AB".repeat(repeats), "AB".repeat(repeats + 2), &[0, 2, 4]);
    }
}

#[test]
fn a_match_at_offset_zero_does_not_underflow() {
    assert_occurs("CC", "CCTTTTTT", &[0]);
}

#[test]
fn periodic_patterns_are_found() {
    assert_occurs("aaa", "ghiaaaehi", &[3]);
    assert_occurs("nana", "bananas", &[2]);
}

#[test]
fn patterns_about_a_word_long_are_found() {
    for len in [63, 64, 65] {
        let pattern = Dice(3).text(b"ACGT", len);
        assert_occurs(&pattern, [b"..", &pattern[..], b".."].concat(), &[2]);
    }
}

#[test]
fn a_match_past_the_end_of_a_window_is_not_seen() {
    assert_occurs("world", &b"Hello, world!"[..11], &[]);
}

#[test]
fn a_match_at_a_buffer_boundary_is_found_when_streamed() {
    let finder = ByteFinder::new("1234j");
    for start in (8188..=8191).chain(65_531..=65_536) {
        let mut text = vec![0; 70_000];
        text[start..start + 5].copy_from_slice(b"1234j");
        check_streams(&finder, &text, &[start], &[8192]);
        let starts = finder
            .search_reader(&text[..])
            .map(|span| span.unwrap().start);
        assert!(starts.eq([start as u64]));
    }
}

#[test]
fn not_found_is_none_and_the_empty_pattern_is_everywhere() {
    assert_occurs("ab", "ba", &[]);
    assert_occurs("", "ab", &[0, 1, 2]);
    assert_occurs("", "", &[0]);
}
