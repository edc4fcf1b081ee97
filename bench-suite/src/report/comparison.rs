//! The report on one pattern: each engine's figures, and the winner.

use std::path::Path;

use super::document::{Block, Table, shortened};
use super::{tables, units};
use crate::engine::{Engine, Role};
use crate::results::summary::Set;
use crate::results::{Measurement, Outcome, Results, Row, Timing, is_beyond_noise};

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
    blocks.extend(tables::notes(&Set {
        name: String::new(),
        rows: vec![row],
    }));
    blocks.push(Block::Heading("Verdict".to_owned()));
    blocks.extend(verdict(row, &ranked));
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

fn verdict(row: &Row, ranked: &[&Measurement]) -> Vec<Block> {
    let searchers = ranked.iter().filter(|entry| entry.role != Role::Limit);
    let timed: Vec<(&str, &Timing)> = searchers
        .filter_map(|entry| Some((entry.engine.as_str(), entry.outcome.timing()?)))
        .collect();
    let (&[(winner, best), ref others @ ..], 1..) = (&timed[..], row.text_bytes) else {
        let cause = if row.text_bytes == 0 {
            "there is no text to search"
        } else {
            "no engine was timed"
        };
        return vec![Block::Paragraph(format!("No winner: {cause}."))];
    };
    let lead = |timing: &Timing| timing.median_ns / best.median_ns;
    let is_level =
        |timing: &Timing| !is_beyond_noise(lead(timing), best.uncertainty() + timing.uncertainty());
    let level: Vec<&str> = timed
        .iter()
        .filter(|(_, timing)| is_level(timing))
        .map(|&(name, _)| name)
        .collect();
    let mut blocks = vec![Block::Paragraph(match others.first() {
        None => format!("Only {winner} was timed."),
        Some(_) if level.len() > 1 => format!(
            "No clear winner: the difference between {winner} and {} is within noise. Any of these will do.",
            level[1..].join(", ")
        ),
        Some((second, timing)) => format!(
            "{winner} wins: {} the speed of {second}.",
            units::ratio(lead(timing))
        ),
    })];
    let total = |timing: &Timing| timing.build_ns + timing.median_ns;
    if let Some((once, timing)) = others
        .iter()
        .min_by(|a, b| total(a.1).total_cmp(&total(b.1)))
        && total(timing) * 1.5 < total(best)
    {
        blocks.push(Block::Paragraph(format!(
            "If you build for a single search of this size, {once} finishes first."
        )));
    }
    let engines = level.iter().filter_map(|name| Engine::named(name).ok());
    let mut lines: Vec<String> = engines.map(dependency_line).collect();
    lines.dedup();
    lines.insert(0, "[dependencies]".to_owned());
    blocks.push(Block::Verbatim(lines));
    blocks
}

fn dependency_line(engine: &Engine) -> String {
    let Some(package) = engine.crate_name() else {
        return format!("# {} needs none", engine.name);
    };
    if engine.role.is_peer() {
        return format!("{package} = \"{}\"", engine.version().unwrap_or("*"));
    }
    // On the public registry, our crates' names belong to unrelated ones.
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(package);
    match env!("CARGO_PKG_REPOSITORY") {
        "" if checkout.is_dir() => format!(
            "{package} = {{ path = {:?} }}",
            checkout.display().to_string()
        ),
        "" => format!("{package} = {{ path = \"../string-search/{package}\" }}"),
        repository => format!("{package} = {{ git = \"{repository}\" }}"),
    }
}
