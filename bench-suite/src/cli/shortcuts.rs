//! `shortcuts`: measures what each shortcut of `nfa-regex` gains, by turning it off.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use nfa_regex::__Shortcut as Shortcut;

use super::files::read_workloads;
use super::{Verdict, progress_bar, show};
use crate::engine::{Engine, Prepared, Refusal, switch};
use crate::error::Error;
use crate::report::document::{Block, Table};
use crate::report::units::ratio;
use crate::task::{Model, Task};

/// Long enough for every shortcut to have started.
const WARM_UP: Duration = Duration::from_millis(15);
const SAMPLE: Duration = Duration::from_micros(500);
const ROUNDS: usize = 7;
/// Slow workloads get fewer rounds.
const BUDGET: Duration = Duration::from_millis(40);

const EXAMPLES: &str = "\
Examples:
  bench-suite shortcuts -w everyday
  bench-suite shortcuts mine.toml -s prefilter

The shortcuts are parts of nfa-regex, so their names may change from one release to the next.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// Workload files; without any, the built-in workloads
    #[arg(value_name = "FILE")]
    paths: Vec<PathBuf>,
    /// Only the workloads whose names match this regex
    #[arg(short, long, value_name = "REGEX")]
    workloads: Option<regex::Regex>,
    /// Only the shortcuts whose names match this regex
    #[arg(short, long, value_name = "REGEX")]
    shortcuts: Option<regex::Regex>,
}

pub(super) fn run(arguments: &Arguments) -> Result<Verdict, Error> {
    let selects = |filter: &Option<regex::Regex>, name: &str| {
        filter.as_ref().is_none_or(|filter| filter.is_match(name))
    };
    let mut workloads = read_workloads(&arguments.paths, None)?;
    workloads.retain(|workload| selects(&arguments.workloads, workload.name()));
    let mut gains: Vec<(Shortcut, Vec<(f64, &str)>)> = (Shortcut::ALL.iter())
        .filter(|shortcut| selects(&arguments.shortcuts, shortcut.name()))
        .map(|&shortcut| (shortcut, Vec::new()))
        .collect();

    let progress = progress_bar(workloads.len());
    for workload in progress.wrap_iter(workloads.iter()) {
        let (name, task) = (workload.name(), workload.load()?);
        if matches!(task.model, Model::Compile | Model::CountReverse) {
            continue;
        }
        let refused = |refusal: Refusal| Error::Request(format!("{name}: {refusal}"));
        for (shortcut, gains) in &mut gains {
            // Both are new, since a regex that has run for longer may have built more.
            let mut with_all = Runner::warm(&task, None).map_err(refused)?;
            let mut without = Runner::warm(&task, Some(*shortcut)).map_err(refused)?;
            if without.count != with_all.count {
                let cause = format!("{name}: the count changes without {}", shortcut.name());
                show(&[Block::Paragraph(cause)])?;
                return Ok(Verdict::Failed);
            }
            gains.push((gain(&mut with_all, &mut without).map_err(refused)?, name));
        }
    }
    drop(progress);

    let heads = ["shortcut", "mean", "best", "on", "worst", "on"];
    let mut table = Table::new(heads, &[0, 3, 5]);
    for (shortcut, gains) in &mut gains {
        gains.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (Some(worst), Some(best)) = (gains.first(), gains.last()) else {
            return Err(Error::Request("no workload is a search".to_owned()));
        };
        let log_sum: f64 = gains.iter().map(|(gain, _)| gain.ln()).sum();
        table.rows.push(vec![
            shortcut.name().to_owned(),
            ratio((log_sum / gains.len() as f64).exp()),
            ratio(best.0),
            best.1.to_owned(),
            ratio(worst.0),
            worst.1.to_owned(),
        ]);
    }
    show(&[Block::Table(table)])?;
    Ok(Verdict::Passed)
}

/// How many times as long a pass takes without the shortcut: the median of samples taken in turns.
fn gain(with_all: &mut Runner<'_>, without: &mut Runner<'_>) -> Result<f64, Refusal> {
    let (began, mut ratios) = (Instant::now(), Vec::new());
    while ratios.len() < ROUNDS && (ratios.is_empty() || began.elapsed() < BUDGET) {
        ratios.push(without.seconds_a_pass(SAMPLE)? / with_all.seconds_a_pass(SAMPLE)?);
    }
    ratios.sort_by(f64::total_cmp);
    Ok(ratios[ratios.len() / 2])
}

struct Runner<'t> {
    prepared: Prepared<'t>,
    turned_off: Option<Shortcut>,
    count: Option<u64>,
}

impl<'t> Runner<'t> {
    fn warm(task: &'t Task, turned_off: Option<Shortcut>) -> Result<Self, Refusal> {
        let engine = Engine::all().iter().find(|it| it.name == "nfa-regex");
        let engine = engine.expect("nfa-regex is in every build");
        let mut runner = Self {
            prepared: switch::without(turned_off, || engine.prepare(task))?,
            turned_off,
            count: None,
        };
        runner.seconds_a_pass(WARM_UP)?;
        Ok(runner)
    }

    fn seconds_a_pass(&mut self, at_least: Duration) -> Result<f64, Refusal> {
        switch::without(self.turned_off, || {
            let (began, mut passes) = (Instant::now(), 0_u32);
            // Doubling keeps the clock's own cost out of a quick pass.
            while passes == 0 || began.elapsed() < at_least {
                for _ in 0..=passes {
                    self.count = self.prepared.pass()?;
                }
                passes = 2 * passes + 1;
            }
            Ok(began.elapsed().as_secs_f64() / f64::from(passes))
        })
    }
}
