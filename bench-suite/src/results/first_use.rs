//! Puts the first search beside each build time. Some engines put off their building until then,
//! so a build time alone would flatter them.

use super::{Measurement, Outcome, Results, Row, Timing};
use crate::task::Model;

const SUFFIX: &str = " + first search";

impl Results {
    /// These results with a second row after each build, which adds the first search to it.
    pub(crate) fn with_first_searches(&self) -> Self {
        let rows = self.workloads.iter();
        let rows = rows.flat_map(|row| [Some(row.clone()), row.with_first_search()]);
        Self {
            workloads: rows.flatten().collect(),
            ..self.clone()
        }
    }
}

impl Row {
    /// None for a search, and for results saved before first searches were measured.
    fn with_first_search(&self) -> Option<Self> {
        if self.model != Model::Compile {
            return None;
        }
        let timed = self
            .engines
            .iter()
            .filter(|entry| entry.outcome.timing().is_some());
        let engines = timed.map(|entry| {
            Some(Measurement {
                outcome: Outcome::Timed(entry.outcome.timing()?.first_use()?),
                ..entry.clone()
            })
        });
        let engines: Vec<Measurement> = engines.collect::<Option<_>>()?;
        (!engines.is_empty()).then(|| Self {
            name: format!("{}{SUFFIX}", self.name),
            series: format!("{}{SUFFIX}", self.series),
            adds_first_search: true,
            engines,
            ..self.clone()
        })
    }
}

impl Timing {
    /// The timing of a pass that builds a searcher and searches once.
    pub(crate) fn first_use(&self) -> Option<Self> {
        Some(Self {
            median_ns: self.build_ns + self.first_search_ns?,
            noise: self.first_use_noise,
            ..*self
        })
    }
}
