//! A list of strings, and the automata that its searches build.

use std::sync::OnceLock;

use super::scan::StringSearcher;
use crate::engine::aho_corasick::Reporting;
use crate::engine::{Hit, Input, Prefer};
use crate::meter;
use crate::nfa::Width;
use crate::prefilter::WholeStrings;
use crate::search::bounds::Bounds;
use crate::search::config::Config;
use crate::shortcut::Shortcut;
use crate::syntax::{Facts, Strings};

#[derive(Debug)]
pub(crate) struct StringList {
    pub(super) strings: Strings,
    /// Each string is a pattern. Otherwise all are branches of pattern 0.
    is_set: bool,
    /// The first empty string. It matches wherever no better string starts.
    pub(super) empty: Option<usize>,
    pub(super) width: Width,
    config: Config,
    /// Each is built by the first search that needs it.
    leftmost: OnceLock<StringSearcher>,
    overlapping: OnceLock<StringSearcher>,
    whole_strings: OnceLock<Option<WholeStrings>>,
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
            whole_strings: OnceLock::new(),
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
        meter::note(Shortcut::AhoCorasick);
        cell.get_or_init(|| StringSearcher::new(&self.strings, reporting, &self.config))
    }

    /// The scan that finds the matches of `input` alone, if there can be one.
    #[inline]
    pub(super) fn whole_strings(&self, input: &Input<'_>) -> Option<&WholeStrings> {
        let build = || {
            let parts = [Shortcut::Prefilter, Shortcut::ExactPrefilter];
            parts
                .iter()
                .all(|&part| self.config.shortcuts().has(part))
                .then_some(())?;
            let longest = self.config.prefer() == Prefer::Longest;
            WholeStrings::new(&self.strings, longest, input.window(), self.config.level)
        };
        self.whole_strings.get_or_init(build).as_ref()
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
