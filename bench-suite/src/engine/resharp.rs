//! RE#: derivatives, with leftmost-longest matches and no groups.

use resharp::{Regex, RegexOptions, UnicodeMode};

use super::Refusal;
use super::matcher::Matcher;
use crate::text::Text;
use crate::workload::{Model, Pattern};

impl Matcher<'_> for Regex {
    const MODELS: &'static [Model] =
        &[Model::Count, Model::CountSpans, Model::Grep, Model::Compile];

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

    fn run(&mut self, model: Model, text: &Text) -> Result<usize, Refusal> {
        let count = match model {
            Model::Grep => text
                .lines()
                .map(|line| self.is_match(line).map(usize::from))
                .sum(),
            Model::CountSpans => self
                .find_all(text.bytes())
                .map(|all| all.iter().map(|found| found.end - found.start).sum()),
            _ => self.find_all(text.bytes()).map(|all| all.len()),
        };
        count.map_err(Refusal::new)
    }
}
