//! The keys of a workload file, as written.

use std::path::PathBuf;

use serde::Deserialize;
use toml::Spanned;

use super::Model;
use crate::generate::Kind;

/// The newest workload format. A file without `version` has version 1.
pub(super) const VERSION: u32 = 1;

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
