//! One thread's DFAs for the members, and what the search under way knows of each.

use std::collections::BinaryHeap;
use std::ops::Range;

use super::conditions::Conditions;
use super::leftmost::Pending;
use super::race::Race;
use super::{Member, SetFilter};
use crate::engine::lazy_dfa::{Goal, Progress, Stop};
use crate::meter::THOROUGH;
use crate::plan::searcher::Searcher;
use crate::plan::{Hit, Input};
use crate::thresholds::{CACHE_BYTES_PER_MEMBER, SHARED_CACHES, TRIGGER_COST};

#[derive(Debug)]
pub(super) struct Verifier {
    /// Counts the searches, so that beginning one need not reset every member.
    search: u64,
    members: Box<[MemberState]>,
    /// The bytes in all the members' caches.
    memory: usize,
    conditions: Conditions,
    pub(super) race: Race,
    /// Room for a leftmost search.
    pub(super) pending: BinaryHeap<Pending>,
}

#[derive(Debug, Default)]
struct MemberState {
    /// The search that `known` belongs to.
    search: u64,
    known: Known,
    searcher: Option<Box<Searcher>>,
    /// The bytes in its caches, as last counted.
    memory: usize,
}

/// Positions in the text being searched.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Known {
    /// The starts before this have been verified.
    pub(super) verified: usize,
    /// Those before this have been, or are waiting to be.
    pub(super) queued: usize,
    /// The member's DFA has read this far.
    pub(super) read: usize,
}

impl Verifier {
    #[cold]
    pub(super) fn new(filter: &SetFilter) -> Box<Self> {
        Box::new(Self {
            search: 0,
            members: filter
                .members
                .iter()
                .map(|_| MemberState::default())
                .collect(),
            memory: 0,
            conditions: Conditions::new(filter),
            race: Race::new(filter.members.len(), filter.starts_text),
            pending: BinaryHeap::new(),
        })
    }

    #[inline]
    pub(super) fn begin_search(&mut self) {
        self.search += 1;
        if !self.race.is_dfas_turn() {
            self.race.note_filtering(TRIGGER_COST, 0);
        }
    }

    #[inline(always)]
    pub(super) fn known(&mut self, member: usize) -> &mut Known {
        let state = &mut self.members[member];
        if state.search != self.search {
            (state.search, state.known) = (self.search, Known::default());
        }
        &mut state.known
    }

    /// The starts from `floor` on that `member` gains from an occurrence of `word` up to `end`.
    #[inline(always)]
    pub(super) fn starts(
        &mut self,
        filter: &SetFilter,
        member: usize,
        input: &Input<'_>,
        floor: usize,
        (word, end): (usize, usize),
    ) -> Option<Range<usize>> {
        let Known {
            verified, queued, ..
        } = *self.known(member);
        let floor = floor.max(verified).max(queued);
        let until = end - filter.triggers.patterns.words.get(word).len() + 1;
        (floor < until).then_some(())?;
        let from = || {
            filter
                .triggers
                .earliest_start(member, input.text, floor, end)
        };
        if !self.conditions.admit(filter, member, input, self.search) {
            debug_assert!(
                !THOROUGH
                    || self
                        .verify(filter, member, input, from()..until, Goal::Any)
                        .is_none()
            );
            self.known(member).verified = usize::MAX;
            return None;
        }
        Some(from()..until)
    }

    /// Runs `member` from the first of `starts` until none of them has a live thread. Gives its
    /// first match, which may start later. Unless the goal is the best, only its pattern is right.
    #[inline]
    pub(super) fn verify(
        &mut self,
        filter: &SetFilter,
        member: usize,
        input: &Input<'_>,
        starts: Range<usize>,
        goal: Goal,
    ) -> Option<Hit> {
        self.known(member).verified = starts.end;
        let (bounds, engines) = match filter.member(member) {
            Member::Automaton(bounds, engines) => (bounds, &**engines),
            Member::Literals(literals) => {
                self.race.note_filtering(TRIGGER_COST / 2 + starts.len(), 0);
                let hit = literals.find(input, starts)?;
                self.known(member).verified = verified_by(hit, goal);
                return Some(hit);
            }
        };
        let input = bounds.narrow(Input {
            start: starts.start,
            anchored: false,
            ..*input
        })?;
        let MemberState {
            known,
            searcher,
            memory,
            ..
        } = &mut self.members[member];
        let searcher = searcher.get_or_insert_with(|| Searcher::new(engines, Some(engines.prefer)));
        let (nfa, misses) = (&engines.nfa, searcher.forward.misses());

        let mut progress = Progress::new(input.start);
        // Being ready to yield slows the DFA, so it reads a long range without that.
        let mut end = match starts.len() > TRIGGER_COST {
            true => input
                .end
                .min(nfa.width.next_boundary(input.text, starts.end - 1)),
            false => input.end,
        };
        let stop = loop {
            let more = end < input.end;
            progress.yield_from = if more { usize::MAX } else { starts.end };
            match (searcher.forward).search(nfa, &mut progress, &Input { end, ..input }, goal, more)
            {
                Stop::NeedsMore => end = input.end,
                Stop::CacheCleared => {}
                stop => break stop,
            }
        };
        let hit = match goal {
            Goal::Best => searcher.hit(engines, &mut progress, input.text),
            _ => progress
                .match_end()
                .map(|_| Hit::new(input.start..input.end)),
        };
        known.read = known.read.max(progress.at);
        known.verified = match (hit, stop) {
            (Some(hit), _) => verified_by(hit, goal),
            (None, Stop::Idle) => progress.at,
            _ => usize::MAX,
        };
        self.race
            .note_filtering(TRIGGER_COST + progress.at - input.start, 0);
        if (goal == Goal::Best && hit.is_some()) || searcher.forward.misses() != misses {
            self.memory =
                self.memory + searcher.memory() - std::mem::replace(memory, searcher.memory());
            self.limit_memory(filter);
        }
        hit
    }

    #[inline]
    fn limit_memory(&mut self, filter: &SetFilter) {
        let own = CACHE_BYTES_PER_MEMBER * self.members.len();
        if self.memory
            > filter
                .config
                .dfa_size_limit
                .saturating_mul(SHARED_CACHES)
                .saturating_add(own)
        {
            self.members
                .iter_mut()
                .for_each(|state| (state.searcher, state.memory) = (None, 0));
            self.memory = 0;
        }
    }
}

/// The starts that need no more verifying after `hit`. If any match will do, that is all of them.
fn verified_by(hit: Hit, goal: Goal) -> usize {
    match goal {
        Goal::Best => hit.start + 1,
        _ => usize::MAX,
    }
}
