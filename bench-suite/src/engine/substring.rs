//! Derives every model from the few calls that a substring searcher has.

use std::hint::black_box;

use super::haystack::{Count, Haystack};
use super::matcher::{Matcher, Replaced, observe, splice, with_new};
use super::refusal::Refusal;
use crate::task::{Model, Pattern, Syntax};
use crate::text::{Text, Unit};

/// All that can be asked of one substring.
pub(super) const SUBSTRING_MODELS: &[Model] = &[
    Model::Count,
    Model::CountReverse,
    Model::CountSpans,
    Model::CountCaptures,
    Model::Grep,
    Model::GrepCaptures,
    Model::Compile,
    Model::Replace,
];

/// The adapter for an engine that finds fixed strings.
pub(super) trait Finder<'p>: Sized {
    /// False if all of the work is in the search, so that there is no build to time.
    const BUILDS: bool = true;

    fn build(needle: &'p [u8]) -> Result<Self, Refusal>;

    fn build_ignoring_case(_needle: &'p [u8]) -> Result<Self, Refusal> {
        Err(Refusal::new("cannot ignore case"))
    }

    /// Where the matches start. They do not overlap.
    fn starts(&self, text: &[u8]) -> impl Iterator<Item = usize>;

    #[inline]
    fn count(&self, text: &[u8]) -> usize {
        self.starts(text).count()
    }

    fn count_reverse(&self, _text: &[u8]) -> Option<usize> {
        None
    }

    fn is_in(&self, line: &[u8]) -> bool;

    /// One search with a new needle. An engine with a function for that calls it here.
    #[inline]
    fn is_in_once(needle: &'p [u8], line: &[u8]) -> Result<bool, Refusal> {
        let built = Self::build(needle);
        built
            .as_ref()
            .map(|finder| finder.is_in(line))
            .map_err(Refusal::clone)
    }
}

#[inline]
pub(super) fn build<'p, F: Finder<'p>>(pattern: &'p Pattern) -> Result<F, Refusal> {
    let needle = needle(pattern)?;
    if pattern.case_insensitive {
        F::build_ignoring_case(needle)
    } else {
        F::build(needle)
    }
}

#[inline]
pub(super) fn needle(pattern: &Pattern) -> Result<&[u8], Refusal> {
    match &pattern.syntax {
        Syntax::Substring(needle) => Ok(needle),
        Syntax::Regex { .. } | Syntax::Extended { .. } => {
            Err(Refusal::new("finds substrings only"))
        }
        Syntax::List(..) => Err(Refusal::list()),
    }
}

pub(super) fn exact_needle(pattern: &Pattern) -> Result<&[u8], Refusal> {
    let needle = needle(pattern)?;
    if pattern.case_insensitive {
        return Err(Refusal::new("cannot ignore case"));
    }
    Ok(needle)
}

pub(super) struct Substring<F> {
    finder: F,
    length: usize,
}

impl<'p, F: Finder<'p>> Matcher<'p> for Substring<F> {
    type Haystack = [u8];
    const MODELS: &'static [Model] = SUBSTRING_MODELS;

    #[inline]
    fn build(pattern: &'p Pattern, model: Model) -> Result<Self, Refusal> {
        let length = needle(pattern)?.len();
        if !F::BUILDS && model == Model::Compile {
            return Err(Refusal::new("has nothing to build"));
        }
        Ok(Self {
            finder: build(pattern)?,
            length,
        })
    }

    #[inline]
    fn build_and_drop(pattern: &'p Pattern, _: Model) -> Result<(), Refusal> {
        observe(&build::<F>(pattern))
    }

    #[inline]
    fn count(&mut self, text: &[u8]) -> Count {
        Ok(self.finder.count(text))
    }

    #[inline]
    fn count_reverse(&mut self, text: &[u8]) -> Count {
        self.finder
            .count_reverse(text)
            .ok_or_else(|| Refusal::model(Model::CountReverse))
    }

    #[inline]
    fn count_spans(&mut self, text: &[u8]) -> Count {
        Ok(self.finder.count(text) * self.length)
    }

    #[inline]
    fn count_captures(&mut self, text: &[u8]) -> Count {
        self.count(text)
    }

    #[inline]
    fn is_match(&mut self, line: &[u8]) -> Result<bool, Refusal> {
        Ok(self.finder.is_in(line))
    }

    #[inline]
    fn replace<'h>(&mut self, text: &'h [u8], template: &str) -> Replaced<'h> {
        let matches = self
            .finder
            .starts(text)
            .map(|start| start..start + self.length);
        Ok(splice(text, matches, template))
    }

    fn grep_from_scratch(pattern: &'p Pattern, text: &Text) -> Count {
        if pattern.case_insensitive {
            return <[u8]>::sum(text, Unit::Line, |line| {
                with_new(pattern, Model::Grep, |new: &mut Self| {
                    Ok(new.finder.is_in(line).into())
                })
            });
        }
        let needle = needle(pattern)?;
        <[u8]>::sum(text, Unit::Line, move |line| {
            F::is_in_once(black_box(needle), line).map(usize::from)
        })
    }
}

/// The starts of the matches for an engine that only has "find the first": `find` gives its
/// offset in what is left of the text.
#[inline]
pub(super) fn starts_by_finding(
    text: &[u8],
    length: usize,
    find: impl Fn(&[u8]) -> Option<usize>,
) -> impl Iterator<Item = usize> {
    let mut from = 0;
    std::iter::from_fn(move || {
        let rest = text.get(from..)?;
        let start = from + if length == 0 { 0 } else { find(rest)? };
        from = start + length.max(1);
        Some(start)
    })
}

/// Counts matches from the other end, with "find the last".
pub(super) fn count_by_rfinding(
    mut text: &[u8],
    length: usize,
    rfind: impl Fn(&[u8]) -> Option<usize>,
) -> usize {
    if length == 0 {
        return text.len() + 1;
    }
    let mut count = 0;
    while let Some(start) = rfind(text) {
        count += 1;
        text = &text[..start];
    }
    count
}
