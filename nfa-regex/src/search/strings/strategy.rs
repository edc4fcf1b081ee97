//! Answers each query about a list. None needs a cache.

use std::ops::ControlFlow::{Break, Continue};

use super::cursor::StringCursor;
use super::list::StringList;
use super::scan::StringSearch;
use crate::engine::aho_corasick::TriePosition;
use crate::engine::{Hit, Input};
use crate::meter;
use crate::search::cache::Cache;
use crate::search::choice::Choice;
use crate::search::lazy_automata::LazyAutomata;
use crate::search::pattern_set::PatternSet;
use crate::search::query::{Out, Query, Source, Which};
use crate::search::strategy::{Attempt, Step, Strategy};
use crate::shortcut::Shortcut;
use crate::syntax::Folding;
use crate::thresholds::SHORT_TEXT;

impl Strategy for StringList {
    type Cursor = StringCursor;

    fn describe(&self, _: &LazyAutomata, text: &[u8], choices: &mut Vec<Choice>) {
        let reason = format!("every match is one of {} strings", self.strings.len());
        choices.push(Choice::of(Shortcut::AhoCorasick, reason));
        let prefilter = self.leftmost().starts.shortcuts_for(text);
        let reason = "it skips to where a string could start";
        choices.extend(prefilter.map(|shortcut| Choice::of(shortcut, reason)));
    }

    #[inline(always)]
    fn attempt(&self, _: &LazyAutomata, query: Query, input: &Input<'_>, out: Out<'_>) -> Attempt {
        meter::note(Shortcut::AhoCorasick);
        let ending_at = |end| Hit::new(input.start..end);
        match (query.which, out.matched) {
            (Which::Successive, _)
                if query.source == Source::Stream || input.len() > SHORT_TEXT =>
            {
                Attempt::NeedsCursor { from: input.start }
            }
            (_, Some(matched)) => {
                self.add_each_pattern(input, matched);
                Attempt::NoMatch
            }
            (Which::EarliestEnd, _) => self.earliest_end(input).map(ending_at).into(),
            (Which::LastEnd, _) => self.last_end(input).map(ending_at).into(),
            _ => self.find(input).into(),
        }
    }

    fn begin(&self, _: Query, input: &Input<'_>) -> StringCursor {
        self.leftmost().starts.observe(input.window());
        StringCursor::new(input.start)
    }

    #[inline(always)]
    fn next(
        &self,
        _: &LazyAutomata,
        cursor: &mut StringCursor,
        cache: &mut Cache,
        _: Query,
        input: &Input<'_>,
        _: Out<'_>,
    ) -> Step {
        match cursor.next(self, input, &mut cache.ready) {
            None if input.more => Step::NeedsMore,
            found => found.into(),
        }
    }

    fn reads_chars(&self, _: &LazyAutomata) -> bool {
        self.strings.folding() == Folding::Unicode
    }

    fn observe(&self, _: &LazyAutomata, _: &mut StringCursor, _: &mut Cache, chunk: &[u8]) {
        self.leftmost().starts.observe(chunk);
    }

    fn needed_from(
        &self,
        _: &LazyAutomata,
        cursor: &mut StringCursor,
        _: &mut Cache,
        input: &Input<'_>,
        _: usize,
    ) -> usize {
        cursor.undecided(self, input.text)
    }

    fn drop_front(&self, cursor: &mut StringCursor, count: usize) {
        cursor.drop_front(count);
    }
}

impl StringList {
    #[inline(never)]
    fn find(&self, input: &Input<'_>) -> Option<Hit> {
        let (searcher, text, start) = (self.leftmost(), &input.text[..input.end], input.start);
        let hit = if input.anchored || self.empty.is_some() {
            let hit =
                (searcher.automaton).next_anchored(&mut TriePosition::new(start), text, start);
            hit.or(self.empty_hit(start))
        } else {
            searcher.starts.observe(input.window());
            StringSearch::new(start).next_leftmost(searcher, text, false)
        };
        Some(self.as_pattern(hit?))
    }

    #[inline(never)]
    fn earliest_end(&self, input: &Input<'_>) -> Option<usize> {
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
    fn last_end(&self, input: &Input<'_>) -> Option<usize> {
        let (text, mut last) = (&input.text[..input.end], None);
        _ = (self.overlapping().automaton).visit_prefixes::<()>(text, input.start, |_, end| {
            last = Some(end);
            Continue(())
        });
        last
    }

    #[inline(never)]
    fn add_each_pattern(&self, input: &Input<'_>, matched: &mut PatternSet) {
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
}
