//! StringZilla, which builds nothing ahead of a search.

use stringzilla::sz;

use crate::engine::refusal::Refusal;
use crate::engine::substring::{Finder, count_by_rfinding, starts_by_finding};

pub(crate) struct StringZilla<'p>(&'p [u8]);

impl<'p> Finder<'p> for StringZilla<'p> {
    const BUILDS: bool = false;

    fn build(needle: &'p [u8]) -> Result<Self, Refusal> {
        Ok(Self(needle))
    }

    fn starts(&self, text: &[u8]) -> impl Iterator<Item = usize> {
        starts_by_finding(text, self.0.len(), |rest| sz::find(rest, self.0))
    }

    fn count_reverse(&self, text: &[u8]) -> Option<usize> {
        Some(count_by_rfinding(text, self.0.len(), |rest| {
            sz::rfind(rest, self.0)
        }))
    }

    #[inline]
    fn is_in(&self, line: &[u8]) -> bool {
        self.0.is_empty() || sz::find(line, self.0).is_some()
    }
}
