//! Batching: finds many matches in one loop, with no set-up or mispredicted branch between them.
//!
//! **When:** an unanchored iteration has taken a few matches, and no thread is alive. Either an
//! exact prefilter finds them, or each ends on the DFA transition that kills its last thread, or a
//! few bytes before it. While the failed threads of one pattern are carried, the same goes for
//! searches that begin with those.
//!
//! **Why it is sound:** such a match is final when it is found, and is not empty, so the next
//! search starts at its end. Anything else ends the batch, and a single search deals with it.

use alphabet::engine::BackOff;

use super::engines::Engines;
use super::searcher::Searcher;
use super::{Hit, Input};
use crate::engine::lazy_dfa::{Progress, Starts};
use crate::meter;
use crate::shortcut::Shortcut;
use crate::thresholds::{
    BATCH_BACK_OFF, BATCH_COST, BATCH_LEN, DFA_BATCH_BYTES, MATCHES_BEFORE_BATCHING,
    PREFILTER_BATCH_BYTES,
};

/// Which of the searcher's spans are still to be given, and when to find more.
#[derive(Clone, Copy, Debug)]
pub(super) struct Batch {
    next: usize,
    len: usize,
    /// Single searches before the next batch.
    singles_left: usize,
    /// Counts in matches.
    back_off: BackOff,
}

impl Batch {
    #[inline]
    pub(super) fn new() -> Self {
        Self {
            next: 0,
            len: 0,
            singles_left: MATCHES_BEFORE_BATCHING,
            back_off: BackOff::default(),
        }
    }

    /// One that is never due.
    pub(super) fn never() -> Self {
        Self {
            singles_left: usize::MAX,
            ..Self::new()
        }
    }

    /// The next of the matches that have been found already.
    #[inline(always)]
    pub(super) fn pop(&mut self, searcher: &Searcher) -> Option<Hit> {
        (self.next < self.len).then_some(())?;
        let (span, pattern) = (&searcher.spans[self.next], searcher.patterns.get(self.next));
        self.next += 1;
        Some(Hit {
            pattern: pattern.map_or(0, |&pattern| pattern as usize),
            ..Hit::new(span.clone())
        })
    }

    /// Passes over all of them, and gives how many.
    #[inline(always)]
    pub(super) fn skip_all(&mut self) -> usize {
        self.len - std::mem::replace(&mut self.next, self.len)
    }

    /// Where the last of them ends.
    #[inline(always)]
    pub(super) fn end(&self, searcher: &Searcher) -> Option<usize> {
        (self.next < self.len).then(|| searcher.spans[self.len - 1].end)
    }

    /// Whether to try a batch now. If not, the caller makes a single search.
    #[inline(always)]
    pub(super) fn is_due(&mut self) -> bool {
        let is_due = self.singles_left == 0;
        self.singles_left -= usize::from(!is_due);
        is_due
    }

    /// Finds the matches that follow `progress`, and moves it past them. Failed threads are being
    /// carried up to `carries_until`, which it moves too.
    #[inline(never)]
    pub(super) fn fill(
        &mut self,
        engines: &Engines,
        searcher: &mut Searcher,
        input: &Input<'_>,
        progress: &mut Progress,
        carries_until: &mut usize,
    ) {
        searcher.spans.clear();
        if engines.uses(Shortcut::Batching) && !input.anchored {
            searcher.spans.reserve_exact(BATCH_LEN);
            if progress.is_idle() {
                let resume = find_many(engines, searcher, input, progress.at);
                // Where the batch did nothing, what the search knows of the text ahead is kept.
                if resume > progress.at {
                    *progress = Progress::new(resume);
                }
            } else if progress.starts == Starts::AllAfterFailures && engines.nfa.accepts.len() == 1
            {
                let text = &input.text[..input.end.min(progress.at + DFA_BATCH_BYTES)];
                let Searcher { forward, spans, .. } = searcher;
                forward.find_many_carrying(&engines.nfa, progress, text, carries_until, spans);
            }
        }
        (self.next, self.len) = (0, searcher.spans.len());
        debug_assert!(searcher.spans.iter().all(|span| !span.is_empty()));
        debug_assert!(
            searcher
                .spans
                .is_sorted_by(|left, right| left.end <= right.start)
        );
        if self.len > 0 {
            meter::note(Shortcut::Batching);
        }
        self.back_off.record(BATCH_COST, self.len, &BATCH_BACK_OFF);
        self.singles_left = self.back_off.pause_left().max(1);
        self.back_off.wait(self.singles_left);
    }
}

fn find_many(engines: &Engines, searcher: &mut Searcher, input: &Input<'_>, from: usize) -> usize {
    let Searcher {
        forward,
        prefiltering,
        spans,
        patterns,
        ..
    } = searcher;
    let ahead = |bytes: usize| &input.text[..input.end.min(from + bytes)];
    match prefiltering.active() {
        Some(prefilter) if prefilter.is_exact() => {
            debug_assert!(
                engines.nfa.accepts.len() == 1,
                "a shape does not know its pattern"
            );
            let (resume, misses) = prefilter.find_many(ahead(PREFILTER_BATCH_BYTES), from, spans);
            prefiltering.count_towards_retuning(misses);
            engines.nfa.width.next_boundary(input.text, resume)
        }
        Some(_) => from,
        None => {
            let resume =
                forward.find_many(&engines.nfa, ahead(DFA_BATCH_BYTES), from, spans, patterns);
            // Matches this dense leave a prefilter little to skip, so its pause goes by slowly.
            prefiltering.note_read((resume - from) / 16);
            resume
        }
    }
}
