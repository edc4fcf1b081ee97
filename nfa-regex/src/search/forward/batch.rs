//! Batching: finds many matches in one loop, with no set-up or mispredicted branch between them.
//!
//! **When:** an iteration has taken a few matches, and no thread is alive. Either an
//! exact prefilter finds them, or each ends on the DFA transition that kills its last thread, or a
//! few bytes before it. While the failed threads of one pattern are carried, the same goes for
//! searches that begin with those.
//!
//! **Why it is sound:** such a match is final when it is found, and is not empty, so the next
//! search starts at its end. Anything else ends the batch, and a single search deals with it.

use super::searcher::Searcher;
use crate::engine::Input;
use crate::engine::lazy_dfa::{Progress, Starts};
use crate::search::automata::Automata;
use crate::search::ready::Ready;
use crate::shortcut::Shortcut;
use crate::thresholds::{BATCH_LEN, DFA_BATCH_BYTES, PREFILTER_BATCH_BYTES};

impl Searcher {
    /// Makes `ready` the matches that follow `progress`, and moves it past them. Failed threads are
    /// being carried up to `carries_until`, which it moves too.
    #[inline(never)]
    pub(super) fn find_batch(
        &mut self,
        automata: &Automata,
        ready: &mut Ready,
        input: &Input<'_>,
        progress: &mut Progress,
        carries_until: &mut usize,
    ) {
        ready.clear();
        if !automata.uses(Shortcut::Batching) || !self.forward.batches(input.anchored) {
            return;
        }
        let (
            nfa,
            from,
            Ready {
                spans, patterns, ..
            },
        ) = (&automata.nfa, progress.at, ready);
        let ahead = |bytes: usize| &input.text[..input.end.min(from + bytes)];
        spans.reserve_exact(BATCH_LEN);
        if !progress.is_idle() {
            if progress.starts == Starts::AllAfterFailures
                && nfa.accepts.len() == 1
                && !input.anchored
            {
                (self.forward).find_many_carrying(
                    nfa,
                    progress,
                    ahead(DFA_BATCH_BYTES),
                    carries_until,
                    spans,
                );
            }
            return;
        }
        let resume = match self.tuner.active() {
            Some(prefilter) if prefilter.is_exact() => {
                let (resume, misses) =
                    prefilter.find_many(ahead(PREFILTER_BATCH_BYTES), from, spans, patterns);
                self.tuner.count_towards_retuning(misses);
                nfa.width.next_boundary(input.text, resume)
            }
            Some(_) => from,
            None => {
                let resume =
                    self.forward
                        .find_many(nfa, ahead(DFA_BATCH_BYTES), from, spans, patterns);
                // Matches this dense leave a prefilter little to skip, so its pause goes by slowly.
                self.tuner.note_read((resume - from) / 16);
                resume
            }
        };
        // Where the batch did nothing, what the search knows of the text ahead is kept.
        if resume > from {
            *progress = Progress::new(resume);
        }
    }
}
