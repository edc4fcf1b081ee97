//! The substring searchers that Rust programs use today.

use memchr::memmem;

use super::Refusal;
use super::matcher::{Matcher, utf8};
use super::substring::{Finder, exact_needle};
use crate::text::Text;
use crate::workload::{Model, Pattern};

impl<'p> Finder<'p> for memmem::Finder<'p> {
    #[inline]
    fn build(needle: &'p [u8]) -> Result<Self, Refusal> {
        Ok(Self::new(needle))
    }

    fn count(&self, text: &[u8]) -> usize {
        self.find_iter(text).count()
    }

    fn is_in(&self, line: &[u8]) -> bool {
        self.find(line).is_some()
    }
}

impl<'p> Matcher<'p> for memmem::FinderRev<'p> {
    fn build(pattern: &'p Pattern, _: Model) -> Result<Self, Refusal> {
        Ok(Self::new(exact_needle(pattern)?))
    }

    fn run(&mut self, _: Model, text: &Text) -> Result<usize, Refusal> {
        Ok(self.rfind_iter(text.bytes()).count())
    }
}

/// `str::matches` and `str::contains`.
pub(super) struct Std<'p>(&'p str);

impl<'p> Matcher<'p> for Std<'p> {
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

    fn run(&mut self, model: Model, text: &Text) -> Result<usize, Refusal> {
        let string = utf8(text)?;
        let lines = || text.line_spans().map(|span| &string[span]);
        Ok(match model {
            Model::Count | Model::CountCaptures | Model::Compile => string.matches(self.0).count(),
            Model::CountReverse => string.rmatches(self.0).count(),
            Model::CountSpans => string.matches(self.0).map(str::len).sum(),
            Model::Grep => lines().filter(|line| line.contains(self.0)).count(),
            Model::GrepCaptures => lines().map(|line| line.matches(self.0).count()).sum(),
        })
    }
}
