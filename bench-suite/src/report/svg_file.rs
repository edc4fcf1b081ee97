//! One chart, or one group of them, as a file of its own.

use super::chart::{Chart, sections};
use super::plot;
use crate::error::Error;
use crate::results::Results;

/// The chart or group of charts called `name`, or the first, as an SVG file.
pub(crate) fn render(results: &Results, name: Option<&str>) -> Result<String, Error> {
    let charts: Vec<Chart> = sections(results)
        .into_iter()
        .flat_map(|(_, charts)| charts)
        .collect();
    let names: Vec<&str> = charts.iter().map(|chart| chart.name.as_str()).collect();
    let name = name
        .or(names.first().copied())
        .ok_or_else(|| Error::request("these results give no chart"))?;
    let is_named =
        |chart: &&Chart| chart.name == name || chart.name.split('/').next() == Some(name);
    let chosen: Vec<&Chart> = charts.iter().filter(is_named).collect();
    if chosen.is_empty() {
        return Err(Error::request(format!(
            "no chart is called {name:?}; there are: {}",
            names.join(", ")
        )));
    }
    plot::svg(&chosen, Some(&results.machine.to_string()))
}
