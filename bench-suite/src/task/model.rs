//! What a pass counts.

use std::fmt;

use serde::{Deserialize, Serialize};

/// What is timed and counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Model {
    /// Matches that do not overlap
    Count,
    /// The same, found from the end of the text
    CountReverse,
    /// The sum of the matches' lengths
    CountSpans,
    /// Groups that took part, over all matches
    CountCaptures,
    /// Lines with a match
    Grep,
    /// count-captures, summed over lines
    GrepCaptures,
    /// Building only
    Compile,
    /// Patterns of a list that match, summed over lines
    GrepSet,
    /// Bytes in the text once every match is replaced
    Replace,
}

impl Model {
    /// Those that an anchored iteration can have.
    pub(crate) const ANCHORED: [Self; 2] = [Self::Count, Self::CountSpans];

    /// Whether each line is its own search, whatever else the workload says.
    pub(crate) fn is_by_line(self) -> bool {
        matches!(self, Self::Grep | Self::GrepCaptures | Self::GrepSet)
    }
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = clap::ValueEnum::to_possible_value(self).ok_or(fmt::Error)?;
        f.write_str(value.get_name())
    }
}
