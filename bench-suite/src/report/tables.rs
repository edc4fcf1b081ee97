//! The tables of a run.

use std::collections::BTreeMap;

use regex::Regex;

use super::document::{Block, Table};
use super::{summaries, units};
use crate::results::summary::{self, Set};
use crate::results::{Measurement, Outcome, Results, Row, Timing};
use crate::task::Model;

/// What to show besides speed.
#[derive(Clone, Debug, clap::Args)]
#[group(skip)]
pub(crate) struct Options {
    /// Also show each workload's peak heap memory
    #[arg(long)]
    pub(crate) memory: bool,
    /// Also show how many symbols the textbook forms examine
    #[arg(long)]
    pub(crate) examined: bool,
    /// Also sum up the regex workloads without those whose name matches
    #[arg(long, value_name = "REGEX")]
    pub(crate) apart: Option<Regex>,
}

/// The whole report, in the order that leaves the summary on the screen.
pub(crate) fn all(results: &Results, options: &Options) -> Vec<Block> {
    let mut blocks = details(results, options);
    if options.examined {
        blocks.extend(summaries::examined(results));
    }
    blocks.extend(summaries::all(results, options.apart.as_ref()));
    blocks.extend(machine(results));
    blocks.extend(alerts(results));
    blocks
}

/// Every workload's figures, in one table for each kind of search.
fn details(results: &Results, options: &Options) -> Vec<Block> {
    let title = |row: &Row| match (row.is_regex, row.model) {
        (_, Model::Compile) if row.list_length.is_some() => "List builds".to_owned(),
        _ if row.list_length.is_some() => "List searches".to_owned(),
        (true, Model::Compile) => "Regex builds".to_owned(),
        _ if row.has_look_around() && row.scale.is_some() => {
            "Look-around on growing text".to_owned()
        }
        _ if row.has_look_around() => "Look-around searches".to_owned(),
        (true, _) if row.scale.is_some() => "Regex searches on growing text".to_owned(),
        (true, _) => "Regex searches".to_owned(),
        (false, Model::Compile) => format!("Substring builds, group {}", row.group()),
        (false, _) => format!("Substring searches, group {}", row.group()),
    };
    let mut blocks = Vec::new();
    for set in summary::partition(&results.workloads, title) {
        let unit = if set.rows[0].model == Model::Compile {
            "time for one"
        } else {
            "GB/s"
        };
        let peers = summary::partition(set.rows.iter().copied(), |row| row.peer.clone());
        let peers: Vec<&str> = peers.iter().map(|peer| peer.name.as_str()).collect();
        blocks.push(Block::Heading(format!(
            "{}: {unit} (speed over {})",
            set.name,
            peers.join(" or ")
        )));
        blocks.push(Block::Table(by_engine(&set, speed)));
        blocks.extend(notes(&set));
        if options.memory {
            blocks.push(Block::Heading(format!(
                "{}: peak heap for one pattern",
                set.name
            )));
            blocks.push(Block::Table(by_engine(&set, |row, engine, timing| {
                let bytes = timing
                    .peak_bytes
                    .map_or_else(|| "unknown".to_owned(), units::bytes);
                beside(
                    bytes,
                    row.memory_ratio(engine).filter(|_| engine != row.peer),
                )
            })));
        }
    }
    blocks
}

fn speed(row: &Row, engine: &str, timing: &Timing) -> String {
    let own = match row.throughput(timing) {
        Some(throughput) => units::figure(throughput),
        None => units::time(timing.median_ns / row.patterns as f64),
    };
    beside(
        own,
        row.speedup(engine, &row.peer)
            .filter(|_| engine != row.peer),
    )
}

fn beside(figure: String, ratio: Option<f64>) -> String {
    match ratio {
        Some(ratio) => format!("{figure} {:>7}", format!("({})", units::ratio(ratio))),
        None => figure,
    }
}

fn by_engine(set: &Set, show: impl Fn(&Row, &str, &Timing) -> String) -> Table {
    let engines = set.running();
    let mut table = Table::new(["workload"].iter().chain(&engines), &[0]);
    for row in &set.rows {
        let cells = engines.iter().map(|engine| match row.outcome(engine) {
            Some(Outcome::Timed(timing)) => show(row, engine, timing),
            Some(outcome) => units::untimed(outcome),
            None => String::new(),
        });
        table
            .rows
            .push([row.name.clone()].into_iter().chain(cells).collect());
    }
    table
}

/// Why cells have no time, and which texts are generated.
pub(crate) fn notes(set: &Set) -> Vec<Block> {
    let mut engines_by_reason: BTreeMap<String, Vec<&str>> = BTreeMap::new();
    for Measurement {
        engine, outcome, ..
    } in set.rows.iter().flat_map(|row| &row.engines)
    {
        let reason = match outcome {
            Outcome::Unsupported { reason } => {
                let cause = outcome.search_error().unwrap_or(reason);
                format!("{} ({cause})", units::untimed(outcome))
            }
            Outcome::TooSlow { .. } | Outcome::OtherMatches { .. } => {
                format!("{} ({outcome})", units::untimed(outcome))
            }
            _ => continue,
        };
        let engines = engines_by_reason.entry(reason).or_default();
        if !engines.contains(&engine.as_str()) {
            engines.push(engine);
        }
    }
    let reasons = engines_by_reason
        .into_iter()
        .map(|(reason, engines)| format!("{reason}: {}", engines.join(", ")));
    let generated = summary::partition(
        set.rows.iter().copied().filter(|row| row.generated),
        |row| row.corpus.clone(),
    );
    let generated: Vec<&str> = generated
        .iter()
        .map(|corpus| corpus.name.as_str())
        .collect();
    let generated =
        (!generated.is_empty()).then(|| format!("Not real text: {}", generated.join(", ")));
    generated
        .into_iter()
        .chain(reasons)
        .map(Block::Note)
        .collect()
}

pub(crate) fn machine(results: &Results) -> Vec<Block> {
    let versions: Vec<String> = results
        .versions
        .iter()
        .map(|(name, version)| format!("{name} {version}"))
        .collect();
    vec![
        Block::Heading("Machine".to_owned()),
        Block::Paragraph(results.machine.to_string()),
        Block::Paragraph(versions.join(", ")),
    ]
}

pub(crate) fn alerts(results: &Results) -> Vec<Block> {
    let failures = results.failures();
    let checked = failures
        .is_empty()
        .then(|| Block::Paragraph("Every timed count was checked and is right.".to_owned()));
    let failures = failures
        .into_iter()
        .map(|failure| Block::Alert(format!("Failed: {failure}")));
    checked
        .into_iter()
        .chain(warnings(results))
        .chain(failures)
        .collect()
}

pub(crate) fn warnings(results: &Results) -> impl Iterator<Item = Block> {
    results
        .all_warnings()
        .map(|warning| Block::Alert(format!("Warning: {warning}")))
}
