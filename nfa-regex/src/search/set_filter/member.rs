//! One thread's DFAs for a member, and what the search under way knows of it.

use std::ops::Range;

use super::filter::Automaton;
use super::race;
use crate::engine::lazy_dfa::{Goal, Progress, Stop};
use crate::engine::{Hit, Input};
use crate::search::automata::Automata;
use crate::search::forward::{OnFull, Searcher};
use crate::search::query::Report;
use crate::thresholds::SHORT_TEXT;

#[derive(Debug, Default)]
pub(super) struct MemberState {
    /// The search that `known` belongs to.
    pub(super) search: u64,
    pub(super) known: Coverage,
    /// For the best match, and for any. The second keeps no order among its threads, and so has
    /// fewer states.
    searchers: [Option<Box<Searcher>>; 2],
    /// The bytes in their caches, as last counted.
    pub(super) memory: usize,
}

/// Positions in the text being searched.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Coverage {
    /// The starts before this have been verified.
    pub(super) verified: usize,
    /// Those before this have been, or are waiting to be.
    pub(super) queued: usize,
    /// The member's DFA has read this far.
    pub(super) read: usize,
    /// Its look-around has answers for this text.
    pub(super) has_answers: bool,
}

/// What came of running a member.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Verdict {
    pub(super) hit: Option<Hit>,
    /// More text may follow, and could bring a match from this position on.
    pub(super) undecided: Option<usize>,
    /// The bytes that it read.
    pub(super) read: usize,
    /// Its caches may have grown.
    pub(super) has_grown: bool,
}

impl MemberState {
    #[inline(always)]
    pub(super) fn searcher(&mut self, automata: &Automata, goal: Goal) -> &mut Searcher {
        let prefer = (goal == Goal::Best).then_some(automata.prefer);
        self.searchers[usize::from(prefer.is_none())]
            .get_or_insert_with(|| Searcher::new(automata, prefer))
    }

    /// Runs from the first of `starts` until none of them has a live thread. Gives the first match,
    /// which may start later. Unless the goal is the best, it may be said to begin too early.
    /// `None` if it stops with a full cache.
    pub(super) fn run(
        &mut self,
        Automaton { bounds, automata }: &Automaton,
        input: &Input<'_>,
        starts: Range<usize>,
        goal: Goal,
        on_full: OnFull,
    ) -> Option<Verdict> {
        let mut known = Coverage {
            verified: starts.end,
            ..self.known
        };
        let rest = Input {
            start: starts.start,
            anchored: false,
            ..*input
        };
        let Some(input) = bounds.narrow(rest) else {
            self.known = known;
            // The text may only be too short so far.
            let undecided =
                (rest.more && rest.len() < automata.facts.min_len).then_some(rest.start);
            return Some(Verdict {
                undecided,
                ..Verdict::default()
            });
        };
        let searcher = self.searcher(automata, goal);
        if let Some(look_around) = searcher.forward.look_around()
            && !std::mem::replace(&mut known.has_answers, true)
        {
            look_around.begin(input.end);
        }
        let (misses, mut progress) = (searcher.forward.misses(), Progress::new(input.start));
        progress.yield_from = starts.end;
        // The starts that a trigger gives are too few for a prefilter. A team has whole blocks.
        let near = (starts.len() >= SHORT_TEXT).then(|| race::slice(automata, &input, starts.end));
        near.iter().for_each(|near| searcher.sample(automata, near));
        let stop = loop {
            let progress = &mut progress;
            let stop = match &near {
                Some(near) => {
                    searcher.resume_until(automata, progress, [near, &input], goal, starts.end)
                }
                None => searcher
                    .forward
                    .search(&automata.nfa, progress, &input, goal),
            };
            match stop {
                Stop::CacheCleared if on_full == OnFull::Stop => return None,
                Stop::CacheCleared => {}
                stop => break stop,
            }
        };
        let undecided = (stop == Stop::NeedsMore).then(|| {
            (searcher.forward.oldest_start(&progress))
                .filter(|_| progress.match_end().is_none())
                .unwrap_or(progress.earliest_start)
        });
        let hit = match goal {
            _ if undecided.is_some() => None,
            Goal::Best => searcher.hit(automata, &mut progress, input.text, Report::Span),
            _ => progress.match_end().map(|end| Hit::new(input.start..end)),
        };
        // Reading back for a start may have filled the other cache.
        let has_grown = (goal == Goal::Best && hit.is_some())
            || known.has_answers
            || searcher.forward.misses() != misses;
        known.read = known.read.max(progress.at);
        known.verified = match (hit, stop) {
            (Some(hit), _) => verified_by(hit, goal),
            (None, Stop::Idle) => progress.at,
            _ => usize::MAX,
        };
        self.known = known;
        Some(Verdict {
            hit,
            undecided,
            read: progress.at - input.start,
            has_grown,
        })
    }

    /// The bytes in its caches now.
    pub(super) fn measure(&self) -> usize {
        self.searchers
            .iter()
            .flatten()
            .map(|one| one.memory())
            .sum()
    }

    pub(super) fn forget_text(&mut self) {
        for searcher in self.searchers.iter_mut().flatten() {
            searcher.forget_text();
        }
    }

    /// Frees its caches. The answers of look-around stay, or an iteration would not be linear.
    pub(super) fn shed(&mut self) {
        self.memory = 0;
        for searcher in &mut self.searchers {
            searcher.take_if(|_| !self.known.has_answers);
            searcher
                .iter_mut()
                .for_each(|searcher| searcher.forward.drop_cache());
        }
    }
}

/// The starts that need no more verifying after `hit`. If any match will do, that is all of them.
pub(super) fn verified_by(hit: Hit, goal: Goal) -> usize {
    match goal {
        Goal::Best => hit.start + 1,
        _ => usize::MAX,
    }
}
