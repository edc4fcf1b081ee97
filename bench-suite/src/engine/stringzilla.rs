//! StringZilla, which builds nothing ahead of a search.

use stringzilla::sz;

use super::Refusal;
use super::substring::{Finder, count_by_finding, count_by_rfinding};

pub(super) struct StringZilla<'p>(&'p [u8]);

impl<'p> Finder<'p> for StringZilla<'p> {
    const BUILDS: bool = false;

    fn build(needle: &'p [u8]) -> Result<Self, Refusal> {
        Ok(Self(needle))
    }

    fn count(&self, text: &[u8]) -> usize {
        count_by_finding(text, self.0.len(), |rest| sz::find(rest, self.0))
    }

    fn count_reverse(&self, text: &[u8]) -> Option<usize> {
        Some(count_by_rfinding(text, self.0.len(), |rest| {
            sz::rfind(rest, self.0)
        }))
    }

    fn is_in(&self, line: &[u8]) -> bool {
        self.0.is_empty() || sz::find(line, self.0).is_some()
    }
}
