//! What every strategy implements, and every driver calls.
//!
//! To add one: implement [`Strategy`] in a file of its own, name it in `any.rs`, and give it its place
//! in the chain in `plan/mod.rs`.

use super::cache::Cache;
use super::choice::Choice;
use super::lazy_automata::LazyAutomata;
use super::query::{Out, Query};
use crate::engine::tagged_dfa::Found;
use crate::engine::{Hit, Input};

/// What comes of a search that has no cache.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Attempt {
    Found(Hit),
    NoMatch,
    /// The strategy's cursor must search, and no match starts before `from`.
    NeedsCursor {
        from: usize,
    },
    /// The next strategy of the chain must.
    Declined,
}

/// What comes of moving a cursor on.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Step {
    /// It may be empty and touch the match before. More may be [ready](Cache::ready) behind it.
    Found(Hit),
    /// Only more text can decide the next match.
    NeedsMore,
    /// There is no further match.
    Done,
    /// The next strategy of the chain must go on from the last match.
    GaveUp,
}

impl Attempt {
    /// From whether `input` has a match, or else a position before which none starts.
    #[inline(always)]
    pub(super) fn of_existence(outcome: Result<bool, usize>, input: &Input<'_>) -> Self {
        match outcome {
            Ok(true) => Self::Found(Hit::new(input.start..input.end)),
            Ok(false) => Self::NoMatch,
            Err(from) => Self::NeedsCursor { from },
        }
    }

    /// From the match of a tagged DFA, or else a position before which none starts.
    #[inline(always)]
    pub(super) fn of_match(outcome: Result<Option<Found>, usize>) -> Self {
        match outcome {
            Ok(Some(found)) => Self::Found(found.hit),
            Ok(None) => Self::NoMatch,
            Err(from) => Self::NeedsCursor { from },
        }
    }
}

impl From<Option<Hit>> for Attempt {
    #[inline(always)]
    fn from(found: Option<Hit>) -> Self {
        match found {
            Some(hit) => Self::Found(hit),
            None => Self::NoMatch,
        }
    }
}

impl From<Option<Hit>> for Step {
    #[inline(always)]
    fn from(found: Option<Hit>) -> Self {
        match found {
            Some(hit) => Self::Found(hit),
            None => Self::Done,
        }
    }
}

/// A way to find matches. Both ends of every input lie between symbols.
pub(crate) trait Strategy {
    /// A search under way. It borrows nothing, so it can wait between the chunks of a stream.
    type Cursor;

    /// Adds the strategy and its parts, as they are for text like `text`.
    fn describe(&self, automata: &LazyAutomata, text: &[u8], choices: &mut Vec<Choice>);

    /// Declines a query, or does what needs no cache. On a short text that is often the whole search,
    /// so this is inlined into each caller. An iteration calls it for one match after another until
    /// it needs the cursor, which it must before those calls could be quadratic.
    fn attempt(
        &self,
        automata: &LazyAutomata,
        query: Query,
        input: &Input<'_>,
        out: Out<'_>,
    ) -> Attempt;

    /// The cursor for a query that it has not declined.
    fn begin(&self, query: Query, input: &Input<'_>) -> Self::Cursor;

    /// The next match in the `input` that the cursor began on, once none is ready. In a stream the
    /// input has grown since, and more may follow it.
    fn next(
        &self,
        automata: &LazyAutomata,
        cursor: &mut Self::Cursor,
        cache: &mut Cache,
        query: Query,
        input: &Input<'_>,
        out: Out<'_>,
    ) -> Step;

    /// A query for one match, which is the first step of a new cursor unless there is a quicker way.
    #[inline(never)]
    fn search_once(
        &self,
        automata: &LazyAutomata,
        cache: &mut Cache,
        query: Query,
        input: &Input<'_>,
        out: Out<'_>,
    ) -> Step {
        let cursor = &mut self.begin(query, input);
        self.next(automata, cursor, cache, query, input, out)
    }

    /// The number of matches left, if it can count them faster than it can give them.
    #[inline(always)]
    fn count_rest(&self, _: &mut Self::Cursor, _: &Input<'_>) -> Option<usize> {
        None
    }

    // The rest is for a strategy that takes streams.

    /// Whether it cannot stop inside a character.
    fn reads_chars(&self, _: &LazyAutomata) -> bool {
        false
    }

    /// Shows it a chunk that is about to be searched.
    fn observe(&self, _: &LazyAutomata, _: &mut Self::Cursor, _: &mut Cache, _chunk: &[u8]) {}

    /// Once it needs more text: a position before which no match still to come starts. That is the
    /// latest such position if the text from there on passes `limit`.
    fn needed_from(
        &self,
        _: &LazyAutomata,
        _: &mut Self::Cursor,
        _: &mut Cache,
        _: &Input<'_>,
        _limit: usize,
    ) -> usize {
        0
    }

    /// The latest such position, if it may be later than what was last given.
    fn undecided(&self, _: &LazyAutomata, _: &Self::Cursor, _: &Cache, _: &[u8]) -> Option<usize> {
        None
    }

    /// Follows the text when its first `count` bytes, which it does not need, are dropped.
    fn drop_front(&self, _: &mut Self::Cursor, _count: usize) {}
}
