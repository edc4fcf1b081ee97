//! An engine's first pass: its count, its memory, and whether it is quick enough to time.

use std::panic::{self, AssertUnwindSafe};
use std::rc::Rc;
use std::time::{Duration, Instant};

use crate::engine::{Engine, Prepared, Refusal, Role};
use crate::heap::peak_heap;
use crate::results::Outcome;
use crate::task::{Build, Model, Task};
use crate::text::Text;

/// Each head of the text is this many times as long as the one before.
const STEP: usize = 8;
const SHORTEST_HEAD: usize = 512;
/// Below this, a head's time says more of caches filling than of how the time grows.
const TELLING: Duration = Duration::from_millis(1);

/// The fewest members of a list that say something of how its build time grows.
const SHORTEST_LIST: usize = 16;
/// A list's build may take this many times the limit of a pass.
const PASSES_IN_A_BUILD: u32 = 5;

/// Ever longer beginnings of a text. A pass cannot be interrupted, so they show beforehand
/// whether it would take too long.
pub(super) struct Heads(Vec<Vec<Rc<Text>>>);

impl Heads {
    pub(super) fn of(task: &Task) -> Self {
        let head = |mut left: usize| {
            let parts = task.texts.iter().map_while(|text| {
                let length = left.min(text.bytes().len());
                let part = (left > 0).then(|| Rc::new(text.head(length)));
                left -= length;
                part
            });
            parts.collect()
        };
        let lengths =
            std::iter::successors(Some(task.text_bytes() / STEP), |length| Some(length / STEP));
        let mut heads: Vec<_> = lengths
            .take_while(|&length| length >= SHORTEST_HEAD)
            .map(head)
            .collect();
        heads.reverse();
        Self(heads)
    }
}

pub(super) struct Trial<'t> {
    pub(super) prepared: Prepared<'t>,
    pub(super) count: u64,
    /// Of the work that the model times, with cold caches.
    pub(super) pass_time: Duration,
    /// For each pattern, over building and searching.
    pub(super) peak_bytes: Option<u64>,
}

impl<'t> Trial<'t> {
    pub(super) fn run(
        engine: &Engine,
        task: &'t Task,
        heads: &Heads,
        limit: Duration,
    ) -> Result<Self, Outcome> {
        // Some of these take minutes over a list that the others build at once.
        if engine.role == Role::LoosePeer {
            let limit = limit.saturating_mul(PASSES_IN_A_BUILD);
            let forecast = AssertUnwindSafe(|| forecast_build(engine, task, heads, limit));
            panic::catch_unwind(forecast).map_err(|_| Outcome::Panicked)??;
        }
        let attempt = AssertUnwindSafe(|| {
            let (prepared, build_time) = timed(|| engine.prepare(task));
            let mut prepared = prepared?;
            let builds_each_pass = task.usage.build == Some(Build::EachPass);
            let overhead = if builds_each_pass {
                build_time
            } else {
                Duration::ZERO
            };
            forecast(&mut prepared, heads, overhead, limit)?;
            let (count, search_time) = timed(|| prepared.count());
            let pass_time = if task.model == Model::Compile {
                build_time
            } else {
                search_time
            };
            Ok(Self {
                count: count?,
                prepared,
                pass_time,
                peak_bytes: None,
            })
        });
        // One engine's panic must not cost the others' results.
        let (trial, peak) = peak_heap(|| panic::catch_unwind(attempt));
        let trial: Result<Self, Outcome> = trial.map_err(|_| Outcome::Panicked)?;
        let trial = trial?;
        let peak_bytes = trial
            .prepared
            .heap_is_visible
            .then(|| peak / task.patterns.len() as u64);
        Ok(Self {
            peak_bytes,
            ..trial
        })
    }
}

/// Searches each head in turn, unless its time, continued from the last two, passes `limit`.
/// `overhead` is the part of a pass that does not grow with the text.
fn forecast(
    prepared: &mut Prepared,
    heads: &Heads,
    overhead: Duration,
    limit: Duration,
) -> Result<(), Outcome> {
    let mut previous = Duration::ZERO;
    for head in &heads.0 {
        let mut search = || -> Result<(Duration, Duration), Refusal> {
            let (count, time) = timed(|| prepared.count_in(head));
            let time = time.saturating_sub(overhead);
            count.map(|_| (time, next_time(previous, time)))
        };
        let (mut time, mut next) = search()?;
        if next > limit {
            // The first time may have gone into filling a cache, or to another process.
            (time, next) = search()?;
        }
        if next > limit {
            return Err(Outcome::TooSlow {
                limit_seconds: limit.as_secs_f64(),
            });
        }
        previous = time;
    }
    Ok(())
}

/// The same for ever more members of a list, each time built and run on the shortest head.
fn forecast_build(
    engine: &Engine,
    task: &Task,
    heads: &Heads,
    limit: Duration,
) -> Result<(), Outcome> {
    let members = task.list().map_or(0, |list| list.members.len());
    let counts = [members / (STEP * STEP), members / STEP].into_iter();
    let shorter = counts.filter(|&count| count >= SHORTEST_LIST);
    let head = heads.0.first().unwrap_or(&task.texts);
    let mut previous = Duration::ZERO;
    for task in shorter.filter_map(|count| task.with_first_members(count)) {
        let (count, time) = timed(|| engine.prepare(&task)?.count_in(head));
        count?;
        if next_time(previous, time) > limit {
            let reason = format!("would take over {} s to build", limit.as_secs_f64());
            return Err(Outcome::Unsupported { reason });
        }
        previous = time;
    }
    Ok(())
}

/// The time for `STEP` times the input, given the last two: from linear growth to quadratic.
fn next_time(previous: Duration, time: Duration) -> Duration {
    let (linear, quadratic) = (STEP as f64, (STEP * STEP) as f64);
    let growth = if previous < TELLING {
        linear
    } else {
        time.div_duration_f64(previous)
    };
    time.mul_f64(growth.clamp(linear, quadratic))
}

pub(crate) fn timed<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let start = Instant::now();
    let result = work();
    (result, start.elapsed())
}
