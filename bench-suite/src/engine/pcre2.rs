//! PCRE2 with its JIT compiler: a backtracker.

use pcre2::bytes::{CaptureLocations, Regex, RegexBuilder};

use super::Refusal;
use super::matcher::Matcher;
use super::regex_api::count_groups;
use crate::text::Text;
use crate::workload::{Model, Pattern};

const JIT_STACK: usize = 16 << 20;

pub(super) struct Pcre2 {
    regex: Regex,
    groups: Option<CaptureLocations>,
}

impl Pcre2 {
    fn count_captures(&mut self, text: &[u8]) -> Result<usize, pcre2::Error> {
        let groups = self
            .groups
            .get_or_insert_with(|| self.regex.capture_locations());
        let mut failure = None;
        let total = count_groups(text.len(), |start| {
            let found = self.regex.captures_read_at(groups, text, start);
            let found = found.map_err(|error| failure = Some(error)).ok()??;
            Some((
                found.start()..found.end(),
                (0..groups.len())
                    .filter_map(|group| groups.get(group))
                    .count(),
            ))
        });
        failure.map_or(Ok(total), Err)
    }
}

impl Matcher<'_> for Pcre2 {
    const HEAP_IS_VISIBLE: bool = false;

    fn build(pattern: &Pattern, _: Model) -> Result<Self, Refusal> {
        let (source, unicode) = pattern.as_regex().map_err(Refusal::new)?;
        let mut builder = RegexBuilder::new();
        builder.jit(true).max_jit_stack_size(Some(JIT_STACK));
        builder
            .caseless(pattern.case_insensitive)
            .utf(unicode)
            .ucp(unicode);
        Ok(Self {
            regex: builder.build(&source).map_err(Refusal::new)?,
            groups: None,
        })
    }

    fn run(&mut self, model: Model, text: &Text) -> Result<usize, Refusal> {
        let bytes = text.bytes();
        let count: Result<usize, pcre2::Error> = match model {
            Model::Count | Model::Compile => self
                .regex
                .find_iter(bytes)
                .map(|found| found.map(|_| 1))
                .sum(),
            Model::CountSpans => self
                .regex
                .find_iter(bytes)
                .map(|found| Ok(found?.as_bytes().len()))
                .sum(),
            Model::CountCaptures => self.count_captures(bytes),
            Model::Grep => text
                .lines()
                .map(|line| self.regex.is_match(line).map(usize::from))
                .sum(),
            Model::GrepCaptures => text.lines().map(|line| self.count_captures(line)).sum(),
            Model::CountReverse => return Err(Refusal::model(model)),
        };
        count.map_err(Refusal::new)
    }
}
