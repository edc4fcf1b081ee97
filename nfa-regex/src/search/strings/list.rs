//! A list of strings, and the automata that its searches build.

use std::sync::OnceLock;

use super::scan::StringSearcher;
use crate::engine::Hit;
use crate::engine::aho_corasick::Reporting;
use crate::nfa::Width;
use crate::search::bounds::Bounds;
use crate::search::config::Config;
use crate::syntax::{Facts, Strings};

#[derive(Debug)]
pub(crate) struct StringList {
    pub(super) strings: Strings,
    /// Each string is a pattern. Otherwise all are branches of pattern 0.
    pub(super) is_set: bool,
    /// The first empty string. It matches wherever no better string starts.
    pub(super) empty: Option<usize>,
    pub(super) width: Width,
    pub(super) config: Config,
    /// Each is built by the first search that needs it.
    leftmost: OnceLock<StringSearcher>,
    overlapping: OnceLock<StringSearcher>,
}

impl StringList {
    pub(crate) fn new(strings: Strings, is_set: bool, config: &Config) -> Self {
        let empty = strings.iter().position(<[u8]>::is_empty);
        Self {
            empty,
            width: match config.flags.utf8 && empty.is_some() {
                true => Width::Char,
                false => Width::Byte,
            },
            strings,
            is_set,
            config: *config,
            leftmost: OnceLock::new(),
            overlapping: OnceLock::new(),
        }
    }

    /// The lengths of a match, and the steps in which empty ones follow each other.
    pub(crate) fn bounds(&self) -> Bounds {
        Bounds::new(
            &Facts::of_strings(&self.strings),
            self.width,
            self.config.shortcuts(),
        )
    }

    #[inline(always)]
    pub(super) fn leftmost(&self) -> &StringSearcher {
        self.searcher(&self.leftmost, Reporting::Leftmost(self.config.prefer()))
    }

    #[inline(always)]
    pub(super) fn overlapping(&self) -> &StringSearcher {
        self.searcher(&self.overlapping, Reporting::Overlapping)
    }

    #[inline(always)]
    fn searcher<'s>(
        &self,
        cell: &'s OnceLock<StringSearcher>,
        reporting: Reporting,
    ) -> &'s StringSearcher {
        cell.get_or_init(|| StringSearcher::new(&self.strings, reporting, &self.config))
    }

    pub(super) fn empty_hit(&self, at: usize) -> Option<Hit> {
        let hit = Hit::new(at..at);
        self.empty.map(|pattern| Hit { pattern, ..hit })
    }

    #[inline(always)]
    pub(super) fn as_pattern(&self, hit: Hit) -> Hit {
        debug_assert!(hit.end - hit.start >= self.strings.get(hit.pattern).len());
        let pattern = if self.is_set { hit.pattern } else { 0 };
        Hit { pattern, ..hit }
    }
}
