//! The successive matches of a list.

use super::list::StringList;
use super::scan::StringSearch;
use crate::engine::{Hit, Input};
use crate::prefilter::{ResumeAt, WholeMatches};
use crate::thresholds::{DENSE_MATCH_BYTES, DENSE_MATCHES};

/// Successive matches of a list, in a slice or a stream.
#[derive(Debug)]
pub(crate) struct StringCursor {
    search: StringSearch,
    /// No match that is still to come starts before this position. It is kept up only by searches
    /// that are anchored or have an empty string.
    resume: usize,
    /// The automaton's next match, while the empty ones before it are given.
    waiting: Option<Hit>,
    /// The matches that the automaton has given.
    found: usize,
    /// It takes the automaton's place if the first matches are dense.
    by_scan: Option<WholeMatches>,
}

impl StringCursor {
    #[inline]
    pub(super) fn new(start: usize) -> Self {
        Self {
            search: StringSearch::new(start),
            resume: start,
            waiting: None,
            found: 0,
            by_scan: None,
        }
    }

    /// Like [`next`](Self::next), in a whole text.
    #[inline(never)]
    pub(super) fn next_in_slice(&mut self, list: &StringList, input: &Input<'_>) -> Option<Hit> {
        let text = &input.text[..input.end];
        if let Some(matches) = &mut self.by_scan {
            match matches.next(list.whole_strings(input)?, text) {
                Ok(found) => {
                    let (span, pattern) = found?;
                    debug_assert!(
                        text[span.clone()].eq_ignore_ascii_case(list.strings.get(pattern))
                    );
                    return Some(list.as_pattern(Hit {
                        pattern,
                        ..Hit::new(span)
                    }));
                }
                Err(ResumeAt(at)) => {
                    *self = Self {
                        found: self.found,
                        ..Self::new(at)
                    }
                }
            }
        }
        let hit = self.next(list, input, false)?;
        self.found += 1;
        if self.found == DENSE_MATCHES
            && hit.end - input.start <= DENSE_MATCHES * DENSE_MATCH_BYTES
            && !input.anchored
        {
            self.by_scan = list
                .whole_strings(input)
                .map(|_| WholeMatches::new(hit.end));
        }
        Some(hit)
    }

    /// The next match, which may be empty and touch the one before. If `more` text may follow
    /// `input`, `None` means none yet.
    #[inline(always)]
    pub(super) fn next(&mut self, list: &StringList, input: &Input<'_>, more: bool) -> Option<Hit> {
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
    pub(super) fn undecided(&mut self, list: &StringList, text: &[u8]) -> usize {
        (list.leftmost().automaton).oldest_start(&mut self.search.progress, text)
    }

    /// Follows the text when `count` bytes before the undecided ones are dropped.
    pub(super) fn drop_front(&mut self, count: usize) {
        self.search.drop_front(count);
        self.resume = self.resume.saturating_sub(count);
    }
}
