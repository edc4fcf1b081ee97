//! What the tables of races and of pairs have in common.

use std::collections::BTreeMap;

use crate::cliffs::{Case, Timed};
use crate::report::document::{Block, Table, shortened};
use crate::report::units;
use crate::results::summary::geometric_mean;

/// In characters. `--keep` saves patterns whole.
const PATTERN_WIDTH: usize = 80;

/// A table of single cases under its title. `ratio_and_rival` gives the ratio to show, and the
/// cell under `rival_header` that says what it is held to.
pub(super) fn case_list(
    title: &str,
    cases: &[&Timed],
    rival_header: &str,
    ratio_and_rival: impl Fn(&Timed) -> (f64, String),
) -> Vec<Block> {
    if cases.is_empty() {
        return Vec::new();
    }
    let header = [
        "case",
        "kind",
        "ratio",
        rival_header,
        "GB/s",
        "model",
        "text",
        "size",
        "pattern",
    ];
    let mut table = Table::new(header, &[1, 3, 5, 6, 8]);
    for timed @ Timed { case, times, .. } in cases {
        let (ratio, rival) = ratio_and_rival(timed);
        let mark = if times.is_noisy() { "~" } else { "" };
        table.rows.push(vec![
            case.id.to_string(),
            case.kind().to_string(),
            format!("{mark}{}", units::ratio(ratio)),
            rival,
            units::figure(times.text_length as f64 / times.ours),
            case.model.to_string(),
            case.text_name.clone(),
            units::bytes(times.text_length as u64),
            shortened(&case.patterns.describe(), PATTERN_WIDTH),
        ]);
    }
    let mut blocks = vec![Block::Heading(title.to_owned()), Block::Table(table)];
    if cases.iter().any(|timed| timed.times.is_noisy()) {
        let note = "~ The times stayed noisy. Run the case again on a quiet machine, with --only.";
        blocks.push(Block::Note(note.to_owned()));
    }
    blocks
}

/// Some cases summed up. The ratios are our speed over the rival's.
pub(super) struct Group {
    pub(super) cases: usize,
    pub(super) mean: f64,
    pub(super) worst: f64,
    pub(super) too_slow: usize,
}

/// One group for each value of `key`, in order.
pub(super) fn grouped<K: Ord>(cases: &[Timed], key: impl Fn(&Case) -> K) -> Vec<(K, Group)> {
    let mut by_key: BTreeMap<K, Vec<&Timed>> = BTreeMap::new();
    for timed in cases {
        by_key.entry(key(&timed.case)).or_default().push(timed);
    }
    let sum_up = |(key, cases): (K, Vec<&Timed>)| {
        let ratios = || cases.iter().map(|timed| timed.times.ratio());
        let group = Group {
            cases: cases.len(),
            mean: geometric_mean(ratios()),
            worst: ratios().fold(f64::INFINITY, f64::min),
            too_slow: cases.iter().filter(|timed| timed.is_too_slow()).count(),
        };
        (key, group)
    };
    by_key.into_iter().map(sum_up).collect()
}
