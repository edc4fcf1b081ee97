//! `nfa-regex` and the `regex` crate, anchored.

use std::ops::Range;

use nfa_regex::bytes::Window;
use regex_automata::{Anchored, Input};

use super::regex_api::NfaRegex;
use super::regex_sets::{NfaRegexSet, RegexCrateLeftmost};
use crate::engine::lexer::{Lexer, Tokens};
use crate::engine::matcher::Matcher;
use crate::engine::refusal::Refusal;
use crate::task::{Model, Pattern};

/// An anchored iterator steps over an empty match, where a lexer stops.
#[inline]
fn tokens_among(mut matches: impl Iterator<Item = Range<usize>>) -> Result<Tokens, Refusal> {
    Tokens::read(|start| {
        let adjoining = matches.next().filter(|found| found.start == start);
        Ok(adjoining.map(|found| found.end))
    })
}

impl Lexer<'_> for NfaRegex {
    type Haystack = [u8];

    fn build(pattern: &Pattern) -> Result<Self, Refusal> {
        Matcher::build(pattern, Model::Count)
    }

    fn tokens(&mut self, text: &[u8]) -> Result<Tokens, Refusal> {
        let matches = self.regex.find_iter_in(Window::new(text).anchored(true));
        tokens_among(matches.map(|found| found.range()))
    }
}

impl Lexer<'_> for NfaRegexSet {
    type Haystack = [u8];

    fn build(pattern: &Pattern) -> Result<Self, Refusal> {
        Matcher::build(pattern, Model::Count)
    }

    fn tokens(&mut self, text: &[u8]) -> Result<Tokens, Refusal> {
        let matches = self.set.find_iter_in(Window::new(text).anchored(true));
        tokens_among(matches.map(|(_, found)| found.range()))
    }
}

/// Only the engine inside `regex::bytes::Regex` can be anchored at an offset.
pub(crate) struct RegexCrateLexer {
    regex: regex_automata::meta::Regex,
    /// Its own cache saves a visit to the pool for each token. Made on first use.
    cache: Option<regex_automata::meta::Cache>,
}

impl Lexer<'_> for RegexCrateLexer {
    type Haystack = [u8];

    fn build(pattern: &Pattern) -> Result<Self, Refusal> {
        Ok(Self {
            regex: RegexCrateLeftmost::engine_for(pattern)?,
            cache: None,
        })
    }

    fn tokens(&mut self, text: &[u8]) -> Result<Tokens, Refusal> {
        let Self { regex, cache } = self;
        let cache = cache.get_or_insert_with(|| regex.create_cache());
        Tokens::read(|start| {
            let input = Input::new(text).range(start..).anchored(Anchored::Yes);
            Ok(regex
                .search_half_with(cache, &input)
                .map(|end| end.offset()))
        })
    }
}
