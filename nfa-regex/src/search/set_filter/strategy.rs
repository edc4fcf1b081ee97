//! The filtered strategy: one pass finds the literals that the patterns require, and each pattern
//! then runs alone, and only around its own.
//!
//! **When:** a set has many patterns, or a pattern many branches, and most require a literal. A DFA
//! for all of them together would have more states than its cache.
//!
//! **Why it is sound:** every match of a pattern holds one of its triggers, after a lead of known
//! bytes and length. The patterns without triggers are run everywhere.

use std::sync::{Arc, OnceLock};

use super::filter::{Overrun, SetFilter};
use super::leftmost::{FilterCursor, Search};
use super::verifier::Verifier;
use crate::engine::Input;
use crate::search::automata::Automata;
use crate::search::cache::Cache;
use crate::search::choice::Choice;
use crate::search::config::Config;
use crate::search::lazy_automata::LazyAutomata;
use crate::search::query::{Out, Query, Source, Which};
use crate::search::strategy::{Attempt, Step, Strategy};
use crate::shortcut::Shortcut;
use crate::syntax::{Facts, Tree};
use crate::thresholds::{
    MANY_BRANCHES, MANY_PATTERNS, MAX_FILTERED_DEPTH, MAX_SHAPES, WHOLLY_SCANNED_TEXT,
};

#[derive(Debug)]
pub(crate) struct Filtered {
    trees: Arc<[Tree]>,
    config: Config,
    /// Built by the first search. `None` if too few patterns require a literal.
    filter: OnceLock<Option<SetFilter>>,
}

impl Filtered {
    pub(crate) fn new(trees: &Arc<[Tree]>, facts: &Facts, config: &Config) -> Option<Box<Self>> {
        let is_large = match &trees[..] {
            // One end of the text suits one pattern better, and a single byte is no trigger.
            [_] if facts.starts_text() || facts.ends_text() || facts.min_len < 2 => false,
            [tree] => {
                let is_too_wide_to_scan = |part: &Tree| part.branches().len() > MAX_SHAPES;
                tree.branches().len() >= MANY_BRANCHES || tree.sequence().any(is_too_wide_to_scan)
            }
            all => all.len() >= MANY_PATTERNS,
        };
        (is_large && usize::from(facts.depth) <= MAX_FILTERED_DEPTH).then(|| {
            Box::new(Self {
                trees: Arc::clone(trees),
                config: config.without_size_limit(),
                filter: OnceLock::new(),
            })
        })
    }

    /// The filter, if it suits `input`. An anchored search may end at its first byte, as a lexer's
    /// often does, so only a short text is scanned for one.
    #[inline]
    fn filter(&self, automata: &Automata, input: &Input<'_>) -> Option<&SetFilter> {
        let is_short_and_whole = automata.facts.starts_text() && input.len() <= WHOLLY_SCANNED_TEXT;
        (!input.anchored || is_short_and_whole).then_some(())?;
        let build = || SetFilter::new(&self.trees, &self.config);
        self.filter.get_or_init(build).as_ref()
    }

    /// Whether `input` could have a match, unless the filter does not suit it.
    #[inline(never)]
    fn may_match(&self, automata: &Automata, input: &Input<'_>) -> Option<bool> {
        Some(!self.filter(automata, input)?.rules_out(input))
    }
}

impl Strategy for Filtered {
    type Cursor = FilterCursor;

    fn describe(&self, automata: &LazyAutomata, text: &[u8], choices: &mut Vec<Choice>) {
        if let Some(filter) = self.filter(automata.get(), &Input::new(text)) {
            choices.push(Choice::of(Shortcut::SetFilter, filter.to_string()));
            choices.push(Choice::lazy_dfa());
        }
    }

    #[inline(always)]
    fn attempt(
        &self,
        automata: &LazyAutomata,
        query: Query,
        input: &Input<'_>,
        _: Out<'_>,
    ) -> Attempt {
        let suits =
            query.is_leftmost() || (query.which == Which::EachPattern && self.trees.len() > 1);
        if !suits || query.source == Source::Stream {
            return Attempt::Declined;
        }
        match self.may_match(automata.get(), input) {
            Some(true) => Attempt::NeedsCursor { from: input.start },
            Some(false) => Attempt::NoMatch,
            None => Attempt::Declined,
        }
    }

    #[inline(always)]
    fn begin(&self, _: Query, input: &Input<'_>) -> FilterCursor {
        FilterCursor::new(input)
    }

    #[inline(always)]
    fn next(
        &self,
        automata: &LazyAutomata,
        (cursor, cache): (&mut FilterCursor, &mut Cache),
        query: Query,
        (input, _): (&Input<'_>, bool),
        out: Out<'_>,
    ) -> Step {
        let (automata, Some(Some(filter))) = (automata.get(), self.filter.get()) else {
            return Step::GaveUp;
        };
        let verifier = cache.verifier.get_or_insert_with(|| Verifier::new(filter));
        if let Some(matched) = out.matched {
            filter.add_each_pattern(automata, (verifier, &mut cache.dfas), input, matched);
            return Step::Done;
        }
        let report = query.report;
        let mut search = Search {
            filter,
            automata,
            input,
            report,
            cursor,
        };
        let found = search.next(verifier, &mut cache.dfas, &mut cache.ready);
        if let (Which::Leftmost, Ok(Some(_))) = (query.which, found) {
            // What was scanned past the match is lost, and a caller may well search it again.
            verifier.race.note_filtering(cursor.lost(), 0);
        }
        found.map_or_else(|Overrun| Step::GaveUp, Step::from)
    }
}
