//! One thread's DFAs for the members, and what the search under way knows of each.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::{ControlFlow, Range};

use super::conditions::Conditions;
use super::filter::{Automaton, Member, SetFilter};
use super::race::Race;
use crate::engine::lazy_dfa::{Goal, Progress, Stop};
use crate::engine::{Hit, Input};
use crate::meter::{self, THOROUGH};
use crate::search::cache::members_room;
use crate::search::forward::Searcher;
use crate::shortcut::Shortcut;
use crate::thresholds::{FILTER_BLOCK_BYTES, TRIGGER_COST, WHOLLY_SCANNED_TEXT};

#[derive(Debug)]
pub(in crate::search) struct Verifier {
    /// Counts the searches, so that beginning one need not reset every member.
    search: u64,
    members: Box<[MemberState]>,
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
    /// One for each [`Dfa`].
    searchers: [Option<Box<Searcher>>; 3],
    /// The bytes in their caches, as last counted.
    memory: usize,
}

/// The greatest is the first in the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Pending(pub(super) Reverse<(usize, Entry)>);

/// At one position, starts come before matches, and the best match before the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Entry {
    Starts {
        member: usize,
        until: usize,
    },
    Match {
        /// The end if the longest match is the best, or else 0.
        rank: Reverse<usize>,
        member: usize,
        end: usize,
    },
}

/// What a member's DFA looks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Dfa {
    Best,
    /// It keeps no order among its threads, and so has fewer states.
    Any,
    /// Any match with the gaps opened. It keeps the order, to tell how long the match may be.
    Opened,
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
    pub(in crate::search) fn end_search(&mut self) {
        self.pending.clear();
        self.pending.shrink_to(*FILTER_BLOCK_BYTES.start());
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
        if goal == Goal::Any
            && input.len() <= WHOLLY_SCANNED_TEXT
            && let Some(opened) = filter.opened(member)
        {
            meter::note(Shortcut::OpenGaps);
            let dfa = (&opened.automaton, Dfa::Opened);
            let hit = self.run(filter, member, dfa, input, starts.clone())?;
            // The opened pattern may have read far, so it is not run again.
            let all = starts.start..input.end + 1;
            if hit.end - hit.start > opened.same_up_to {
                return self.verify_exactly(filter, member, input, all, goal);
            }
            debug_assert!(
                !THOROUGH || (self.verify_exactly(filter, member, input, all, goal)).is_some()
            );
            return Some(hit);
        }
        self.verify_exactly(filter, member, input, starts, goal)
    }

    #[inline(always)]
    fn verify_exactly(
        &mut self,
        filter: &SetFilter,
        member: usize,
        input: &Input<'_>,
        starts: Range<usize>,
        goal: Goal,
    ) -> Option<Hit> {
        match filter.member(member) {
            Member::Automaton(automaton) => {
                let dfa = if goal == Goal::Best {
                    Dfa::Best
                } else {
                    Dfa::Any
                };
                self.run(filter, member, (automaton, dfa), input, starts)
            }
            Member::Literals(literals) => {
                self.race.note_filtering(TRIGGER_COST / 2 + starts.len(), 0);
                let hit = literals.find(input, starts.clone());
                self.known(member).verified = hit.map_or(starts.end, |hit| verified_by(hit, goal));
                hit
            }
        }
    }

    /// Unless it is the best, the match that this gives may begin too early.
    fn run(
        &mut self,
        filter: &SetFilter,
        member: usize,
        (Automaton { bounds, automata }, dfa): (&Automaton, Dfa),
        input: &Input<'_>,
        starts: Range<usize>,
    ) -> Option<Hit> {
        self.known(member).verified = starts.end;
        let goal = if dfa == Dfa::Best {
            Goal::Best
        } else {
            Goal::Any
        };
        let input = bounds.narrow(Input {
            start: starts.start,
            anchored: false,
            ..*input
        })?;
        let MemberState {
            known, searchers, ..
        } = &mut self.members[member];
        let prefer = (dfa != Dfa::Any).then_some(automata.prefer);
        let searcher =
            searchers[dfa as usize].get_or_insert_with(|| Searcher::new(automata, prefer));
        let (nfa, misses) = (&automata.nfa, searcher.forward.misses());

        let mut progress = Progress::new(input.start);
        progress.yield_from = starts.end;
        let stop = loop {
            match (searcher.forward).search(nfa, &mut progress, &input, goal, false) {
                Stop::CacheCleared => {}
                stop => break stop,
            }
        };
        let match_from = |start| progress.match_end().map(|end| Hit::new(start..end));
        let hit = match dfa {
            Dfa::Best => searcher.hit(automata, &mut progress, input.text),
            Dfa::Any => match_from(input.start),
            Dfa::Opened => match_from(progress.earliest_start),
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
            self.limit_memory(filter, member);
        }
        hit
    }

    /// Shows `visit` the number in the rest of each of its patterns that matches, until it breaks.
    pub(super) fn visit_rest(
        &mut self,
        filter: &SetFilter,
        input: &Input<'_>,
        visit: impl FnMut(u32) -> ControlFlow<()>,
    ) {
        let member = filter.rest_member();
        if let Member::Automaton(rest) = filter.member(member)
            && let Some(input) = rest.bounds.narrow(*input)
        {
            let make = || Searcher::new(&rest.automata, None);
            let searcher =
                self.members[member].searchers[Dfa::Any as usize].get_or_insert_with(make);
            let misses = searcher.forward.misses();
            searcher.visit_all_patterns(&rest.automata, &input, visit);
            if searcher.forward.misses() != misses {
                self.limit_memory(filter, member);
            }
        }
    }

    /// Counts the caches of `member` again, and drops all the members' if they are too large.
    fn limit_memory(&mut self, filter: &SetFilter, member: usize) {
        let MemberState {
            searchers, memory, ..
        } = &mut self.members[member];
        let now = searchers.iter().flatten().map(|one| one.memory()).sum();
        self.memory = self.memory + now - std::mem::replace(memory, now);
        if self.memory > members_room(self.members.len(), filter.config.dfa_size_limit) {
            self.shed();
        }
    }

    /// The bytes in all the members' caches.
    pub(in crate::search) fn memory(&self) -> usize {
        self.memory
    }

    /// Drops them.
    pub(in crate::search) fn shed(&mut self) {
        for state in &mut self.members {
            (state.searchers, state.memory) = Default::default();
        }
        self.memory = 0;
    }
}

/// The starts that need no more verifying after `hit`. If any match will do, that is all of them.
fn verified_by(hit: Hit, goal: Goal) -> usize {
    match goal {
        Goal::Best => hit.start + 1,
        _ => usize::MAX,
    }
}
