//! `report`: shows saved results again.

use std::path::PathBuf;

use super::Verdict;
use super::options::Filter;
use super::outputs::Outputs;
use crate::error::Error;
use crate::report::tables;
use crate::results::Results;

const EXAMPLES: &str = "\
Examples:
  bench-suite report literal.json regex.json --html report.html
  bench-suite report regex.json -x '^quadratic' --markdown -
  bench-suite report literal.json --svg chart.svg --chart grid";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// Results saved by --json; several from one machine make one report
    #[arg(required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    filter: Filter,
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
    let results = results.ok_or_else(|| Error::request("no workload's name matches"))?;
    arguments.outputs.publish(&results, tables::all)
}
