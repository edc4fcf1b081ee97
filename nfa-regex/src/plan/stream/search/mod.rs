//! An iteration that can stop at the end of its text, and say how much of that it still needs.

mod groups;

use std::sync::{Arc, Mutex, PoisonError};

use super::OverLimit;
use super::oldest_start::{self, OldestStart};
use crate::engine::lazy_dfa::Progress;
use crate::engine::resolver::Resolver;
use crate::nfa::{Width, incomplete_tail};
use crate::plan::cursor::Cursor;
use crate::plan::hits::LastEnd;
use crate::plan::searcher::Searcher;
use crate::plan::strategy::{Plan, StringCursor};
use crate::plan::{Hit, Input, Program};
use crate::thresholds::FIRST_TRIM_BYTES;
use groups::Grouping;

/// Bytes kept before a position, so that assertions see the character there.
const CONTEXT: u64 = 4;

/// The text that it is given begins at offset `origin` of the stream, and so do its positions.
#[derive(Debug)]
pub(super) struct StreamSearch {
    program: Arc<Program>,
    /// `None` while it is given back, and for a list of strings, which has `string_cursor`.
    searcher: Option<Box<Searcher>>,
    cursor: Cursor,
    string_cursor: StringCursor,
    last_end: LastEnd<u64>,
    origin: u64,
    /// Bytes that are kept before `asks_from`.
    context: u64,
    /// No match that is still to come starts before this offset.
    settled: u64,
    /// No question will be asked before this offset, which is no later.
    asks_from: u64,
    /// Set if the caller wants the groups of a pattern that asks questions.
    grouping: Option<Grouping>,
    /// The length of unsettled text at which the oldest thread's start is next searched for.
    trim_at: usize,
    limit: usize,
    failure: Option<OverLimit>,
    /// Behind a lock because it is filled in by a question, which takes `&self`.
    oldest_start: Mutex<Option<OldestStart>>,
}

impl StreamSearch {
    pub(super) fn new(program: Arc<Program>, limit: usize) -> Self {
        let needs_dfa = !matches!(program.plan, Plan::StringList(_));
        let mut searcher = needs_dfa.then(|| program.engines.take_searcher());
        if let Some(resolver) = searcher
            .as_mut()
            .and_then(|searcher| searcher.forward.resolver())
        {
            resolver.begin_stream();
        }
        let reach_behind = if needs_dfa {
            program.nfa().reach_behind()
        } else {
            0
        };
        Self {
            searcher,
            context: CONTEXT + reach_behind as u64,
            string_cursor: StringCursor::new(0),
            program,
            cursor: Cursor::new(0),
            last_end: LastEnd::default(),
            origin: 0,
            settled: 0,
            asks_from: 0,
            grouping: None,
            trim_at: FIRST_TRIM_BYTES,
            limit,
            failure: None,
            oldest_start: Mutex::default(),
        }
    }

    fn resolver(&mut self) -> Option<&mut Resolver> {
        self.searcher.as_mut()?.forward.resolver()
    }

    /// Shows the prefilter text that is about to be searched.
    pub(super) fn observe(&mut self, chunk: &[u8]) {
        if let Some(searcher) = &mut self.searcher {
            searcher.sample(&self.program.engines, &Input::new(chunk));
        } else if let Plan::StringList(list) = &self.program.plan {
            list.observe(chunk);
        }
    }

    /// Reports the start and bytes of each match that `text` decides. More may follow.
    #[inline(always)]
    pub(super) fn report_all(
        &mut self,
        text: &[u8],
        report: &mut impl FnMut(u64, &[u8]),
    ) -> Result<(), OverLimit> {
        while let Some(hit) = self.next(text, true)? {
            report(self.origin + hit.start as u64, &text[hit.start..hit.end]);
        }
        Ok(())
    }

    /// The next match that no `more` text could change.
    #[inline(always)]
    pub(super) fn next(&mut self, text: &[u8], more: bool) -> Result<Option<Hit>, OverLimit> {
        loop {
            let searcher = self.searcher.as_deref();
            let ready = searcher.and_then(|searcher| self.cursor.batch.pop(searcher));
            let hit = match ready {
                Some(hit) => hit,
                None => match self.search(text, more) {
                    Some(hit) => hit,
                    None => return self.failure.map_or(Ok(None), Err),
                },
            };
            debug_assert!(self.program.confirms(text, hit));
            if self.last_end.admits(self.origin + hit.end as u64) {
                return Ok(Some(hit));
            }
        }
    }

    /// Never inlined, to keep it out of the code that is compiled anew for each caller.
    #[inline(never)]
    fn search(&mut self, text: &[u8], more: bool) -> Option<Hit> {
        if let Plan::StringList(list) = &self.program.plan {
            self.failure.is_none().then_some(())?;
            let input = whole_symbols(text, more && list.reads_chars());
            let hit = self.string_cursor.next(list, &input, more);
            if hit.is_none() {
                let undecided = self.string_cursor.undecided(list, text);
                self.settle_at(undecided, &input);
            }
            return hit;
        }
        let (input, engines) = (self.input(text, more), &*self.program.engines);
        let searcher = self.searcher.as_mut().filter(|_| self.failure.is_none())?;
        if let Some(resolver) = searcher.forward.resolver() {
            resolver.extend(input.end, more);
        }
        if let Some(hit) = self.cursor.search(engines, searcher, &input, more) {
            return Some(hit);
        }
        // The DFA sees a match one symbol late, and a peer on a socket may be waiting for the
        // answer to this very one. So if no symbol could matter, the text is taken to end here.
        let may_be_empty =
            engines.facts.min_len == 0 && !self.last_end.is(self.origin + input.end as u64);
        let (nfa, progress) = (&engines.nfa, &self.cursor.progress);
        if more
            && !self.cursor.finished
            && (searcher.forward).is_decided_at_end(nfa, progress, &input, may_be_empty)
            && let Some(hit) = self.cursor.search(engines, searcher, &input, false)
        {
            if hit.start == input.end {
                // The next search cannot step past the empty match yet. It will find it again.
                (self.cursor.progress, self.cursor.finished) = (Progress::new(hit.end), false);
            }
            return Some(hit);
        }
        self.settle(&input);
        None
    }

    /// All of `text` but a character that `more` of it could complete.
    #[inline(always)]
    fn input<'h>(&self, text: &'h [u8], more: bool) -> Input<'h> {
        let engines = &self.program.engines;
        let waits = more && (engines.nfa.width == Width::Char || engines.nfa.sides.need_chars());
        Input {
            anchored: engines.facts.starts_text(),
            ..whole_symbols(text, waits)
        }
    }

    /// Works out what is settled once `input` has no more matches, and checks the limit.
    fn settle(&mut self, input: &Input<'_>) {
        let (progress, len) = (&mut self.cursor.progress, input.text.len());
        let Some(searcher) = self.searcher.as_mut().filter(|_| !self.cursor.finished) else {
            (*progress, self.settled) = (Progress::new(len), self.origin + len as u64);
            self.asks_from = self.settled;
            self.resolver().into_iter().for_each(Resolver::forget_text);
            return;
        };
        let unsettled = len - progress.earliest_start;
        if let Some(start) = searcher.forward.oldest_start(progress) {
            (progress.earliest_start, self.trim_at) = (start, FIRST_TRIM_BYTES);
        } else if unsettled >= self.trim_at || input.end - progress.earliest_start > self.limit {
            let states = searcher.forward.last_reading_states(progress);
            progress.earliest_start = oldest_start::read_back(
                &self.program.engines,
                searcher,
                input.text,
                progress,
                &states,
            );
            self.trim_at = FIRST_TRIM_BYTES.max(2 * (len - progress.earliest_start));
        }
        let undecided = progress.earliest_start;
        self.settle_at(undecided, input);
    }

    #[inline]
    fn settle_at(&mut self, undecided: usize, input: &Input<'_>) {
        let resolver = self
            .searcher
            .as_mut()
            .and_then(|searcher| searcher.forward.resolver());
        let needed = resolver.map_or(undecided, |resolver| {
            resolver.catch_up(
                self.program.nfa(),
                input.text,
                undecided,
                self.grouping.is_some(),
            )
        });
        self.settled = self.origin + undecided as u64;
        self.asks_from = self.asks_from.max(self.origin + needed as u64);
        if input.end - needed > self.limit {
            let (limit, start) = (self.limit, self.settled);
            self.failure = Some(OverLimit { limit, start });
        }
    }

    /// The start of the earliest part of `text` that could still become a match.
    pub(super) fn undecided(&self, text: &[u8]) -> Option<u64> {
        if let Some(failure) = self.failure {
            return Some(failure.start);
        }
        let is_waiting = self
            .grouping
            .is_some_and(|grouping| grouping.waiting.is_some());
        let Some(searcher) = self.searcher.as_ref().filter(|_| !is_waiting) else {
            return (self.settled < self.origin + text.len() as u64).then_some(self.settled);
        };
        let forward = (!self.is_dead()).then_some(&searcher.forward)?;
        let progress = &self.cursor.progress;
        let start = forward.oldest_start(progress).unwrap_or_else(|| {
            let engines = &self.program.engines;
            if engines.facts.asks {
                return progress.earliest_start;
            }
            let mut known = self
                .oldest_start
                .lock()
                .unwrap_or_else(PoisonError::into_inner);
            let known = known.get_or_insert_with(|| OldestStart::new(engines));
            known.find(engines, text, forward, progress)
        });
        (start < text.len()).then_some(self.origin + start as u64)
    }

    pub(super) fn settled(&self) -> u64 {
        self.settled
    }

    /// The offset of the first byte that the search may look at again.
    #[inline]
    pub(super) fn first_needed(&self) -> u64 {
        self.asks_from.saturating_sub(self.context)
    }

    #[inline]
    pub(super) fn failure(&self) -> Option<OverLimit> {
        self.failure
    }

    pub(super) fn is_dead(&self) -> bool {
        self.cursor.finished
    }

    /// Follows the text when all of it before offset `origin` is dropped.
    pub(super) fn move_origin(&mut self, origin: u64) {
        let count = (origin - std::mem::replace(&mut self.origin, origin)) as usize;
        match self.searcher {
            Some(_) => self.cursor.drop_front(count),
            None => self.string_cursor.drop_front(count),
        }
        if let Some(resolver) = self.resolver() {
            resolver.drop_front(count);
        }
        if let Ok(Some(known)) = self.oldest_start.get_mut() {
            known.drop_front(count);
        }
    }
}

/// All of `text`, but if it `waits`, not a character that more text could complete.
#[inline(always)]
fn whole_symbols(text: &[u8], waits: bool) -> Input<'_> {
    let is_cut = waits && text.last().is_some_and(|byte| !byte.is_ascii());
    Input {
        end: text.len() - if is_cut { incomplete_tail(text) } else { 0 },
        ..Input::new(text)
    }
}

impl Drop for StreamSearch {
    fn drop(&mut self) {
        let engines = &self.program.engines;
        self.searcher
            .take()
            .into_iter()
            .for_each(|searcher| engines.give_back(searcher));
    }
}
