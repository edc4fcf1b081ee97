//! Races many cases, and times the slowest again so that noise is not taken for a cliff.

use super::case::Case;
use super::race::{NoTimes, Round, Times, race};

/// Under this share of the peer's speed, a case is a cliff.
pub(crate) const CLIFF: f64 = 0.5;

pub(crate) struct Raced {
    pub(crate) case: Case,
    pub(crate) times: Times,
    is_confirmed: bool,
}

#[derive(Default)]
pub(crate) struct Survey {
    /// The slowest first, once they are confirmed.
    pub(crate) raced: Vec<Raced>,
    /// Wrong answers, refusals of ours, panics and hangs.
    pub(crate) faults: Vec<(Case, NoTimes)>,
    /// How many cases `regex` would not take, which leaves nothing to compare with.
    pub(crate) without_peer: usize,
}

impl Survey {
    pub(crate) fn add(&mut self, case: Case) {
        match race(&case, Round::First) {
            Ok(times) => self.raced.push(Raced {
                case,
                times,
                is_confirmed: false,
            }),
            Err(NoTimes::PeerRefused(_)) => self.without_peer += 1,
            Err(fault) => self.faults.push((case, fault)),
        }
    }

    /// Times again until every cliff, and each of the `listed` slowest, has been timed twice.
    pub(crate) fn confirm(&mut self, listed: usize) {
        loop {
            self.raced
                .sort_by(|a, b| a.times.ratio().total_cmp(&b.times.ratio()));
            let suspect = self.raced.iter().position(|raced| !raced.is_confirmed);
            let is_reported =
                |&rank: &usize| rank < listed || self.raced[rank].times.ratio() < CLIFF;
            let Some(rank) = suspect.filter(is_reported) else {
                return;
            };
            let Raced {
                case, times: first, ..
            } = self.raced.remove(rank);
            match race(
                &case,
                Round::Again {
                    text_length: first.text_length,
                },
            ) {
                Ok(times) => self.raced.push(Raced {
                    case,
                    times,
                    is_confirmed: true,
                }),
                Err(fault) => self.faults.push((case, fault)),
            }
        }
    }

    /// Whether a search was left running, which takes processor time from those after it.
    pub(crate) fn has_hung(&self) -> bool {
        self.faults.iter().any(|(_, fault)| *fault == NoTimes::Hung)
    }
}
