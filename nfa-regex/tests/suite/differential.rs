//! The shared properties, with the thresholds that users get.

use std::thread;

use nfa_regex::RegexBuilder;

use crate::case::ENGINES;
use crate::properties;

#[test]
fn short_texts() {
    properties::short_texts();
}

#[test]
fn texts_long_enough_for_the_scans() {
    properties::texts_long_enough_for_the_scans();
}

#[test]
fn many_short_searches_with_one_regex() {
    properties::many_short_searches_with_one_regex();
}

#[test]
fn sets() {
    properties::sets();
}

#[test]
fn alternations_of_many_words() {
    properties::alternations_of_many_words();
}

#[test]
fn lists_of_strings() {
    properties::lists_of_strings();
}

#[test]
fn large_sets() {
    properties::large_sets();
}

#[test]
fn every_small_pattern() {
    properties::every_small_pattern();
}

#[test]
fn every_nesting_of_empty_loops() {
    properties::every_nesting_of_empty_loops();
}

#[test]
fn threads_share_one_regex() {
    let text = "ann@home, bob@work; ".repeat(200);
    for engine in ENGINES {
        let regex = RegexBuilder::new(r"(\w+)@(\w+)")
            .engine(engine)
            .build()
            .unwrap();
        // An unfinished iteration holds its scratch space, which must not hold anyone up.
        let mut unfinished = regex.find_iter(&text);
        assert_eq!(unfinished.next().unwrap().as_str(), "ann@home");
        thread::scope(|scope| {
            for _ in 0..12 {
                scope.spawn(|| {
                    for outer in regex.find_iter(&text) {
                        let (_, [name, _]) = regex.captures(outer.as_str()).unwrap().extract();
                        assert!(name == "ann" || name == "bob");
                    }
                    assert_eq!(regex.clone().find_iter(&text).count(), 400);
                });
            }
        });
        assert_eq!(
            thread::scope(|scope| scope.spawn(|| unfinished.count()).join().unwrap()),
            399
        );
    }
}
