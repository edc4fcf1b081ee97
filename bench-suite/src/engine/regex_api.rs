//! Engines with the API of the `regex` crate.

use super::Refusal;
use super::matcher::Matcher;
use crate::text::Text;
use crate::workload::{Model, Pattern};

/// The crates share their names but no trait, so the adapter is stamped out for each.
macro_rules! adapter {
    ($name:ident, $($api:ident)::+, $configure:expr) => {
        pub(super) struct $name {
            regex: $($api)::+::Regex,
            /// Made on first use, so that it is no part of the build.
            groups: Option<$($api)::+::CaptureLocations>,
        }

        impl $name {
            fn count_captures(&mut self, text: &[u8]) -> usize {
                let groups = self.groups.get_or_insert_with(|| self.regex.capture_locations());
                count_groups(text.len(), |start| {
                    let found = self.regex.captures_read_at(groups, text, start)?;
                    Some((found.range(), (0..groups.len()).filter_map(|group| groups.get(group)).count()))
                })
            }
        }

        impl Matcher<'_> for $name {
            fn build(pattern: &Pattern, _: Model) -> Result<Self, Refusal> {
                let (source, unicode) = pattern.as_regex();
                let mut builder = $($api)::+::RegexBuilder::new(&source);
                let configure: fn(&mut $($api)::+::RegexBuilder) = $configure;
                configure(builder.unicode(unicode).case_insensitive(pattern.case_insensitive));
                Ok(Self { regex: builder.build().map_err(Refusal::new)?, groups: None })
            }

            fn run(&mut self, model: Model, text: &Text) -> Result<usize, Refusal> {
                Ok(match model {
                    Model::Count | Model::Compile => self.regex.find_iter(text.bytes()).count(),
                    Model::CountSpans => self.regex.find_iter(text.bytes()).map(|found| found.len()).sum(),
                    Model::CountCaptures => self.count_captures(text.bytes()),
                    Model::Grep => text.lines().filter(|line| self.regex.is_match(line)).count(),
                    Model::GrepCaptures => text.lines().map(|line| self.count_captures(line)).sum(),
                    Model::CountReverse => return Err(Refusal::model(model)),
                })
            }
        }
    };
}

adapter!(RegexCrate, regex::bytes, |_| {});

/// Adds up the groups of the matches that `captures_iter` would give, without its allocation
/// for each. `next` gives the first match from an offset, and how many groups took part.
pub(super) fn count_groups(
    text_length: usize,
    mut next: impl FnMut(usize) -> Option<(std::ops::Range<usize>, usize)>,
) -> usize {
    let (mut total, mut start, mut last_end) = (0, 0, None);
    while start <= text_length
        && let Some((found, groups)) = next(start)
    {
        // An empty match that touches the match before it does not count.
        if last_end != Some(found.end) {
            total += groups;
        }
        start = found.end + usize::from(found.is_empty());
        last_end = Some(found.end);
    }
    total
}
