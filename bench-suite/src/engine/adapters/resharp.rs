//! RE#: derivatives, with leftmost-longest matches and no groups.

use resharp::{Regex, RegexOptions, RegexSet, UnicodeMode};

use crate::engine::haystack::Count;
use crate::engine::matcher::{Matcher, Replaced, splice};
use crate::engine::prepared::{Prepared, prepare};
use crate::engine::refusal::Refusal;
use crate::task::{Model, Pattern, Task};

/// Its sets refuse look-behind and `\b`, so they serve only where the members must be told apart.
pub(crate) fn prepare_resharp(task: &Task) -> Result<Prepared<'_>, Refusal> {
    match task.model {
        Model::GrepSet => prepare::<RegexSet>(task),
        _ => prepare::<Regex>(task),
    }
}

fn options(pattern: &Pattern) -> RegexOptions {
    let unicode = if pattern.is_unicode() {
        UnicodeMode::Full
    } else {
        UnicodeMode::Ascii
    };
    RegexOptions::default()
        .unicode(unicode)
        .case_insensitive(pattern.case_insensitive)
        .multiline(false)
}

impl Matcher<'_> for RegexSet {
    type Haystack = [u8];
    const MODELS: &'static [Model] = &[Model::GrepSet];

    fn build(pattern: &Pattern, _: Model) -> Result<Self, Refusal> {
        let sources = pattern.regexes().map_err(Refusal::new)?;
        Self::with_options(sources, options(pattern)).map_err(Refusal::new)
    }

    #[inline]
    fn count_members(&mut self, line: &[u8]) -> Count {
        Ok(self.matched(line).map_err(Refusal::new)?.len())
    }
}

impl Matcher<'_> for Regex {
    type Haystack = [u8];
    const MODELS: &'static [Model] = &[
        Model::Count,
        Model::CountSpans,
        Model::Grep,
        Model::Compile,
        Model::Replace,
    ];

    fn build(pattern: &Pattern, _: Model) -> Result<Self, Refusal> {
        let source = Pattern::alternation(pattern.regexes().map_err(Refusal::new)?);
        Self::with_options(&source, options(pattern)).map_err(Refusal::new)
    }

    fn count(&mut self, text: &[u8]) -> Count {
        Ok(self.find_all(text).map_err(Refusal::new)?.len())
    }

    fn count_spans(&mut self, text: &[u8]) -> Count {
        let all = self.find_all(text).map_err(Refusal::new)?;
        Ok(all.iter().map(|found| found.end - found.start).sum())
    }

    #[inline]
    fn is_match(&mut self, line: &[u8]) -> Result<bool, Refusal> {
        Self::is_match(self, line).map_err(Refusal::new)
    }

    fn replace<'h>(&mut self, text: &'h [u8], template: &str) -> Replaced<'h> {
        let all = self.find_all(text).map_err(Refusal::new)?;
        Ok(splice(
            text,
            all.iter().map(|found| found.start..found.end),
            template,
        ))
    }
}
