//! The filtered strategy: one pass finds the literals that the patterns require, and each pattern
//! then runs alone, and only around its own.
//!
//! **When:** a set has many patterns, or a pattern many branches, and most require a literal. A DFA
//! for all of them together would likely have more states than its cache. It also takes over for any
//! other set, and for a shorter alternation, once that has happened.
//!
//! **Why it is sound:** every match of a pattern holds one of its triggers, after a lead of known
//! bytes and length. The patterns without triggers are run everywhere.

use std::sync::Arc;

use super::filter::{Overrun, SetFilter};
use super::leftmost::{FilterCursor, Search};
use super::stream::FilterStream;
use super::tuning::{Filters, Tuning};
use super::verifier::Verifier;
use crate::engine::Input;
use crate::search::Forward;
use crate::search::automata::Automata;
use crate::search::cache::Cache;
use crate::search::choice::Choice;
use crate::search::config::Config;
use crate::search::forward::ForwardCursor;
use crate::search::lazy_automata::LazyAutomata;
use crate::search::query::{Out, Query, Source, Which};
use crate::search::strategy::{Attempt, Step, Strategy};
use crate::shortcut::Shortcut;
use crate::syntax::{Facts, Tree};
use crate::thresholds::{
    MANY_BRANCHES, MANY_PATTERNS, MAX_FILTERED_DEPTH, MAX_SHAPES, WHOLLY_SCANNED_TEXT,
};

#[derive(Clone, Debug)]
pub(crate) struct Filtered {
    shared: Arc<Filters>,
    /// It declines unless the filter [is selective](SetFilter::is_selective).
    is_choosy: bool,
}

#[derive(Debug)]
pub(crate) struct FilteredCursor {
    filter: FilterCursor,
    stream: Option<Box<FilterStream>>,
}

/// What reads the ends of a stream's chunks.
const FORWARD: Forward = Forward {
    yields_when_full: false,
};

impl FilteredCursor {
    fn forward(&mut self) -> &mut ForwardCursor {
        &mut self
            .stream
            .as_mut()
            .expect("it was begun on a stream")
            .forward
    }
}

impl Filtered {
    /// The strategy for when the DFA of all the `trees` has filled its cache, if they have several parts.
    pub(crate) fn new(trees: &Arc<[Tree]>, facts: &Facts, config: &Config) -> Option<Self> {
        let has_parts = match &trees[..] {
            [tree] => {
                tree.branches().len() >= MANY_PATTERNS || tree.sequence().any(is_too_wide_to_scan)
            }
            all => all.len() > 1,
        };
        (has_parts && usize::from(facts.depth) <= MAX_FILTERED_DEPTH).then(|| Self {
            shared: Arc::new(Filters::new(trees, config)),
            is_choosy: false,
        })
    }

    /// The strategy to try before that DFA, if the parts are many.
    pub(crate) fn for_many(&self, facts: &Facts) -> Option<Self> {
        let is_large = match &self.shared.trees[..] {
            // One end of the text suits one pattern better, and a single byte is no trigger.
            [_] if facts.starts_text() || facts.ends_text() || facts.min_len < 2 => false,
            [tree] => {
                tree.branches().len() >= MANY_BRANCHES || tree.sequence().any(is_too_wide_to_scan)
            }
            all => all.len() >= MANY_PATTERNS,
        };
        is_large.then(|| Self {
            is_choosy: true,
            ..self.clone()
        })
    }

    /// The filter, if it suits `input`. An anchored search may end at its first byte, as a lexer's
    /// often does, so only a short text is scanned for one.
    #[inline]
    fn filter(&self, automata: &Automata, input: &Input<'_>) -> Option<&SetFilter> {
        let is_short_and_whole = automata.facts.starts_text() && input.len() <= WHOLLY_SCANNED_TEXT;
        (!input.anchored || is_short_and_whole).then_some(())?;
        let guessed = self
            .shared
            .guessed(automata)
            .filter(|filter| filter.is_selective() || !self.is_choosy)?;
        Some(self.shared.tuned().unwrap_or(guessed))
    }

    /// Begins a search with the best filter by now. Without any filter, there is no verifier either.
    #[inline]
    fn prepare(
        &self,
        automata: &Automata,
        verifier: &mut Option<Box<Verifier>>,
        input: &Input<'_>,
    ) {
        if let Some(verifier) = verifier {
            self.shared
                .observe(automata, &mut verifier.tuning, input.window());
        }
        let tuned = self.shared.tuned();
        let Some(filter) = tuned.or_else(|| self.shared.guessed(automata)) else {
            return;
        };
        let verifier = verifier
            .get_or_insert_with(|| Verifier::new(filter, Tuning::new(automata, tuned.is_some())));
        if tuned.is_some() && !std::mem::replace(&mut verifier.tuning.is_tuned, true) {
            verifier.form_team(filter);
        }
        filter.searcher.starts.observe(input.window());
    }

    /// Whether `input` could have a match, unless the filter does not suit it.
    #[inline(never)]
    fn may_match(&self, automata: &Automata, input: &Input<'_>) -> Option<bool> {
        Some(!self.filter(automata, input)?.rules_out(input))
    }
}

fn is_too_wide_to_scan(part: &Tree) -> bool {
    part.branches().len() > MAX_SHAPES
}

impl Strategy for Filtered {
    type Cursor = FilteredCursor;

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
        if query.source == Source::Stream {
            return Attempt::NeedsCursor { from: input.start };
        } else if !query.can_run_apart()
            || (query.which == Which::EachPattern && self.shared.trees.len() == 1)
        {
            return Attempt::Declined;
        }
        match self.may_match(automata.get(), input) {
            Some(true) => Attempt::NeedsCursor { from: input.start },
            Some(false) => Attempt::NoMatch,
            None => Attempt::Declined,
        }
    }

    #[inline(always)]
    fn begin(&self, query: Query, input: &Input<'_>) -> FilteredCursor {
        let stream = (query.source == Source::Stream)
            .then(|| FilterStream::new(FORWARD.begin(query, input)));
        FilteredCursor {
            filter: FilterCursor::new(input),
            stream,
        }
    }

    #[inline(never)]
    fn next(
        &self,
        automata: &LazyAutomata,
        cursor: &mut FilteredCursor,
        cache: &mut Cache,
        query: Query,
        input: &Input<'_>,
        out: Out<'_>,
    ) -> Step {
        let automata = automata.get();
        let Some(stream) = &mut cursor.stream else {
            return self.search(automata, &mut cursor.filter, cache, query, input, out);
        };
        let is_likely_faster = || self.is_choosy && self.filter(automata, input).is_some();
        stream.next(
            automata,
            &mut cursor.filter,
            cache,
            input,
            is_likely_faster,
            |cursor, cache| self.search(automata, cursor, cache, query, input, Out::default()),
        )
    }

    fn reads_chars(&self, automata: &LazyAutomata) -> bool {
        FORWARD.reads_chars(automata)
    }

    fn observe(
        &self,
        automata: &LazyAutomata,
        cursor: &mut FilteredCursor,
        cache: &mut Cache,
        chunk: &[u8],
    ) {
        FORWARD.observe(automata, cursor.forward(), cache, chunk);
    }

    fn needed_from(
        &self,
        automata: &LazyAutomata,
        cursor: &mut FilteredCursor,
        cache: &mut Cache,
        input: &Input<'_>,
        limit: usize,
    ) -> usize {
        FORWARD.needed_from(automata, cursor.forward(), cache, input, limit)
    }

    fn undecided(
        &self,
        automata: &LazyAutomata,
        cursor: &FilteredCursor,
        cache: &Cache,
        text: &[u8],
    ) -> Option<usize> {
        FORWARD.undecided(automata, &cursor.stream.as_ref()?.forward, cache, text)
    }

    fn drop_front(&self, cursor: &mut FilteredCursor, count: usize) {
        if let Some(stream) = &mut cursor.stream {
            FORWARD.drop_front(&mut stream.forward, count);
            stream.filtered_to = stream.filtered_to.saturating_sub(count);
        }
    }
}

impl Filtered {
    #[inline(never)]
    fn search(
        &self,
        automata: &Automata,
        cursor: &mut FilterCursor,
        cache: &mut Cache,
        query: Query,
        input: &Input<'_>,
        out: Out<'_>,
    ) -> Step {
        if !cursor.has_begun {
            self.prepare(automata, &mut cache.verifier, input);
        }
        let Some((verifier, filter)) = cache.verifier.as_deref_mut().and_then(|verifier| {
            let filter = if verifier.tuning.is_tuned {
                self.shared.tuned()
            } else {
                self.shared.guessed(automata)
            };
            Some((verifier, filter?))
        }) else {
            return Step::GaveUp;
        };
        if let Some(matched) = out.matched {
            filter.add_each_pattern(automata, verifier, &mut cache.dfas, input, matched);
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
