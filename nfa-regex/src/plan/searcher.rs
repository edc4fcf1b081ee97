//! One thread's lazy DFAs and prefilter, and the loop in which they take turns: the prefilter moves
//! the search to where a match could start, and the DFA reads on until it has no live thread.

use std::ops::{ControlFlow, Range};

use super::engines::Engines;
use super::one_start::{Attempt, OneStart};
use super::prefiltering::{Prefiltering, Skip};
use super::{Hit, Input};
use crate::engine::lazy_dfa::{ForwardDfa, Goal, Progress, ReverseDfa, Starts, Stop};
use crate::engine::{Prefer, pike_vm};
use crate::meter::{self, THOROUGH};
use crate::nfa::Nfa;
use crate::shortcut::Shortcut;

#[derive(Debug)]
pub(super) struct Searcher {
    pub(super) forward: ForwardDfa,
    /// Made on first use: most patterns never need it.
    reverse: Option<Box<ReverseDfa>>,
    pub(super) prefiltering: Prefiltering,
    one_start: OneStart,
    /// Room for a [`Batch`](super::batch::Batch). With one pattern, `patterns` stays empty.
    pub(super) spans: Vec<Range<usize>>,
    pub(super) patterns: Vec<u32>,
}

impl Searcher {
    #[cold]
    pub(super) fn new(engines: &Engines, prefer: Option<Prefer>) -> Box<Self> {
        let mut forward = ForwardDfa::new(prefer, engines.settings);
        if engines.facts.asks {
            forward.add_resolver();
        }
        Box::new(Self {
            forward,
            reverse: None,
            prefiltering: Prefiltering::new(engines.prefilters.as_ref()),
            // A search for every match must follow every start.
            one_start: OneStart::new(prefer.is_some() && engines.uses(Shortcut::OneStart)),
            spans: Vec::new(),
            patterns: Vec::new(),
        })
    }

    pub(super) fn reverse(&mut self, engines: &Engines) -> &mut ReverseDfa {
        let make = || Box::new(ReverseDfa::new(engines.settings.cache_limit));
        self.reverse.get_or_insert_with(make)
    }

    /// Shows the prefilter and the resolver a whole text that is about to be searched.
    #[inline(always)]
    pub(super) fn observe(&mut self, engines: &Engines, input: &Input<'_>) {
        if let Some(resolver) = self.forward.resolver() {
            resolver.begin(input.end);
        }
        self.sample(engines, input);
    }

    /// Frees the answers for the last text.
    #[inline(always)]
    pub(super) fn forget_text(&mut self) {
        if let Some(resolver) = self.forward.resolver() {
            resolver.forget_text();
        }
    }

    /// Shows only the prefilter, which needs no more than a part of the text.
    #[inline(always)]
    pub(super) fn sample(&mut self, engines: &Engines, input: &Input<'_>) {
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
        // The earliest end of any match need not be that of the leftmost.
        let may_go_back = goal != Goal::EarliestEnd && !input.anchored;
        loop {
            if progress.is_idle() {
                if progress.at >= progress.yield_from
                    && self.prefilter(engines, progress, input, goal, more)
                {
                    return true;
                }
                let one_start = self.one_start.is_active() && may_go_back;
                progress.starts = if one_start { Starts::One } else { Starts::All };
            }
            let from = progress.at;
            let stop = self
                .forward
                .search(&engines.nfa, progress, input, goal, more);
            self.prefiltering.note_read(progress.at - from);
            self.one_start.note_read(progress.at - from);
            let is_notable = progress.starts == Starts::One || stop == Stop::CacheCleared;
            if is_notable && may_go_back && self.go_back(&engines.nfa, progress, input, from, stop)
            {
                continue;
            }
            match stop {
                Stop::Decided => return true,
                Stop::NeedsMore => return false,
                Stop::Idle | Stop::CacheCleared => {}
            }
        }
    }

    /// Moves an idle search to where a match could start, and tells whether that decides it.
    #[inline(always)]
    fn prefilter(
        &mut self,
        engines: &Engines,
        progress: &mut Progress,
        input: &Input<'_>,
        goal: Goal,
        more: bool,
    ) -> bool {
        let pause = self.prefiltering.pause_left();
        let Some(prefilters) = engines
            .prefilters
            .as_ref()
            .filter(|_| pause == 0 && !input.anchored)
        else {
            progress.yield_from = progress.at.saturating_add(pause);
            return false;
        };
        let skip = match &engines.margins {
            None => {
                (self.prefiltering).skip(prefilters, &input.text[..input.end], progress.at, more)
            }
            Some(margins) => {
                (self.prefiltering).skip_by_outline(prefilters, margins, input, progress.at, more)
            }
        };
        (progress.at, progress.yield_from) = match skip {
            Skip::NoMatch => return true,
            Skip::Match(span) if goal != Goal::EarliestEnd => {
                progress.set_match(span);
                return true;
            }
            // Another match may end before this one does.
            Skip::Match(span) => (span.start, span.start + 1),
            Skip::To { from, until } => (engines.nfa.width.next_boundary(input.text, from), until),
        };
        false
    }

    /// Searches on as [`resume`](Self::resume) does, past every match, and shows `visit` their
    /// patterns until it breaks.
    #[inline]
    pub(super) fn visit_patterns(
        &mut self,
        engines: &Engines,
        progress: &mut Progress,
        input: &Input<'_>,
        more: bool,
        mut visit: impl FnMut(u32) -> ControlFlow<()>,
    ) -> bool {
        while self.resume(engines, progress, input, Goal::EarliestEnd, more) {
            if progress.match_end().is_none() {
                return true;
            }
            let patterns = self.forward.patterns(&engines.nfa, progress, input.text);
            if patterns.iter().copied().try_for_each(&mut visit).is_break()
                || progress.at > input.end
            {
                return true;
            }
            progress.forget_match();
            let text = &input.text[..input.end];
            if (self.forward.visit_matches(progress, text, &mut visit)).is_break() {
                return true;
            }
        }
        false
    }

    /// The bytes in its caches.
    pub(super) fn memory(&self) -> usize {
        self.forward.memory() + self.reverse.as_deref().map_or(0, ReverseDfa::memory)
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
            (Some(start), _) => start,
            (None, Some(len)) => end - len,
            (None, None) => {
                let span = Hit::new(progress.earliest_start..end).as_input(text);
                match self.forward.resolver() {
                    Some(resolver) => resolver.match_start(&engines.nfa, &span, pattern)?,
                    None => self.reverse(engines).match_start(
                        &engines.nfa,
                        &span,
                        pattern,
                        Goal::Best,
                    )?,
                }
            }
        };
        debug_assert!(engines.facts.asks || self.prefiltering.admits(&text[start..end]));
        Some(Hit {
            start,
            end,
            pattern,
        })
    }

    /// Tells [`OneStart`] what the DFA did from position `from` until it came to a `stop`, and moves
    /// `progress` back if there is another start to try.
    #[inline(never)]
    fn go_back(
        &mut self,
        nfa: &Nfa,
        progress: &mut Progress,
        input: &Input<'_>,
        from: usize,
        stop: Stop,
    ) -> bool {
        let (one_start, work) = (&mut self.one_start, self.forward.work());
        let (start, has_match) = (progress.earliest_start, progress.match_end().is_some());
        if progress.starts != Starts::One {
            one_start.cache_cleared(work);
            // Dropping failed threads could make the iteration quadratic, so they are left to die.
            let switches = one_start.is_active() && progress.starts == Starts::All && !has_match;
            if switches {
                progress.go_back(start);
            }
            return switches;
        }
        meter::note(Shortcut::OneStart);
        let attempt = Attempt {
            read: progress.at - from,
            new: progress.at.saturating_sub(progress.furthest.max(from)),
            lead: progress.furthest.max(progress.at) - start,
        };
        one_start.record(attempt, work);
        let has_failed = stop == Stop::Decided && !has_match && start < input.end;
        if has_failed {
            debug_assert!(
                !THOROUGH
                    || nfa.asks()
                    || pike_vm::PikeVm::for_one(&Input {
                        start,
                        anchored: true,
                        ..*input
                    })
                    .next(nfa, input.text, Prefer::First)
                    .is_none()
            );
            progress.go_back(start + nfa.width.unit_at(input.text, start).len);
        }
        has_failed
    }
}
