//! The kinds of case, what each is held to, and how cases are numbered.

use std::fmt;
use std::str::FromStr;

/// Under this share of the peer's speed, a race is a cliff.
pub(crate) const CLIFF: f64 = 0.5;
/// A pair may pass its limit by this factor, as two timings of one search differ by as much.
const PAIR_TOLERANCE: f64 = 1.1;

/// A race of `nfa-regex` with its peers, or a pair of its own searches with one answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, clap::ValueEnum)]
pub(crate) enum Kind {
    /// Regexes and lists, against regex
    Plain,
    /// Look-ahead and look-behind, against fancy-regex
    LookAround,
    /// Atomic groups and possessive repeats, against fancy-regex
    Atomic,
    /// Rule sets with weak literals, against regex's set and a loop over regex
    LooseRules,
    /// Building and one search, against the peer for the pattern
    FirstUse,
    /// Pair: look-around or atomic forms that change nothing, and the plain pattern
    NeedlessForms,
    /// Pair: a set, and a loop over its members
    Set,
    /// Pair: a set with look-around in one member, and that member apart from the rest
    OddMember,
    /// Pair: patterns joined by |, and their set
    Joined,
    /// Pair: an anchored iteration that covers the text, and the unanchored one
    Anchored,
    /// Pair: a stream of 64 KiB chunks, and the slice
    Stream,
}

/// What one side of a pair may cost beside the other.
pub(crate) struct Promise {
    /// As a multiple of the baseline's time.
    pub(crate) limit: f64,
    pub(crate) subject: &'static str,
    pub(crate) baseline: &'static str,
}

impl Kind {
    /// None for a race.
    pub(crate) fn promise(self) -> Option<Promise> {
        let (limit, subject, baseline) = match self {
            Self::Plain | Self::LookAround | Self::Atomic | Self::LooseRules | Self::FirstUse => {
                return None;
            }
            Self::NeedlessForms => (2.0, "forms that change nothing", "the plain pattern"),
            Self::Set => (1.0, "a set", "a loop over its members"),
            Self::OddMember => (
                2.0,
                "a set with one look-around",
                "the rest, and that member",
            ),
            Self::Joined => (2.0, "patterns joined by |", "their set"),
            Self::Anchored => (1.2, "an anchored iteration", "the unanchored one"),
            Self::Stream => (2.0, "a stream", "the slice"),
        };
        Some(Promise {
            limit,
            subject,
            baseline,
        })
    }

    /// Under this share of its rival's speed, a race is a cliff and a pair is broken.
    pub(super) fn least_ratio(self) -> f64 {
        self.promise()
            .map_or(CLIFF, |promise| 1.0 / (promise.limit * PAIR_TOLERANCE))
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = clap::ValueEnum::to_possible_value(self).ok_or(fmt::Error)?;
        f.write_str(value.get_name())
    }
}

/// Written `12` or `p12`. With the seed and the texts, it decides all of a case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum CaseId {
    Race(u32),
    Pair(u32),
}

impl CaseId {
    /// The kinds take turns, so that a short run has them all.
    pub(crate) fn kind(self) -> Kind {
        use Kind::{Anchored, Joined, NeedlessForms, OddMember, Set, Stream};
        const PAIRS: [Kind; 6] = [NeedlessForms, Set, OddMember, Joined, Anchored, Stream];
        match self {
            Self::Race(number) => match number % 32 {
                1 | 9 | 17 | 25 => Kind::LookAround,
                2 | 10 | 18 | 26 => Kind::FirstUse,
                3 | 11 | 19 => Kind::Atomic,
                4 => Kind::LooseRules,
                _ => Kind::Plain,
            },
            Self::Pair(number) => PAIRS[number as usize % PAIRS.len()],
        }
    }
}

impl fmt::Display for CaseId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Race(number) => write!(f, "{number}"),
            Self::Pair(number) => write!(f, "p{number}"),
        }
    }
}

impl FromStr for CaseId {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.strip_prefix('p') {
            Some(number) => number.parse().map(Self::Pair),
            None => text.parse().map(Self::Race),
        }
        .map_err(|_| "write a case as the report does: 12 for a race, p12 for a pair")
    }
}
