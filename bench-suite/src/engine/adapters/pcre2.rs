//! PCRE2 with its JIT compiler: a backtracker.

use std::ops::Range;

use pcre2::bytes::{CaptureLocations, Regex, RegexBuilder};

use super::regex_api::REGEX_MODELS;
use crate::engine::haystack::Count;
use crate::engine::lexer::{Anchored, Lexer, Tokens};
use crate::engine::matcher::{Edited, Matcher, Replaced, Successive};
use crate::engine::prepared::{Prepared, prepare};
use crate::engine::refusal::Refusal;
use crate::task::{Model, Pattern, Task};

const JIT_STACK: usize = 16 << 20;

/// It has no sets, so a list runs as one alternation, or for grep-set as a loop.
pub(crate) fn prepare_pcre2(task: &Task) -> Result<Prepared<'_>, Refusal> {
    match task.model {
        _ if task.usage.anchored => prepare::<Anchored<Pcre2>>(task),
        _ if task.list().is_some() && task.expands_groups() => Err(Refusal::new(
            "cannot refer to the groups of a list's members",
        )),
        Model::GrepSet => prepare::<Pcre2Loop>(task),
        _ => prepare::<Pcre2>(task),
    }
}

struct Pcre2 {
    regex: Regex,
    /// Made on first use, so that it is no part of the build.
    groups: Option<CaptureLocations>,
}

impl Pcre2 {
    /// `source`, with the flags of `pattern`.
    fn new(source: &str, pattern: &Pattern) -> Result<Self, Refusal> {
        let mut builder = RegexBuilder::new();
        builder.jit(true).max_jit_stack_size(Some(JIT_STACK));
        builder
            .caseless(pattern.case_insensitive)
            .utf(pattern.is_unicode())
            .ucp(pattern.is_unicode());
        Ok(Self {
            regex: builder.build(source).map_err(Refusal::new)?,
            groups: None,
        })
    }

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
        let sources = pattern.regexes().map_err(Refusal::new)?;
        Self::new(&Pattern::alternation(sources), pattern)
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
        self.visit_matches(text, |_, groups, regex| {
            let span_of = |index| groups.get(index).map(|(start, end)| start..end);
            let index_of = |name: &str| {
                let mut names = regex.capture_names().iter();
                names.position(|known| known.as_deref() == Some(name))
            };
            edited.expand(template, span_of, index_of);
        })?;
        Ok(edited.finish())
    }
}

impl Lexer<'_> for Pcre2 {
    type Haystack = [u8];
    const HEAP_IS_VISIBLE: bool = false;

    fn build(pattern: &Pattern) -> Result<Self, Refusal> {
        let source = Pattern::alternation(pattern.regexes().map_err(Refusal::new)?);
        Self::new(&format!(r"\G(?:{source})"), pattern)
    }

    fn tokens(&mut self, text: &[u8]) -> Result<Tokens, Refusal> {
        let Self { regex, groups } = self;
        let groups = groups.get_or_insert_with(|| regex.capture_locations());
        Tokens::read(|start| {
            let found = regex.captures_read_at(groups, text, start);
            Ok(found.map_err(Refusal::gave_up)?.map(|found| found.end()))
        })
    }
}

struct Pcre2Loop(Vec<Pcre2>);

impl Matcher<'_> for Pcre2Loop {
    type Haystack = [u8];
    const MODELS: &'static [Model] = &[Model::GrepSet];
    const HEAP_IS_VISIBLE: bool = false;

    fn build(pattern: &Pattern, _: Model) -> Result<Self, Refusal> {
        let sources = pattern.regexes().map_err(Refusal::new)?;
        let members = sources.iter().map(|source| Pcre2::new(source, pattern));
        members.collect::<Result<_, _>>().map(Self)
    }

    #[inline]
    fn count_members(&mut self, line: &[u8]) -> Count {
        let answers = self.0.iter_mut().map(|member| member.is_match(line));
        answers.map(|answer| answer.map(usize::from)).sum()
    }
}
