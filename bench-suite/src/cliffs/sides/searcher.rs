//! A regex or a set of `nfa-regex`, behind the calls that both have.

use std::ops::Range;

use nfa_regex::bytes::{Captures, Regex, RegexBuilder, RegexSet, RegexSetBuilder, Window};
use nfa_regex::generic::Builder;

use crate::cliffs::case::Patterns;
use crate::engine::level;
use crate::task::{Dialect, ListKind};

/// The index of a member, which for a regex is 0, and where it matches.
pub(super) type Found = (usize, Range<usize>);

pub(super) enum Searcher {
    Regex(Regex),
    Set(RegexSet),
}

impl Searcher {
    pub(super) fn new(patterns: &Patterns) -> Result<Self, String> {
        match patterns.list_kind {
            None => configure(&mut RegexBuilder::new(&patterns.sources[0]), patterns)
                .build()
                .map(Self::Regex),
            Some(kind) => configure(&mut RegexSetBuilder::new(&patterns.sources), patterns)
                .literal(kind == ListKind::Strings)
                .build()
                .map(Self::Set),
        }
        .map_err(|error| error.to_string())
    }

    #[inline]
    pub(super) fn is_match(&self, text: &[u8]) -> bool {
        match self {
            Self::Regex(regex) => regex.is_match(text),
            Self::Set(set) => set.is_match(text),
        }
    }

    #[inline]
    pub(super) fn each_matching_member(&self, text: &[u8], mut visit: impl FnMut(usize)) {
        match self {
            Self::Regex(regex) if regex.is_match(text) => visit(0),
            Self::Regex(_) => {}
            Self::Set(set) => {
                // Walking the matches may take a step for every member.
                let matches = set.matches(text);
                if matches.matched_any() {
                    matches.iter().for_each(visit);
                }
            }
        }
    }

    #[inline]
    pub(super) fn each_match(&self, window: Window<'_>, visit: impl FnMut(Found)) {
        match self {
            Self::Regex(regex) => regex_matches(regex, window).for_each(visit),
            Self::Set(set) => set_matches(set, window).for_each(visit),
        }
    }

    /// The same, for a caller that takes them one at a time.
    pub(super) fn matches<'a>(
        &'a self,
        window: Window<'a>,
    ) -> Box<dyn Iterator<Item = Found> + 'a> {
        match self {
            Self::Regex(regex) => Box::new(regex_matches(regex, window)),
            Self::Set(set) => Box::new(set_matches(set, window)),
        }
    }

    #[inline]
    pub(super) fn each_captures(&self, window: Window<'_>, mut visit: impl FnMut(Captures)) {
        match self {
            Self::Regex(regex) => regex.captures_iter_in(window).for_each(visit),
            Self::Set(set) => set
                .captures_iter_in(window)
                .for_each(|(_, groups)| visit(groups)),
        }
    }
}

fn regex_matches(regex: &Regex, window: Window<'_>) -> impl Iterator<Item = Found> {
    regex.find_iter_in(window).map(|found| (0, found.range()))
}

fn set_matches(set: &RegexSet, window: Window<'_>) -> impl Iterator<Item = Found> {
    set.find_iter_in(window)
        .map(|(member, found)| (member, found.range()))
}

fn configure<'b, R>(builder: &'b mut Builder<R>, patterns: &Patterns) -> &'b mut Builder<R> {
    if let Some(level) = level::chosen() {
        builder.vector_level(level);
    }
    builder
        .unicode(patterns.unicode)
        .case_insensitive(patterns.case_insensitive)
        .possessive(patterns.dialect == Dialect::Possessive)
}
