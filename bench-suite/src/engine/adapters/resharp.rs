//! RE#: derivatives, with leftmost-longest matches and no groups.

use resharp::{Regex, RegexOptions, UnicodeMode};

use crate::engine::haystack::Count;
use crate::engine::matcher::{Matcher, Replaced, splice};
use crate::engine::refusal::Refusal;
use crate::task::{Model, Pattern};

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
        let (source, unicode) = pattern.as_regex().map_err(Refusal::new)?;
        let options = RegexOptions::default()
            .unicode(if unicode {
                UnicodeMode::Full
            } else {
                UnicodeMode::Ascii
            })
            .case_insensitive(pattern.case_insensitive)
            .multiline(false);
        Self::with_options(&source, options).map_err(Refusal::new)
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
