//! The `regex` crate and `nfa-regex` on a list of patterns.

use regex_automata::meta;
use regex_automata::util::captures::Captures;
use regex_automata::util::syntax;

use super::regex_api::configure_ours;
use crate::engine::haystack::Count;
use crate::engine::matcher::{Matcher, Replaced, Successive, list_of, splice};
use crate::engine::refusal::Refusal;
use crate::task::{ListKind, Model, Pattern};

/// In bytes, for the `regex` crate's compiled size and for its cache. Its defaults refuse large
/// lists, or leave them to its slowest engine. It takes only as much as it needs.
pub(super) const PEER_LIMIT: usize = 1 << 30;

pub(super) const LIST_MODELS: &[Model] = &[
    Model::Count,
    Model::CountSpans,
    Model::CountCaptures,
    Model::Grep,
    Model::GrepCaptures,
    Model::GrepSet,
    Model::Compile,
    Model::Replace,
];

/// Walking a set's matches takes a step for every member, which most lines do not need.
macro_rules! count_members {
    ($set:expr, $line:expr) => {{
        let matches = $set.matches($line);
        Ok(if matches.matched_any() {
            matches.iter().count()
        } else {
            0
        })
    }};
}

/// `nfa_regex::bytes::RegexSet` with its default settings.
pub(crate) struct NfaRegexSet {
    pub(super) set: nfa_regex::bytes::RegexSet,
}

impl Matcher<'_> for NfaRegexSet {
    type Haystack = [u8];
    const MODELS: &'static [Model] = LIST_MODELS;

    fn build(pattern: &Pattern, _: Model) -> Result<Self, Refusal> {
        let (list, ignore_case) = (list_of(pattern)?, pattern.case_insensitive);
        let unicode = list.unicode(ignore_case);
        let mut builder = nfa_regex::bytes::RegexSetBuilder::new(&list.members);
        let set = configure_ours(&mut builder, pattern)
            .literal(list.kind == ListKind::Strings)
            .unicode(unicode)
            .case_insensitive(ignore_case)
            .build();
        Ok(Self {
            set: set.map_err(Refusal::new)?,
        })
    }

    fn count(&mut self, text: &[u8]) -> Count {
        Ok(self.set.find_iter(text).count())
    }

    fn count_spans(&mut self, text: &[u8]) -> Count {
        Ok(self.set.find_iter(text).map(|(_, found)| found.len()).sum())
    }

    fn count_captures(&mut self, text: &[u8]) -> Count {
        let matches = self.set.captures_iter(text);
        Ok(matches
            .map(|(_, groups)| groups.iter().flatten().count())
            .sum())
    }

    #[inline]
    fn is_match(&mut self, line: &[u8]) -> Result<bool, Refusal> {
        Ok(self.set.is_match(line))
    }

    #[inline]
    fn count_members(&mut self, line: &[u8]) -> Count {
        count_members!(self.set, line)
    }

    fn replace<'h>(&mut self, text: &'h [u8], template: &str) -> Replaced<'h> {
        let matches = self.set.find_iter(text).map(|(_, found)| found.range());
        Ok(splice(text, matches, template))
    }
}

/// `regex::bytes::RegexSet`, which tells which members match, but not where.
pub(crate) struct RegexCrateSet(regex::bytes::RegexSet);

impl Matcher<'_> for RegexCrateSet {
    type Haystack = [u8];
    const MODELS: &'static [Model] = &[Model::GrepSet];

    fn build(pattern: &Pattern, _: Model) -> Result<Self, Refusal> {
        let list = list_of(pattern)?;
        regex::bytes::RegexSetBuilder::new(list.regexes())
            .unicode(list.unicode(pattern.case_insensitive))
            .case_insensitive(pattern.case_insensitive)
            .size_limit(PEER_LIMIT)
            .dfa_size_limit(PEER_LIMIT)
            .build()
            .map(Self)
            .map_err(Refusal::new)
    }

    #[inline]
    fn count_members(&mut self, line: &[u8]) -> Count {
        count_members!(self.0, line)
    }
}

/// The engine inside `regex::bytes::Regex`, which takes many patterns and finds the leftmost.
pub(crate) struct RegexCrateLeftmost {
    regex: meta::Regex,
    /// Made on first use, so that it is no part of the build.
    groups: Option<Captures>,
}

impl RegexCrateLeftmost {
    pub(super) fn engine_for(pattern: &Pattern) -> Result<meta::Regex, Refusal> {
        let mut sources = pattern.regexes().map_err(Refusal::new)?;
        // It has a trie and an Aho-Corasick automaton for strings, but only in one alternation.
        if pattern
            .as_list()
            .is_some_and(|list| list.kind == ListKind::Strings)
        {
            sources = vec![sources.join("|").into()];
        }
        let limits = meta::Config::new()
            .utf8_empty(false)
            .nfa_size_limit(Some(PEER_LIMIT))
            .hybrid_cache_capacity(PEER_LIMIT);
        let flags = syntax::Config::new()
            .utf8(false)
            .unicode(pattern.is_unicode())
            .case_insensitive(pattern.case_insensitive);
        meta::Builder::new()
            .configure(limits)
            .syntax(flags)
            .build_many(&sources)
            .map_err(Refusal::new)
    }
}

impl Matcher<'_> for RegexCrateLeftmost {
    type Haystack = [u8];
    const MODELS: &'static [Model] = LIST_MODELS;

    fn build(pattern: &Pattern, _: Model) -> Result<Self, Refusal> {
        Ok(Self {
            regex: Self::engine_for(pattern)?,
            groups: None,
        })
    }

    fn count(&mut self, text: &[u8]) -> Count {
        Ok(self.regex.find_iter(text).count())
    }

    fn count_spans(&mut self, text: &[u8]) -> Count {
        Ok(self.regex.find_iter(text).map(|found| found.len()).sum())
    }

    fn count_captures(&mut self, text: &[u8]) -> Count {
        let Self { regex, groups } = self;
        let groups = groups.get_or_insert_with(|| regex.create_captures());
        let (mut matches, mut total) = (Successive::new(text), 0);
        while let Some(start) = matches.start() {
            regex.search_captures(&regex_automata::Input::new(text).range(start..), groups);
            let Some(found) = groups.get_match() else {
                break;
            };
            if matches.accept(found.range()) {
                total += groups.iter().flatten().count();
            }
        }
        Ok(total)
    }

    #[inline]
    fn is_match(&mut self, line: &[u8]) -> Result<bool, Refusal> {
        Ok(self.regex.is_match(line))
    }

    fn replace<'h>(&mut self, text: &'h [u8], template: &str) -> Replaced<'h> {
        let matches = self.regex.find_iter(text).map(|found| found.range());
        Ok(splice(text, matches, template))
    }
}
