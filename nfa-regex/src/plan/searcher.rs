//! One thread's lazy DFAs and prefilter, and the loop in which they take turns: the prefilter moves
//! the search to where a match could start, and the DFA reads on until it has no live thread.

use std::ops::Range;

use super::engines::Engines;
use super::prefiltering::{Prefiltering, Skip};
use super::{Hit, Input};
use crate::engine::Prefer;
use crate::engine::lazy_dfa::{ForwardDfa, Goal, Progress, ReverseDfa, Stop};
use crate::meter;
use crate::shortcut::Shortcut;

#[derive(Debug)]
pub(super) struct Searcher {
    pub(super) forward: ForwardDfa,
    /// Made on first use: most patterns never need it.
    reverse: Option<Box<ReverseDfa>>,
    pub(super) prefiltering: Prefiltering,
    /// Room for a [`Batch`](super::batch::Batch).
    pub(super) spans: Vec<Range<usize>>,
}

impl Searcher {
    #[cold]
    pub(super) fn new(engines: &Engines, prefer: Option<Prefer>) -> Box<Self> {
        Box::new(Self {
            forward: ForwardDfa::new(prefer, engines.settings),
            reverse: None,
            prefiltering: Prefiltering::new(engines.prefilters.as_ref()),
            spans: Vec::new(),
        })
    }

    pub(super) fn reverse(&mut self, engines: &Engines) -> &mut ReverseDfa {
        let make = || Box::new(ReverseDfa::new(engines.settings.cache_limit));
        self.reverse.get_or_insert_with(make)
    }

    /// Shows the prefilter a text that is about to be searched.
    #[inline(always)]
    pub(super) fn observe(&mut self, engines: &Engines, input: &Input<'_>) {
        if let Some(prefilters) = &engines.prefilters
            && !input.anchored
        {
            self.prefiltering.observe(prefilters, input.window());
        }
    }

    /// One whole search.
    #[inline(always)]
    pub(super) fn search(&mut self, engines: &Engines, input: &Input<'_>, goal: Goal) -> Progress {
        self.observe(engines, input);
        let mut progress = Progress::new(input.start);
        self.resume(engines, &mut progress, input, goal, false);
        progress
    }

    /// Searches on, and tells whether the search is decided. It is not only if `more` text may
    /// follow `input.end`, and can then go on with that text.
    #[inline(always)]
    pub(super) fn resume(
        &mut self,
        engines: &Engines,
        progress: &mut Progress,
        input: &Input<'_>,
        goal: Goal,
        more: bool,
    ) -> bool {
        let nfa = &engines.nfa;
        let prefilters = engines.prefilters.as_ref().filter(|_| !input.anchored);
        loop {
            match prefilters {
                None => progress.yield_from = usize::MAX,
                Some(prefilters) if progress.is_idle() && progress.at >= progress.yield_from => {
                    let text = &input.text[..input.end];
                    (progress.at, progress.yield_from) =
                        match self.prefiltering.skip(prefilters, text, progress.at, more) {
                            Skip::NoMatch => return true,
                            Skip::Match(span) if goal != Goal::EarliestEnd => {
                                progress.set_match(span);
                                return true;
                            }
                            // Another match may end before this one does.
                            Skip::Match(span) => (span.start, span.start + 1),
                            Skip::To { from, until } => {
                                (nfa.width.next_boundary(input.text, from), until)
                            }
                        };
                }
                Some(_) => {}
            }
            let from = progress.at;
            let stop = self.forward.search(nfa, progress, input, goal, more);
            self.prefiltering.note_read(progress.at - from);
            if stop != Stop::Idle {
                return stop == Stop::Decided;
            }
        }
    }

    /// The match of a search that is decided.
    #[inline(always)]
    pub(super) fn hit(
        &mut self,
        engines: &Engines,
        progress: &mut Progress,
        text: &[u8],
    ) -> Option<Hit> {
        let end = progress.match_end()?;
        let pattern = self.forward.patterns(&engines.nfa, progress, text)[0] as usize;
        let start = match (progress.match_start(), engines.facts.fixed_len()) {
            (Some(start), _) => {
                if start < end {
                    meter::note(Shortcut::ForwardStart);
                }
                start
            }
            (None, Some(len)) => end - len,
            (None, None) => {
                let span = Hit::new(progress.earliest_start..end).as_input(text);
                self.reverse(engines)
                    .match_start(&engines.nfa, &span, pattern, Goal::Best)?
            }
        };
        debug_assert!(self.prefiltering.admits(&text[start..end]));
        Some(Hit {
            start,
            end,
            pattern,
        })
    }
}
