//! Any one of the strategies. A `match` chooses, so each is inlined as it would be alone.

use super::cache::Cache;
use super::choice::Choice;
use super::forward::Forward;
use super::lazy_automata::LazyAutomata;
use super::literal::Literal;
use super::query::{Out, Query};
use super::reverse::Reverse;
use super::set_filter::Filtered;
use super::simulation::{Backtracking, StateSets};
use super::strategy::{Attempt, Step, Strategy};
use super::strings::StringList;
use crate::engine::Input;

macro_rules! strategies {
    ($($name:ident($held:ty)),*) => {
        #[derive(Debug)]
        #[allow(clippy::large_enum_variant, reason = "a box would slow the shortest searches")]
        pub(crate) enum AnyStrategy {
            $($name($held)),*
        }

        #[derive(Debug)]
        #[allow(clippy::large_enum_variant, reason = "it is kept in a box that is used again")]
        pub(crate) enum AnyCursor {
            $($name(<$name as Strategy>::Cursor)),*
        }

        /// Evaluates `$body` with the strategy, and with its own kind of cursor if one is given.
        macro_rules! with {
            ($any:expr, $strategy:ident => $body:expr) => {
                match $any {
                    $(AnyStrategy::$name($strategy) => $body),*
                }
            };
            ($any:expr, $strategy:ident, $cursor:ident => $body:expr) => {
                match ($any, $cursor) {
                    $((AnyStrategy::$name($strategy), AnyCursor::$name($cursor)) => $body,)*
                    _ => unreachable!("a cursor is given to the strategy that began it"),
                }
            };
        }

        impl AnyStrategy {
            #[inline(always)]
            fn begin_any(&self, query: Query, input: &Input<'_>) -> AnyCursor {
                match self {
                    $(Self::$name(strategy) => AnyCursor::$name(strategy.begin(query, input))),*
                }
            }
        }
    };
}

strategies!(
    Literal(Literal),
    StringList(Box<StringList>),
    Filtered(Filtered),
    Reverse(Reverse),
    Forward(Forward),
    Backtracking(Backtracking),
    StateSets(StateSets)
);

impl Strategy for AnyStrategy {
    type Cursor = AnyCursor;

    fn describe(&self, automata: &LazyAutomata, text: &[u8], choices: &mut Vec<Choice>) {
        with!(self, own => own.describe(automata, text, choices))
    }

    #[inline(always)]
    fn attempt(
        &self,
        automata: &LazyAutomata,
        query: Query,
        input: &Input<'_>,
        out: Out<'_>,
    ) -> Attempt {
        with!(self, own => own.attempt(automata, query, input, out))
    }

    #[inline(always)]
    fn begin(&self, query: Query, input: &Input<'_>) -> AnyCursor {
        self.begin_any(query, input)
    }

    #[inline(always)]
    fn next(
        &self,
        automata: &LazyAutomata,
        cursor: &mut AnyCursor,
        cache: &mut Cache,
        query: Query,
        input: &Input<'_>,
        out: Out<'_>,
    ) -> Step {
        with!(self, own, cursor => own.next(automata, cursor, cache, query, input, out))
    }

    #[inline(always)]
    fn search_once(
        &self,
        automata: &LazyAutomata,
        cache: &mut Cache,
        query: Query,
        input: &Input<'_>,
        out: Out<'_>,
    ) -> Step {
        with!(self, own => own.search_once(automata, cache, query, input, out))
    }

    #[inline]
    fn count_rest(&self, cursor: &mut AnyCursor, input: &Input<'_>) -> Option<usize> {
        with!(self, own, cursor => own.count_rest(cursor, input))
    }

    fn reads_chars(&self, automata: &LazyAutomata) -> bool {
        with!(self, own => own.reads_chars(automata))
    }

    fn observe(
        &self,
        automata: &LazyAutomata,
        cursor: &mut AnyCursor,
        cache: &mut Cache,
        chunk: &[u8],
    ) {
        with!(self, own, cursor => own.observe(automata, cursor, cache, chunk))
    }

    fn needed_from(
        &self,
        automata: &LazyAutomata,
        cursor: &mut AnyCursor,
        cache: &mut Cache,
        input: &Input<'_>,
        limit: usize,
    ) -> usize {
        with!(self, own, cursor => own.needed_from(automata, cursor, cache, input, limit))
    }

    fn undecided(
        &self,
        automata: &LazyAutomata,
        cursor: &AnyCursor,
        cache: &Cache,
        text: &[u8],
    ) -> Option<usize> {
        with!(self, own, cursor => own.undecided(automata, cursor, cache, text))
    }

    fn drop_front(&self, cursor: &mut AnyCursor, count: usize) {
        with!(self, own, cursor => own.drop_front(cursor, count))
    }
}
