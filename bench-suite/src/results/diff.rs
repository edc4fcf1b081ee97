//! What changed between two runs.

use std::collections::HashMap;

use super::noise::Difference;
use super::{Measurement, Outcome, Results, Row};
use crate::engine::Role;

/// What an engine's time is held against.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scale {
    Clock,
    /// The peer's time in the same run, which cancels much of a difference between machines.
    Peer,
}

#[derive(Default)]
pub(crate) struct Diff<'r> {
    pub(crate) changes: Vec<Change<'r>>,
    pub(crate) unchanged: usize,
    /// What is not in both runs alike, and why.
    pub(crate) not_compared: Vec<String>,
}

pub(crate) struct Change<'r> {
    pub(crate) workload: &'r str,
    pub(crate) old: &'r Outcome,
    pub(crate) new: &'r Measurement,
    /// The new time over the old, if both were timed.
    pub(crate) time_ratio: Option<f64>,
    /// The times are far apart, but so noisy that it may be chance.
    pub(crate) is_unsure: bool,
}

impl Change<'_> {
    /// One of our engines taking over `threshold` (a share) longer or no longer
    /// finishing. A peer's speed is not ours to answer for.
    pub(crate) fn is_regression(&self, threshold: f64) -> bool {
        let is_ours = matches!(self.new.role, Role::Ours | Role::Textbook | Role::Variant);
        let is_slower = self
            .time_ratio
            .map_or(self.old.timing().is_some(), |ratio| ratio > 1.0 + threshold);
        is_ours && is_slower && !self.is_unsure
    }
}

impl<'r> Diff<'r> {
    pub(crate) fn between(old: &'r Results, new: &'r Results, scale: Scale) -> Self {
        let mut diff = Self::default();
        let by_name = |results: &'r Results| -> HashMap<&str, &Row> {
            results
                .workloads
                .iter()
                .map(|row| (row.name.as_str(), row))
                .collect()
        };
        let (old_rows, new_rows) = (by_name(old), by_name(new));
        for row in &new.workloads {
            match old_rows.get(row.name.as_str()) {
                Some(old_row) if is_same_work(old_row, row) => diff.add(old_row, row, scale),
                Some(_) => diff
                    .not_compared
                    .push(format!("{}: its pattern, text or model changed", row.name)),
                None => diff
                    .not_compared
                    .push(format!("{}: only in the new run", row.name)),
            }
        }
        let gone = old
            .workloads
            .iter()
            .filter(|row| !new_rows.contains_key(row.name.as_str()));
        diff.not_compared
            .extend(gone.map(|row| format!("{}: only in the old run", row.name)));
        diff
    }

    fn add(&mut self, old_row: &'r Row, new_row: &'r Row, scale: Scale) {
        for gone in old_row
            .engines
            .iter()
            .filter(|entry| new_row.outcome(&entry.engine).is_none())
        {
            self.not_compared.push(format!(
                "{}: {} is only in the old run",
                old_row.name, gone.engine
            ));
        }
        for new in new_row
            .engines
            .iter()
            .filter(|entry| scale == Scale::Clock || entry.engine != new_row.peer)
        {
            let Some(old) = old_row.outcome(&new.engine) else {
                self.not_compared.push(format!(
                    "{}: {} is only in the new run",
                    new_row.name, new.engine
                ));
                continue;
            };
            let change = Change {
                workload: &new_row.name,
                old,
                new,
                time_ratio: None,
                is_unsure: false,
            };
            match (old.timing(), new.outcome.timing()) {
                (None, None) if !new.is_failure() => {}
                (Some(_), Some(_)) => match time_ratio(old_row, new_row, &new.engine, scale) {
                    Some((ratio, uncertainty)) => match Difference::of(ratio, uncertainty) {
                        Difference::Level => self.unchanged += 1,
                        difference => self.changes.push(Change {
                            time_ratio: Some(ratio),
                            is_unsure: difference == Difference::Unsure,
                            ..change
                        }),
                    },
                    None => self.not_compared.push(format!(
                        "{}: {} has no timed peer",
                        new_row.name, new.engine
                    )),
                },
                _ => self.changes.push(change),
            }
        }
    }
}

/// The new time over the old, and the uncertainty of that.
fn time_ratio(old: &Row, new: &Row, engine: &str, scale: Scale) -> Option<(f64, f64)> {
    let (before, after) = (old.timing(engine)?, new.timing(engine)?);
    let (peer_ratio, peer_uncertainty) = match scale {
        Scale::Clock => (1.0, 0.0),
        Scale::Peer => time_ratio(old, new, &new.peer, Scale::Clock)?,
    };
    let ratio = after.median_ns / before.median_ns / peer_ratio;
    Some((
        ratio,
        f64::hypot(before.uncertainty() + after.uncertainty(), peer_uncertainty),
    ))
}

fn is_same_work(old: &Row, new: &Row) -> bool {
    let work = |row: &Row| {
        (
            row.model,
            row.case_insensitive,
            row.patterns,
            row.list_length,
            row.text_bytes,
            row.count,
        )
    };
    old.pattern == new.pattern && old.usage == new.usage && work(old) == work(new)
}
