//! Samples, taken in turns so that a change in the machine's speed hits all engines alike, and
//! taken again where they scatter.

use crate::results::noise::NOISY_RANGE;

/// Fewer say nothing of how they scatter.
pub(super) const FEWEST_SAMPLES: usize = 3;
/// How often noisy samples are taken again.
const RETRIES: usize = 2;

/// Nanoseconds for one pass. The build is zero if the searcher was there already.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sample {
    pub(super) build: f64,
    pub(super) search: f64,
}

impl Sample {
    pub(super) fn total(&self) -> f64 {
        self.build + self.search
    }
}

/// One engine's samples of one kind of pass.
#[derive(Debug, Default)]
pub(super) struct Series {
    /// How many to take in turns with the other engines.
    wanted: usize,
    samples: Vec<Sample>,
}

impl Series {
    pub(super) fn wanting(wanted: usize) -> Self {
        Self {
            wanted,
            samples: Vec::new(),
        }
    }

    /// For a pass too slow to repeat.
    pub(super) fn only(sample: Sample) -> Self {
        Self {
            wanted: 0,
            samples: vec![sample],
        }
    }

    pub(super) fn len(&self) -> usize {
        self.samples.len()
    }

    pub(super) fn median(&self, part: impl Fn(&Sample) -> f64) -> f64 {
        quantile(&self.sorted(part), 0.5)
    }

    /// The interquartile range as a share of the median.
    pub(super) fn noise(&self) -> Option<f64> {
        let totals = self.sorted(Sample::total);
        (totals.len() >= FEWEST_SAMPLES && totals[0] > 0.0)
            .then(|| (quantile(&totals, 0.75) - quantile(&totals, 0.25)) / quantile(&totals, 0.5))
    }

    fn sorted(&self, part: impl Fn(&Sample) -> f64) -> Vec<f64> {
        let mut values: Vec<f64> = self.samples.iter().map(part).collect();
        values.sort_by(f64::total_cmp);
        values
    }
}

/// Fills every series by calls of `take`, which is given the series' index and yields None once
/// that engine has failed. A noisy series is taken again, and its calmest attempt is kept.
pub(super) fn fill(all: &mut [Series], mut take: impl FnMut(usize) -> Option<Sample>) {
    let first_round = take_turns(all, &mut take);
    let mut retried = 0;
    for _ in 0..RETRIES {
        let again = |series: &Series| {
            let is_noisy = series.noise().is_some_and(|noise| noise > NOISY_RANGE);
            Series::wanting(if is_noisy { series.wanted } else { 0 })
        };
        let mut attempts: Vec<Series> = all.iter().map(again).collect();
        retried += take_turns(&mut attempts, &mut take);
        for (series, attempt) in all.iter_mut().zip(attempts) {
            if attempt.noise().is_some() && attempt.noise() < series.noise() {
                *series = attempt;
            }
        }
        // On a machine where all is noisy, more tries would only make the run longer.
        if retried > first_round / 2 {
            break;
        }
    }
}

/// Spreads each series' samples evenly over the same rounds. Gives how many series took part.
fn take_turns(all: &mut [Series], take: &mut impl FnMut(usize) -> Option<Sample>) -> usize {
    let rounds = all.iter().map(|series| series.wanted).max().unwrap_or(0);
    // The order is shuffled, so that no engine always inherits the caches of the same other one.
    let mut random = fastrand::Rng::with_seed(0);
    let mut order: Vec<usize> = (0..all.len()).collect();
    for round in 0..rounds {
        random.shuffle(&mut order);
        for &index in &order {
            let Series { wanted, samples } = &mut all[index];
            if (round + 1) * *wanted / rounds > round * *wanted / rounds {
                samples.extend(take(index));
            }
        }
    }
    all.iter().filter(|series| series.wanted > 0).count()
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

#[cfg(test)]
mod tests {
    use super::*;

    /// Each engine's median, and how many of its scripted times were used.
    fn medians(scripts: &[&[f64]]) -> Vec<(f64, usize)> {
        let mut all: Vec<Series> = scripts.iter().map(|_| Series::wanting(3)).collect();
        let mut used = vec![0; scripts.len()];
        fill(&mut all, |index| {
            let search = *scripts[index].get(used[index])?;
            used[index] += 1;
            Some(Sample { build: 0.0, search })
        });
        let medians = all.iter().map(|series| series.median(Sample::total));
        medians.zip(used).collect()
    }

    #[test]
    fn only_a_noisy_series_is_taken_again() {
        let calm = [630.0, 631.0, 629.0, 1.0, 1.0, 1.0];
        let disturbed = [207.0, 900.0, 2000.0, 206.0, 207.0, 208.0, 1.0, 1.0, 1.0];
        assert_eq!(medians(&[&calm, &disturbed]), [(630.0, 3), (207.0, 6)]);
    }

    #[test]
    fn a_noisier_attempt_is_thrown_away() {
        let worse_later = [100.0, 150.0, 200.0, 10.0, 400.0, 9000.0];
        assert_eq!(medians(&[&worse_later]), [(150.0, 6)]);
    }
}
