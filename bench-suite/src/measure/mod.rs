//! Checks each engine's count, then times the engines side by side.

mod sampling;
mod timing;
mod trial;

use std::time::Duration;

use timing::Budgets;
pub(crate) use trial::timed;
use trial::{Heads, Trial};

use crate::engine::{Engine, Prepared, Role};
use crate::error::Error;
use crate::results::{Measurement, Outcome, Timing};
use crate::task::{Model, Task};
use crate::workload::Workload;

/// Nothing can be checked without the reference's count, so it is given this long at least.
const REFERENCE_LIMIT: Duration = Duration::from_secs(60);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    /// How long each engine is timed on each workload.
    pub(crate) budget: Duration,
    /// Whether the report will show build times and first searches whatever the model.
    pub(crate) shows_first_use: bool,
    /// An engine is left out if one pass would take longer.
    pub(crate) pass_limit: Duration,
}

/// The right count, and for each engine its first pass or why it is not to be timed.
type Checked<'t> = (RightCount, Vec<Result<Trial<'t>, Outcome>>);

/// The count that every engine is held to.
pub(crate) struct RightCount {
    pub(crate) count: u64,
    /// Why it may not be right after all.
    pub(crate) doubt: Option<String>,
}

/// The right count and every engine's outcome, or why the right count is unknown.
pub(crate) fn measure(
    task: &Task,
    engines: &[&'static Engine],
    settings: Settings,
) -> Result<(RightCount, Vec<Measurement>), String> {
    let (expected, trials) = check(task, engines, settings.pass_limit)?;
    let is_shown = settings.shows_first_use || task.model == Model::Compile;
    let budgets = Budgets {
        warm: settings.budget,
        first_use: is_shown.then_some(settings.budget),
    };
    let timings = timing::time_all(trials, budgets);
    let measurements = engines
        .iter()
        .zip(timings)
        .map(|(engine, timing)| Measurement {
            engine: engine.name.to_owned(),
            role: engine.role_on(task),
            outcome: match timing {
                Ok(timing) => Outcome::Timed(Timing {
                    examined: engine.examined_share(task),
                    ..timing
                }),
                Err(outcome) => outcome,
            },
        });
    Ok((expected, measurements.collect()))
}

fn check<'t>(
    task: &'t Task,
    engines: &[&'static Engine],
    pass_limit: Duration,
) -> Result<Checked<'t>, String> {
    let heads = Heads::of(task);
    let trials: Vec<_> = engines
        .iter()
        .map(|engine| Trial::run(engine, task, &heads, pass_limit))
        .collect();
    let reference = engines
        .iter()
        .position(|engine| engine.name == Engine::reference_for(task).name);
    let expected = right_count(
        task,
        &heads,
        reference.map(|index| &trials[index]),
        pass_limit,
    )?;
    let judge = |(engine, trial): (&&Engine, Result<Trial<'t>, Outcome>)| match (
        trial?,
        engine.role_on(task),
    ) {
        (trial, role) if trial.count == expected.count || role == Role::Limit => Ok(trial),
        (Trial { count, .. }, Role::LoosePeer) => Err(Outcome::OtherMatches { count }),
        (Trial { count, .. }, _) => Err(Outcome::Wrong { count }),
    };
    let judged = engines.iter().zip(trials).map(judge).collect();
    Ok((expected, judged))
}

impl Workload {
    /// Builds this workload's engines for its `task` and checks their counts, for a harness that
    /// does its own timing. Those that cannot do it, or not within two seconds, are left out.
    ///
    /// # Errors
    /// If an engine's count is wrong, or there is no count to check against.
    pub fn check<'t>(&self, task: &'t Task) -> Result<Vec<(&'static Engine, Prepared<'t>)>, Error> {
        let engines = Engine::select(&self.engines, task);
        let (expected, trials) = check(task, &engines, Duration::from_secs(2))
            .map_err(|cause| self.place.error(cause))?;
        let mut checked = Vec::new();
        for (engine, trial) in engines.into_iter().zip(trials) {
            match trial {
                Ok(trial) => checked.push((engine, trial.prepared)),
                Err(outcome) if outcome.is_failure(engine.role_on(task)) => {
                    return Err(self.place.error(format!(
                        "{} {outcome}; the right count is {}",
                        engine.name, expected.count
                    )));
                }
                Err(_) => {}
            }
        }
        Ok(checked)
    }
}

/// `tried` is the reference's trial, if it is among the engines that run.
fn right_count(
    task: &Task,
    heads: &Heads,
    tried: Option<&Result<Trial, Outcome>>,
    pass_limit: Duration,
) -> Result<RightCount, String> {
    let sure = |count| Ok(RightCount { count, doubt: None });
    if let Some(count) = task.expect {
        return sure(count);
    }
    let count_by = |engine| {
        Trial::run(engine, task, heads, pass_limit.max(REFERENCE_LIMIT)).map(|trial| trial.count)
    };
    let (reference, second) = (
        Engine::reference_for(task),
        Engine::second_reference_for(task),
    );
    let counted = match tried {
        Some(Ok(trial)) => Ok(trial.count),
        Some(Err(outcome)) if second.is_some() => Err(outcome.clone()),
        _ => count_by(reference),
    };
    let cause = match &counted {
        Ok(_) if reference.role_on(task) == Role::LoosePeer && second.is_some() => {
            format!("{} may misread text that is not UTF-8", reference.name)
        }
        Ok(count) => return sure(*count),
        Err(outcome) => format!("{} {outcome}", reference.name),
    };
    let no_count = format!("there is no count to check against, as {cause}");
    let second = second.ok_or(&no_count)?;
    let count = match (count_by(second), counted) {
        (Ok(count), Ok(agreeing)) if count == agreeing => return sure(count),
        (Ok(count), _) => count,
        (Err(_), Ok(count)) => {
            let doubt = Some(format!("the count could not be checked, and {cause}"));
            return Ok(RightCount { count, doubt });
        }
        (Err(outcome), Err(_)) => return Err(format!("{no_count}, and {} {outcome}", second.name)),
    };
    let doubt = format!(
        "the count was checked only against {}, as {cause}",
        second.name
    );
    Ok(RightCount {
        count,
        doubt: Some(doubt),
    })
}
