//! A whole run in a few figures: how our best engine stands against the peers in each kind of search.

use super::Row;
use super::summary::{self, Set};
use crate::engine::Role;
use crate::task::Model;

/// Groups of workloads that are made to hurt some engine. Their ratios would swamp a mean.
const HOSTILE_GROUPS: [&str; 3] = ["adversarial", "worst-case", "quadratic"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SearchKind {
    Substring,
    /// One regex, called for each line.
    ShortTexts,
    Regex,
    ManyPatterns,
    LookAround,
    /// A regex or a list, built for the one pass.
    FirstUse,
}

impl SearchKind {
    pub(crate) const ALL: [Self; 6] = [
        Self::Substring,
        Self::ShortTexts,
        Self::Regex,
        Self::ManyPatterns,
        Self::LookAround,
        Self::FirstUse,
    ];

    /// None for a build, and for a search that is made to be hard.
    pub(crate) fn of(row: &Row) -> Option<Self> {
        let is_hostile = row.scale.is_some() || HOSTILE_GROUPS.contains(&row.group());
        if is_hostile || row.model == Model::Compile {
            None
        } else if row.is_regex && row.usage.build.is_some() {
            Some(Self::FirstUse)
        } else if row.list_length.is_some() {
            Some(Self::ManyPatterns)
        } else if row.has_look_around() {
            Some(Self::LookAround)
        } else if !row.is_regex {
            Some(Self::Substring)
        } else if row.model.is_by_line() || row.usage.per_line {
            Some(Self::ShortTexts)
        } else {
            Some(Self::Regex)
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Substring => "substring",
            Self::ShortTexts => "short texts",
            Self::Regex => "regex",
            Self::ManyPatterns => "many patterns",
            Self::LookAround => "look-around",
            Self::FirstUse => "first use",
        }
    }
}

/// Our best engine on some workloads, each time against the peer that was fastest there.
pub(crate) struct Standing<'r> {
    pub(crate) engine: &'r str,
    /// The peer that was fastest most often.
    pub(crate) peer: &'r str,
    /// The geometric mean of the ratios.
    pub(crate) mean: f64,
    /// None if the engine did not finish a workload that a peer did.
    pub(crate) worst: Option<f64>,
    pub(crate) worst_at: &'r str,
    /// How many workloads the mean is over, and how many some peer finished.
    pub(crate) compared: usize,
    pub(crate) contested: usize,
}

impl<'r> Standing<'r> {
    /// None unless one of our engines and a peer both finished some workload.
    pub(crate) fn on(rows: impl Iterator<Item = &'r Row>) -> Option<Self> {
        let set = Set {
            name: String::new(),
            rows: rows.filter(|row| row.best_peer().is_some()).collect(),
        };
        let ours = set
            .engines()
            .into_iter()
            .filter(|&(_, role)| role == Role::Ours);
        ours.filter_map(|(engine, _)| Self::of(engine, &set))
            .max_by(|a, b| a.compared.cmp(&b.compared).then(a.mean.total_cmp(&b.mean)))
    }

    fn of(engine: &'r str, set: &Set<'r>) -> Option<Self> {
        let ratio = |row: &Row| row.speedup(engine, row.best_peer()?);
        let ratios = set.ratios(ratio)?;
        let is_unfinished = |row: &&&Row| row.outcome(engine).is_some() && ratio(row).is_none();
        let (worst, worst_at) = match set.rows.iter().find(is_unfinished) {
            Some(row) => (None, row.name.as_str()),
            None => (Some(ratios.lowest.0), ratios.lowest.1),
        };
        let wins = summary::partition(set.rows.iter().copied(), |row| {
            row.best_peer().unwrap_or_default().to_owned()
        });
        Some(Self {
            engine,
            peer: wins.iter().max_by_key(|wins| wins.rows.len())?.rows[0].best_peer()?,
            mean: ratios.mean,
            worst,
            worst_at,
            compared: ratios.count,
            contested: set.rows.len(),
        })
    }
}
