//! How a searcher is called: on what pieces of text, and how often it is built.

use serde::{Deserialize, Serialize};

/// Part of the saved results too. Those that lack its fields had the defaults.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(default)]
pub(crate) struct Usage {
    /// Each line is its own text, and the counts are summed.
    pub(crate) per_line: bool,
    /// Each match must begin where the last one ended, and the first at the start.
    pub(crate) anchored: bool,
    /// Without it, the searcher is built once, outside the timing.
    pub(crate) build: Option<Build>,
    /// The template of the replace model, in the syntax of the `regex` crate.
    pub(crate) replacement: String,
}

/// How often the searcher is built inside the timed pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Build {
    EachPass,
    EachLine,
}
