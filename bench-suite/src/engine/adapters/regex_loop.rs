//! A list as people first write it: a plain loop over the `regex` crate's `Regex`.

use regex::bytes::{Regex, RegexBuilder};

use crate::engine::haystack::Count;
use crate::engine::matcher::{Matcher, list_of};
use crate::engine::refusal::Refusal;
use crate::task::{Model, Pattern};

pub(crate) struct RegexLoop(Vec<Regex>);

impl Matcher<'_> for RegexLoop {
    type Haystack = [u8];
    const MODELS: &'static [Model] = &[Model::Grep, Model::GrepSet];

    fn build(pattern: &Pattern, _: Model) -> Result<Self, Refusal> {
        let list = list_of(pattern)?;
        let regexes = list.regexes().map(|source| {
            RegexBuilder::new(&source)
                .unicode(list.unicode(pattern.case_insensitive))
                .case_insensitive(pattern.case_insensitive)
                .size_limit(super::regex_sets::PEER_LIMIT)
                .build()
        });
        let regexes = regexes.collect::<Result<_, _>>();
        regexes.map(Self).map_err(Refusal::new)
    }

    #[inline]
    fn is_match(&mut self, line: &[u8]) -> Result<bool, Refusal> {
        Ok(self.0.iter().any(|regex| regex.is_match(line)))
    }

    #[inline]
    fn count_members(&mut self, line: &[u8]) -> Count {
        Ok(self.0.iter().filter(|regex| regex.is_match(line)).count())
    }
}
