//! Shows how time and peak heap grow when a pattern or a graph grows tenfold.
//!
//! The `growth` workloads do the same for texts. Run it with `--release`.

use std::hint::black_box;
use std::time::{Duration, Instant};

use boyer_moore::BoyerMoore;
use digraph::{Digraph, Paths};
use kmp::Kmp;
use nfa_regex::{Regex, RegexSet, textbook};

/// Makes the input of a size, and gives the work to measure on it, which checks its own answer.
type Case = fn(usize) -> Box<dyn Fn()>;

const CASES: [(&str, usize, Case); 10] = [
    ("Nested groups, textbook syntax", 100_000, nested_groups),
    ("Alternatives", 50_000, alternatives),
    ("Strings in a list, search only", 10_000, list_search),
    ("Regexes in a set, search only", 10_000, set_search),
    ("Capture groups", 5_000, capture_groups),
    ("Count in `[a-z]{n}`, built only", 100_000, counted_repeat),
    (
        "Bytes of text for `(a\\|b)*a(a\\|b){30}`",
        1_000_000,
        exploding_dfa,
    ),
    ("Bytes of pattern, `Kmp`", 100_000_000, kmp_pattern),
    (
        "Bytes of pattern, `BoyerMoore`",
        100_000_000,
        boyer_moore_pattern,
    ),
    ("Vertices in a chain", 10_000_000, chain),
];

fn main() {
    println!("| input | size | time | over a tenth of it | peak heap | over a tenth of it |");
    println!("|---|--:|--:|--:|--:|--:|");
    for (name, size, case) in CASES {
        let ((small_time, small_heap), (time, heap)) =
            (measure(case(size / 10)), measure(case(size)));
        println!(
            "| {name} | {size} | {:.1} ms | {:.1}× | {:.1} MB | {:.1}× |",
            time.as_secs_f64() * 1e3,
            time.div_duration_f64(small_time),
            heap / 1e6,
            heap.max(1.0) / small_heap.max(1.0),
        );
    }
}

/// The median time of five runs, and the peak heap in bytes.
fn measure(work: Box<dyn Fn()>) -> (Duration, f64) {
    let heap = allocation_counter::measure(&work).bytes_max;
    let mut times = [(); 5].map(|()| {
        let start = Instant::now();
        work();
        start.elapsed()
    });
    times.sort();
    (times[2], heap as f64)
}

fn random_text(symbols: &str, len: usize) -> String {
    let mut dice = fastrand::Rng::with_seed(1);
    (0..len)
        .map(|_| char::from(symbols.as_bytes()[dice.usize(..symbols.len())]))
        .collect()
}

fn nested_groups(depth: usize) -> Box<dyn Fn()> {
    let pattern = format!("{}a{}", "(".repeat(depth), ")".repeat(depth));
    Box::new(move || assert!(textbook::Nfa::new(&pattern).is_ok_and(|nfa| nfa.recognizes("a"))))
}

fn alternatives(count: usize) -> Box<dyn Fn()> {
    let letters = random_text("abcdefghijklmnopqrstuvwxyz", 8 * count);
    let pattern = Vec::from_iter((0..count).map(|word| &letters[8 * word..][..8])).join("|");
    Box::new(move || assert!(Regex::new(&pattern).is_ok_and(|regex| regex.is_match(&letters))))
}

fn list_search(count: usize) -> Box<dyn Fn()> {
    search_for_names(count, str::to_owned)
}

fn set_search(count: usize) -> Box<dyn Fn()> {
    search_for_names(count, |name| format!(r"\b{name}\d*\.example"))
}

/// A search of a megabyte of names with a `pattern` for each of so many, only one of which is there.
fn search_for_names(count: usize, pattern: fn(&str) -> String) -> Box<dyn Fn()> {
    const LEN: usize = 12;
    const LINES: usize = 50_000;
    let letters = random_text("abcdefghijklmnopqrstuvwxyz", LEN * (LINES + count));
    let name = |index: usize| &letters[LEN * index..][..LEN];
    let text = String::from_iter((0..=LINES).flat_map(|line| [name(line), ".example\n"]));
    let patterns = (LINES..LINES + count).map(|index| pattern(name(index)));
    let set = RegexSet::new(patterns).expect("the set is within the default limits");
    let search = move || assert_eq!(set.find_iter(&text).count(), 1);
    // The first search does part of the building.
    search();
    Box::new(search)
}

fn capture_groups(count: usize) -> Box<dyn Fn()> {
    let (pattern, text) = ("(a)".repeat(count), "a".repeat(count));
    let pattern = format!("^{pattern}");
    Box::new(move || assert!(Regex::new(&pattern).is_ok_and(|r| r.captures(&text).is_some())))
}

fn counted_repeat(count: usize) -> Box<dyn Fn()> {
    Box::new(move || assert!(black_box(Regex::new(&format!("[a-z]{{{count}}}"))).is_ok()))
}

fn exploding_dfa(len: usize) -> Box<dyn Fn()> {
    let text = random_text("ab", len);
    Box::new(move || assert!(Regex::new("(a|b)*a(a|b){30}").is_ok_and(|r| r.find(&text).is_some())))
}

fn kmp_pattern(len: usize) -> Box<dyn Fn()> {
    let text = random_text("ACGT", len + 9);
    Box::new(move || assert_eq!(Kmp::new(&text[9..]).find(&text), Some(9)))
}

fn boyer_moore_pattern(len: usize) -> Box<dyn Fn()> {
    let text = random_text("ACGT", len + 9);
    Box::new(move || assert_eq!(BoyerMoore::new(&text[9..]).find(&text), Some(9)))
}

fn chain(len: usize) -> Box<dyn Fn()> {
    Box::new(move || {
        let graph = Digraph::from_edges(len, (1..len).map(|vertex| (vertex - 1, vertex)));
        let paths = graph.and_then(|graph| Paths::depth_first(&graph, [0]));
        assert!(paths.is_ok_and(|paths| paths.reaches(len - 1)));
    })
}
