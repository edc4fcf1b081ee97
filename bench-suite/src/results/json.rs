//! Saving results, and reading them back.

use std::path::Path;

use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::{FORMAT_VERSION, Results, Timing};
use crate::error::{Error, Place};
use crate::input;

/// Read first and alone, since the rest of a newer format may look different.
#[derive(Deserialize)]
#[serde(expecting = "the results of bench-suite")]
struct Header {
    format_version: u32,
}

impl Results {
    pub(crate) fn to_json(&self) -> Result<String, Error> {
        Ok(serde_json::to_string_pretty(self).map_err(Error::request)? + "\n")
    }

    pub(crate) fn read(path: &Path) -> Result<Self, Error> {
        let json = input::read_document(path)?;
        let Header { format_version } = deserialize(&json, path)?;
        if format_version != FORMAT_VERSION {
            let cause = format!(
                "this is results format {format_version}, and this release reads format {FORMAT_VERSION}"
            );
            return Err(Error::invalid_file(path, cause));
        }
        let mut results: Self = deserialize(&json, path)?;
        for row in &results.workloads {
            let mut timings = row
                .engines
                .iter()
                .filter_map(|entry| entry.outcome.timing());
            if row.patterns == 0 || timings.any(|timing| !timing.is_possible()) {
                return Err(Error::invalid_file(
                    path,
                    format!(
                        "{} has no patterns, or a time that is not above zero",
                        row.name
                    ),
                ));
            }
            if row.outcome(&row.peer).is_none() {
                results.warnings.push(format!(
                    "{} has no ratios, as its peer {:?} is not among its engines",
                    row.name, row.peer
                ));
            }
        }
        Ok(results)
    }
}

impl Timing {
    fn is_possible(&self) -> bool {
        let first_use = self.first_use();
        self.median_ns > 0.0 && first_use.is_none_or(|timing| timing.median_ns >= 0.0)
    }
}

fn deserialize<T: DeserializeOwned>(json: &str, path: &Path) -> Result<T, Error> {
    serde_json::from_str(json).map_err(|error| {
        let place = Place {
            path: path.to_owned(),
            line: error.line(),
        };
        place.error(format!("not a results file as --json writes it: {error}"))
    })
}
