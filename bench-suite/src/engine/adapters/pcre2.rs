//! PCRE2 with its JIT compiler: a backtracker.

use std::ops::Range;

use pcre2::bytes::{CaptureLocations, Regex, RegexBuilder};
use regex_automata::util::interpolate;

use super::regex_api::REGEX_MODELS;
use crate::engine::haystack::Count;
use crate::engine::matcher::{Edited, Matcher, Replaced, Successive};
use crate::engine::refusal::Refusal;
use crate::task::{Model, Pattern};

const JIT_STACK: usize = 16 << 20;

pub(crate) struct Pcre2 {
    regex: Regex,
    /// Made on first use, so that it is no part of the build.
    groups: Option<CaptureLocations>,
}

impl Pcre2 {
    /// Reuses one set of locations for every match.
    #[inline]
    fn visit_matches(
        &mut self,
        text: &[u8],
        mut visit: impl FnMut(Range<usize>, &CaptureLocations, &Regex),
    ) -> Result<(), Refusal> {
        let Self { regex, groups } = self;
        let groups = groups.get_or_insert_with(|| regex.capture_locations());
        let mut matches = Successive::new(text);
        while let Some(start) = matches.start()
            && let Some(found) = regex
                .captures_read_at(groups, text, start)
                .map_err(Refusal::gave_up)?
        {
            let found = found.start()..found.end();
            if matches.accept(found.clone()) {
                visit(found, groups, regex);
            }
        }
        Ok(())
    }
}

impl Matcher<'_> for Pcre2 {
    type Haystack = [u8];
    const MODELS: &'static [Model] = REGEX_MODELS;
    const HEAP_IS_VISIBLE: bool = false;
    const EXPANDS_GROUPS: bool = true;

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

    #[inline]
    fn count(&mut self, text: &[u8]) -> Count {
        let mut total = 0;
        self.visit_matches(text, |_, _, _| total += 1)?;
        Ok(total)
    }

    #[inline]
    fn count_spans(&mut self, text: &[u8]) -> Count {
        let mut total = 0;
        self.visit_matches(text, |found, _, _| total += found.len())?;
        Ok(total)
    }

    #[inline]
    fn count_captures(&mut self, text: &[u8]) -> Count {
        let mut total = 0;
        self.visit_matches(text, |_, groups, _| {
            total += (0..groups.len())
                .filter_map(|group| groups.get(group))
                .count();
        })?;
        Ok(total)
    }

    #[inline]
    fn is_match(&mut self, line: &[u8]) -> Result<bool, Refusal> {
        self.regex.is_match(line).map_err(Refusal::gave_up)
    }

    /// The `pcre2` crate has no call for this, so the template is expanded as `regex` does it.
    #[inline]
    fn replace<'h>(&mut self, text: &'h [u8], template: &str) -> Replaced<'h> {
        let mut edited = Edited::new(text);
        self.visit_matches(text, |found, groups, regex| {
            let append_group = |group, copy: &mut Vec<u8>| {
                let (start, end) = groups.get(group).unwrap_or_default();
                copy.extend_from_slice(&text[start..end]);
            };
            let group_named = |name: &str| {
                regex
                    .capture_names()
                    .iter()
                    .position(|known| known.as_deref() == Some(name))
            };
            interpolate::bytes(
                template.as_bytes(),
                append_group,
                group_named,
                edited.cut(found),
            );
        })?;
        Ok(edited.finish())
    }
}
