//! The memory figures of the manual, held to a counting allocator.

use std::io::{self, Read};

use allocation_counter::measure;
use nfa_regex::bytes::{Regex, RegexBuilder, RegexSet, RegexSetBuilder};
use nfa_regex::{Engine, Error, textbook};

use crate::properties::for_seeds;

const KIB: usize = 1 << 10;
const MIB: usize = 1 << 20;

struct Heap {
    peak: usize,
    kept: usize,
}

fn heap(work: impl FnOnce()) -> Heap {
    let counts = measure(work);
    Heap {
        peak: counts.bytes_max as usize,
        kept: counts.bytes_current.max(0) as usize,
    }
}

#[track_caller]
fn at_most(bytes: usize, limit: usize) {
    assert!(bytes <= limit, "{bytes} bytes is over {limit}");
}

fn coin_flips(len: usize) -> Vec<u8> {
    let mut text = Vec::new();
    for_seeds(1, |choices| {
        text.extend((0..len).map(|_| choices.pick(b"ab")))
    });
    text
}

/// What a stream may take: three times its limit, and room for reading and writing.
fn stream_allowance(limit: usize) -> usize {
    3 * limit + 256 * KIB
}

#[test]
fn a_reader_queues_no_matches() {
    let (limit, len) = (MIB, MIB - 10);
    let text = || b"<".chain(io::repeat(b'x').take(len as u64));
    let regex = Regex::new("<[^>]*>|([^>])").unwrap();
    let searching = heap(|| {
        let found = regex.stream_with_limit(limit).search_reader(text());
        assert_eq!(found.map(Result::unwrap).count(), len + 1);
    });
    at_most(searching.peak, stream_allowance(limit));
    for template in [&b"-"[..], b"$1"] {
        let replacing = heap(|| {
            let count = regex.replace_reader_with_limit(text(), io::sink(), template, limit);
            assert_eq!(count.unwrap(), len as u64 + 1);
        });
        at_most(replacing.peak, stream_allowance(limit));
        at_most(replacing.kept, 64 * KIB);
    }
}

#[test]
fn a_stream_stays_within_its_limit_whatever_the_chunks() {
    let limit = 256 * KIB;
    let tag = format!("<{}>", "x".repeat(limit - 2));
    for (text, fits) in [(tag.repeat(20), true), ("<".repeat(20 * limit), false)] {
        for size in [7, 5000, limit + 1, usize::MAX] {
            let regex = Regex::new("<[^>]*>").unwrap();
            let pushing = heap(|| {
                let mut stream = regex.stream_with_limit(limit);
                let mut chunks = text.as_bytes().chunks(size);
                assert_eq!(chunks.all(|chunk| stream.push(chunk, |_| ()).is_ok()), fits);
            });
            at_most(pushing.peak, stream_allowance(limit));
        }
    }
}

#[test]
fn what_a_search_takes_beyond_the_caches_is_freed() {
    let (text, cache) = (coin_flips(200_000), 64 * KIB);
    for engine in crate::case::ENGINES {
        let regex = RegexBuilder::new("a[ab]{20}[ab]*c|([ab])")
            .dfa_size_limit(cache)
            .engine(engine)
            .build()
            .unwrap();
        let searching = heap(|| assert_eq!(regex.find_iter(&text).count(), text.len()));
        at_most(searching.kept, 2 * cache + 32 * KIB);
        at_most(searching.peak, 72 * text.len() + 24 * MIB);
    }
}

#[test]
fn each_cache_takes_at_most_twice_its_limit() {
    let (text, cache) = (coin_flips(100_000), 256 * KIB);
    let build = |pattern| {
        let mut builder = RegexBuilder::new(pattern);
        builder.dfa_size_limit(cache).build().unwrap()
    };
    let forward = build("[ab]*a[ab]{30}c?");
    let searches: [(usize, &dyn Fn()); 4] = [
        (1, &|| assert!(forward.find(&text).is_some())),
        (1, &|| _ = forward.recognizes(&text)),
        (1, &|| assert!(build("[ab]{30}a[ab]*$").is_match(&text))),
        (2, &|| {
            assert!(build("([ab])*(a)[ab]{30}").captures(&text).is_some())
        }),
    ];
    for (caches, search) in searches {
        at_most(heap(search).peak, caches * (2 * cache + 128 * KIB));
    }
}

#[test]
fn every_character_together_adds_under_five_mebibytes() {
    let text = String::from_iter('\0'..=char::MAX);
    let regex = Regex::new(r"\w+\b").unwrap();
    let searching = heap(|| assert!(regex.find_iter(text.as_bytes()).count() > 700));
    at_most(searching.kept, 5 * MIB);
}

#[test]
fn the_backtracker_stops_at_its_limit() {
    let text = vec![b'a'; 3 * MIB];
    let mut builder = RegexBuilder::new("(?:a|b)*c");
    let regex = builder.engine(Engine::Backtrack).build().unwrap();
    let searching = heap(|| assert!(!regex.is_match(&text)));
    at_most(searching.peak, 32 * MIB);
    at_most(searching.kept, 0);
}

#[test]
fn an_nfa_is_refused_before_its_memory_is_taken() {
    let refusing = heap(|| {
        let built = Regex::new("((a{1000}){1000}){1000}");
        assert!(matches!(built, Err(Error::CompiledTooBig(_))));
    });
    at_most(refusing.peak, MIB);
    let mut regex = None;
    let largest = heap(|| regex = Some(Regex::new("[a-z]{500000}").unwrap()));
    at_most(largest.kept, 10 * MIB);
    assert!(Regex::new("[a-z]{700000}").is_err());
}

#[test]
fn a_repeated_class_is_stored_once_unless_it_is_spelt_in_bytes() {
    let size = |pattern: &str| {
        let mut regex = None;
        heap(|| regex = Some(Regex::new(pattern).unwrap())).kept
    };
    at_most(size(r"\w{101}") - size(r"\w{1}"), 2 * KIB);
    at_most(size(r"\w{11}|") - size(r"\w{1}|"), 10 * 40 * KIB);
}

#[test]
fn building_takes_memory_in_proportion_to_the_patterns() {
    let set = |count| {
        let patterns = (0..count).map(|number| format!("<{number:05}>[a-z]+"));
        heap(|| assert!(RegexSet::new(patterns).is_ok())).peak
    };
    at_most(set(5000), 15 * set(500));
    let plain = |count| heap(|| assert!(textbook::Nfa::new(&"(a|b)*".repeat(count)).is_ok())).peak;
    at_most(plain(10_000), 20 * plain(1000));
}

#[test]
fn a_hundred_thousand_strings_fit_the_default_limits() {
    let hex = |number: u64| format!("{:016x}", number.wrapping_mul(0x9E37_79B9_7F4A_7C15));
    let strings = Vec::from_iter((0..100_000).map(hex));
    let size = 24 * strings.len();
    let (mut set, text) = (None, format!("id={} id={}", hex(100_000), hex(99_999)));
    let building = heap(|| set = Some(RegexSet::new(&strings).unwrap()));
    at_most(building.peak, 4 * size);
    let set = set.unwrap();
    let searching = heap(|| assert_eq!(set.find(text.as_bytes()).unwrap().0, 99_999));
    at_most(searching.kept, 20 * size);
    at_most(searching.peak, 50 * size);
}

#[test]
fn a_warm_set_allocates_nothing_however_many_patterns_it_has() {
    for suffix in ["", "[0-9]*"] {
        let patterns = (0..3000).map(|number| format!("<{number}>{suffix}"));
        let set = RegexSet::new(patterns).unwrap();
        let search = || assert!(set.matches(b"<2999> <7> <x>").iter().eq([7, 2999]));
        search();
        at_most(heap(search).peak, 0);
    }
}

#[test]
fn the_caches_of_a_filtered_set_share_one_limit() {
    let (text, cache, patterns) = (coin_flips(4000), 32 * KIB, 40);
    let gaps = (0..patterns).map(|gap| format!("ab[ab]{{{}}}[c-z]", 14 + gap));
    let mut builder = RegexSetBuilder::new(gaps);
    let set = builder.dfa_size_limit(cache).build().unwrap();
    let searching = heap(|| assert!(!set.matches(&text).matched_any()));
    at_most(searching.peak, 2 * (7 * cache + patterns * 16 * KIB));
}

#[test]
fn the_members_of_a_set_share_one_limit_for_their_own_searches() {
    let (cache, patterns) = (256 * KIB, 200);
    let rules = (0..patterns).map(|rule| format!("w{rule}=([ab]*a[ab]{{10}});"));
    let mut builder = RegexSetBuilder::new(rules);
    let set = builder.dfa_size_limit(cache).build().unwrap();
    let flips = String::from_utf8(coin_flips(3000)).unwrap();
    let line = |rule| format!("w{rule}={flips}abbbbbbbbbb;");
    let lines = Vec::from_iter((0..patterns).map(line));
    let searching = heap(|| {
        for (rule, line) in lines.iter().enumerate() {
            let (winner, caps) = set.captures(line.as_bytes()).unwrap();
            assert_eq!((winner, caps[1].len()), (rule, flips.len() + 11));
            assert!(set.find_each(line.as_bytes())[rule].is_some());
        }
    });
    at_most(searching.kept, 2 * (8 * cache + patterns * 8 * KIB));
}

#[test]
fn a_refusal_costs_no_more_than_the_largest_list_that_fits() {
    let word = |number: u64| format!("{:016x}", number.wrapping_mul(0x9E37_79B9_7F4A_7C15));
    let words = Vec::from_iter((0..430_000).map(word));
    let limit = 24 * 43_000;
    let set = |words: &[String]| {
        let mut builder = RegexSetBuilder::new(words);
        builder.case_insensitive(true).size_limit(limit);
        let mut fits = false;
        (heap(|| fits = builder.build().is_ok()).peak, fits)
    };
    let (largest, fits) = set(&words[..43_000]);
    assert!(fits);
    for count in [43_001, 430_000] {
        let (refusing, fits) = set(&words[..count]);
        assert!(!fits);
        at_most(refusing, largest);

        let mut joined = RegexBuilder::new(&words[..count].join("|"));
        joined.case_insensitive(true).size_limit(limit);
        at_most(heap(|| assert!(joined.build().is_err())).peak, largest);
    }

    // The same goes for a set of regexes.
    let rules = Vec::from_iter(words.iter().map(|word| format!("{word}+")));
    let (largest, fits) = set(&rules[..3_000]);
    let (refusing, all_fit) = set(&rules);
    assert_eq!((fits, all_fit), (true, false));
    at_most(refusing, 2 * largest);
}

#[test]
fn the_groups_of_a_repeated_look_around_stay_within_a_streams_limit() {
    for pattern in [
        "(?:(?=(a))a)*",
        "(?:a(?<=(a)|(b)))*",
        "(?:(?=(?=(a)|(b)))a)*",
    ] {
        let (regex, text) = (Regex::new(pattern).unwrap(), io::repeat(b'a'));
        let replacing = heap(|| {
            let mut output = Vec::new();
            let count =
                regex.replace_reader_with_limit(text.take(1_000_000), &mut output, b"$1", MIB);
            assert_eq!((count.unwrap(), &output[..]), (1, &b"a"[..]));
        });
        at_most(replacing.peak, stream_allowance(MIB));
    }
}
