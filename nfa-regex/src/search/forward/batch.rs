//! Batching: finds many matches in one loop, with no set-up or mispredicted branch between them.
//!
//! **When:** an unanchored iteration has taken a few matches, and no thread is alive. Either an
//! exact prefilter finds them, or each ends on the DFA transition that kills its last thread, or a
//! few bytes before it. While the failed threads of one pattern are carried, the same goes for
//! searches that begin with those.
//!
//! **Why it is sound:** such a match is final when it is found, and is not empty, so the next
//! search starts at its end. Anything else ends the batch, and a single search deals with it.

use super::searcher::Searcher;
use crate::engine::Input;
use crate::engine::lazy_dfa::{Progress, Starts};
use crate::meter;
use crate::pacing::BackOff;
use crate::search::automata::Automata;
use crate::search::ready::Ready;
use crate::shortcut::Shortcut;
use crate::thresholds::{
    BATCH_BACK_OFF, BATCH_COST, BATCH_LEN, DFA_BATCH_BYTES, MATCHES_BEFORE_BATCHING,
    PREFILTER_BATCH_BYTES,
};

/// When to find a batch.
#[derive(Clone, Copy, Debug)]
pub(super) struct Batch {
    /// Single searches before the next batch.
    singles_left: usize,
    /// Counts in matches.
    back_off: BackOff,
}

impl Batch {
    #[inline]
    pub(super) fn new() -> Self {
        Self {
            singles_left: MATCHES_BEFORE_BATCHING,
            back_off: BackOff::default(),
        }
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
        automata: &Automata,
        (searcher, ready): (&mut Searcher, &mut Ready),
        input: &Input<'_>,
        progress: &mut Progress,
        carries_until: &mut usize,
    ) {
        ready.clear();
        if automata.uses(Shortcut::Batching) && !input.anchored {
            ready.spans.reserve_exact(BATCH_LEN);
            if progress.is_idle() {
                let resume = find_many(automata, (searcher, ready), input, progress.at);
                // Where the batch did nothing, what the search knows of the text ahead is kept.
                if resume > progress.at {
                    *progress = Progress::new(resume);
                }
            } else if progress.starts == Starts::AllAfterFailures && automata.nfa.accepts.len() == 1
            {
                let text = &input.text[..input.end.min(progress.at + DFA_BATCH_BYTES)];
                let (forward, spans) = (&mut searcher.forward, &mut ready.spans);
                forward.find_many_carrying(&automata.nfa, progress, text, carries_until, spans);
            }
        }
        debug_assert!(ready.spans.iter().all(|span| !span.is_empty()));
        debug_assert!(
            ready
                .spans
                .is_sorted_by(|left, right| left.end <= right.start)
        );
        if !ready.spans.is_empty() {
            meter::note(Shortcut::Batching);
        }
        self.back_off
            .record(BATCH_COST, ready.spans.len(), &BATCH_BACK_OFF);
        self.singles_left = self.back_off.pause_left().max(1);
        self.back_off.wait(self.singles_left);
    }
}

fn find_many(
    automata: &Automata,
    (searcher, ready): (&mut Searcher, &mut Ready),
    input: &Input<'_>,
    from: usize,
) -> usize {
    let (
        Searcher { forward, tuner, .. },
        Ready {
            spans, patterns, ..
        },
    ) = (searcher, ready);
    let ahead = |bytes: usize| &input.text[..input.end.min(from + bytes)];
    match tuner.active() {
        Some(prefilter) if prefilter.is_exact() => {
            debug_assert!(
                automata.nfa.accepts.len() == 1,
                "a shape does not know its pattern"
            );
            let (resume, misses) = prefilter.find_many(ahead(PREFILTER_BATCH_BYTES), from, spans);
            tuner.count_towards_retuning(misses);
            automata.nfa.width.next_boundary(input.text, resume)
        }
        Some(_) => from,
        None => {
            let resume =
                forward.find_many(&automata.nfa, ahead(DFA_BATCH_BYTES), from, spans, patterns);
            // Matches this dense leave a prefilter little to skip, so its pause goes by slowly.
            tuner.note_read((resume - from) / 16);
            resume
        }
    }
}
