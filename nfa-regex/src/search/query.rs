//! What a search is asked, and where it puts what is not a span.

use super::pattern_set::PatternSet;
use crate::engine::Slot;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Query {
    pub(crate) which: Which,
    pub(crate) report: Report,
    pub(crate) source: Source,
}

/// Which matches are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Which {
    /// The preferred one of those that start leftmost.
    Leftmost,
    /// That one, and then again from its end.
    Successive,
    /// The one that ends first.
    EarliestEnd,
    /// The one that ends last, whatever its priority. The input is anchored.
    LastEnd,
    /// One of each pattern, which goes in [`Out::matched`].
    EachPattern,
}

/// How much must be right of a match. Less is quicker.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Report {
    /// Only that there is one.
    Exists,
    /// Its end, and in an iteration whether it is empty.
    End,
    /// Both its ends, and its pattern.
    Span,
    /// Also its groups, if the strategy finds them on the way. They go in [`Out::slots`].
    Groups,
}

/// Where the text comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    Slice,
    /// It grows at the back and is dropped at the front.
    Stream,
}

impl Query {
    #[inline(always)]
    pub(crate) const fn new(which: Which, report: Report) -> Self {
        let source = Source::Slice;
        Self {
            which,
            report,
            source,
        }
    }

    /// Whether it can be answered by running the patterns, or the branches of one, apart.
    #[inline(always)]
    pub(super) fn can_run_apart(self) -> bool {
        (self.is_leftmost() || self.which == Which::EachPattern) && self.source == Source::Slice
    }

    /// Whether it asks for the leftmost match, once or again and again.
    #[inline(always)]
    pub(super) fn is_leftmost(self) -> bool {
        matches!(self.which, Which::Leftmost | Which::Successive)
    }
}

#[derive(Debug, Default)]
pub(crate) struct Out<'a> {
    /// Empty when a search begins. A search fills all of them, or none.
    pub(crate) slots: &'a mut [Slot],
    pub(crate) matched: Option<&'a mut PatternSet>,
}

impl<'a> Out<'a> {
    #[inline(always)]
    pub(crate) fn groups(slots: &'a mut [Slot]) -> Self {
        let matched = None;
        Self { slots, matched }
    }

    #[inline(always)]
    pub(crate) fn reborrow(&mut self) -> Out<'_> {
        Out {
            slots: self.slots,
            matched: self.matched.as_deref_mut(),
        }
    }

    /// Whether there are slots besides those of group 0.
    #[inline(always)]
    pub(super) fn has_groups(&self) -> bool {
        self.slots.len() > 2
    }
}
