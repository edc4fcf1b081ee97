//! `regex-filtered`, which runs only the regexes whose required literals are in the line.

use regex_filtered::{Builder, Options, Regexes};

use crate::engine::haystack::Count;
use crate::engine::matcher::{Matcher, list_of};
use crate::engine::refusal::Refusal;
use crate::task::{Model, Pattern};

impl Matcher<'_> for Regexes {
    type Haystack = str;
    const MODELS: &'static [Model] = &[Model::Grep, Model::GrepSet];

    fn build(pattern: &Pattern, _: Model) -> Result<Self, Refusal> {
        let list = list_of(pattern)?;
        let mut options = Options::new();
        options.case_insensitive(pattern.case_insensitive);
        // It has no option for this flag.
        let flag = if list.unicode(pattern.case_insensitive) {
            ""
        } else {
            "(?-u)"
        };
        let builder = list.regexes().try_fold(Builder::new(), |builder, source| {
            builder.push_opt(&format!("{flag}{source}"), &options)
        });
        builder.map_err(Refusal::new)?.build().map_err(Refusal::new)
    }

    #[inline]
    fn is_match(&mut self, line: &str) -> Result<bool, Refusal> {
        Ok(Self::is_match(self, line))
    }

    #[inline]
    fn count_members(&mut self, line: &str) -> Count {
        Ok(self.matching(line).count())
    }
}
