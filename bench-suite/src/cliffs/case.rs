//! One generated search: its text, its model, its patterns, and what it is compared with.

use std::sync::Arc;

use super::kind::{CaseId, Kind};
use crate::task::{Dialect, ListKind, Model};

/// Unlike a [`Task`](crate::task::Task), it can be sent to another thread.
#[derive(Clone, Debug)]
pub(crate) struct Case {
    pub(crate) id: CaseId,
    pub(crate) shape: &'static str,
    pub(crate) model: Model,
    pub(crate) patterns: Patterns,
    pub(super) rival: Rival,
    pub(crate) text_name: String,
    pub(crate) text: Arc<[u8]>,
}

impl Case {
    pub(crate) fn kind(&self) -> Kind {
        self.id.kind()
    }
}

#[derive(Clone, Debug)]
pub(super) enum Rival {
    /// Engines, by name. The fastest counts.
    Peers(&'static [&'static str]),
    /// `nfa-regex` itself, with a plain search of the slice for each of `parts`. The case's own
    /// patterns are searched for by `call`.
    Baseline { call: Call, parts: Vec<Patterns> },
}

/// How `nfa-regex` is given a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Call {
    Slice,
    Anchored,
    Stream,
}

/// What one searcher is built from.
#[derive(Clone, Debug)]
pub(crate) struct Patterns {
    /// One regex, or the members of a list.
    pub(super) sources: Vec<String>,
    pub(super) list_kind: Option<ListKind>,
    pub(super) dialect: Dialect,
    pub(super) unicode: bool,
    pub(super) case_insensitive: bool,
}

impl Patterns {
    /// One regex with the same flags.
    pub(super) fn with_regex(&self, source: String) -> Self {
        Self {
            sources: vec![source],
            list_kind: None,
            ..*self
        }
    }

    /// One regex with the matches of the whole list.
    pub(super) fn joined(&self) -> Self {
        // A group keeps a member's flags from reaching the next.
        let branches = self.sources.iter().map(|source| match self.list_kind {
            Some(ListKind::Strings) => regex_syntax::escape(source),
            _ => format!("(?:{source})"),
        });
        self.with_regex(branches.collect::<Vec<_>>().join("|"))
    }

    /// Each member as a regex by itself.
    pub(super) fn members(&self) -> Vec<Self> {
        let member = |source: &String| match self.list_kind {
            Some(ListKind::Strings) => self.with_regex(regex_syntax::escape(source)),
            _ => self.with_regex(source.clone()),
        };
        self.sources.iter().map(member).collect()
    }

    /// The regex with its flags written in, or a list's length and its first and last members.
    pub(crate) fn describe(&self) -> String {
        let flags = match (self.case_insensitive, self.unicode) {
            (false, true) => "",
            (true, true) => "(?i)",
            (false, false) => "(?-u)",
            (true, false) => "(?i-u)",
        };
        let (count, first) = (self.sources.len(), &self.sources[0]);
        let last = &self.sources[count - 1];
        match (self.list_kind, self.dialect) {
            (None, _) => format!("{flags}{first}"),
            (Some(_), Dialect::Plain) => format!("{flags}{count} of them: {first}  …  {last}"),
            // The member with look-around comes last, and must not be cut off.
            (Some(_), _) => format!("{flags}{last}  after {} like {first}", count - 1),
        }
    }
}
