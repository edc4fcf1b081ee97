//! The report on one pattern: each engine's figures, and then the verdict.

use super::document::{Block, Table, shortened};
use super::{tables, units, verdict};
use crate::engine::Role;
use crate::results::summary::Set;
use crate::results::{Measurement, Outcome, Results, Row};

const COLUMNS: &str = "A new searcher takes the build and then the first search. \
    The figures from search on are for a warm one.";

pub(crate) fn all(results: &Results, row: &Row) -> Vec<Block> {
    let mut ranked: Vec<&Measurement> = row.engines.iter().collect();
    ranked.retain(|entry| !entry.outcome.is_left_out());
    let time = |entry: &Measurement| {
        entry
            .outcome
            .timing()
            .map_or(f64::INFINITY, |timing| timing.median_ns)
    };
    ranked.sort_by(|a, b| time(a).total_cmp(&time(b)));

    let over_peer = format!("over {}", row.peer);
    let mut table = Table::new(
        [
            "engine",
            "count",
            "build",
            "first search",
            "search",
            "GB/s",
            &over_peer,
            "noise",
            "peak heap",
        ],
        &[0],
    );
    table
        .rows
        .extend(ranked.iter().map(|entry| figures(row, entry)));
    let title = format!(
        "{} in {} ({})",
        shortened(&row.pattern, 80),
        row.corpus,
        units::bytes(row.text_bytes)
    );
    let mut blocks = vec![Block::Heading(title), Block::Table(table)];
    blocks.push(Block::Note(COLUMNS.to_owned()));
    blocks.extend(tables::notes(&Set {
        name: String::new(),
        rows: vec![row],
    }));
    blocks.push(Block::Heading("Verdict".to_owned()));
    blocks.extend(verdict::of(row));
    blocks.extend(tables::machine(results));
    blocks.extend(tables::alerts(results));
    blocks
}

fn figures(row: &Row, entry: &Measurement) -> Vec<String> {
    let Outcome::Timed(timing) = &entry.outcome else {
        let count = match entry.outcome {
            Outcome::OtherMatches { count } => count.to_string(),
            _ => String::new(),
        };
        return vec![
            entry.engine.clone(),
            count,
            String::new(),
            String::new(),
            units::untimed(&entry.outcome),
        ];
    };
    vec![
        entry.engine.clone(),
        if entry.role == Role::Limit {
            String::new()
        } else {
            row.count.to_string()
        },
        units::time(timing.build_ns),
        timing.first_search_ns.map(units::time).unwrap_or_default(),
        units::time(timing.median_ns),
        row.throughput(timing)
            .map(units::figure)
            .unwrap_or_default(),
        row.speedup(&entry.engine, &row.peer)
            .map(units::ratio)
            .unwrap_or_default(),
        format!("±{:.0}%", timing.uncertainty() * 100.0),
        timing
            .peak_bytes
            .map_or_else(|| "unknown".to_owned(), units::bytes),
    ]
}
