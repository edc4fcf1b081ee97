//! An iteration that can stop at the end of its text, and say how much of that it still needs.

use std::sync::Arc;

use crate::drive::last_end::LastEnd;
use crate::drive::program::{Program, attempt, confirms};
use crate::drive::workspace::Workspace;
use crate::engine::{Hit, Input};
use crate::nfa::incomplete_tail;
use crate::search::{
    AnyCursor, AnyStrategy, Attempt, Cache, LazyAutomata, Out, Query, Report, Source, Step,
    Strategy, Which,
};

/// Bytes kept before a position, so that assertions see the character there.
const CONTEXT: u64 = 4;

const QUERY: Query = Query {
    which: Which::Successive,
    report: Report::Span,
    source: Source::Stream,
};

/// An undecided match, from `start` on, needs more than `limit` bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct OverLimit {
    pub(crate) limit: usize,
    pub(crate) start: u64,
}

/// A match may wait for its groups.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Grouping {
    /// The offsets of a match whose groups are undecided.
    pub(super) waiting: Option<(u64, u64)>,
    /// They are not looked for again before the text reaches this offset.
    pub(super) retry_at: u64,
}

/// The text that it is given begins at offset `origin` of the stream, and so do its positions.
#[derive(Debug)]
pub(super) struct StreamSearch {
    pub(super) program: Arc<Program>,
    /// With the cursor. `None` only while it is given back.
    workspace: Option<Box<Workspace>>,
    /// The place in the chain of the first strategy that takes streams.
    place: usize,
    reads_chars: bool,
    /// There is no further match.
    is_dead: bool,
    last_end: LastEnd<u64>,
    pub(super) origin: u64,
    /// Bytes that are kept before `asks_from`.
    context: u64,
    /// No match that is still to come starts before this offset.
    settled: u64,
    /// No assertion will be tested before this offset, which is no later.
    asks_from: u64,
    /// Set if the caller wants the groups of a pattern with look-around.
    pub(super) grouping: Option<Grouping>,
    pub(super) limit: usize,
    failure: Option<OverLimit>,
}

impl StreamSearch {
    pub(super) fn new(program: Arc<Program>, limit: usize) -> Self {
        let (plan, nothing) = (&program.plan, Input::new(&[]));
        let declines = |&place: &usize| {
            matches!(
                attempt(plan, place, QUERY, &nothing, Out::default()),
                Attempt::Declined
            )
        };
        let place = (0..).take_while(declines).count();
        let (strategy, mut workspace) = (plan.chain.get(place), program.pool.borrow());
        let cursor = workspace.cursor.insert(strategy.begin(QUERY, &nothing));
        strategy.observe(&plan.automata, cursor, &mut workspace.cache, &[]);
        let reach_behind =
            (workspace.cache.look_around()).map_or(0, |_| program.nfa().reach_behind());
        Self {
            workspace: Some(workspace),
            place,
            reads_chars: strategy.reads_chars(&plan.automata),
            is_dead: false,
            context: CONTEXT + reach_behind as u64,
            program,
            last_end: LastEnd::default(),
            origin: 0,
            settled: 0,
            asks_from: 0,
            grouping: None,
            limit,
            failure: None,
        }
    }

    /// The strategy, with all that it is given.
    #[inline(always)]
    pub(super) fn parts(&mut self) -> (&AnyStrategy, &LazyAutomata, &mut AnyCursor, &mut Cache) {
        let Some(Workspace {
            cache,
            cursor: Some(cursor),
        }) = self.workspace.as_deref_mut()
        else {
            unreachable!("a stream has its cursor until it is dropped");
        };
        let plan = &self.program.plan;
        (plan.chain.get(self.place), &plan.automata, cursor, cache)
    }

    /// Shows the strategy text that is about to be searched.
    pub(super) fn observe(&mut self, chunk: &[u8]) {
        let (strategy, automata, cursor, cache) = self.parts();
        strategy.observe(automata, cursor, cache, chunk);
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
            let ready = self
                .workspace
                .as_mut()
                .and_then(|own| own.cache.ready.pop());
            let hit = match ready {
                Some(hit) => hit,
                None => match self.search(text, more) {
                    Some(hit) => hit,
                    None => return self.failure.map_or(Ok(None), Err),
                },
            };
            debug_assert!(confirms(&self.program.plan, text, hit));
            if self.last_end.admits(self.origin + hit.end as u64) {
                return Ok(Some(hit));
            }
        }
    }

    /// Never inlined, to keep it out of the code that is compiled anew for each caller.
    #[inline(never)]
    fn search(&mut self, text: &[u8], more: bool) -> Option<Hit> {
        self.failure.is_none().then_some(())?;
        let (input, limit, is_dead) = (self.input(text, more), self.limit, self.is_dead);
        let (strategy, automata, cursor, cache) = self.parts();
        let step = match is_dead {
            true => Step::Done,
            false => strategy.next(automata, cursor, cache, QUERY, &input, Out::default()),
        };
        match step {
            Step::Found(hit) => return Some(hit),
            Step::NeedsMore => {
                let undecided = strategy.needed_from(automata, cursor, cache, &input, limit);
                self.settle_at(undecided, &input);
            }
            Step::Done => {
                cache.forget_stream();
                (self.is_dead, self.settled) = (true, self.origin + text.len() as u64);
                self.asks_from = self.settled;
            }
            Step::GaveUp => unreachable!("no strategy gives up on a stream"),
        }
        None
    }

    /// All of `text` but a character that `more` of it could complete.
    #[inline(always)]
    pub(super) fn input<'h>(&self, text: &'h [u8], more: bool) -> Input<'h> {
        let is_cut = more && self.reads_chars && text.last().is_some_and(|byte| !byte.is_ascii());
        Input {
            end: text.len() - if is_cut { incomplete_tail(text) } else { 0 },
            more,
            anchored: self.program.plan.bounds.starts_text(),
            ..Input::new(text)
        }
    }

    /// Notes that no match still to come starts before `undecided`, and checks the limit.
    #[inline]
    pub(super) fn settle_at(&mut self, undecided: usize, input: &Input<'_>) {
        let for_groups = self.grouping.is_some();
        let (_, automata, _, cache) = self.parts();
        let needed = cache.look_around().map_or(undecided, |look_around| {
            look_around.catch_up(&automata.get().nfa, input.text, undecided, for_groups)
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
        let (plan, workspace) = (&self.program.plan, self.workspace.as_deref()?);
        let is_waiting = self
            .grouping
            .is_some_and(|grouping| grouping.waiting.is_some());
        let exact = workspace
            .cursor
            .as_ref()
            .filter(|_| !is_waiting && !self.is_dead)
            .and_then(|cursor| {
                (plan.chain.get(self.place)).undecided(
                    &plan.automata,
                    cursor,
                    &workspace.cache,
                    text,
                )
            });
        let start = exact.map_or(self.settled, |start| self.origin + start as u64);
        (start < self.origin + text.len() as u64).then_some(start)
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
        self.is_dead
    }

    /// Follows the text when all of it before offset `origin` is dropped.
    pub(super) fn move_origin(&mut self, origin: u64) {
        let count = (origin - std::mem::replace(&mut self.origin, origin)) as usize;
        if !self.is_dead {
            let (strategy, _, cursor, cache) = self.parts();
            strategy.drop_front(cursor, count);
            cache.drop_front(count);
        }
    }
}

impl Drop for StreamSearch {
    fn drop(&mut self) {
        if let Some(mut workspace) = self.workspace.take() {
            workspace.cache.forget_stream();
            self.program.pool.give_back(workspace);
        }
    }
}
