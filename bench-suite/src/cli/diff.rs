//! `diff`: what changed between two saved runs.

use std::path::PathBuf;

use super::options::{Filter, quantity};
use super::{Verdict, show};
use crate::error::Error;
use crate::report::document::{Block, Table, some_of};
use crate::report::units;
use crate::results::diff::{Change, Diff, Scale};
use crate::results::{Outcome, Results};

const EXAMPLES: &str = "\
Examples:
  bench-suite diff old.json new.json
  bench-suite diff old.json new.json --relative --threshold 10";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// Earlier results, as saved by --json
    old: PathBuf,
    /// Later results
    new: PathBuf,
    /// Exit with 1 if one of our engines takes over this many percent longer, beyond noise
    #[arg(long, value_name = "PERCENT", value_parser = share)]
    threshold: Option<f64>,
    /// Compare each time relative to the peer's in the same run; for runs on different machines
    #[arg(long)]
    relative: bool,
    #[command(flatten)]
    filter: Filter,
}

fn share(percent: &str) -> Result<f64, String> {
    quantity(percent.trim_end_matches('%'), &[("", 0.01)])
        .ok_or_else(|| "write a percentage, such as 10".to_owned())
}

pub(super) fn run(arguments: &Arguments) -> Result<Verdict, Error> {
    let (mut old, mut new) = (
        Results::read(&arguments.old)?,
        Results::read(&arguments.new)?,
    );
    for results in [&mut old, &mut new] {
        results
            .workloads
            .retain(|row| arguments.filter.keeps(&row.name));
    }
    let mut failures = new.failures();
    let (old, new) = (old.with_first_searches(), new.with_first_searches());
    let diff = Diff::between(
        &old,
        &new,
        if arguments.relative {
            Scale::Peer
        } else {
            Scale::Clock
        },
    );
    let not_compared = some_of(
        diff.not_compared
            .iter()
            .map(|reason| format!("Not compared: {reason}")),
    );
    if diff.changes.is_empty() && diff.unchanged == 0 {
        return Err(Error::request(format!(
            "the two runs have no measurement in common\n{}",
            not_compared.join("\n")
        )));
    }

    let mut blocks = Vec::new();
    if old.machine != new.machine && !arguments.relative {
        blocks.push(Block::Alert(format!(
            "The machines differ ({}; {}): consider --relative.",
            old.machine, new.machine
        )));
    }
    if !diff.changes.is_empty() {
        let last = if arguments.relative {
            "time, relative to the peer"
        } else {
            "time"
        };
        let mut table = Table::new(["workload", "engine", "old", "new", last], &[0, 1]);
        table.rows.extend(diff.changes.iter().map(describe));
        blocks.push(Block::Table(table));
    }
    blocks.push(Block::Paragraph(format!(
        "{} changed, {} within noise.",
        diff.changes.len(),
        diff.unchanged
    )));
    blocks.extend(not_compared.into_iter().map(Block::Note));

    if let Some(threshold) = arguments.threshold {
        let regressions = diff
            .changes
            .iter()
            .filter(|change| change.is_regression(threshold) && !change.new.is_failure());
        failures.extend(regressions.map(|change| {
            format!(
                "{}: {} is past the threshold",
                change.workload, change.new.engine
            )
        }));
    }
    blocks.extend(
        failures
            .iter()
            .map(|failure| Block::Alert(format!("Failed: {failure}"))),
    );
    show(&blocks)?;
    Ok(Verdict::passed_if(failures.is_empty()))
}

fn describe(change: &Change) -> Vec<String> {
    let time = |outcome: &Outcome| {
        outcome.timing().map_or_else(
            || units::untimed(outcome),
            |timing| units::time(timing.median_ns),
        )
    };
    let percent = change.time_ratio.map(|ratio| {
        format!(
            "{:+.0}% {}{}",
            (ratio - 1.0) * 100.0,
            if ratio > 1.0 { "slower" } else { "faster" },
            if change.is_unsure {
                ", but too noisy to tell"
            } else {
                ""
            }
        )
    });
    vec![
        change.workload.to_owned(),
        change.new.engine.clone(),
        time(change.old),
        time(&change.new.outcome),
        percent.unwrap_or_default(),
    ]
}
