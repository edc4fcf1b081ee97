//! The substring searchers that Rust programs use today.

use std::hint::black_box;

use memchr::memmem;

use crate::engine::haystack::{Count, Haystack};
use crate::engine::matcher::{Matcher, Replaced, splice};
use crate::engine::refusal::Refusal;
use crate::engine::substring::{Finder, SUBSTRING_MODELS, exact_needle};
use crate::task::{Model, Pattern};
use crate::text::{Text, Unit};

impl<'p> Finder<'p> for memmem::Finder<'p> {
    #[inline]
    fn build(needle: &'p [u8]) -> Result<Self, Refusal> {
        Ok(Self::new(needle))
    }

    #[inline]
    fn starts(&self, text: &[u8]) -> impl Iterator<Item = usize> {
        self.find_iter(text)
    }

    #[inline]
    fn is_in(&self, line: &[u8]) -> bool {
        self.find(line).is_some()
    }

    #[inline]
    fn is_in_once(needle: &[u8], line: &[u8]) -> Result<bool, Refusal> {
        Ok(memmem::find(line, needle).is_some())
    }
}

impl<'p> Matcher<'p> for memmem::FinderRev<'p> {
    type Haystack = [u8];
    const MODELS: &'static [Model] = &[Model::CountReverse];

    fn build(pattern: &'p Pattern, _: Model) -> Result<Self, Refusal> {
        Ok(Self::new(exact_needle(pattern)?))
    }

    #[inline]
    fn count_reverse(&mut self, text: &[u8]) -> Count {
        Ok(self.rfind_iter(text).count())
    }
}

/// `str::matches` and `str::contains`.
pub(crate) struct Std<'p>(&'p str);

impl<'p> Matcher<'p> for Std<'p> {
    type Haystack = str;
    const MODELS: &'static [Model] = SUBSTRING_MODELS;

    fn build(pattern: &'p Pattern, model: Model) -> Result<Self, Refusal> {
        let needle = exact_needle(pattern)?;
        match str::from_utf8(needle) {
            _ if model == Model::Compile => Err(Refusal::new("has nothing to build")),
            Ok("") => Err(Refusal::new(
                "finds the empty string only between characters",
            )),
            Ok(needle) => Ok(Self(needle)),
            Err(_) => Err(Refusal::new("needs a pattern in UTF-8")),
        }
    }

    #[inline]
    fn count(&mut self, text: &str) -> Count {
        Ok(text.matches(self.0).count())
    }

    #[inline]
    fn count_reverse(&mut self, text: &str) -> Count {
        Ok(text.rmatches(self.0).count())
    }

    #[inline]
    fn count_spans(&mut self, text: &str) -> Count {
        Ok(text.matches(self.0).map(str::len).sum())
    }

    #[inline]
    fn count_captures(&mut self, text: &str) -> Count {
        self.count(text)
    }

    #[inline]
    fn is_match(&mut self, line: &str) -> Result<bool, Refusal> {
        Ok(line.contains(self.0))
    }

    #[inline]
    fn replace<'h>(&mut self, text: &'h str, template: &str) -> Replaced<'h> {
        let matches = text
            .match_indices(self.0)
            .map(|(start, found)| start..start + found.len());
        Ok(splice(text.as_bytes(), matches, template))
    }

    /// `build` only checks that the needle is UTF-8, which a user's `&str` is already.
    fn grep_from_scratch(pattern: &'p Pattern, text: &Text) -> Count {
        let Self(needle) = Self::build(pattern, Model::Grep)?;
        str::sum(text, Unit::Line, move |line| {
            Ok(line.contains(black_box(needle)).into())
        })
    }
}
