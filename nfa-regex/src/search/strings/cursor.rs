//! The successive matches of a list.

use super::list::StringList;
use super::scan::StringSearch;
use crate::engine::{Hit, Input};
use crate::search::batching::Batching;
use crate::search::ready::Ready;
use crate::shortcut::Shortcut;
use crate::thresholds::{BATCH_LEN, PREFILTER_BATCH_BYTES};

/// Successive matches of a list, in a slice or a stream.
#[derive(Debug)]
pub(crate) struct StringCursor {
    search: StringSearch,
    /// No match that is still to come starts before this position. It is kept up only by searches
    /// that are anchored or have an empty string.
    resume: usize,
    /// The automaton's next match, while the empty ones before it are given.
    waiting: Option<Hit>,
    /// Where the last match ended, if the search has not moved on since.
    last_end: Option<usize>,
    batching: Batching,
}

impl StringCursor {
    #[inline]
    pub(super) fn new(start: usize) -> Self {
        Self {
            search: StringSearch::new(start),
            resume: start,
            waiting: None,
            last_end: None,
            batching: Batching::new(),
        }
    }

    /// The next match once none is `ready`. It may be empty and touch the one before. If more text may
    /// follow `input`, `None` means none yet.
    #[inline(never)]
    pub(super) fn next(
        &mut self,
        list: &StringList,
        input: &Input<'_>,
        ready: &mut Ready,
    ) -> Option<Hit> {
        if input.anchored || list.empty.is_some() {
            return Some(list.as_pattern(self.next_adjacent(list, input)?));
        }
        let (searcher, text) = (list.leftmost(), &input.text[..input.end]);
        if let Some(from) = self.last_end
            && self.batching.is_due()
            && let Some(hit) = self.find_batch(list, text, from, ready)
        {
            return Some(hit);
        }
        let hit = self.search.next_leftmost(searcher, text, input.more);
        self.last_end = hit.map(|hit| hit.end);
        Some(list.as_pattern(hit?))
    }

    /// Makes `ready` the matches that an exact prefilter finds `from` a position on, and gives the first.
    /// The automaton then reads again what it had read past there, which is no longer than a shape.
    #[inline(never)]
    fn find_batch(
        &mut self,
        list: &StringList,
        text: &[u8],
        from: usize,
        ready: &mut Ready,
    ) -> Option<Hit> {
        ready.clear();
        if let Some(prefilter) = list.leftmost().starts.exact()
            && list.config.shortcuts().has(Shortcut::Batching)
        {
            let Ready {
                spans, patterns, ..
            } = ready;
            let ahead = &text[..text.len().min(from + PREFILTER_BATCH_BYTES)];
            spans.reserve_exact(BATCH_LEN);
            let (resume, _) = prefilter.find_many(ahead, from, spans, patterns);
            patterns.truncate(if list.is_set { usize::MAX } else { 0 });
            if resume > from {
                (self.search, self.last_end) = (StringSearch::new(resume), Some(resume));
            }
        }
        self.batching.record(ready);
        ready.pop()
    }

    /// The match that starts just where the search resumes.
    #[inline(never)]
    fn next_adjacent(&mut self, list: &StringList, input: &Input<'_>) -> Option<Hit> {
        let more = input.more;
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
