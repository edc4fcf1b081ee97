//! Answers each query with the tagged DFA if it can, and otherwise with the lazy DFA.

use super::cursor::DfaCursor;
use super::searcher::OnFull;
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
pub(crate) struct Forward {
    /// It gives up once its cache has been full, for a strategy that runs the patterns apart.
    pub(crate) yields_when_full: bool,
}

impl Forward {
    /// Whether it goes on with a full cache, as it must for a query that the next strategy declines.
    #[inline(always)]
    fn on_full(&self, query: Query, input: &Input<'_>) -> OnFull {
        let suits_next = query.can_run_apart() && !input.anchored;
        if self.yields_when_full && suits_next {
            OnFull::Stop
        } else {
            OnFull::GoOn
        }
    }
}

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
        if query.source == Source::Stream && self.yields_when_full {
            Attempt::Declined
        } else if !query.is_leftmost() || query.source == Source::Stream {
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
    fn begin(&self, query: Query, input: &Input<'_>) -> ForwardCursor {
        ForwardCursor {
            matches: DfaCursor::new(input.start, self.on_full(query, input)),
            max_misses: None,
            trim_at: FIRST_TRIM_BYTES,
            early_empty: None,
        }
    }

    #[inline(always)]
    fn next(
        &self,
        automata: &LazyAutomata,
        cursor: &mut ForwardCursor,
        cache: &mut Cache,
        query: Query,
        input: &Input<'_>,
        mut out: Out<'_>,
    ) -> Step {
        let automata = automata.get();
        if query.source == Source::Stream {
            return cursor.next_in_stream(automata, cache, input);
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
            None => search_once(
                automata,
                cache,
                query,
                input,
                out,
                self.on_full(query, input),
            ),
        }
    }

    fn reads_chars(&self, automata: &LazyAutomata) -> bool {
        let nfa = &automata.get().nfa;
        nfa.width == Width::Char || nfa.sides.need_chars()
    }

    fn observe(
        &self,
        automata: &LazyAutomata,
        cursor: &mut ForwardCursor,
        cache: &mut Cache,
        chunk: &[u8],
    ) {
        let automata = automata.get();
        let searcher = cache.dfas.best(automata);
        if cursor.max_misses.replace(u64::MAX).is_none() {
            meter::note(Event::LazyDfa);
            searcher
                .forward
                .look_around()
                .into_iter()
                .for_each(|look_around| look_around.begin_stream());
        }
        searcher.sample(automata, &Input::new(chunk));
    }

    fn needed_from(
        &self,
        automata: &LazyAutomata,
        cursor: &mut ForwardCursor,
        cache: &mut Cache,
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
        cursor: &ForwardCursor,
        cache: &Cache,
        text: &[u8],
    ) -> Option<usize> {
        let (automata, progress) = (automata.get(), &cursor.matches.progress);
        let forward = &cache.dfas.best.as_ref()?.forward;
        Some(match forward.oldest_start(progress) {
            Some(start) => start,
            None if automata.stops_for_look_around => progress.earliest_start,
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
    on_full: OnFull,
) -> Step {
    let searcher = match query.is_leftmost() {
        true => cache.dfas.best(automata),
        false => cache.dfas.every(automata),
    };
    if on_full == OnFull::Stop && searcher.forward.has_overflowed() {
        return Step::GaveUp;
    }
    meter::note(Event::LazyDfa);
    if let Some(matched) = out.matched {
        let add = &mut |pattern| matched.add(pattern as usize);
        return match searcher.visit_all_patterns(automata, input, on_full, add) {
            true => Step::Done,
            false => Step::GaveUp,
        };
    }
    let goal = match (query.which, query.report) {
        (Which::EarliestEnd, _) => Goal::EarliestEnd,
        (_, Report::Exists) => Goal::Any,
        _ => Goal::Best,
    };
    let progress = &mut Progress::new(input.start);
    searcher.observe(automata, input);
    if out.slots.len() > 2
        && !input.anchored
        && let Some(step) =
            searcher.groups_at_candidate(automata, &mut cache.groups, progress, input, out.slots)
    {
        return step;
    }
    if !searcher.resume(automata, progress, input, goal, on_full) {
        return Step::GaveUp;
    }
    Step::from(match query.report {
        Report::Exists | Report::End => progress.match_end().map(|end| Hit::new(input.start..end)),
        Report::Span | Report::Groups => searcher.hit(automata, progress, input.text, query.report),
    })
}

impl ForwardCursor {
    /// A position before which no match still to come starts, and the one that it has read up to.
    #[inline(always)]
    pub(in crate::search) fn undecided_text(&self) -> (usize, usize) {
        let progress = &self.matches.progress;
        (
            if progress.is_idle() {
                progress.at
            } else {
                progress.earliest_start
            },
            progress.at,
        )
    }

    /// Drops its threads, and goes on from `start`.
    pub(in crate::search) fn begin_again(&mut self, start: usize) {
        self.matches = DfaCursor::new(start, OnFull::GoOn);
    }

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
        let searcher = cache.dfas.successive(automata, input.anchored);
        let max_misses = *self.max_misses.get_or_insert_with(|| {
            meter::note(Event::LazyDfa);
            searcher.observe(automata, input);
            let allowed = MISSES_PER_BYTE as u64 * input.len() as u64 + FREE_MISSES as u64;
            searcher.forward.misses() + allowed
        });
        // A byte is read O(m) times at most, but each reading could miss the cache, which would
        // make the iteration O(m²n).
        if searcher.forward.misses() > max_misses || self.matches.should_stop(searcher) {
            return Step::GaveUp;
        }
        if out.has_groups()
            && let Some(step) = (self.matches).groups_at_candidate(
                automata,
                searcher,
                &mut cache.groups,
                input,
                out.slots,
            )
        {
            return step;
        }
        match self
            .matches
            .search(automata, searcher, &mut cache.ready, report, input)
        {
            None if !self.matches.finished => Step::GaveUp,
            found => found.into(),
        }
    }

    #[inline(never)]
    pub(in crate::search) fn next_in_stream(
        &mut self,
        automata: &Automata,
        cache: &mut Cache,
        input: &Input<'_>,
    ) -> Step {
        let more = input.more;
        let (searcher, matches) = (cache.dfas.best(automata), &mut self.matches);
        if let Some(look_around) = searcher.forward.look_around() {
            look_around.extend(input.end, more);
        }
        let mut waits = more;
        loop {
            let so_far = &Input {
                more: waits,
                ..*input
            };
            match matches.search(automata, searcher, &mut cache.ready, Report::Span, so_far) {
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
