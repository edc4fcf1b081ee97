//! Derives every model from the few calls that a substring searcher has.

use super::Refusal;
use super::matcher::{Matcher, observe};
use crate::text::Text;
use crate::workload::{Model, Pattern, Syntax};

/// The adapter for an engine that finds fixed strings.
pub(super) trait Finder<'p>: Sized {
    /// False if all of the work is in the search, so that there is no build to time.
    const BUILDS: bool = true;

    fn build(needle: &'p [u8]) -> Result<Self, Refusal>;

    fn build_ignoring_case(_needle: &'p [u8]) -> Result<Self, Refusal> {
        Err(Refusal::new("cannot ignore case"))
    }

    fn count(&self, text: &[u8]) -> usize;

    fn count_reverse(&self, _text: &[u8]) -> Option<usize> {
        None
    }

    fn is_in(&self, line: &[u8]) -> bool;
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

pub(super) fn needle(pattern: &Pattern) -> Result<&[u8], Refusal> {
    match &pattern.syntax {
        Syntax::Substring(needle) => Ok(needle),
        Syntax::Regex { .. } => Err(Refusal::new("finds substrings only")),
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

    fn run(&mut self, model: Model, text: &Text) -> Result<usize, Refusal> {
        let finder = &self.finder;
        Ok(match model {
            Model::Count | Model::CountCaptures | Model::Compile => finder.count(text.bytes()),
            Model::CountSpans => finder.count(text.bytes()) * self.length,
            Model::CountReverse => finder
                .count_reverse(text.bytes())
                .ok_or_else(|| Refusal::model(model))?,
            Model::Grep => text.lines().filter(|line| finder.is_in(line)).count(),
            Model::GrepCaptures => text.lines().map(|line| finder.count(line)).sum(),
        })
    }
}

/// Counts matches for an engine that only has "find the first": `find` gives its offset in
/// what is left of the text.
pub(super) fn count_by_finding(
    mut text: &[u8],
    length: usize,
    find: impl Fn(&[u8]) -> Option<usize>,
) -> usize {
    if length == 0 {
        return text.len() + 1;
    }
    let mut count = 0;
    while let Some(start) = find(text) {
        count += 1;
        text = &text[start + length..];
    }
    count
}

/// The same from the other end, with "find the last".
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
