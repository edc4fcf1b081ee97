//! What is measured: patterns, a text and a model.

mod file;
mod pattern;
mod schema;
mod source;

use std::fmt;
use std::path::Path;

use serde::{Deserialize, Serialize};

pub(crate) use pattern::{Pattern, Patterns, Syntax};
pub(crate) use source::{TextCache, TextSource};

use crate::engine::Task;
use crate::error::{Error, Place};
use crate::input;

const BUILT_IN: [(&str, &str); 4] = [
    (
        "substring.toml",
        include_str!("../../workloads/substring.toml"),
    ),
    (
        "abilities.toml",
        include_str!("../../workloads/abilities.toml"),
    ),
    (
        "everyday.toml",
        include_str!("../../workloads/everyday.toml"),
    ),
    ("growth.toml", include_str!("../../workloads/growth.toml")),
];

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
}

impl Model {
    pub(crate) const ALL: &[Self] = &[
        Self::Count,
        Self::CountReverse,
        Self::CountSpans,
        Self::CountCaptures,
        Self::Grep,
        Self::GrepCaptures,
        Self::Compile,
    ];
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = clap::ValueEnum::to_possible_value(self).ok_or(fmt::Error)?;
        f.write_str(value.get_name())
    }
}

/// One row of the results. A `[[workload]]` table gives one, or one for each length or scale.
#[derive(Clone, Debug)]
pub struct Workload {
    pub(crate) name: String,
    /// The name in the file, which all lengths and scales share.
    pub(crate) series: String,
    pub(crate) scale: Option<u64>,
    pub(crate) model: Model,
    pub(crate) patterns: Patterns,
    pub(crate) text: TextSource,
    pub(crate) expect: Option<u64>,
    /// Engines to run when the command line names none.
    pub(crate) engines: Vec<String>,
    pub(crate) place: Place,
    /// Whether the pattern comes from a file, where white space at its end is easily overlooked.
    pattern_is_from_file: bool,
}

impl Workload {
    /// The workloads on generated text, which need no files.
    pub fn built_in() -> Result<Vec<Self>, Error> {
        let files = BUILT_IN.map(|(name, source)| file::parse(source, Path::new(name)));
        Ok(files.into_iter().collect::<Result<Vec<_>, _>>()?.concat())
    }

    /// The workloads of a file. Their corpora are checked but not yet read.
    pub fn read(path: &Path) -> Result<Vec<Self>, Error> {
        file::parse(&input::read_document(path)?, path)
    }

    /// The workloads in `bytes`, as if they were the file at `path`.
    ///
    /// ```
    /// # use bench_suite::Workload;
    /// let file = b"[[workload]]\nname = 'a/b'\nmodel = 'count'\nliteral = 'x'\ntxt = 'xx'";
    /// let error = Workload::parse(file, "mine.toml".as_ref()).unwrap_err();
    /// assert!(error.to_string().starts_with("mine.toml:5: unknown field `txt`"));
    /// ```
    pub fn parse(bytes: &[u8], path: &Path) -> Result<Vec<Self>, Error> {
        file::parse(&input::decode_document(bytes, path)?, path)
    }

    /// `group/case`, followed by the length or scale if there is one.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// About how many bytes [`load`](Self::load) will take for the text, without making it.
    pub fn text_size(&self) -> u64 {
        self.text.size_estimate()
    }

    /// Reads or generates the text, and draws the patterns from it.
    pub fn load(&self) -> Result<Task, Error> {
        self.load_with(&mut TextCache::default())
    }

    /// Why the workload may not search for what its author meant. An `expect` settles that.
    pub(crate) fn warning(&self, task: &Task) -> Option<String> {
        let has_blank_end = || {
            self.patterns
                .to_string()
                .chars()
                .next_back()
                .is_none_or(char::is_whitespace)
        };
        let doubt = if self.expect.is_some() {
            None
        } else if self.pattern_is_from_file && has_blank_end() {
            Some(
                "the pattern file is empty or ends in white space; all but its last newline is part of the regex",
            )
        } else {
            self.patterns.doubt(&task.texts)
        };
        Some(self.place.error(doubt?).to_string())
    }

    pub(crate) fn load_with(&self, cache: &mut TextCache) -> Result<Task, Error> {
        let text = cache
            .load(&self.text)
            .map_err(|error| self.place.error(error))?;
        let patterns = self
            .patterns
            .draw(text.bytes())
            .map_err(|cause| self.place.error(cause))?;
        Ok(Task {
            model: self.model,
            patterns,
            texts: vec![text],
            expect: self.expect,
        })
    }
}
