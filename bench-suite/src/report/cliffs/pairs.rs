//! The tables of the pairs. Their ratios are of times, as their limits are, so more is slower.

use super::cells::{case_list, grouped};
use crate::cliffs::{Kind, Survey, Timed};
use crate::report::document::{Block, Table};
use crate::report::units;

pub(super) fn all(survey: &Survey) -> Vec<Block> {
    if survey.pairs.is_empty() {
        return Vec::new();
    }
    let listed = survey.listed_pairs();
    let title = if listed.iter().all(|pair| pair.is_too_slow()) {
        "Pairs that break: the time over the baseline's"
    } else {
        "The slowest pairs: the time over the baseline's"
    };
    let mut blocks = case_list(title, &listed, "limit", |Timed { case, times, .. }| {
        (times.ratio().recip(), limit(case.kind()))
    });
    blocks.extend([
        Block::Heading("By pair: the time over the baseline's".to_owned()),
        Block::Table(by_pair(&survey.pairs)),
    ]);
    let broken = survey
        .pairs
        .iter()
        .filter(|pair| pair.is_too_slow())
        .count();
    blocks.push(Block::Paragraph(match broken {
        0 => "Every pair holds.".to_owned(),
        _ if broken <= listed.len() => format!("Pairs that break: {broken}."),
        _ => format!("Pairs that break: {broken}. To list them all, add --worst {broken}."),
    }));
    blocks
}

fn limit(kind: Kind) -> String {
    kind.promise()
        .map_or_else(String::new, |promise| format!("{}×", promise.limit))
}

fn by_pair(pairs: &[Timed]) -> Table {
    let header = [
        "kind", "baseline", "limit", "cases", "mean", "worst", "broken",
    ];
    let mut table = Table::new(header, &[0, 1]);
    for (kind, group) in grouped(pairs, |case| case.kind()) {
        table.rows.push(vec![
            kind.to_string(),
            kind.promise()
                .map_or("", |promise| promise.baseline)
                .to_owned(),
            limit(kind),
            group.cases.to_string(),
            units::ratio(group.mean.recip()),
            units::ratio(group.worst.recip()),
            group.too_slow.to_string(),
        ]);
    }
    table
}
