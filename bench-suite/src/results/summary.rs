//! Many workloads in few figures: geometric means, worst cases and growth.

use regex::Regex;

use super::Row;
use crate::engine::Role;
use crate::task::Model;

/// Patterns up to this long are too short to skip far, so they are also summed up apart.
pub(crate) const SHORT_PATTERN: usize = 32;

/// Workloads that are summed up together.
pub(crate) struct Set<'r> {
    pub(crate) name: String,
    pub(crate) rows: Vec<&'r Row>,
}

/// Each group, in order of first appearance. Building is kept apart from searching.
pub(crate) fn groups(rows: &[Row]) -> Vec<Set<'_>> {
    partition(rows, |row| match row.model {
        _ if row.adds_first_search => format!("{}, compile + first search", row.group()),
        Model::Compile => format!("{}, compile", row.group()),
        _ => row.group().to_owned(),
    })
}

/// The workloads that differ only in length or scale.
pub(crate) fn series<'r>(rows: impl IntoIterator<Item = &'r Row>) -> Vec<Set<'r>> {
    partition(rows, |row| row.series.clone())
}

pub(crate) fn partition<'r>(
    rows: impl IntoIterator<Item = &'r Row>,
    name_of: impl Fn(&Row) -> String,
) -> Vec<Set<'r>> {
    let mut sets: Vec<Set> = Vec::new();
    for row in rows {
        let name = name_of(row);
        match sets.iter_mut().rfind(|set| set.name == name) {
            Some(set) => set.rows.push(row),
            None => sets.push(Set {
                name,
                rows: vec![row],
            }),
        }
    }
    sets
}

/// The groups, their short patterns, and all regexes together, with and without `apart`.
pub(crate) fn sets<'r>(rows: &'r [Row], apart: Option<&Regex>) -> Vec<Set<'r>> {
    let mut sets = Vec::new();
    for group in groups(rows) {
        let is_short = |row: &Row| row.length.is_some_and(|length| length <= SHORT_PATTERN);
        let short = group.subset(&format!("lengths up to {SHORT_PATTERN}"), is_short);
        sets.extend([group].into_iter().chain(short));
    }
    // Growth workloads are made to give ratios without bound, which would swamp a mean.
    let regexes = rows
        .iter()
        .filter(|row| row.is_regex && row.list_length.is_none() && row.scale.is_none());
    let name_of = |row: &Row| {
        let kind = if row.has_look_around() {
            "look-around"
        } else {
            "regex"
        };
        let work = if row.adds_first_search {
            "builds + first search"
        } else if row.model == Model::Compile {
            "builds"
        } else {
            "searches"
        };
        format!(
            "all {kind} {work}{}",
            if row.generated {
                " on generated text"
            } else {
                ""
            }
        )
    };
    for all in partition(regexes, name_of) {
        let rest = apart.and_then(|apart| {
            all.subset(&format!("without {apart}"), |row| {
                !apart.is_match(&row.name)
            })
        });
        let is_new = all
            .rows
            .iter()
            .any(|row| row.group() != all.rows[0].group());
        sets.extend(is_new.then_some(all).into_iter().chain(rest));
    }
    sets
}

impl<'r> Set<'r> {
    /// The rows to `keep`, unless that is all or none.
    fn subset(&self, label: &str, keep: impl Fn(&Row) -> bool) -> Option<Self> {
        let rows: Vec<&Row> = self.rows.iter().copied().filter(|row| keep(row)).collect();
        (1..self.rows.len()).contains(&rows.len()).then(|| Self {
            name: format!("{}, {label}", self.name),
            rows,
        })
    }

    /// The engines that were asked to run, in the order of the rows.
    pub(crate) fn engines(&self) -> Vec<(&'r str, Role)> {
        let mut engines = Vec::new();
        for entry in self.rows.iter().flat_map(|row| &row.engines) {
            let engine = (entry.engine.as_str(), entry.role);
            if engines.iter().all(|&(known, _)| known != entry.engine) {
                engines.push(engine);
            }
        }
        engines
    }

    /// The engines that could take on at least one of the workloads.
    pub(crate) fn running(&self) -> Vec<&'r str> {
        let ran = |engine: &&str| {
            self.rows.iter().any(|row| {
                row.outcome(engine)
                    .is_some_and(|outcome| !outcome.is_left_out())
            })
        };
        self.engines()
            .into_iter()
            .map(|(engine, _)| engine)
            .filter(ran)
            .collect()
    }

    /// The spread of `ratio` over the rows that have one.
    pub(crate) fn ratios(&self, ratio: impl Fn(&Row) -> Option<f64>) -> Option<Ratios<'r>> {
        let all: Vec<(f64, &str)> = self
            .rows
            .iter()
            .filter_map(|row| Some((ratio(row)?, row.name.as_str())))
            .collect();
        let by_value = |a: &(f64, &str), b: &(f64, &str)| a.0.total_cmp(&b.0);
        Some(Ratios {
            lowest: all.iter().copied().min_by(by_value)?,
            highest: all.iter().copied().max_by(by_value)?,
            mean: geometric_mean(all.iter().map(|&(ratio, _)| ratio)),
            count: all.len(),
        })
    }

    /// How many times as long `engine` takes on ten times the text, between the two largest
    /// scales that it finished: 10 is linear, 100 quadratic.
    pub(crate) fn growth(&self, engine: &str) -> Option<f64> {
        let mut points: Vec<(u64, f64)> = self
            .rows
            .iter()
            .filter_map(|row| Some((row.scale?, row.timing(engine)?.median_ns)))
            .collect();
        points.sort_by_key(|&(scale, _)| scale);
        let [(small, quick), (large, slow)] = *points.last_chunk()?;
        Some((slow / quick).powf(1.0 / (large as f64 / small as f64).log10()))
    }
}

pub(crate) fn geometric_mean(ratios: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = ratios.len() as f64;
    (ratios.map(f64::ln).sum::<f64>() / count).exp()
}

/// A geometric mean, and the extremes with their workloads' names.
pub(crate) struct Ratios<'r> {
    pub(crate) mean: f64,
    pub(crate) lowest: (f64, &'r str),
    pub(crate) highest: (f64, &'r str),
    pub(crate) count: usize,
}
