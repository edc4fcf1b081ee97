//! The `regex` crate and `nfa-regex`, which share their API.

use nfa_regex::Engine;

use super::Refusal;
use super::matcher::Matcher;
use crate::text::Text;
use crate::workload::{Model, Pattern};

/// The crates share their names but no trait, so the adapter is stamped out for each.
macro_rules! adapter {
    ($name:ident, $api:ident) => {
        pub(super) struct $name {
            pub(super) regex: $api::bytes::Regex,
            /// Made on first use, so that it is no part of the build.
            groups: Option<$api::bytes::CaptureLocations>,
        }

        impl $name {
            fn build_with(
                pattern: &Pattern,
                configure: impl FnOnce(&mut $api::bytes::RegexBuilder) -> &mut $api::bytes::RegexBuilder,
            ) -> Result<Self, Refusal> {
                let (source, unicode) = pattern.as_regex().map_err(Refusal::new)?;
                let mut builder = $api::bytes::RegexBuilder::new(&source);
                builder.unicode(unicode).case_insensitive(pattern.case_insensitive);
                let regex = configure(&mut builder).build().map_err(Refusal::new)?;
                Ok(Self { regex, groups: None })
            }

            /// Reuses one set of locations for every match.
            fn read_captures(&mut self, text: &[u8]) -> usize {
                let Self { regex, groups } = self;
                let groups = groups.get_or_insert_with(|| regex.capture_locations());
                count_groups(text.len(), |start| {
                    let found = regex.captures_read_at(groups, text, start)?;
                    let taking_part = (0..groups.len()).filter_map(|group| groups.get(group));
                    Some((found.range(), taking_part.count()))
                })
            }
        }

        impl Matcher<'_> for $name {
            fn build(pattern: &Pattern, _: Model) -> Result<Self, Refusal> {
                Self::build_with(pattern, |builder| builder)
            }

            fn run(&mut self, model: Model, text: &Text) -> Result<usize, Refusal> {
                let (regex, bytes) = (&self.regex, text.bytes());
                Ok(match model {
                    Model::Count | Model::Compile => regex.find_iter(bytes).count(),
                    Model::CountSpans => regex.find_iter(bytes).map(|found| found.len()).sum(),
                    Model::CountCaptures => self.count_captures(bytes),
                    Model::Grep => text.lines().filter(|line| regex.is_match(line)).count(),
                    Model::GrepCaptures => text.lines().map(|line| self.read_captures(line)).sum(),
                    Model::CountReverse => return Err(Refusal::model(model)),
                })
            }
        }
    };
}

adapter!(RegexCrate, regex);
adapter!(NfaRegex, nfa_regex);

impl RegexCrate {
    /// Its `captures_iter` does the same, but allocates for each match.
    fn count_captures(&mut self, text: &[u8]) -> usize {
        self.read_captures(text)
    }
}

impl NfaRegex {
    /// Only the iterator carries work from one match to the next, which keeps the whole linear.
    fn count_captures(&mut self, text: &[u8]) -> usize {
        self.regex
            .captures_iter(text)
            .map(|groups| groups.iter().flatten().count())
            .sum()
    }
}

/// `nfa-regex` held to `FORCED[INDEX]`.
pub(super) struct Forced<const INDEX: usize>(NfaRegex);

const FORCED: [Engine; 3] = [Engine::StateSet, Engine::Backtrack, Engine::LazyDfa];

pub(super) type StateSet = Forced<0>;
pub(super) type Backtrack = Forced<1>;
pub(super) type LazyDfa = Forced<2>;

impl<const INDEX: usize> Matcher<'_> for Forced<INDEX> {
    fn build(pattern: &Pattern, _: Model) -> Result<Self, Refusal> {
        NfaRegex::build_with(pattern, |builder| builder.engine(FORCED[INDEX])).map(Self)
    }

    fn run(&mut self, model: Model, text: &Text) -> Result<usize, Refusal> {
        self.0.run(model, text)
    }
}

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
