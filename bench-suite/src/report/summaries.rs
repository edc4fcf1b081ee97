//! The tables that sum up many workloads.

use regex::Regex;

use super::document::{Block, Table};
use super::units;
use crate::engine::{EXAMINED_BYTES, Role};
use crate::results::summary::{self, Set};
use crate::results::{Outcome, Results, Row};

pub(super) fn all(results: &Results, apart: Option<&Regex>) -> Vec<Block> {
    let sets = summary::sets(&results.workloads, apart);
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
            "Our engines over the fastest peer that finds the same matches, and heap over the peer's",
            over_best_peers(&results.workloads),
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
    let mut engines = everything.running();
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
        let outcomes = series.rows.iter().filter_map(|row| row.outcome(engine));
        let end = outcomes
            .filter(|outcome| {
                matches!(outcome, Outcome::TooSlow { .. }) || outcome.search_error().is_some()
            })
            .map(units::untimed)
            .next();
        match (series.growth(engine).map(units::figure), end) {
            (Some(growth), Some(end)) => Some(format!("{growth}, then {end}")),
            (growth, end) => growth.or(end.filter(|_| series.rows[0].scale.is_some())),
        }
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
        .filter(|set| !set.rows[0].is_regex || set.rows.len() > 5)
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

            let [most_memory, most_memory_at] = most_memory(set, engine);
            table.rows.push(vec![
                set.name.clone(),
                set.rows.len().to_string(),
                engine.to_owned(),
                mean(set, over_peer).unwrap_or_default(),
                mean(set, |row| row.speedup(engine, row.best_peer()?)).unwrap_or_default(),
                units::ratio(speed.lowest.0),
                speed.lowest.1.to_owned(),
                most_memory,
                most_memory_at,
            ]);
        }
    }
    table
}

/// The highest peak heap as a multiple of the peer's, and the workload that has it.
fn most_memory(set: &Set, engine: &str) -> [String; 2] {
    let memory = set.ratios(|row| row.memory_ratio(engine));
    memory
        .map(|memory| [units::ratio(memory.highest.0), memory.highest.1.to_owned()])
        .unwrap_or_default()
}

/// Each workload against whichever peer was fastest there, of all whose count is right.
fn over_best_peers(rows: &[Row]) -> Table {
    let header = [
        "workloads",
        "engine",
        "mean",
        "worst",
        "at",
        "against",
        "most memory",
        "at",
    ];
    let mut table = Table::new(header, &[0, 1, 4, 5, 7]);
    for group in summary::groups(rows) {
        for (engine, role) in group.engines() {
            let ratio = |row: &Row| row.speedup(engine, row.best_peer()?);
            let Some(mean) = mean(&group, ratio).filter(|_| role == Role::Ours) else {
                continue;
            };
            // A workload that the engine did not finish is worse than any that it did.
            let contested = group.rows.iter().filter(|row| row.best_peer().is_some());
            let Some(worst) = contested
                .min_by(|a, b| ratio(a).unwrap_or(0.0).total_cmp(&ratio(b).unwrap_or(0.0)))
            else {
                continue;
            };
            let figures = [
                group.name.clone(),
                engine.to_owned(),
                mean,
                ratio(worst).map_or_else(|| "not timed".to_owned(), units::ratio),
                worst.name.clone(),
                worst.best_peer().unwrap_or_default().to_owned(),
            ];
            table.rows.push(
                figures
                    .into_iter()
                    .chain(most_memory(&group, engine))
                    .collect(),
            );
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
pub(super) fn examined(results: &Results) -> Vec<Block> {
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
