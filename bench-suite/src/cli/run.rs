//! `run`: measures workloads.

use std::path::PathBuf;
use std::time::Duration;

use super::options::{Filter, Measuring, duration};
use super::outputs::Outputs;
use super::{Verdict, progress_bar, show};
use crate::error::Error;
use crate::measure::{Settings, measure};
use crate::report::document::{Block, visible};
use crate::report::tables;
use crate::results::{Results, Row};
use crate::task::Model;
use crate::workload::{TextCache, Workload};

const EXAMPLES: &str = "\
Examples:
  bench-suite run -w everyday -e nfa-regex --memory
  bench-suite run literal.toml -w '^grid/dna' -e ours,peers -t 200ms --html report.html
  bench-suite run literal.toml --model count-reverse -e kmp,boyer-moore";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// Workload files; without any, the built-in workloads
    files: Vec<PathBuf>,
    #[command(flatten)]
    filter: Filter,
    #[command(flatten)]
    measuring: Measuring,
    /// How long to time each engine on each workload
    #[arg(short = 't', long = "time", value_name = "TIME", default_value = "20ms", value_parser = duration)]
    budget: Duration,
    /// Use this model in place of each workload's own
    #[arg(long)]
    model: Option<Model>,
    /// Make every workload case-insensitive
    #[arg(short, long)]
    ignore_case: bool,
    /// Print the workloads' names and stop
    #[arg(long)]
    list: bool,
    #[command(flatten)]
    outputs: Outputs,
}

pub(super) fn run(arguments: &Arguments) -> Result<Verdict, Error> {
    let workloads = select(arguments)?;
    if arguments.list {
        let names = workloads
            .into_iter()
            .map(|workload| Block::Paragraph(workload.name));
        show(&names.collect::<Vec<_>>())?;
        return Ok(Verdict::Passed);
    }
    arguments.outputs.check(&arguments.files)?;
    let settings = Settings {
        budget: arguments.budget,
        pass_limit: arguments.measuring.pass_limit,
    };
    let progress = progress_bar(workloads.len());
    let mut texts = TextCache::default();
    let mut rows = Vec::new();
    for workload in &workloads {
        progress.set_message(visible(&workload.name).into_owned());
        let task = workload.load_with(&mut texts)?;
        texts.warn(workload.warning(&task));
        let engines = arguments.measuring.engines(&workload.engines, &task);
        let (count, measurements) =
            measure(&task, &engines, settings).map_err(|cause| workload.place.error(cause))?;
        rows.push(Row::of(workload, &task, count, measurements));
        progress.inc(1);
    }
    drop(progress);
    let results = Results::new(rows, texts.warnings);
    arguments.outputs.publish(&results, tables::all)
}

fn select(arguments: &Arguments) -> Result<Vec<Workload>, Error> {
    let mut workloads = if arguments.files.is_empty() {
        Workload::built_in()?
    } else {
        Vec::new()
    };
    for file in &arguments.files {
        workloads.extend(Workload::read(file)?);
    }
    workloads.retain(|workload| arguments.filter.keeps(&workload.name));
    if workloads.is_empty() {
        return Err(Error::request(
            "no workload's name matches; --list without a filter shows them all",
        ));
    }
    for workload in &mut workloads {
        // A workload's own count holds only for the search that it describes.
        if let Some(model) = arguments.model.filter(|&model| model != workload.model) {
            (workload.model, workload.expect) = (model, None);
        }
        if arguments.ignore_case {
            workload.patterns.ignore_case();
            workload.expect = None;
        }
        if let Some(encoding) = arguments.measuring.encoding {
            workload.text.assume_encoding(encoding);
        }
    }
    Ok(workloads)
}
