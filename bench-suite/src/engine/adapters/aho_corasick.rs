//! The `aho-corasick` crate, on lists of fixed strings.

use aho_corasick::{AhoCorasick, AhoCorasickKind, MatchKind};

use super::string_lists::{STRING_LIST_MODELS, Tally, strings_of};
use crate::engine::haystack::Count;
use crate::engine::matcher::{Matcher, Replaced, splice};
use crate::engine::refusal::Refusal;
use crate::task::{Model, Pattern};

/// A DFA has up to a kibibyte of transitions for each byte of the strings, so this many bytes
/// of them may take a few gibibytes.
const DFA_STRING_BYTES: usize = 4 << 20;

/// By itself the crate builds a DFA only for up to 100 strings. One for more is often faster, but
/// far larger, so both are measured.
pub(crate) struct Automaton<const ALWAYS_DFA: bool> {
    automaton: AhoCorasick,
    tally: Tally,
}

impl<const ALWAYS_DFA: bool> Matcher<'_> for Automaton<ALWAYS_DFA> {
    type Haystack = [u8];
    const MODELS: &'static [Model] = STRING_LIST_MODELS;

    fn build(pattern: &Pattern, model: Model) -> Result<Self, Refusal> {
        let strings = strings_of(pattern)?;
        if ALWAYS_DFA && strings.iter().map(String::len).sum::<usize>() > DFA_STRING_BYTES {
            return Err(Refusal::new("a DFA for over 4 MiB of strings is too large"));
        }
        let match_kind = match model {
            Model::GrepSet => MatchKind::Standard,
            _ => MatchKind::LeftmostFirst,
        };
        let automaton = AhoCorasick::builder()
            .match_kind(match_kind)
            .ascii_case_insensitive(pattern.case_insensitive)
            .kind(ALWAYS_DFA.then_some(AhoCorasickKind::DFA))
            .build(strings);
        Ok(Self {
            automaton: automaton.map_err(Refusal::new)?,
            tally: Tally::new(strings, model),
        })
    }

    fn count(&mut self, text: &[u8]) -> Count {
        Ok(self.automaton.find_iter(text).count())
    }

    fn count_spans(&mut self, text: &[u8]) -> Count {
        Ok(self
            .automaton
            .find_iter(text)
            .map(|found| found.len())
            .sum())
    }

    #[inline]
    fn is_match(&mut self, line: &[u8]) -> Result<bool, Refusal> {
        Ok(self.automaton.is_match(line))
    }

    #[inline]
    fn count_members(&mut self, line: &[u8]) -> Count {
        let matches = self.automaton.find_overlapping_iter(line);
        Ok(self
            .tally
            .count_line(matches.map(|found| found.pattern().as_usize())))
    }

    fn replace<'h>(&mut self, text: &'h [u8], template: &str) -> Replaced<'h> {
        let matches = self.automaton.find_iter(text).map(|found| found.range());
        Ok(splice(text, matches, template))
    }
}
