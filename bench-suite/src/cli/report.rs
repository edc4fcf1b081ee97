//! `report`: shows saved results again.

use std::path::PathBuf;

use super::Verdict;
use super::options::Filter;
use super::outputs::{Detail, Layout, Outputs};
use crate::engine::selects;
use crate::error::Error;
use crate::results::{Measurement, Results, Row};

const EXAMPLES: &str = "\
Examples:
  bench-suite report grid.json real.json --html report.html
  bench-suite report real.json -x '^substring' --markdown -
  bench-suite report grid.json -e kmp,boyer-moore,read --svg chart.svg --chart grid";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// Results saved by --json; several from one machine make one report
    #[arg(required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    filter: Filter,
    /// Only these engines and the peer, named as for `run`
    #[arg(short, long, value_name = "NAME,...", value_delimiter = ',')]
    engine: Vec<String>,
    #[command(flatten)]
    detail: Detail,
    #[command(flatten)]
    outputs: Outputs,
}

pub(super) fn run(arguments: &Arguments) -> Result<Verdict, Error> {
    arguments.outputs.check(&arguments.files)?;
    let mut merged: Option<Results> = None;
    for path in &arguments.files {
        let mut results = Results::read(path)?;
        results
            .workloads
            .retain(|row| arguments.filter.keeps(&row.name));
        match &mut merged {
            Some(merged) => merged
                .append(results)
                .map_err(|cause| Error::invalid_file(path, cause))?,
            None => merged = Some(results),
        }
    }
    let results = merged.filter(|results| !results.workloads.is_empty());
    let mut results = results.ok_or_else(|| Error::request("no workload's name matches"))?;
    if !arguments.engine.is_empty() {
        keep_engines(&mut results, &arguments.engine)?;
    }
    let layout = arguments.detail.layout(&arguments.outputs, Layout::Full);
    arguments.outputs.publish(&results, layout)
}

fn keep_engines(results: &mut Results, selectors: &[String]) -> Result<(), Error> {
    let picks = |selector: &str, entry: &Measurement| selects(selector, &entry.engine, entry.role);
    let entries = || results.workloads.iter().flat_map(|row| &row.engines);
    if let Some(idle) = selectors
        .iter()
        .find(|selector| !entries().any(|entry| picks(selector, entry)))
    {
        return Err(Error::request(format!(
            "no engine in these results is called {idle:?}"
        )));
    }
    for Row { engines, peer, .. } in &mut results.workloads {
        engines.retain(|entry| {
            entry.engine == *peer || selectors.iter().any(|selector| picks(selector, entry))
        });
    }
    Ok(())
}
