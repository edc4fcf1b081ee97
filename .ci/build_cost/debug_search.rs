//! The time that `boyer-moore` takes to find some strings in a file, over `memchr`'s.

use std::time::Instant;

use boyer_moore::{BoyerMoore, VectorLevel};

const PATTERNS: [&str; 5] = ["the", "regex", "pattern", "linear time", "Sherlock Holmes"];

/// The answer, and the least time of a few.
fn time(search: impl Fn() -> usize) -> (usize, f64) {
    let once = |_| {
        let start = Instant::now();
        search();
        start.elapsed().as_secs_f64()
    };
    (search(), (0..5).map(once).fold(f64::MAX, f64::min))
}

fn main() {
    let text = std::fs::read(std::env::args().nth(1).expect("a file")).expect("a readable file");
    let text = text.repeat(1_000_000 / text.len() + 1);
    for level in VectorLevel::available().into_iter().take(2) {
        let ratio = |pattern| {
            let ours = BoyerMoore::new(pattern).with_level(level);
            let peer = memchr::memmem::Finder::new(pattern);
            let ours = time(|| ours.find_iter(&text).map(|_| 1).sum());
            let peer = time(|| peer.find_iter(&text).map(|_| 1).sum());
            assert_eq!(ours.0, peer.0);
            ours.1 / peer.1
        };
        let product: f64 = PATTERNS.into_iter().map(ratio).product();
        let mean = product.powf(1.0 / PATTERNS.len() as f64);
        println!("a debug search with {level} takes {mean:.2}× memchr's time");
    }
}
