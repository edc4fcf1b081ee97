//! The `regex` crate and `nfa-regex` on one pattern. They share their API.

use nfa_regex::Engine;
use nfa_regex::generic::Builder;

use crate::engine::haystack::Count;
use crate::engine::matcher::{Matcher, Replaced, Successive};
use crate::engine::refusal::Refusal;
use crate::engine::{level, switch};
use crate::task::{Dialect, Model, Pattern};

/// All that can be asked of one regex.
pub(super) const REGEX_MODELS: &[Model] = &[
    Model::Count,
    Model::CountSpans,
    Model::CountCaptures,
    Model::Grep,
    Model::GrepCaptures,
    Model::Compile,
    Model::Replace,
];

/// The crates share their names but no trait, so the adapter is stamped out for each.
/// `$configure` sets builder options, and `$whole_text_captures` names the method to use for that.
macro_rules! adapter {
    ($name:ident, $api:ident, $whole_text_captures:ident, $configure:expr) => {
        pub(crate) struct $name {
            pub(super) regex: $api::bytes::Regex,
            /// Made on first use, so that it is no part of the build.
            groups: Option<$api::bytes::CaptureLocations>,
        }

        impl Matcher<'_> for $name {
            type Haystack = [u8];
            const MODELS: &'static [Model] = REGEX_MODELS;
            const EXPANDS_GROUPS: bool = true;

            fn build(pattern: &Pattern, _: Model) -> Result<Self, Refusal> {
                type Builder = $api::bytes::RegexBuilder;
                let configure: fn(&mut Builder, &Pattern) = $configure;
                let (source, unicode) = pattern.as_regex().map_err(Refusal::new)?;
                let mut builder = Builder::new(&source);
                builder
                    .unicode(unicode)
                    .case_insensitive(pattern.case_insensitive);
                configure(&mut builder, pattern);
                let regex = builder.build().map_err(Refusal::new)?;
                Ok(Self {
                    regex,
                    groups: None,
                })
            }

            #[inline]
            fn count(&mut self, text: &[u8]) -> Count {
                Ok(self.regex.find_iter(text).count())
            }

            #[inline]
            fn count_spans(&mut self, text: &[u8]) -> Count {
                Ok(self.regex.find_iter(text).map(|found| found.len()).sum())
            }

            fn count_captures(&mut self, text: &[u8]) -> Count {
                $whole_text_captures(self, text)
            }

            /// Reuses one set of locations for every match.
            #[inline]
            fn count_captures_in_line(&mut self, line: &[u8]) -> Count {
                let Self { regex, groups } = self;
                let groups = groups.get_or_insert_with(|| regex.capture_locations());
                let (mut matches, mut total) = (Successive::new(line), 0);
                while let Some(start) = matches.start()
                    && let Some(found) = regex.captures_read_at(groups, line, start)
                {
                    if matches.accept(found.range()) {
                        total += (0..groups.len())
                            .filter_map(|group| groups.get(group))
                            .count();
                    }
                }
                Ok(total)
            }

            #[inline]
            fn is_match(&mut self, line: &[u8]) -> Result<bool, Refusal> {
                Ok(self.regex.is_match(line))
            }

            #[inline]
            fn replace<'h>(&mut self, text: &'h [u8], template: &str) -> Replaced<'h> {
                Ok(self.regex.replace_all(text, template.as_bytes()))
            }
        }
    };
}

macro_rules! ours {
    ($($name:ident: $engine:expr),*) => {$(
        adapter!($name, nfa_regex, iterate_captures, |builder, pattern| {
            configure_ours(builder, pattern);
            if let Some(engine) = $engine {
                builder.engine(engine);
            }
        });

        impl AsRef<nfa_regex::bytes::Regex> for $name {
            fn as_ref(&self) -> &nfa_regex::bytes::Regex {
                &self.regex
            }
        }
    )*};
}

adapter!(RegexCrate, regex, reuse_locations, |_, _| ());
ours!(
    NfaRegex: None,
    StateSet: Some(Engine::StateSet),
    Backtrack: Some(Engine::Backtrack),
    LazyDfa: Some(Engine::LazyDfa)
);

/// Sets the options that only `nfa-regex` has, for a regex or a set.
pub(super) fn configure_ours<'b, R>(
    builder: &'b mut Builder<R>,
    pattern: &Pattern,
) -> &'b mut Builder<R> {
    if let Some(level) = level::chosen() {
        builder.vector_level(level);
    }
    switch::apply(builder).possessive(pattern.dialect() == Dialect::Possessive)
}

/// The `regex` crate's `captures_iter` does the same, but allocates for each match.
fn reuse_locations(matcher: &mut RegexCrate, text: &[u8]) -> Count {
    matcher.count_captures_in_line(text)
}

/// Only the iterator carries work from one match to the next, which keeps the whole linear.
fn iterate_captures(matcher: &impl AsRef<nfa_regex::bytes::Regex>, text: &[u8]) -> Count {
    let matches = matcher.as_ref().captures_iter(text);
    Ok(matches.map(|groups| groups.iter().flatten().count()).sum())
}
