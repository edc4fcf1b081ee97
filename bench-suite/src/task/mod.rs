//! A search to be measured, with all that it needs in memory. It knows of no engine and no file.

mod dialect;
mod mistakes;
mod model;
mod pattern;
mod usage;

use std::rc::Rc;

pub(crate) use dialect::{Dialect, Flags, has_possessive_repeat};
pub(crate) use mistakes::REGEX_SIGNS;
pub(crate) use model::Model;
pub(crate) use pattern::{List, ListKind, NOT_ONE_PATTERN, Pattern, Syntax};
pub(crate) use usage::{Build, Usage};

use crate::text::{Text, Unit};

/// A workload with its text and patterns in memory.
#[derive(Debug)]
pub struct Task {
    pub(crate) model: Model,
    pub(crate) usage: Usage,
    /// One or more, all of one kind, each with its own searcher. A list is one pattern.
    pub(crate) patterns: Vec<Pattern>,
    /// Searched one by one: no match spans two.
    pub(crate) texts: Vec<Rc<Text>>,
    pub(crate) expect: Option<u64>,
}

impl Task {
    /// One pattern with the default usage, and no known count.
    pub(crate) fn new(model: Model, pattern: Pattern, texts: Vec<Rc<Text>>) -> Self {
        Self {
            model,
            usage: Usage::default(),
            patterns: vec![pattern],
            texts,
            expect: None,
        }
    }

    /// The bytes that one pass searches: the text's, once for each pattern. None if the pass
    /// only builds.
    pub fn bytes_per_pass(&self) -> Option<u64> {
        (self.model != Model::Compile)
            .then(|| self.text_bytes() as u64 * self.patterns.len() as u64)
    }

    pub(crate) fn text_bytes(&self) -> usize {
        self.texts.iter().map(|text| text.bytes().len()).sum()
    }

    /// The same search for the first `count` members of its list, if it has one.
    pub(crate) fn with_first_members(&self, count: usize) -> Option<Self> {
        let list = self.list()?;
        let shorter = List {
            members: list.members.get(..count)?.to_vec(),
            kind: list.kind,
            origin: list.origin.clone(),
        };
        let pattern = Pattern::list_in(self.dialect(), shorter, self.patterns[0].case_insensitive);
        Some(Self {
            usage: self.usage.clone(),
            ..Self::new(self.model, pattern, self.texts.clone())
        })
    }

    pub(crate) fn is_utf8(&self) -> bool {
        self.texts.iter().all(|text| text.as_str().is_some())
    }

    pub(crate) fn list(&self) -> Option<&List> {
        self.patterns[0].as_list()
    }

    pub(crate) fn dialect(&self) -> Dialect {
        self.patterns[0].dialect()
    }

    /// What one call of a searcher is given.
    pub(crate) fn unit(&self) -> Unit {
        let builds_each_line = self.usage.build == Some(Build::EachLine);
        if self.model.is_by_line() || self.usage.per_line || builds_each_line {
            Unit::Line
        } else {
            Unit::Whole
        }
    }

    /// Whether fixed strings that look like regexes found nothing, given the right `count`.
    pub(crate) fn may_be_meant_as_regex(&self, count: u64) -> bool {
        let unchanged = self.model == Model::Replace && count == self.text_bytes() as u64;
        (count == 0 || unchanged) && mistakes::looks_like_regex(&self.patterns[0], &self.texts)
    }

    pub(crate) fn may_trip_on_byte_order_mark(&self) -> bool {
        mistakes::sees_byte_order_mark(&self.patterns[0], &self.texts)
    }

    /// Whether matches are replaced by a template that may name their groups.
    pub(crate) fn expands_groups(&self) -> bool {
        self.model == Model::Replace && self.usage.replacement.contains('$')
    }
}
