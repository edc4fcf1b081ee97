//! `daachorse`: Aho-Corasick in a double array, on bytes or on characters.

use daachorse::{
    CharwiseDoubleArrayAhoCorasick, CharwiseDoubleArrayAhoCorasickBuilder, DoubleArrayAhoCorasick,
    DoubleArrayAhoCorasickBuilder, MatchKind,
};

use super::string_lists::{STRING_LIST_MODELS, Tally, strings_of};
use crate::engine::haystack::Count;
use crate::engine::matcher::{Matcher, Replaced, splice};
use crate::engine::refusal::Refusal;
use crate::task::{Model, Pattern};

/// Its two automata share their names but no trait. `$suits` refuses a list that is for the other.
macro_rules! adapter {
    ($name:ident, $automaton:ident, $builder:ident, $haystack:ty, $suits:expr) => {
        pub(crate) struct $name {
            automaton: $automaton<u32>,
            tally: Tally,
        }

        impl Matcher<'_> for $name {
            type Haystack = $haystack;
            const MODELS: &'static [Model] = STRING_LIST_MODELS;

            fn build(pattern: &Pattern, model: Model) -> Result<Self, Refusal> {
                let strings = strings_of(pattern)?;
                if pattern.case_insensitive {
                    return Err(Refusal::new("cannot ignore case"));
                }
                let suits: fn(&[String]) -> Result<(), Refusal> = $suits;
                suits(strings)?;
                let kind = match model {
                    Model::Grep | Model::GrepSet => MatchKind::Standard,
                    _ => MatchKind::LeftmostFirst,
                };
                let automaton = $builder::new().match_kind(kind).build(strings);
                Ok(Self {
                    automaton: automaton.map_err(Refusal::new)?,
                    tally: Tally::new(strings, model),
                })
            }

            fn count(&mut self, text: &$haystack) -> Count {
                Ok(self.automaton.leftmost_find_iter(text).count())
            }

            fn count_spans(&mut self, text: &$haystack) -> Count {
                let matches = self.automaton.leftmost_find_iter(text);
                Ok(matches.map(|found| found.end() - found.start()).sum())
            }

            #[inline]
            fn is_match(&mut self, line: &$haystack) -> Result<bool, Refusal> {
                Ok(self.automaton.find_iter(line).next().is_some())
            }

            #[inline]
            fn count_members(&mut self, line: &$haystack) -> Count {
                let matches = self.automaton.find_overlapping_iter(line);
                Ok(self
                    .tally
                    .count_line(matches.map(|found| found.value() as usize)))
            }

            fn replace<'h>(&mut self, text: &'h $haystack, template: &str) -> Replaced<'h> {
                let matches = self.automaton.leftmost_find_iter(text);
                let spans = matches.map(|found| found.start()..found.end());
                Ok(splice(text.as_ref(), spans, template))
            }
        }
    };
}

adapter!(
    Bytewise,
    DoubleArrayAhoCorasick,
    DoubleArrayAhoCorasickBuilder,
    [u8],
    |_| Ok(())
);
adapter!(
    Charwise,
    CharwiseDoubleArrayAhoCorasick,
    CharwiseDoubleArrayAhoCorasickBuilder,
    str,
    |strings| {
        if strings.iter().all(|string| string.is_ascii()) {
            return Err(Refusal::new("is for strings that are not ASCII"));
        }
        Ok(())
    }
);
