//! `run`: measures workloads.

use std::path::PathBuf;
use std::time::Duration;

use super::files::read_workloads;
use super::options::{Filter, Measuring, duration};
use super::outputs::{Detail, Layout, Outputs};
use super::{Verdict, progress_bar, show};
use crate::error::Error;
use crate::measure::{Settings, measure};
use crate::report::document::{Block, visible};
use crate::results::{Results, Row};
use crate::task::Model;
use crate::workload::{TextCache, Workload};

const EXAMPLES: &str = "\
Examples:
  bench-suite run -w everyday -e nfa-regex --memory
  bench-suite run grid.toml -w '^grid/dna' -e ours,peers -t 200ms --html report.html
  bench-suite run grid.toml --model count-reverse -e kmp,boyer-moore";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// Workload files; without any, the built-in workloads
    files: Vec<PathBuf>,
    #[command(flatten)]
    options: Options,
}

/// What the command takes with no subcommand, too.
#[derive(clap::Args)]
pub(super) struct Options {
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
    detail: Detail,
    #[command(flatten)]
    outputs: Outputs,
}

pub(super) fn run(arguments: &Arguments) -> Result<Verdict, Error> {
    measure_all(&arguments.files, &arguments.options, Layout::Full)
}

/// The built-in workloads, summed up on one screen unless the options ask for more.
pub(super) fn run_built_in(options: &Options) -> Result<Verdict, Error> {
    measure_all(&[], options, Layout::Summary)
}

fn measure_all(files: &[PathBuf], options: &Options, usual: Layout) -> Result<Verdict, Error> {
    let workloads = select(files, options)?;
    if options.list {
        let names = workloads
            .into_iter()
            .map(|workload| Block::Paragraph(workload.name));
        show(&names.collect::<Vec<_>>())?;
        return Ok(Verdict::Passed);
    }
    options.outputs.check(files)?;
    let settings = Settings {
        budget: options.budget,
        shows_first_use: false,
        pass_limit: options.measuring.pass_limit,
    };
    let progress = progress_bar(workloads.len());
    let mut texts = TextCache::default();
    let mut rows = Vec::new();
    for workload in &workloads {
        progress.set_message(visible(&workload.name).into_owned());
        let task = workload.load_with(&mut texts)?;
        let engines = options.measuring.engines(&workload.engines, &task);
        let (right, measurements) =
            measure(&task, &engines, settings).map_err(|cause| workload.place.error(cause))?;
        texts.warn(workload.warning(&task, right.count));
        texts.warn(
            right
                .doubt
                .map(|doubt| format!("{}: {doubt}", workload.name)),
        );
        rows.push(Row::of(workload, &task, right.count, measurements));
        progress.inc(1);
    }
    drop(progress);
    let results = Results::new(rows, texts.warnings);
    let layout = options.detail.layout(&options.outputs, usual);
    options.outputs.publish(&results, layout)
}

fn select(files: &[PathBuf], options: &Options) -> Result<Vec<Workload>, Error> {
    let mut workloads = read_workloads(files, options.measuring.encoding)?;
    workloads.retain(|workload| options.filter.keeps(&workload.name));
    if workloads.is_empty() {
        return Err(Error::request(
            "no workload's name matches; --list without a filter shows them all",
        ));
    }
    for workload in &mut workloads {
        // A workload's own count holds only for the search that it describes.
        if let Some(model) = options.model.filter(|&model| model != workload.model) {
            (workload.model, workload.expect) = (model, None);
            workload.usage.anchored &= Model::ANCHORED.contains(&model);
        }
        if options.ignore_case {
            workload.patterns.ignore_case();
            workload.expect = None;
        }
    }
    Ok(workloads)
}
