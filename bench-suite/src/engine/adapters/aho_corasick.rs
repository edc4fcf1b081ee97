//! The `aho-corasick` crate, on lists of fixed strings.

use aho_corasick::{AhoCorasick, AhoCorasickKind, MatchKind};

use crate::engine::haystack::Count;
use crate::engine::matcher::{Matcher, Replaced, list_of, splice};
use crate::engine::refusal::Refusal;
use crate::task::{ListKind, Model, Pattern};

/// A DFA has up to a kibibyte of transitions for each byte of the strings, so this many bytes
/// of them may take a few gibibytes.
const DFA_STRING_BYTES: usize = 4 << 20;

/// By itself the crate builds a DFA only for up to 100 strings. One for more is often faster, but
/// far larger, so both are measured.
pub(crate) struct Automaton<const ALWAYS_DFA: bool> {
    automaton: AhoCorasick,
    /// For each string, the number of the last line that it was found in.
    last_line_of: Vec<u64>,
    line_number: u64,
}

impl<const ALWAYS_DFA: bool> Matcher<'_> for Automaton<ALWAYS_DFA> {
    type Haystack = [u8];
    const MODELS: &'static [Model] = &[
        Model::Count,
        Model::CountSpans,
        Model::Grep,
        Model::GrepSet,
        Model::Compile,
        Model::Replace,
    ];

    fn build(pattern: &Pattern, model: Model) -> Result<Self, Refusal> {
        let list = list_of(pattern)?;
        if list.kind != ListKind::Strings {
            return Err(Refusal::new("finds fixed strings only"));
        }
        if ALWAYS_DFA && list.members.iter().map(String::len).sum::<usize>() > DFA_STRING_BYTES {
            return Err(Refusal::new("a DFA for over 4 MiB of strings is too large"));
        }
        let (match_kind, tracked) = match model {
            Model::GrepSet => (MatchKind::Standard, list.members.len()),
            _ => (MatchKind::LeftmostFirst, 0),
        };
        let automaton = AhoCorasick::builder()
            .match_kind(match_kind)
            .ascii_case_insensitive(pattern.case_insensitive)
            .kind(ALWAYS_DFA.then_some(AhoCorasickKind::DFA))
            .build(&list.members);
        Ok(Self {
            automaton: automaton.map_err(Refusal::new)?,
            last_line_of: vec![0; tracked],
            line_number: 0,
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
        self.line_number += 1;
        let mut count = 0;
        for found in self.automaton.find_overlapping_iter(line) {
            let last_line = &mut self.last_line_of[found.pattern()];
            count += usize::from(*last_line != self.line_number);
            *last_line = self.line_number;
        }
        Ok(count)
    }

    fn replace<'h>(&mut self, text: &'h [u8], template: &str) -> Replaced<'h> {
        let matches = self.automaton.find_iter(text).map(|found| found.range());
        Ok(splice(text, matches, template))
    }
}
