//! The tables of a run.

use std::collections::BTreeMap;

use regex::Regex;

use super::document::{Block, Table};
use super::units;
use crate::engine::{EXAMINED_BYTES, Role};
use crate::results::summary::{self, Set};
use crate::results::{Measurement, Outcome, Results, Row, Timing};
use crate::workload::Model;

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
        blocks.extend(examined(results));
    }
    blocks.extend(summary(results, options));
    blocks.extend(machine(results));
    blocks.extend(alerts(results));
    blocks
}

/// Every workload's figures, in one table for each kind of search.
fn details(results: &Results, options: &Options) -> Vec<Block> {
    let title = |row: &Row| match (row.is_regex, row.model) {
        (true, Model::Compile) => "Regex builds".to_owned(),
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
                    memory_ratio(row, engine).filter(|_| row.is_regex && engine != row.peer),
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

fn memory_ratio(row: &Row, engine: &str) -> Option<f64> {
    let peak = |engine| Some(row.timing(engine)?.peak_bytes?.max(1) as f64);
    Some(peak(engine)? / peak(&row.peer)?)
}

/// The engines that got anywhere on some workload of `set`.
fn running<'r>(set: &Set<'r>) -> Vec<&'r str> {
    let ran = |engine: &&str| {
        set.rows.iter().any(|row| {
            !matches!(
                row.outcome(engine),
                None | Some(Outcome::Unsupported { .. })
            )
        })
    };
    set.engines()
        .into_iter()
        .map(|(engine, _)| engine)
        .filter(ran)
        .collect()
}

fn by_engine(set: &Set, show: impl Fn(&Row, &str, &Timing) -> String) -> Table {
    let engines = running(set);
    let mut table = Table::new(["workload"].iter().chain(&engines), &[0]);
    for row in &set.rows {
        let cells = engines.iter().map(|engine| match row.outcome(engine) {
            Some(Outcome::Timed(timing)) => show(row, engine, timing),
            Some(outcome) => untimed(outcome),
            None => String::new(),
        });
        table
            .rows
            .push([row.name.clone()].into_iter().chain(cells).collect());
    }
    table
}

/// What stands in a cell in place of a time.
pub(crate) fn untimed(outcome: &Outcome) -> String {
    match outcome {
        Outcome::Timed(_) => String::new(),
        Outcome::Wrong { count } => format!("WRONG: {count}"),
        Outcome::OtherMatches { .. } => "differs".to_owned(),
        Outcome::Unsupported { .. } => "n/a".to_owned(),
        Outcome::TooSlow { .. } => "too slow".to_owned(),
        Outcome::Panicked => "PANICKED".to_owned(),
    }
}

/// Why cells have no time, and which texts are generated.
pub(crate) fn notes(set: &Set) -> Vec<Block> {
    let mut engines_by_reason: BTreeMap<String, Vec<&str>> = BTreeMap::new();
    for Measurement {
        engine, outcome, ..
    } in set.rows.iter().flat_map(|row| &row.engines)
    {
        let reason = match outcome {
            Outcome::Unsupported { reason } => format!("n/a ({reason})"),
            Outcome::TooSlow { .. } | Outcome::OtherMatches { .. } => {
                format!("{} ({outcome})", untimed(outcome))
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

fn summary(results: &Results, options: &Options) -> Vec<Block> {
    let sets = summary::sets(&results.workloads, options.apart.as_ref());
    let tables = [
        (
            "Ten times the text takes this many times as long",
            growth(&results.workloads),
        ),
        ("Geometric mean of speed over the peer", means(&sets)),
        (
            "Our engines in detail: geometric means, and the worst workload",
            ours(&sets),
        ),
        (
            "Variants: speed over the same engine's plain call",
            variants(&sets),
        ),
    ];
    let filled = tables
        .into_iter()
        .filter(|(_, table)| !table.rows.is_empty());
    filled
        .flat_map(|(title, table)| [Block::Heading(title.to_owned()), Block::Table(table)])
        .collect()
}

/// One row for each set and one column for each engine, leaving out those with no `figure`.
fn matrix(corner: &str, sets: &[Set], figure: impl Fn(&Set, &str) -> Option<String>) -> Table {
    let everything = Set {
        name: String::new(),
        rows: sets.iter().flat_map(|set| set.rows.clone()).collect(),
    };
    let mut engines = running(&everything);
    engines.retain(|engine| sets.iter().any(|set| figure(set, engine).is_some()));
    let mut table = Table::new([corner].iter().chain(&engines), &[0]);
    for set in sets
        .iter()
        .filter(|set| engines.iter().any(|engine| figure(set, engine).is_some()))
    {
        let cells = engines
            .iter()
            .map(|engine| figure(set, engine).unwrap_or_default());
        table
            .rows
            .push([set.name.clone()].into_iter().chain(cells).collect());
    }
    table
}

/// A mean over only some of a set's workloads says so.
fn mean(set: &Set, ratio: impl Fn(&Row) -> Option<f64>) -> Option<String> {
    let ratios = set.ratios(ratio)?;
    let share = if ratios.count < set.rows.len() {
        format!(" on {} of {}", ratios.count, set.rows.len())
    } else {
        String::new()
    };
    Some(format!("{}{share}", units::ratio(ratios.mean)))
}

fn means(sets: &[Set]) -> Table {
    matrix("workloads", sets, |set, engine| {
        let is_own_peer = set.rows.iter().all(|row| row.peer == engine);
        let is_variant = set
            .engines()
            .iter()
            .any(|&(name, role)| name == engine && role.base_of(name).is_some());
        mean(set, |row| row.speedup(engine, &row.peer)).filter(|_| !is_own_peer && !is_variant)
    })
}

fn growth(rows: &[Row]) -> Table {
    matrix("workload", &summary::series(rows), |series, engine| {
        let gave_up = series
            .rows
            .iter()
            .any(|row| matches!(row.outcome(engine), Some(Outcome::TooSlow { .. })));
        let growth = series.growth(engine).map(units::figure)?;
        Some(if gave_up {
            format!("{growth}, then too slow")
        } else {
            growth
        })
    })
}

fn ours(sets: &[Set]) -> Table {
    let header = [
        "workloads",
        "n",
        "engine",
        "over peer",
        "over best peer",
        "worst",
        "at",
        "most memory",
        "at",
    ];
    let mut table = Table::new(header, &[0, 2, 6, 8]);
    // A handful of regexes are read more easily from their own rows.
    for set in sets
        .iter()
        .filter(|set| !set.rows[0].is_regex || set.rows.len() > 5 || set.name.starts_with("all "))
    {
        for (engine, _) in set
            .engines()
            .into_iter()
            .filter(|&(_, role)| role == Role::Ours)
        {
            let over_peer = |row: &Row| row.speedup(engine, &row.peer);
            let Some(speed) = set.ratios(over_peer) else {
                continue;
            };
            // A substring peer borrows its pattern and has no heap to compare with.
            let memory = set.ratios(|row| memory_ratio(row, engine).filter(|_| row.is_regex));
            let (most_memory, most_memory_at) = memory
                .map(|memory| (units::ratio(memory.highest.0), memory.highest.1))
                .unwrap_or_default();
            table.rows.push(vec![
                set.name.clone(),
                set.rows.len().to_string(),
                engine.to_owned(),
                mean(set, over_peer).unwrap_or_default(),
                mean(set, |row| row.speedup(engine, row.best_peer()?)).unwrap_or_default(),
                units::ratio(speed.lowest.0),
                speed.lowest.1.to_owned(),
                most_memory,
                most_memory_at.to_owned(),
            ]);
        }
    }
    table
}

fn variants(sets: &[Set]) -> Table {
    let mut table = Table::new(["workloads", "variant", "mean", "worst", "at"], &[0, 1, 4]);
    for set in sets {
        for (engine, role) in set.engines() {
            let over_plain = |row: &Row| row.speedup(engine, role.base_of(engine)?);
            if let (Some(ratios), Some(mean)) = (set.ratios(over_plain), mean(set, over_plain)) {
                let (worst, at) = ratios.lowest;
                table.rows.push(vec![
                    set.name.clone(),
                    engine.to_owned(),
                    mean,
                    units::ratio(worst),
                    at.to_owned(),
                ]);
            }
        }
    }
    table
}

/// How much of the text the textbook forms look at, if any ran.
fn examined(results: &Results) -> Vec<Block> {
    let rows = summary::partition(&results.workloads, |row| row.name.clone());
    let table = matrix("workload", &rows, |set, engine| {
        set.rows[0].timing(engine)?.examined.map(units::figure)
    });
    let title = format!(
        "Symbols examined for each byte of text, in its first {} KiB",
        EXAMINED_BYTES >> 10
    );
    if table.rows.is_empty() {
        Vec::new()
    } else {
        vec![Block::Heading(title), Block::Table(table)]
    }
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
    let warnings = results
        .warnings
        .iter()
        .map(|warning| format!("Warning: {warning}"));
    let failures = failures
        .into_iter()
        .map(|failure| format!("Failed: {failure}"));
    checked
        .into_iter()
        .chain(warnings.chain(failures).map(Block::Alert))
        .collect()
}
