//! Matches that a strategy has found ahead of those that it has given.

use std::ops::Range;

use crate::engine::Hit;

/// They follow one another, and none is empty.
#[derive(Debug, Default)]
pub(crate) struct Ready {
    pub(super) spans: Vec<Range<usize>>,
    /// The pattern of each span, written with it; entries past those mean nothing. With one pattern,
    /// this stays empty.
    pub(super) patterns: Vec<u32>,
    /// The index of the next to give.
    next: usize,
}

impl Ready {
    #[inline(always)]
    pub(crate) fn pop(&mut self) -> Option<Hit> {
        let (span, pattern) = (self.spans.get(self.next)?, self.patterns.get(self.next));
        self.next += 1;
        Some(Hit {
            pattern: pattern.map_or(0, |&pattern| pattern as usize),
            ..Hit::new(span.clone())
        })
    }

    /// Passes over all of them, and gives how many.
    #[inline(always)]
    pub(crate) fn skip_all(&mut self) -> usize {
        self.spans.len() - std::mem::replace(&mut self.next, self.spans.len())
    }

    /// Where the last of them ends.
    #[inline(always)]
    pub(crate) fn end(&self) -> Option<usize> {
        Some(self.spans.get(self.next..)?.last()?.end)
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.spans.clear();
        self.next = 0;
    }

    /// Follows the text when `count` bytes before the first of them are dropped.
    pub(super) fn drop_front(&mut self, count: usize) {
        for span in &mut self.spans[self.next..] {
            *span = span.start - count..span.end - count;
        }
    }
}
