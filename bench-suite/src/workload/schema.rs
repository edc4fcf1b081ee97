//! The keys of a workload file, as written.

use std::ops::{Range, RangeInclusive};
use std::path::PathBuf;

use serde::Deserialize;
use toml::Spanned;

use crate::generate::Kind;
use crate::task::{Build, Model};

/// The workload formats that can be read. A file without `version` has the first.
pub(super) const VERSIONS: RangeInclusive<u32> = 1..=3;

/// Read first and alone, since a newer file may have keys that are unknown here.
#[derive(Deserialize)]
pub(super) struct Header {
    pub(super) version: Option<Spanned<u32>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct File {
    #[serde(rename = "version")]
    _version: Option<u32>,
    #[serde(default)]
    pub(super) workload: Vec<Spanned<Table>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct Table {
    pub(super) name: Spanned<String>,
    pub(super) model: Spanned<Model>,
    pub(super) literal: Option<String>,
    pub(super) pattern: Option<Spanned<String>>,
    pub(super) pattern_file: Option<Spanned<PathBuf>>,
    pub(super) sample: Option<Spanned<Sample>>,
    pub(super) unicode: Option<bool>,
    #[serde(default)]
    pub(super) case_insensitive: bool,
    pub(super) corpus: Option<Spanned<PathBuf>>,
    pub(super) text: Option<Spanned<String>>,
    pub(super) generate: Option<Spanned<Generate>>,
    pub(super) encoding: Option<Spanned<String>>,
    pub(super) first_lines: Option<usize>,
    pub(super) repeat: Option<Spanned<u64>>,
    #[serde(default)]
    pub(super) prefix: String,
    #[serde(default)]
    pub(super) suffix: String,
    pub(super) scales: Option<Spanned<Vec<u64>>>,
    pub(super) expect: Option<Spanned<Expect>>,
    pub(super) engines: Option<Spanned<Vec<String>>>,
    // These came with format 2.
    pub(super) patterns_file: Option<Spanned<PathBuf>>,
    pub(super) literals_file: Option<Spanned<PathBuf>>,
    pub(super) literals_from: Option<Spanned<Generate>>,
    pub(super) first_patterns: Option<Spanned<usize>>,
    pub(super) possessive: Option<Spanned<bool>>,
    pub(super) per_line: Option<Spanned<bool>>,
    pub(super) build: Option<Spanned<Build>>,
    pub(super) replacement: Option<Spanned<String>>,
    // This came with format 3.
    pub(super) anchored: Option<Spanned<bool>>,
}

impl Table {
    /// A key or model that `version` lacks, the format that it needs, and where it stands.
    pub(super) fn too_new_for(&self, version: u32) -> Option<(&'static str, u32, Range<usize>)> {
        let of_3 = self
            .anchored
            .as_ref()
            .map(|key| ("`anchored`", 3, key.span()));
        let of_2 = self
            .first_use_of_format_2()
            .map(|(what, span)| (what, 2, span));
        of_3.or(of_2).filter(|&(_, needed, _)| needed > version)
    }

    fn first_use_of_format_2(&self) -> Option<(&'static str, Range<usize>)> {
        let model = |model| (*self.model.get_ref() == model).then(|| self.model.span());
        let uses = [
            ("the grep-set model", model(Model::GrepSet)),
            ("the replace model", model(Model::Replace)),
            (
                "`patterns-file`",
                self.patterns_file.as_ref().map(Spanned::span),
            ),
            (
                "`literals-file`",
                self.literals_file.as_ref().map(Spanned::span),
            ),
            (
                "`literals-from`",
                self.literals_from.as_ref().map(Spanned::span),
            ),
            (
                "`first-patterns`",
                self.first_patterns.as_ref().map(Spanned::span),
            ),
            ("`possessive`", self.possessive.as_ref().map(Spanned::span)),
            ("`per-line`", self.per_line.as_ref().map(Spanned::span)),
            ("`build`", self.build.as_ref().map(Spanned::span)),
            (
                "`replacement`",
                self.replacement.as_ref().map(Spanned::span),
            ),
        ];
        let found = uses
            .into_iter()
            .filter_map(|(what, span)| Some((what, span?)));
        found.min_by_key(|(_, span)| span.start)
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct Sample {
    pub(super) lengths: Vec<usize>,
    pub(super) per_length: usize,
    #[serde(default)]
    pub(super) seed: u64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Generate {
    pub(super) kind: Kind,
    pub(super) bytes: u64,
    #[serde(default)]
    pub(super) seed: u64,
}

#[derive(Deserialize)]
#[serde(
    untagged,
    expecting = "`expect` must be a count, or a list with one for each length or scale"
)]
pub(super) enum Expect {
    Same(u64),
    Each(Vec<u64>),
}
