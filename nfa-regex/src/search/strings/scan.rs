//! The loop in which a prefilter and Aho-Corasick take turns: the prefilter moves the search to
//! where a string could start, and the automaton reads on until no thread from such a place lives.

use crate::engine::Hit;
use crate::engine::aho_corasick::{AhoCorasick, Reporting, Stint, TriePosition};
use crate::meter::{self, Event};
use crate::pacing::BackOff;
use crate::prefilter::{Exactness, KnownStarts, StringStarts};
use crate::search::config::Config;
use crate::syntax::Strings;
use crate::thresholds::{PREFILTER_BACK_OFF, SHORT_TEXT, STRING_CANDIDATE_COST, STRING_STINT};

/// An automaton and its prefilter. All threads share them, and a search needs no cache.
#[derive(Debug)]
pub(in crate::search) struct StringSearcher {
    pub(in crate::search) automaton: AhoCorasick,
    pub(in crate::search) starts: StringStarts,
}

impl StringSearcher {
    #[cold]
    pub(in crate::search) fn new(strings: &Strings, reporting: Reporting, config: &Config) -> Self {
        let exactness = match reporting {
            Reporting::Leftmost(_) => config.exactness(),
            Reporting::Overlapping => Exactness::Never,
        };
        Self {
            automaton: AhoCorasick::new(strings, reporting, config.dfa_size_limit),
            starts: StringStarts::new(strings, exactness, config.level, config.shortcuts()),
        }
    }
}

/// An unanchored search under way. If `more` text may follow the one that it is given, it can go on
/// with that text once it has given `None`.
#[derive(Debug)]
pub(in crate::search) struct StringSearch {
    pub(in crate::search) progress: TriePosition,
    ahead: KnownStarts,
    back_off: BackOff,
    /// Where the pause of that back-off ends.
    paused_until: usize,
    /// What an overlapping search has cost besides skipping, in bytes read.
    cost: usize,
}

impl StringSearch {
    #[inline(always)]
    pub(in crate::search) fn new(start: usize) -> Self {
        Self {
            progress: TriePosition::new(start),
            ahead: KnownStarts::default(),
            back_off: BackOff::default(),
            paused_until: 0,
            cost: 0,
        }
    }

    /// The next match of a leftmost automaton.
    #[inline(always)]
    pub(in crate::search) fn next_leftmost(
        &mut self,
        searcher: &StringSearcher,
        text: &[u8],
        more: bool,
    ) -> Option<Hit> {
        let automaton = &searcher.automaton;
        if let Some(hit) = automaton.next_decided(&mut self.progress, text) {
            return Some(hit);
        }
        while let Some(stint) = self.next_stint(searcher, text, more) {
            if let Some(hit) = automaton.next_leftmost(&mut self.progress, text, stint) {
                debug_assert!(admits(searcher, &text[hit.start..hit.end]));
                return Some(hit);
            }
        }
        automaton.next_at_end(&mut self.progress, text, more)
    }

    /// The strings of an overlapping automaton that end at the next place where any do, which the
    /// search is then at.
    #[inline(always)]
    pub(in crate::search) fn next_overlapping<'s>(
        &mut self,
        searcher: &'s StringSearcher,
        text: &[u8],
        more: bool,
    ) -> Option<impl Iterator<Item = usize> + use<'s>> {
        loop {
            let stint = self.next_stint(searcher, text, more)?;
            let from = self.progress.at;
            let found = (searcher.automaton).next_overlapping(&mut self.progress, text, stint);
            self.cost += STRING_CANDIDATE_COST + self.progress.at - from;
            if found.is_some() {
                return found;
            }
        }
    }

    /// What the search has cost since this was last asked.
    #[inline(always)]
    pub(in crate::search) fn take_cost(&mut self) -> usize {
        std::mem::take(&mut self.cost)
    }

    /// Skips what the prefilter rules out, and says how far to read before it is asked again.
    #[inline(always)]
    fn next_stint(&mut self, searcher: &StringSearcher, text: &[u8], more: bool) -> Option<Stint> {
        let at = self.progress.at;
        // A short text ends before the prefilter could back off.
        if searcher.starts.is_weak && text.len() - at <= SHORT_TEXT {
            self.paused_until = self.paused_until.max(text.len());
        }
        if at < text.len() && at >= self.paused_until {
            let oldest = searcher.automaton.oldest_start(&mut self.progress, text);
            let start = searcher.starts.next(text, oldest, more, &mut self.ahead);
            // The threads that began before `start` will fail. If some began later, they are kept,
            // so that nothing is read twice.
            if start >= at {
                self.progress.jump(start);
            }
            // Skipping a byte takes up to half as long as reading it.
            let saved = (self.progress.at - at) / 2;
            (self.back_off).record(STRING_CANDIDATE_COST, saved, &PREFILTER_BACK_OFF);
            if !self.back_off.is_active() {
                self.pause();
            }
        }
        let at = self.progress.at;
        if at == text.len() {
            self.ahead.forget_positions();
            return None;
        }
        let yields = at >= self.paused_until;
        let limit = if yields {
            at + STRING_STINT
        } else {
            self.paused_until
        };
        Some(Stint { limit, yields })
    }

    #[cold]
    fn pause(&mut self) {
        meter::note(Event::PrefilterPaused);
        self.paused_until = self.progress.at + self.back_off.pause_left();
        self.back_off.wait(usize::MAX);
    }

    /// Follows the text when its first `count` bytes are dropped.
    pub(in crate::search) fn drop_front(&mut self, count: usize) {
        self.progress.drop_front(count);
        self.ahead.forget_positions();
        self.paused_until = self.paused_until.saturating_sub(count);
    }
}

/// Whether the prefilter would have let this match through, as it must every one.
fn admits(searcher: &StringSearcher, matched: &[u8]) -> bool {
    (searcher.starts).next(matched, 0, false, &mut KnownStarts::default()) == 0
}
