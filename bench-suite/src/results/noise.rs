//! What scattered samples let us say of two times.

/// An interquartile range of over this share of the median is noisy.
pub(crate) const NOISY_RANGE: f64 = 0.2;
/// Alignment and the state of the caches alone move a time by about this share.
const LEAST_UNCERTAINTY: f64 = 0.025;
/// For a time that was taken once.
const UNKNOWN_UNCERTAINTY: f64 = 0.1;
/// Times further apart than this share are never called level, however noisy they are.
const WIDEST_TIE: f64 = 0.2;

/// The share by which the true time may lie to either side of a median, given the interquartile
/// `range` as a share of it.
pub(super) fn uncertainty(range: Option<f64>) -> f64 {
    range.map_or(UNKNOWN_UNCERTAINTY, |range| {
        (range / 2.0).max(LEAST_UNCERTAINTY)
    })
}

/// How two times stand to each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Difference {
    /// They are close, and within their uncertainty.
    Level,
    /// They are far apart, but so noisy that this may be chance.
    Unsure,
    Clear,
}

impl Difference {
    /// For a `ratio` of two times, and their summed `uncertainty`.
    pub(crate) fn of(ratio: f64, uncertainty: f64) -> Self {
        let apart = ratio.max(ratio.recip()) - 1.0;
        if apart > uncertainty {
            Self::Clear
        } else if apart > WIDEST_TIE {
            Self::Unsure
        } else {
            Self::Level
        }
    }
}
