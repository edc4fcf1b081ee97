//! Checks each engine's count, then times the engines side by side.

mod memory;
mod timing;
mod trial;

use std::time::Duration;

pub use memory::CountingAllocator;
pub(crate) use memory::{peak_heap, uncounted};
use timing::Contestant;
use trial::{Heads, Trial};

use crate::engine::{Engine, Role, Task};
use crate::results::{Measurement, Outcome};

/// Nothing can be checked without the reference's count, so it is given this long at least.
const REFERENCE_LIMIT: Duration = Duration::from_secs(60);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    /// How long each engine is timed on each workload.
    pub(crate) budget: Duration,
    /// An engine is left out if one pass would take longer.
    pub(crate) pass_limit: Duration,
}

/// The right count and every engine's outcome, or why the right count is unknown.
pub(crate) fn measure(
    task: &Task,
    engines: &[&'static Engine],
    settings: Settings,
) -> Result<(u64, Vec<Measurement>), String> {
    let heads = Heads::of(&task.text);
    let trials: Vec<_> = engines
        .iter()
        .map(|engine| Trial::run(engine, task, &heads, settings.pass_limit))
        .collect();
    let reference = engines
        .iter()
        .position(|engine| engine.name == task.reference().name);
    let expected = match reference.map(|index| &trials[index]) {
        Some(Ok(trial)) if task.expect.is_none() => trial.count,
        _ => right_count(task, &heads, settings.pass_limit)?,
    };

    let mut contestants: Vec<_> = (engines.iter().zip(trials))
        .map(|(engine, trial)| {
            let trial = trial?;
            match engine.role {
                Role::Limit => {}
                _ if trial.count == expected => {}
                Role::LoosePeer => return Err(Outcome::OtherMatches { count: trial.count }),
                _ => return Err(Outcome::Wrong { count: trial.count }),
            }
            Contestant::warm_up(trial, settings.budget)
        })
        .collect();
    timing::interleave(&mut contestants);

    let measurements = engines
        .iter()
        .zip(contestants)
        .map(|(engine, contestant)| Measurement {
            engine: engine.name.to_owned(),
            role: engine.role,
            outcome: contestant.map_or_else(
                |outcome| outcome,
                |contestant| Outcome::Timed(contestant.finish()),
            ),
        });
    Ok((expected, measurements.collect()))
}

fn right_count(task: &Task, heads: &Heads, pass_limit: Duration) -> Result<u64, String> {
    if let Some(count) = task.expect {
        return Ok(count);
    }
    let reference = task.reference();
    let trial = Trial::run(reference, task, heads, pass_limit.max(REFERENCE_LIMIT));
    let name = reference.name;
    trial
        .map(|trial| trial.count)
        .map_err(|outcome| format!("there is no count to check against, as {name} {outcome}"))
}
