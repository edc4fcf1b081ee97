//! Answers each query with the tagged DFA if it can, and otherwise with the lazy DFA.

use super::cursor::DfaCursor;
use super::searcher::Searcher;
use super::{oldest_start, short};
use crate::engine::lazy_dfa::{Goal, Progress};
use crate::engine::tagged_dfa::Course;
use crate::engine::{Hit, Input};
use crate::meter::{self, Event};
use crate::nfa::Width;
use crate::search::automata::Automata;
use crate::search::cache::Cache;
use crate::search::choice::Choice;
use crate::search::lazy_automata::LazyAutomata;
use crate::search::query::{Out, Query, Report, Source, Which};
use crate::search::strategy::{Attempt, Step, Strategy};
use crate::thresholds::{FIRST_TRIM_BYTES, FREE_MISSES, MISSES_PER_BYTE, SHORT_TEXT};

#[derive(Debug)]
pub(crate) struct Forward;

#[derive(Debug)]
pub(crate) struct ForwardCursor {
    matches: DfaCursor,
    /// The count of cache misses from which the DFA is thrashing. `None` until it has begun.
    max_misses: Option<u64>,
    /// In a stream, the length of unsettled text at which the oldest thread's start is searched for.
    trim_at: usize,
    /// In a stream, where an empty match was given before the symbol after it had come.
    early_empty: Option<usize>,
}

impl Strategy for Forward {
    type Cursor = ForwardCursor;

    fn describe(&self, automata: &LazyAutomata, text: &[u8], choices: &mut Vec<Choice>) {
        let automata = automata.get();
        let (course, part, reason) = match automata.facts.starts_text() {
            true => (
                Course::Anchored,
                "anchored search",
                "every match starts at the start of the text",
            ),
            false => (
                Course::Unanchored,
                "forward search",
                "a match may start anywhere",
            ),
        };
        choices.push(Choice::new(part, reason));
        if let Some(prefilters) = &automata.prefilters {
            prefilters.describe(text, choices);
        }
        choices.push(Choice::lazy_dfa());
        choices.extend(automata.describe_hot(course));
    }

    #[inline(always)]
    fn attempt(
        &self,
        automata: &LazyAutomata,
        query: Query,
        input: &Input<'_>,
        out: Out<'_>,
    ) -> Attempt {
        let (automata, repeats) = (automata.get(), query.which == Which::Successive);
        let needs_cursor = Attempt::NeedsCursor { from: input.start };
        if !query.is_leftmost() || query.source == Source::Stream {
            needs_cursor
        } else if input.anchored {
            match repeats && !automata.facts.starts_text() {
                true => needs_cursor,
                false => short::anchored(automata, query.report, input, out),
            }
        } else if input.len() <= SHORT_TEXT {
            short::unanchored(automata, query, input, out)
        } else {
            needs_cursor
        }
    }

    #[inline(always)]
    fn begin(&self, _: Query, input: &Input<'_>) -> ForwardCursor {
        ForwardCursor {
            matches: DfaCursor::new(input.start),
            max_misses: None,
            trim_at: FIRST_TRIM_BYTES,
            early_empty: None,
        }
    }

    #[inline(always)]
    fn next(
        &self,
        automata: &LazyAutomata,
        (cursor, cache): (&mut ForwardCursor, &mut Cache),
        query: Query,
        (input, more): (&Input<'_>, bool),
        mut out: Out<'_>,
    ) -> Step {
        let automata = automata.get();
        if query.source == Source::Stream {
            return cursor.next_in_stream(automata, cache, input, more);
        }
        debug_assert!(query.which == Which::Successive);
        let is_only_match = automata.facts.starts_text() && cursor.max_misses.is_none();
        if is_only_match
            && !cursor.matches.finished
            && let Some(found) = with_groups(automata, cache, input, out.reborrow())
        {
            cursor.matches.finished = true;
            return found;
        }
        cursor.next_in_slice(automata, cache, query.report, input, out)
    }

    #[inline(always)]
    fn search_once(
        &self,
        automata: &LazyAutomata,
        cache: &mut Cache,
        query: Query,
        input: &Input<'_>,
        mut out: Out<'_>,
    ) -> Step {
        let automata = automata.get();
        match with_groups(automata, cache, input, out.reborrow()) {
            Some(found) => found,
            None => search_once(automata, cache, query, input, out).into(),
        }
    }

    fn reads_chars(&self, automata: &LazyAutomata) -> bool {
        let nfa = &automata.get().nfa;
        nfa.width == Width::Char || nfa.sides.need_chars()
    }

    fn observe(
        &self,
        automata: &LazyAutomata,
        (cursor, cache): (&mut ForwardCursor, &mut Cache),
        chunk: &[u8],
    ) {
        let automata = automata.get();
        let searcher = cache.dfas.best(automata);
        if cursor.max_misses.replace(u64::MAX).is_none() {
            meter::note(Event::LazyDfa);
            searcher
                .forward
                .resolver()
                .into_iter()
                .for_each(|resolver| resolver.begin_stream());
        }
        searcher.sample(automata, &Input::new(chunk));
    }

    fn needed_from(
        &self,
        automata: &LazyAutomata,
        (cursor, cache): (&mut ForwardCursor, &mut Cache),
        input: &Input<'_>,
        limit: usize,
    ) -> usize {
        let (automata, progress) = (automata.get(), &mut cursor.matches.progress);
        let (searcher, len) = (cache.dfas.best(automata), input.text.len());
        if let Some(start) = searcher.forward.oldest_start(progress) {
            (progress.earliest_start, cursor.trim_at) = (start, FIRST_TRIM_BYTES);
        } else if len - progress.earliest_start >= cursor.trim_at
            || input.end - progress.earliest_start > limit
        {
            let states = searcher.forward.last_reading_states(progress);
            progress.earliest_start =
                oldest_start::read_back(automata, searcher, input.text, progress, &states);
            cursor.trim_at = FIRST_TRIM_BYTES.max(2 * (len - progress.earliest_start));
        }
        progress.earliest_start
    }

    fn undecided(
        &self,
        automata: &LazyAutomata,
        (cursor, cache): (&ForwardCursor, &Cache),
        text: &[u8],
    ) -> Option<usize> {
        let (automata, progress) = (automata.get(), &cursor.matches.progress);
        let forward = &cache.dfas.best.as_ref()?.forward;
        Some(match forward.oldest_start(progress) {
            Some(start) => start,
            None if automata.facts.asks => progress.earliest_start,
            None => cache.oldest_start.find(automata, text, forward, progress),
        })
    }

    fn drop_front(&self, cursor: &mut ForwardCursor, count: usize) {
        cursor.matches.drop_front(count);
        cursor.early_empty = cursor.early_empty.and_then(|at| at.checked_sub(count));
    }
}

/// A match that has one place to start is read once, for its end and its groups together.
#[inline(always)]
fn with_groups(
    automata: &Automata,
    cache: &mut Cache,
    input: &Input<'_>,
    out: Out<'_>,
) -> Option<Step> {
    (out.has_groups() && input.anchored).then_some(())?;
    let found = cache.groups.find_anchored(automata, input, out.slots);
    found.ok().map(Step::from)
}

#[inline(always)]
fn search_once(
    automata: &Automata,
    cache: &mut Cache,
    query: Query,
    input: &Input<'_>,
    out: Out<'_>,
) -> Option<Hit> {
    meter::note(Event::LazyDfa);
    let searcher: &mut Searcher = match query.which {
        Which::LastEnd | Which::EachPattern => cache.dfas.every(automata),
        _ => cache.dfas.best(automata),
    };
    if let Some(matched) = out.matched {
        searcher.visit_all_patterns(automata, input, |pattern| matched.add(pattern as usize));
        return None;
    }
    let goal = match (query.which, query.report) {
        (Which::EarliestEnd, _) => Goal::EarliestEnd,
        (_, Report::Exists) => Goal::Any,
        _ => Goal::Best,
    };
    let progress = &mut Progress::new(input.start);
    searcher.observe(automata, input);
    searcher.resume(automata, progress, input, goal, false);
    match query.report {
        Report::Exists | Report::End => Some(Hit::new(input.start..progress.match_end()?)),
        Report::Span | Report::Groups => searcher.hit(automata, progress, input.text),
    }
}

impl ForwardCursor {
    #[inline(always)]
    fn next_in_slice(
        &mut self,
        automata: &Automata,
        cache: &mut Cache,
        report: Report,
        input: &Input<'_>,
        out: Out<'_>,
    ) -> Step {
        if self.matches.finished {
            return Step::Done;
        }
        let searcher = cache.dfas.best(automata);
        let max_misses = *self.max_misses.get_or_insert_with(|| {
            meter::note(Event::LazyDfa);
            searcher.observe(automata, input);
            let allowed = MISSES_PER_BYTE as u64 * input.len() as u64 + FREE_MISSES as u64;
            searcher.forward.misses() + allowed
        });
        // A byte is read O(m) times at most, but each reading could miss the cache, which would
        // make the iteration O(m²n).
        if searcher.forward.misses() > max_misses {
            return Step::GaveUp;
        }
        if out.has_groups()
            && let Some(hit) = (self.matches).try_groups_first(automata, searcher, input, out.slots)
        {
            return Step::Found(hit);
        }
        (self
            .matches
            .search(automata, (searcher, &mut cache.ready), report, input, false))
        .into()
    }

    #[inline(never)]
    fn next_in_stream(
        &mut self,
        automata: &Automata,
        cache: &mut Cache,
        input: &Input<'_>,
        more: bool,
    ) -> Step {
        let (searcher, matches) = (cache.dfas.best(automata), &mut self.matches);
        if let Some(resolver) = searcher.forward.resolver() {
            resolver.extend(input.end, more);
        }
        let mut waits = more;
        loop {
            let parts = (&mut *searcher, &mut cache.ready);
            match matches.search(automata, parts, Report::Span, input, waits) {
                Some(hit) if more && hit.start == input.end => {
                    // The next search cannot step past this empty match yet, and will find it again.
                    (matches.progress, matches.finished) = (Progress::new(hit.end), false);
                    self.early_empty = Some(hit.end);
                    return Step::Found(hit);
                }
                Some(hit) => return Step::Found(hit),
                None if matches.finished => return Step::Done,
                None => {}
            }
            // The DFA sees a match one symbol late, and a peer on a socket may be waiting for the
            // answer to this very one. So if no symbol could matter, the text is taken to end here.
            let may_be_empty = automata.facts.min_len == 0 && self.early_empty != Some(input.end);
            let (nfa, progress) = (&automata.nfa, &matches.progress);
            if !(waits && (searcher.forward).is_decided_at_end(nfa, progress, input, may_be_empty))
            {
                return Step::NeedsMore;
            }
            waits = false;
        }
    }
}
