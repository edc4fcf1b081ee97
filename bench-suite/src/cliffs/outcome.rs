//! What comes of a case: its times, or why it has none.

use std::time::Duration;

/// A case that takes longer is given up.
pub(super) const HUNG: Duration = Duration::from_secs(20);
/// A side is noisy if its second best pass took this many times as long as its best.
pub(super) const NOISY: f64 = 1.1;

/// The best time of each side for a pass, in nanoseconds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Times {
    pub(crate) ours: f64,
    /// Of the fastest peer, or of a pair's baseline.
    pub(crate) rival: f64,
    pub(crate) rival_name: &'static str,
    /// A side's second best time over its best, for the side where that is greater.
    pub(super) spread: f64,
    pub(crate) text_length: usize,
}

impl Times {
    /// Our speed over the rival's.
    pub(crate) fn ratio(&self) -> f64 {
        self.rival / self.ours
    }

    pub(crate) fn is_noisy(&self) -> bool {
        self.spread > NOISY
    }
}

/// Why a case has no times. `side` is a name, and the first side is the one under test.
#[derive(Debug, PartialEq, thiserror::Error)]
pub(crate) enum NoTimes {
    #[error("{side} cannot run it: {reason}")]
    Refused { side: &'static str, reason: String },
    #[error("{side} panicked")]
    Panicked { side: &'static str },
    #[error("{side} had not finished after {} s", HUNG.as_secs())]
    Hung { side: &'static str },
    #[error("the count is {} from {} and {} from {}", counts[0], sides[0], counts[1], sides[1])]
    OtherCount {
        sides: [&'static str; 2],
        counts: [u64; 2],
    },
    #[error("the matches or groups from {} are not those from {}", sides[0], sides[1])]
    OtherMatches { sides: [&'static str; 2] },
}

impl NoTimes {
    /// The side that could not go on. None if all did, and disagreed.
    pub(super) fn stopped_side(&self) -> Option<&'static str> {
        match *self {
            Self::Refused { side, .. } | Self::Panicked { side } | Self::Hung { side } => {
                Some(side)
            }
            Self::OtherCount { .. } | Self::OtherMatches { .. } => None,
        }
    }
}
