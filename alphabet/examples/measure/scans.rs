//! The multi-literal scan, given one literal, against the substring engines' own scan.

use std::hint::black_box;

use alphabet::engine::multi_literal::{ByteFrequencies, ByteSet, MultiLiteralScan};
use kmp::Kmp;

use crate::Corpus;
use crate::timing::{ratio, timed};

fn multi_literal(pattern: &[u8], frequencies: &ByteFrequencies) -> MultiLiteralScan {
    let shape = pattern.iter().map(|&byte| ByteSet::from_iter([byte]));
    MultiLiteralScan::new(vec![shape.collect()], frequencies)
}

fn matches<'a>(scan: &'a MultiLiteralScan, text: &'a [u8]) -> impl Iterator<Item = usize> {
    scan.scan(text, 0).filter_map(|found| found.shape)
}

/// The nanoseconds that `build` takes.
fn build_time<T>(build: impl Fn() -> T) -> f64 {
    let batch = || timed(|| (0..100).for_each(|_| drop(black_box(build())))).1;
    (0..5).map(|_| batch()).fold(f64::MAX, f64::min) * 1e7
}

/// Prints the building times, and the multi-literal scan's search time over the other's.
pub(crate) fn report(corpora: &[Corpus]) {
    println!("| text | bytes | build one | build multi | whole text | each line |");
    for corpus @ Corpus { name, text } in corpora {
        let frequencies = ByteFrequencies::of(text);
        let lines = Vec::from_iter(text.split(|&byte| byte == b'\n'));
        for len in [2, 4, 8, 16, 32] {
            let patterns = corpus.patterns(len);
            let ones = Vec::from_iter(patterns.iter().map(Kmp::new));
            let multis = Vec::from_iter(patterns.iter().map(|p| multi_literal(p, &frequencies)));
            let whole = ratio(
                9,
                || {
                    ones.iter()
                        .flat_map(|one| one.find_overlapping_iter(text))
                        .count()
                },
                || multis.iter().flat_map(|multi| matches(multi, text)).count(),
            );
            let by_line = ratio(
                9,
                || lines.iter().filter(|line| ones[0].is_match(line)).count(),
                || {
                    lines
                        .iter()
                        .filter_map(|line| matches(&multis[0], line).next())
                        .count()
                },
            );
            let one = build_time(|| Kmp::new(black_box(&patterns[0])));
            let multi = build_time(|| multi_literal(black_box(&patterns[0]), &frequencies));
            println!(
                "| {name} | {len} | {one:.0} ns | {multi:.0} ns | {whole:.2} | {by_line:.2} |"
            );
        }
    }
}
