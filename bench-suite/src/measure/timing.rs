//! Times the engines that passed their trial: first warm, and then with a new searcher each time.

use std::time::Duration;

use super::sampling::{self, FEWEST_SAMPLES, Sample, Series};
use super::trial::{Trial, timed};
use crate::engine::FirstUse;
use crate::results::{Outcome, Timing};

/// Quick passes are timed in batches of about this long, far above the clock's own cost.
const BATCH: Duration = Duration::from_micros(500);
const MOST_SAMPLES: usize = 200;
/// A pass that takes longer, and over twice the budget, is timed only once.
const SLOW_PASS: Duration = Duration::from_millis(50);
/// A build that takes longer is timed only once after its trial.
const SLOW_BUILD: Duration = Duration::from_millis(250);

/// How long each engine is timed.
#[derive(Clone, Copy)]
pub(super) struct Budgets {
    pub(super) warm: Duration,
    /// None if first uses are only saved, and no table or verdict rests on them.
    pub(super) first_use: Option<Duration>,
}

/// Each engine's timing, or why it has none.
pub(super) fn time_all(
    trials: Vec<Result<Trial, Outcome>>,
    budgets: Budgets,
) -> Vec<Result<Timing, Outcome>> {
    let enter = |trial| Contestant {
        trial,
        passes_per_sample: 1,
    };
    let mut contestants: Vec<_> = trials.into_iter().map(|trial| trial.map(enter)).collect();
    let warm = race(
        &mut contestants,
        |contestant| contestant.warm_up(budgets.warm),
        Contestant::warm_sample,
    );
    // These come last, as building would clear the caches of the warm searchers.
    let first_uses = race(
        &mut contestants,
        |contestant| contestant.plan_first_uses(budgets.first_use),
        Contestant::first_use,
    );
    let series = warm.iter().zip(&first_uses);
    let timing = |(contestant, (warm, first_uses)): (Result<Contestant, _>, (&Series, &Series))| {
        let peak_bytes = contestant?.trial.peak_bytes;
        Ok(Timing {
            median_ns: warm.median(Sample::total),
            noise: warm.noise(),
            samples: warm.len(),
            build_ns: first_uses.median(|sample| sample.build),
            first_search_ns: Some(first_uses.median(|sample| sample.search)),
            first_use_noise: first_uses.noise(),
            peak_bytes,
            examined: None,
        })
    };
    contestants.into_iter().zip(series).map(timing).collect()
}

/// Each contestant's samples. One whose count goes wrong is replaced by that outcome.
fn race<'t>(
    contestants: &mut [Result<Contestant<'t>, Outcome>],
    plan: impl Fn(&mut Contestant<'t>) -> Result<Series, Outcome>,
    sample: impl Fn(&mut Contestant<'t>) -> Result<Sample, Outcome>,
) -> Vec<Series> {
    let mut all: Vec<Series> = contestants
        .iter_mut()
        .map(|entry| attempt(entry, &plan).unwrap_or_default())
        .collect();
    sampling::fill(&mut all, |index| attempt(&mut contestants[index], &sample));
    all
}

fn attempt<'t, T>(
    entry: &mut Result<Contestant<'t>, Outcome>,
    step: impl Fn(&mut Contestant<'t>) -> Result<T, Outcome>,
) -> Option<T> {
    let result = step(entry.as_mut().ok()?);
    result.map_err(|outcome| *entry = Err(outcome)).ok()
}

/// How many samples that take `each` fit in `budget`, unless one is too slow to repeat.
fn fitting(budget: Duration, each: Duration) -> Option<usize> {
    let each = each.max(Duration::from_nanos(100));
    (each <= budget.saturating_mul(2).max(SLOW_PASS))
        .then(|| budget.div_duration_f64(each) as usize)
}

struct Contestant<'t> {
    trial: Trial<'t>,
    passes_per_sample: u32,
}

impl Contestant<'_> {
    /// Finds how many passes make a sample, and how many samples fit in `budget`.
    fn warm_up(&mut self, budget: Duration) -> Result<Series, Outcome> {
        let mut time = self.batch()?;
        while time < BATCH / 2 {
            self.passes_per_sample *= 2;
            time = self.batch()?;
            if time >= BATCH / 2 {
                // An engine may have stopped once to build something, as a regex does when hot.
                time = time.min(self.batch()?);
            }
        }
        // If the process was held up just now, the first pass is the better guide.
        let first = self.trial.pass_time.saturating_mul(self.passes_per_sample);
        let Some(fitting) = fitting(budget, time.min(first)) else {
            return Ok(Series::only(self.sample_of(time)));
        };
        if fitting > MOST_SAMPLES {
            let longer = (fitting / MOST_SAMPLES).try_into().unwrap_or(u32::MAX);
            self.passes_per_sample = self.passes_per_sample.saturating_mul(longer);
        }
        Ok(Series::wanting(fitting.clamp(FEWEST_SAMPLES, MOST_SAMPLES)))
    }

    /// Times one batch, checking the count of every pass in it.
    fn batch(&mut self) -> Result<Duration, Outcome> {
        let (checked, time) = timed(|| {
            (0..self.passes_per_sample).try_for_each(|_| {
                let count = self.trial.prepared.pass()?;
                self.check(count)
            })
        });
        checked.map(|()| time)
    }

    fn check(&self, count: Option<u64>) -> Result<(), Outcome> {
        match count {
            Some(count) if count != self.trial.count => Err(Outcome::Wrong { count }),
            _ => Ok(()),
        }
    }

    fn sample_of(&self, batch: Duration) -> Sample {
        Sample {
            build: 0.0,
            search: batch.as_nanos() as f64 / f64::from(self.passes_per_sample),
        }
    }

    fn warm_sample(&mut self) -> Result<Sample, Outcome> {
        self.batch().map(|time| self.sample_of(time))
    }

    /// The trial's build is never used: it paid for counting the heap and for loading the code.
    fn plan_first_uses(&mut self, budget: Option<Duration>) -> Result<Series, Outcome> {
        let mut sample = self.first_use()?;
        let nanoseconds = |time: f64| Duration::from_nanos(time as u64);
        let (build, total) = (nanoseconds(sample.build), nanoseconds(sample.total()));
        let fitting = match budget {
            Some(budget) => fitting(budget, total),
            None => (total < BATCH).then_some(0),
        };
        if let Some(fitting) = fitting {
            return Ok(Series::wanting(fitting.clamp(FEWEST_SAMPLES, MOST_SAMPLES)));
        }
        // The search is not worth repeating, but the build alone may be.
        if build < SLOW_BUILD {
            let prepared = &self.trial.prepared;
            let mut builds = [build, prepared.time_build()?, prepared.time_build()?];
            builds.sort();
            sample.build = builds[1].as_nanos() as f64;
        }
        Ok(Series::only(sample))
    }

    fn first_use(&mut self) -> Result<Sample, Outcome> {
        let FirstUse {
            build,
            search,
            count,
        } = self.trial.prepared.first_use()?;
        self.check(count)?;
        Ok(Sample {
            build: build.as_nanos() as f64,
            search: search.as_nanos() as f64,
        })
    }
}
