//! One thread's lazy DFAs and prefilter, and the loop in which they take turns: the prefilter moves
//! the search to where a match could start, and the DFA reads on until it has no live thread.

use std::ops::ControlFlow;

use super::one_start::{OneStart, StartTaken};
use super::tuner::{PrefilterTuner, Skip};
use crate::engine::lazy_dfa::{ForwardDfa, Goal, Progress, ReverseDfa, Starts, Stop};
use crate::engine::look_around::LookAroundEngine;
use crate::engine::{Hit, Input, Prefer, pike_vm};
use crate::meter::{self, THOROUGH};
use crate::nfa::Nfa;
use crate::pacing::BackOff;
use crate::prefilter::Finding;
use crate::search::automata::Automata;
use crate::search::query::Report;
use crate::shortcut::Shortcut;

/// What a search does when the DFA's cache has filled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::search) enum OnFull {
    GoOn,
    /// It stays undecided, since the caller has a better way.
    Stop,
}

/// The searchers of a cache.
#[derive(Debug, Default)]
pub(in crate::search) struct Dfas {
    pub(in crate::search) best: Option<Box<Searcher>>,
    every: Option<Box<Searcher>>,
    anchored: Option<Box<Searcher>>,
}

impl Dfas {
    /// The one that looks for the preferred match.
    #[inline(always)]
    pub(in crate::search) fn best(&mut self, automata: &Automata) -> &mut Searcher {
        (self.best).get_or_insert_with(|| Searcher::new(automata, Some(automata.prefer)))
    }

    /// The same for an iteration that is `anchored`, or is not.
    #[inline(always)]
    pub(super) fn successive(&mut self, automata: &Automata, anchored: bool) -> &mut Searcher {
        if !anchored || automata.facts.starts_text() {
            return self.best(automata);
        }
        self.anchored.get_or_insert_with(|| {
            let mut searcher = Searcher::new(automata, Some(automata.prefer));
            searcher.forward.anchor_batches();
            searcher
        })
    }

    /// The one that learns of every match.
    #[inline(always)]
    pub(in crate::search) fn every(&mut self, automata: &Automata) -> &mut Searcher {
        (self.every).get_or_insert_with(|| Searcher::new(automata, None))
    }

    #[inline(always)]
    pub(in crate::search) fn look_around(&mut self) -> Option<&mut LookAroundEngine> {
        self.best.as_mut()?.forward.look_around()
    }

    #[inline(always)]
    pub(in crate::search) fn forget_text(&mut self) {
        for searcher in [&mut self.best, &mut self.every, &mut self.anchored]
            .into_iter()
            .flatten()
        {
            searcher.forget_text();
        }
    }

    /// About the bytes that they take.
    pub(in crate::search) fn memory(&self) -> usize {
        let footprint = |searcher: &Searcher| {
            searcher.forward.footprint()
                + searcher.reverse.as_deref().map_or(0, ReverseDfa::footprint)
        };
        [&self.best, &self.every, &self.anchored]
            .map(|one| one.as_deref().map_or(0, footprint))
            .iter()
            .sum()
    }
}

#[derive(Debug)]
pub(in crate::search) struct Searcher {
    pub(in crate::search) forward: ForwardDfa,
    /// Made on first use: most patterns never need it.
    reverse: Option<Box<ReverseDfa>>,
    pub(super) tuner: PrefilterTuner,
    one_start: OneStart,
    /// The pattern of the last match that an exact prefilter found.
    exact_pattern: u32,
    pub(super) groups_back_off: BackOff,
}

impl Searcher {
    #[cold]
    pub(in crate::search) fn new(automata: &Automata, prefer: Option<Prefer>) -> Box<Self> {
        let mut forward = ForwardDfa::new(prefer, automata.settings);
        if automata.stops_for_look_around || (prefer.is_none() && automata.nfa.has_look_around()) {
            forward.add_look_around();
        }
        Box::new(Self {
            forward,
            reverse: None,
            exact_pattern: 0,
            groups_back_off: BackOff::default(),
            tuner: PrefilterTuner::new(automata.prefilters.as_ref()),
            // A search for every match must follow every start.
            one_start: OneStart::new(prefer.is_some() && automata.uses(Shortcut::OneStart)),
        })
    }

    pub(in crate::search) fn reverse(&mut self, automata: &Automata) -> &mut ReverseDfa {
        let make = || Box::new(ReverseDfa::new(automata.settings.cache_limit));
        self.reverse.get_or_insert_with(make)
    }

    /// Shows the prefilter and the look-around engine a whole text that is about to be searched.
    #[inline(always)]
    pub(in crate::search) fn observe(&mut self, automata: &Automata, input: &Input<'_>) {
        if let Some(look_around) = self.forward.look_around() {
            look_around.begin(input.end);
        }
        self.sample(automata, input);
    }

    /// Drops the look-around engine's answers for the last text.
    #[inline(always)]
    pub(in crate::search) fn forget_text(&mut self) {
        if let Some(look_around) = self.forward.look_around() {
            look_around.forget_text();
        }
    }

    /// Shows only the prefilter, which needs no more than a part of the text.
    #[inline(always)]
    pub(in crate::search) fn sample(&mut self, automata: &Automata, input: &Input<'_>) {
        if let Some(prefilters) = &automata.prefilters
            && !input.anchored
        {
            self.tuner.observe(prefilters, input.window());
        }
    }

    /// Searches on, and tells whether the search is decided. If it is not, it can go on later.
    #[inline(always)]
    pub(in crate::search) fn resume(
        &mut self,
        automata: &Automata,
        progress: &mut Progress,
        input: &Input<'_>,
        goal: Goal,
        on_full: OnFull,
    ) -> bool {
        // The earliest end of any match need not be that of the leftmost.
        let may_go_back = goal != Goal::EarliestEnd && !input.anchored;
        loop {
            if progress.is_idle() {
                if progress.at >= progress.yield_from
                    && self.prefilter(automata, progress, input, goal)
                {
                    return true;
                }
                let one_start = self.one_start.is_active() && may_go_back;
                progress.starts = if one_start { Starts::One } else { Starts::All };
            }
            let from = progress.at;
            let stop = self.forward.search(&automata.nfa, progress, input, goal);
            self.tuner.note_read(progress.at - from);
            self.one_start.note_read(progress.at - from);
            if stop == Stop::CacheCleared && on_full == OnFull::Stop {
                return false;
            }
            let is_notable = progress.starts == Starts::One || stop == Stop::CacheCleared;
            if is_notable && may_go_back && self.go_back(&automata.nfa, progress, input, from, stop)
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

    /// Searches on until no start before `until` has a live thread. The prefilter reads no further
    /// than `near`, which is the first part of `input`.
    pub(in crate::search) fn resume_until(
        &mut self,
        automata: &Automata,
        progress: &mut Progress,
        [near, input]: [&Input<'_>; 2],
        goal: Goal,
        until: usize,
    ) -> Stop {
        loop {
            if progress.is_idle() {
                if progress.at < until && self.prefilter(automata, progress, near, goal) {
                    return Stop::Decided;
                } else if progress.at >= until {
                    return Stop::Idle;
                }
                progress.yield_from = progress.yield_from.min(until);
            }
            let from = progress.at;
            let stop = self.forward.search(&automata.nfa, progress, input, goal);
            self.tuner.note_read(progress.at - from);
            if stop != Stop::Idle {
                return stop;
            }
        }
    }

    /// The first position from `at` on where an active prefilter would stop.
    pub(in crate::search) fn next_stop(&self, input: &Input<'_>, at: usize) -> usize {
        let Some(prefilter) = self
            .tuner
            .active()
            .filter(|_| !input.anchored && at < input.end)
        else {
            return at;
        };
        match prefilter.find(&input.text[..input.end], at, false).0 {
            Finding::Nothing => input.end,
            Finding::Candidate { shape_at, .. } => shape_at,
            other => other.first_start().unwrap_or(at),
        }
    }

    /// Moves an idle search to where a match could start, and tells whether that decides it.
    #[inline(always)]
    pub(super) fn prefilter(
        &mut self,
        automata: &Automata,
        progress: &mut Progress,
        input: &Input<'_>,
        goal: Goal,
    ) -> bool {
        let Some(prefilters) = automata.prefilters.as_ref().filter(|_| !input.anchored) else {
            progress.yield_from = usize::MAX;
            return false;
        };
        if let pause @ 1.. = self.tuner.pause_left() {
            progress.yield_from = progress.at.saturating_add(pause);
            return false;
        }
        let skip = match &automata.margins {
            None => (self.tuner).skip(
                prefilters,
                &input.text[..input.end],
                progress.at,
                input.more,
            ),
            Some(margins) => (self.tuner).skip_by_outline(prefilters, margins, input, progress.at),
        };
        (progress.at, progress.yield_from) = match skip {
            Skip::NoMatch => return true,
            Skip::Match(span, pattern) if goal != Goal::EarliestEnd => {
                self.exact_pattern = pattern;
                progress.set_match(span);
                return true;
            }
            // Another match may end before this one does.
            Skip::Match(span, _) => (span.start, span.start + 1),
            Skip::To { from, until } => (automata.nfa.width.next_boundary(input.text, from), until),
        };
        false
    }

    /// Searches on as [`resume`](Self::resume) does, past every match, and shows `visit` their
    /// patterns until it breaks.
    #[inline]
    pub(in crate::search) fn visit_patterns(
        &mut self,
        automata: &Automata,
        progress: &mut Progress,
        input: &Input<'_>,
        on_full: OnFull,
        mut visit: impl FnMut(u32) -> ControlFlow<()>,
    ) -> bool {
        while self.resume(automata, progress, input, Goal::EarliestEnd, on_full) {
            if progress.match_end().is_none() {
                return true;
            }
            let patterns = self.forward.patterns(&automata.nfa, progress, input.text);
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

    /// Shows `visit` the pattern of every match in `input`, until it breaks. Tells whether it got so far.
    #[inline(never)]
    pub(in crate::search) fn visit_all_patterns(
        &mut self,
        automata: &Automata,
        input: &Input<'_>,
        on_full: OnFull,
        visit: &mut dyn FnMut(u32) -> ControlFlow<()>,
    ) -> bool {
        self.observe(automata, input);
        self.visit_patterns(
            automata,
            &mut Progress::new(input.start),
            input,
            on_full,
            visit,
        )
    }

    /// The bytes in its caches.
    pub(in crate::search) fn memory(&self) -> usize {
        self.forward.memory()
            + self.forward.look_around_memory()
            + self.reverse.as_deref().map_or(0, ReverseDfa::memory)
    }

    /// The match of a search that is decided, as far as `report` wants it.
    #[inline(always)]
    pub(in crate::search) fn hit(
        &mut self,
        automata: &Automata,
        progress: &mut Progress,
        text: &[u8],
        report: Report,
    ) -> Option<Hit> {
        let end = progress.match_end()?;
        let pattern = match progress.match_was_set() {
            true => self.exact_pattern,
            false => self.forward.patterns(&automata.nfa, progress, text)[0],
        } as usize;
        let start = match (progress.match_start(), automata.facts.fixed_len()) {
            (Some(start), _) => start,
            (None, Some(len)) => end - len,
            // The forward pass knows where an empty match starts, so this one is not empty.
            (None, None) if report == Report::End => {
                return Some(Hit::new(progress.earliest_start..end));
            }
            (None, None) => {
                let span = Hit::new(progress.earliest_start..end).as_input(text);
                match self.forward.look_around() {
                    Some(look_around) => look_around.match_start(&automata.nfa, &span, pattern)?,
                    None => self.reverse(automata).match_start(
                        &automata.nfa,
                        &span,
                        pattern,
                        Goal::Best,
                    )?,
                }
            }
        };
        debug_assert!(automata.facts.has_look_around || self.tuner.admits(&text[start..end]));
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
        let attempt = StartTaken {
            read: progress.at - from,
            new: progress.at.saturating_sub(progress.furthest.max(from)),
            reach: progress.furthest.max(progress.at) - start,
        };
        one_start.record(attempt, work);
        let has_failed = stop == Stop::Decided && !has_match && start < input.end;
        if has_failed {
            debug_assert!(
                !THOROUGH
                    || nfa.has_look_around()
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
