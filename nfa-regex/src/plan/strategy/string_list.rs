//! The string-list strategy: Aho-Corasick behind a prefilter, with no NFA.
//!
//! **When:** the patterns of a set, or the branches of one pattern, are many fixed strings that all
//! fold case in the same way.
//!
//! **Why it is sound:** the strings are the only texts that match, and their order is their
//! priority.

use std::ops::ControlFlow::{Break, Continue};
use std::sync::OnceLock;

use super::Iteration;
use crate::engine::Prefer;
use crate::engine::aho_corasick::{Progress, Reporting};
use crate::meter;
use crate::nfa::Width;
use crate::plan::lazy_engines::LazyEngines;
use crate::plan::string_search::{StringSearch, StringSearcher};
use crate::plan::{Choice, Config, Hit, Input, PatternSet, Slot, list};
use crate::prefilter::{ResumeAt, WholeMatches, WholeStrings};
use crate::shortcut::Shortcut;
use crate::syntax::{Folding, Strings};
use crate::thresholds::{DENSE_MATCH_BYTES, DENSE_MATCHES, SHORT_TEXT};

#[derive(Debug)]
pub(in crate::plan) struct StringList {
    strings: Strings,
    /// Each string is a pattern. Otherwise all are branches of pattern 0.
    is_set: bool,
    /// The first empty string. It matches wherever no better string starts.
    empty: Option<usize>,
    width: Width,
    config: Config,
    /// Each is built by the first search that needs it.
    leftmost: OnceLock<StringSearcher>,
    overlapping: OnceLock<StringSearcher>,
    whole_strings: OnceLock<Option<WholeStrings>>,
}

/// These are the methods of a [`Strategy`](super::Strategy), but leave the engines unbuilt.
impl StringList {
    pub(in crate::plan) fn describe(
        &self,
        _: &LazyEngines,
        text: &[u8],
        choices: &mut Vec<Choice>,
    ) {
        let reason = format!("every match is one of {} strings", self.strings.len());
        choices.push(Choice::of(Shortcut::AhoCorasick, reason));
        let prefilter = self.leftmost().starts.shortcuts_for(text);
        let reason = "it skips to where a string could start";
        choices.extend(prefilter.map(|shortcut| Choice::of(shortcut, reason)));
    }

    #[inline(never)]
    pub(in crate::plan) fn is_match(&self, engines: &LazyEngines, input: &Input<'_>) -> bool {
        self.find(engines, input).is_some()
    }

    #[inline(never)]
    pub(in crate::plan) fn find(&self, _: &LazyEngines, input: &Input<'_>) -> Option<Hit> {
        let (searcher, text, start) = (self.leftmost(), &input.text[..input.end], input.start);
        let hit = if input.anchored || self.empty.is_some() {
            let hit = (searcher.automaton).next_anchored(&mut Progress::new(start), text, start);
            hit.or(self.empty_hit(start))
        } else {
            searcher.starts.observe(input.window());
            StringSearch::new(start).next_leftmost(searcher, text, false)
        };
        Some(self.as_pattern(hit?))
    }

    #[inline(never)]
    pub(in crate::plan) fn captures(
        &self,
        engines: &LazyEngines,
        input: &Input<'_>,
        slots: &mut [Slot],
    ) -> Option<Hit> {
        let hit = self.find(engines, input)?;
        engines.fill_groups(input, hit, slots);
        Some(hit)
    }

    #[inline(never)]
    pub(in crate::plan) fn iterate<'r, 'h>(
        &'r self,
        _: &LazyEngines,
        input: &Input<'h>,
    ) -> Iteration<'r, 'h> {
        self.observe(input.window());
        let mut iteration = StringIteration {
            list: self,
            input: *input,
            cursor: StringCursor::new(input.start),
            first: None,
            found: 0,
            by_scan: None,
        };
        // Most short texts have no match, and then nothing is allocated.
        if input.len() <= SHORT_TEXT {
            iteration.first = iteration.next();
            if iteration.first.is_none() {
                return Iteration::Finished;
            }
        }
        Iteration::Strings(Box::new(iteration))
    }

    pub(in crate::plan) fn earliest_end(
        &self,
        _: &LazyEngines,
        input: &Input<'_>,
    ) -> Option<usize> {
        let (searcher, text) = (self.overlapping(), &input.text[..input.end]);
        if input.anchored || self.empty.is_some() {
            let first = (searcher.automaton).visit_prefixes(text, input.start, |_, end| Break(end));
            return first.break_value();
        }
        searcher.starts.observe(input.window());
        let mut search = StringSearch::new(input.start);
        let found = search.next_overlapping(searcher, text, false);
        found.map(|_| search.progress.at)
    }

    #[inline(never)]
    pub(in crate::plan) fn which(
        &self,
        _: &LazyEngines,
        input: &Input<'_>,
        matched: &mut PatternSet,
    ) {
        let (searcher, text) = (self.overlapping(), &input.text[..input.end]);
        if input.anchored || self.empty.is_some() {
            // Unanchored, this adds only the empty strings, which are suffixes of all the others.
            let end = if input.anchored {
                input.end
            } else {
                input.start
            };
            let insert = |string, _| matched.add(string);
            _ = (searcher.automaton).visit_prefixes(&text[..end], input.start, insert);
            if input.anchored {
                return;
            }
        }
        searcher.starts.observe(input.window());
        let mut search = StringSearch::new(input.start);
        while !matched.is_full()
            && let Some(mut strings) = search.next_overlapping(searcher, text, false)
        {
            // When a string was first found here, so were all those that end where it does.
            strings.all(|string| {
                meter::add_steps(1);
                matched.insert(string)
            });
        }
    }

    pub(in crate::plan) fn recognizes(&self, _: &LazyEngines, input: &Input<'_>) -> bool {
        let is_whole = |_, end| {
            if end == input.end {
                Break(())
            } else {
                Continue(())
            }
        };
        let automaton = &self.overlapping().automaton;
        (automaton.visit_prefixes(&input.text[..input.end], input.start, is_whole)).is_break()
    }
}

impl StringList {
    pub(in crate::plan) fn new(strings: Strings, is_set: bool, config: &Config) -> Self {
        let empty = strings.iter().position(<[u8]>::is_empty);
        Self {
            empty,
            width: list::width(&strings, config),
            strings,
            is_set,
            config: *config,
            leftmost: OnceLock::new(),
            overlapping: OnceLock::new(),
            whole_strings: OnceLock::new(),
        }
    }

    /// Whether the automaton reads whole characters, and so cannot stop inside one.
    pub(in crate::plan) fn reads_chars(&self) -> bool {
        self.strings.folding() == Folding::Unicode
    }

    /// Shows the prefilter a text that is about to be searched.
    pub(in crate::plan) fn observe(&self, text: &[u8]) {
        self.leftmost().starts.observe(text);
    }

    #[inline(always)]
    fn leftmost(&self) -> &StringSearcher {
        self.searcher(&self.leftmost, Reporting::Leftmost(self.config.prefer()))
    }

    #[inline(always)]
    fn overlapping(&self) -> &StringSearcher {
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

    /// The matches from `from` on, if the scan can find them alone.
    #[cold]
    fn scan_alone(&self, input: &Input<'_>, from: usize) -> Option<WholeMatches<'_>> {
        let config = &self.config;
        let parts = [Shortcut::Prefilter, Shortcut::ExactPrefilter];
        (!input.anchored && parts.iter().all(|&part| config.shortcuts().has(part))).then_some(())?;
        let longest = config.prefer() == Prefer::Longest;
        let build = || WholeStrings::new(&self.strings, longest, input.window(), config.level);
        let whole_strings = self.whole_strings.get_or_init(build).as_ref()?;
        Some(whole_strings.matches(from))
    }

    fn empty_hit(&self, at: usize) -> Option<Hit> {
        let hit = Hit::new(at..at);
        self.empty.map(|pattern| Hit { pattern, ..hit })
    }

    #[inline(always)]
    fn as_pattern(&self, hit: Hit) -> Hit {
        debug_assert!(hit.end - hit.start >= self.strings.get(hit.pattern).len());
        let pattern = if self.is_set { hit.pattern } else { 0 };
        Hit { pattern, ..hit }
    }
}

/// Successive matches of a list, in a slice or a stream.
#[derive(Debug)]
pub(in crate::plan) struct StringCursor {
    search: StringSearch,
    /// No match that is still to come starts before this position. It is kept up only by searches
    /// that are anchored or have an empty string.
    resume: usize,
    /// The automaton's next match, while the empty ones before it are given.
    waiting: Option<Hit>,
}

impl StringCursor {
    #[inline]
    pub(in crate::plan) fn new(start: usize) -> Self {
        Self {
            search: StringSearch::new(start),
            resume: start,
            waiting: None,
        }
    }

    /// The next match, which may be empty and touch the one before. If `more` text may follow
    /// `input`, `None` means none yet.
    #[inline(always)]
    pub(in crate::plan) fn next(
        &mut self,
        list: &StringList,
        input: &Input<'_>,
        more: bool,
    ) -> Option<Hit> {
        let hit = match input.anchored || list.empty.is_some() {
            true => self.next_adjacent(list, input, more),
            false => (self.search).next_leftmost(list.leftmost(), &input.text[..input.end], more),
        };
        Some(list.as_pattern(hit?))
    }

    /// The match that starts just where the search resumes.
    #[inline(never)]
    fn next_adjacent(&mut self, list: &StringList, input: &Input<'_>, more: bool) -> Option<Hit> {
        let (searcher, text, at) = (list.leftmost(), &input.text[..input.end], self.resume);
        (at <= input.end).then_some(())?;
        let hit = match (list.empty, self.waiting.take()) {
            (None, _) => (searcher.automaton).next_anchored(&mut self.search.progress, text, at),
            (_, None) => self.search.next_leftmost(searcher, text, more),
            (_, waiting) => waiting,
        };
        if let Some(hit) = hit.filter(|hit| hit.start == at) {
            self.resume = hit.end;
            return Some(hit);
        }
        self.waiting = hit;
        if hit.is_none() && more && self.undecided(list, text) <= at {
            return None;
        }
        // An anchored iteration moves on by a byte, and so ends inside a longer symbol.
        self.resume = match list.width.unit_at(text, at).len {
            len if input.anchored && (len > 1 || list.empty.is_none()) => usize::MAX,
            len => at + len,
        };
        list.empty_hit(at)
    }

    /// Where the text that could still become a match starts, once `text` has no more matches.
    pub(in crate::plan) fn undecided(&mut self, list: &StringList, text: &[u8]) -> usize {
        (list.leftmost().automaton).oldest_start(&mut self.search.progress, text)
    }

    /// Follows the text when `count` bytes before the undecided ones are dropped.
    pub(in crate::plan) fn drop_front(&mut self, count: usize) {
        self.search.drop_front(count);
        self.resume = self.resume.saturating_sub(count);
    }
}

#[derive(Debug)]
pub(in crate::plan) struct StringIteration<'r, 'h> {
    list: &'r StringList,
    input: Input<'h>,
    cursor: StringCursor,
    first: Option<Hit>,
    /// The matches that the cursor has given.
    found: usize,
    /// It takes the cursor's place if the first matches are dense.
    by_scan: Option<WholeMatches<'r>>,
}

impl Iterator for StringIteration<'_, '_> {
    type Item = Hit;

    #[inline(never)]
    fn next(&mut self) -> Option<Hit> {
        if self.first.is_some() {
            return self.first.take();
        }
        let text = &self.input.text[..self.input.end];
        match self.by_scan.as_mut().map(|matches| matches.next(text)) {
            Some(Ok(found)) => {
                let (span, pattern) = found?;
                debug_assert!(
                    text[span.clone()].eq_ignore_ascii_case(self.list.strings.get(pattern))
                );
                let hit = Hit::new(span);
                return Some(self.list.as_pattern(Hit { pattern, ..hit }));
            }
            Some(Err(ResumeAt(at))) => (self.cursor, self.by_scan) = (StringCursor::new(at), None),
            None => {}
        }
        let hit = self.cursor.next(self.list, &self.input, false)?;
        self.found += 1;
        if self.found == DENSE_MATCHES
            && hit.end - self.input.start <= DENSE_MATCHES * DENSE_MATCH_BYTES
        {
            self.by_scan = self.list.scan_alone(&self.input, hit.end);
        }
        Some(hit)
    }
}
