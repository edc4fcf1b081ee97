//! Timed samples, taken in turns so that a change in the machine's speed hits all engines alike.

use std::time::Duration;

use super::trial::{Trial, timed};
use crate::results::{Outcome, Timing};

/// Quick passes are timed in batches of about this long, far above the clock's own cost.
const BATCH: Duration = Duration::from_micros(500);
const FEWEST_SAMPLES: usize = 3;
const MOST_SAMPLES: usize = 200;
/// A pass that takes longer, and over twice the budget, is timed only once.
const SLOW_PASS: Duration = Duration::from_millis(50);
/// A build that takes longer is timed only once.
const QUICK_BUILD: Duration = Duration::from_millis(5);

pub(super) struct Contestant<'t> {
    trial: Trial<'t>,
    passes_per_sample: u32,
    samples_wanted: usize,
    /// Nanoseconds for one pass.
    samples: Vec<f64>,
}

impl<'t> Contestant<'t> {
    /// Finds how many passes make a sample, and how many samples fit in `budget`.
    pub(super) fn warm_up(trial: Trial<'t>, budget: Duration) -> Result<Self, Outcome> {
        let mut contestant = Self {
            trial,
            passes_per_sample: 1,
            samples_wanted: 0,
            samples: Vec::new(),
        };
        let mut time = contestant.batch()?;
        while time < BATCH / 2 {
            contestant.passes_per_sample *= 2;
            time = contestant.batch()?;
            if time >= BATCH / 2 {
                // An engine may have stopped once to build something, as a regex does when hot.
                time = time.min(contestant.batch()?);
            }
        }
        // If the process was held up just now, the first pass is the better guide.
        let first = contestant
            .trial
            .pass_time
            .saturating_mul(contestant.passes_per_sample);
        let expected = time.min(first).max(Duration::from_nanos(100));
        if expected > budget.saturating_mul(2).max(SLOW_PASS) {
            contestant.record(time);
        } else {
            let fitting = budget.div_duration_f64(expected) as usize;
            if fitting > MOST_SAMPLES {
                let longer = (fitting / MOST_SAMPLES).try_into().unwrap_or(u32::MAX);
                contestant.passes_per_sample = contestant.passes_per_sample.saturating_mul(longer);
            }
            contestant.samples_wanted = fitting.clamp(FEWEST_SAMPLES, MOST_SAMPLES);
        }
        Ok(contestant)
    }

    /// Times one batch, checking the count of every pass in it.
    fn batch(&mut self) -> Result<Duration, Outcome> {
        let Trial {
            prepared,
            count: expected,
            ..
        } = &mut self.trial;
        let (checked, time) = timed(|| {
            (0..self.passes_per_sample).try_for_each(|_| match prepared.pass()? {
                Some(count) if count != *expected => Err(Outcome::Wrong { count }),
                _ => Ok(()),
            })
        });
        checked.map(|()| time)
    }

    fn record(&mut self, batch: Duration) {
        self.samples
            .push(batch.as_nanos() as f64 / f64::from(self.passes_per_sample));
    }

    pub(super) fn finish(mut self, examined: Option<f64>) -> Timing {
        self.samples.sort_by(f64::total_cmp);
        let median = quantile(&self.samples, 0.5);
        let spread = quantile(&self.samples, 0.75) - quantile(&self.samples, 0.25);
        let build_time = match self.trial.build_time {
            first if first > QUICK_BUILD => first,
            _ => (0..3)
                .map(|_| timed(|| self.trial.prepared.rebuild()).1)
                .min()
                .unwrap_or_default(),
        };
        Timing {
            median_ns: median,
            noise: (self.samples.len() >= FEWEST_SAMPLES).then(|| spread / median),
            samples: self.samples.len(),
            build_ns: build_time.as_nanos() as f64,
            peak_bytes: self.trial.peak_bytes,
            examined,
        }
    }
}

/// Takes every contestant's samples, spread evenly over the same rounds.
pub(super) fn interleave(contestants: &mut [Result<Contestant, Outcome>]) {
    let wanted: Vec<usize> = contestants
        .iter()
        .map(|entry| entry.as_ref().map_or(0, |entry| entry.samples_wanted))
        .collect();
    let rounds = wanted.iter().copied().max().unwrap_or(0);
    // The order is shuffled, so that no engine always inherits the caches of the same other one.
    let mut random = fastrand::Rng::with_seed(0);
    let mut order: Vec<usize> = (0..contestants.len()).collect();
    for round in 0..rounds {
        random.shuffle(&mut order);
        for &index in &order {
            let due = (round + 1) * wanted[index] / rounds > round * wanted[index] / rounds;
            if due && let Ok(contestant) = &mut contestants[index] {
                match contestant.batch() {
                    Ok(time) => contestant.record(time),
                    Err(outcome) => contestants[index] = Err(outcome),
                }
            }
        }
    }
}

/// Interpolates between the two nearest of some sorted values.
fn quantile(sorted: &[f64], fraction: f64) -> f64 {
    let position = fraction * (sorted.len() - 1) as f64;
    let (below, above) = (
        sorted[position.floor() as usize],
        sorted[position.ceil() as usize],
    );
    below + (above - below) * position.fract()
}
