//! One thread's DFAs for all the members, and the search under way.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::filter::{Automaton, Matcher, SetFilter};
use super::member::{Coverage, MemberState, verified_by};
use super::race::Race;
use super::teams::{Crowded, Team};
use super::tuning::Tuning;
use crate::engine::lazy_dfa::Goal;
use crate::engine::{Hit, Input};
use crate::meter::{self, Event};
use crate::search::config::members_room;
use crate::search::forward::OnFull;
use crate::search::pattern_set::PatternSet;
use crate::thresholds::{FILTER_BLOCK_BYTES, TRIGGER_COST};

#[derive(Debug)]
pub(in crate::search) struct Verifier {
    /// Counts the searches, so that beginning one need not reset every member.
    search: u64,
    /// Those of the filter, and then the teams.
    members: Vec<MemberState>,
    teams: Vec<Team>,
    /// The members whose look-around has answers for this text.
    with_answers: Vec<usize>,
    memory: usize,
    pub(super) race: Race,
    pub(super) tuning: Tuning,
    /// Room for a leftmost search.
    pub(super) pending: BinaryHeap<Pending>,
}

/// The greatest is the first in the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Pending(pub(super) Reverse<(usize, Entry)>);

/// At one position, doubts and starts come before matches, and the best match before the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Entry {
    /// Only more text can tell whether a match starts here.
    Undecided,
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

impl Verifier {
    #[cold]
    pub(super) fn new(filter: &SetFilter, tuning: Tuning) -> Box<Self> {
        let mut verifier = Box::new(Self {
            search: 0,
            members: filter
                .members
                .iter()
                .map(|_| MemberState::default())
                .collect(),
            teams: Vec::new(),
            with_answers: Vec::new(),
            memory: 0,
            race: Race::new(filter),
            tuning,
            pending: BinaryHeap::new(),
        });
        verifier.form_team(filter);
        verifier
    }

    /// Puts all the members that have no trigger in `filter` in one team, in place of any earlier teams.
    #[cold]
    pub(super) fn form_team(&mut self, filter: &SetFilter) {
        self.end_search();
        for team in self.members.drain(filter.members.len()..) {
            self.memory -= team.memory;
        }
        self.teams.clear();
        if !filter.rest.is_empty() {
            self.teams.push(Team::new(filter, filter.rest.clone()));
            self.members.push(MemberState::default());
        }
    }

    #[inline]
    pub(super) fn begin_search(&mut self) {
        self.search += 1;
        self.race.begin_search();
    }

    #[inline(always)]
    pub(in crate::search) fn end_search(&mut self) {
        self.pending.clear();
        self.pending.shrink_to(*FILTER_BLOCK_BYTES.start());
        while let Some(member) = self.with_answers.pop() {
            self.members[member].forget_text();
        }
    }

    /// The numbers that the teams have as members.
    #[inline(always)]
    pub(super) fn teams(&self) -> Range<usize> {
        self.members.len() - self.teams.len()..self.members.len()
    }

    #[inline(always)]
    pub(super) fn known(&mut self, member: usize) -> &mut Coverage {
        let state = &mut self.members[member];
        if state.search != self.search {
            (state.search, state.known) = (self.search, Coverage::default());
        }
        &mut state.known
    }

    /// The starts from `floor` on that `member` gains from an occurrence of `word` up to `end`.
    #[inline(always)]
    pub(super) fn starts(
        &mut self,
        filter: &SetFilter,
        member: usize,
        text: &[u8],
        floor: usize,
        word: usize,
        end: usize,
    ) -> Option<Range<usize>> {
        let Coverage {
            verified, queued, ..
        } = *self.known(member);
        let floor = floor.max(verified).max(queued);
        let until = end - filter.triggers.patterns.words.get(word).len() + 1;
        (floor < until).then(|| filter.triggers.earliest_start(member, text, floor, end)..until)
    }

    /// [Runs](MemberState::run) `member` over `starts`. The pattern of a match is its member.
    #[inline(never)]
    pub(super) fn verify(
        &mut self,
        filter: &SetFilter,
        member: usize,
        input: &Input<'_>,
        starts: Range<usize>,
        goal: Goal,
    ) -> Result<Option<Hit>, Crowded> {
        let had_answers = self.known(member).has_answers;
        let team = member
            .checked_sub(filter.members.len())
            .map(|team| &self.teams[team]);
        let (state, as_member) = (&mut self.members[member], |hit: Hit| Hit {
            pattern: team.map_or(member, |team| team.members[hit.pattern]),
            ..hit
        });
        let automaton = match team.ok_or_else(|| filter.member(member)) {
            Ok(team) => &team.automaton,
            Err(Matcher::Automaton(automaton)) => automaton,
            Err(Matcher::Spellings(spellings)) => {
                self.race.note_filtering(TRIGGER_COST / 2 + starts.len(), 0);
                if input.more && starts.end + spellings.longest() >= input.end {
                    self.pending
                        .push(Pending(Reverse((starts.start, Entry::Undecided))));
                }
                let hit = spellings.find(input, starts.clone());
                state.known.verified = hit.map_or(starts.end, |hit| verified_by(hit, goal));
                return Ok(hit.map(as_member));
            }
        };
        let on_full = team.map_or(OnFull::GoOn, Team::on_full);
        let verdict = state
            .run(automaton, input, starts, goal, on_full)
            .ok_or(Crowded(member))?;
        let hit = verdict.hit.map(as_member);
        self.pending.extend(
            verdict
                .undecided
                .map(|from| Pending(Reverse((from, Entry::Undecided)))),
        );
        self.with_answers
            .extend((state.known.has_answers && !had_answers).then_some(member));
        self.race.note_filtering(TRIGGER_COST + verdict.read, 0);
        if self.race.is_busy() {
            self.tuning.verifying.note(TRIGGER_COST + verdict.read);
        }
        if verdict.has_grown {
            self.limit_memory(filter, member);
        }
        Ok(hit)
    }

    /// Adds each member of a team that matches in `input` to `matched`.
    #[inline(never)]
    pub(super) fn add_matches_of_teams(
        &mut self,
        filter: &SetFilter,
        input: &Input<'_>,
        matched: &mut PatternSet,
    ) {
        let mut member = filter.members.len();
        while let Some(team) = self.teams.get(member - filter.members.len()) {
            let Automaton { bounds, automata } = &team.automaton;
            if let Some(input) = bounds.narrow(*input) {
                let (searcher, mut own) = (
                    self.members[member].searcher(automata, Goal::Any),
                    PatternSet::new(team.members.len()),
                );
                // One team costs no more than scanning does.
                self.tuning
                    .verifying
                    .note(if member > filter.members.len() {
                        input.len()
                    } else {
                        0
                    });
                let misses = searcher.forward.misses();
                let add = &mut |pattern| {
                    matched.insert(team.members[pattern as usize]);
                    own.add(pattern as usize)
                };
                if !searcher.visit_all_patterns(automata, &input, team.on_full(), add) {
                    self.split(filter, Crowded(member));
                    continue;
                }
                searcher.forget_text();
                if searcher.forward.misses() != misses {
                    self.limit_memory(filter, member);
                }
            }
            member += 1;
        }
    }

    /// Splits a team. All that was known of it is lost.
    #[cold]
    pub(super) fn split(&mut self, filter: &SetFilter, Crowded(member): Crowded) {
        let others = self.teams[member - filter.members.len()].split(filter);
        self.memory -= std::mem::take(&mut self.members[member]).memory;
        // Better triggers would leave fewer members to the teams.
        self.tuning.verifying.note(filter.config.dfa_size_limit);
        self.teams.push(others);
        self.members.push(MemberState::default());
    }

    /// Counts the caches of `member` again, and drops all the members' if they are too large.
    fn limit_memory(&mut self, filter: &SetFilter, member: usize) {
        let state = &mut self.members[member];
        let now = state.measure();
        self.memory = self.memory + now - std::mem::replace(&mut state.memory, now);
        if self.memory > members_room(filter.members.len(), filter.config.dfa_size_limit) {
            self.shed();
        }
    }

    /// The bytes in all the members' caches.
    pub(in crate::search) fn memory(&self) -> usize {
        self.memory
    }

    /// Drops them.
    #[cold]
    pub(in crate::search) fn shed(&mut self) {
        meter::note(Event::CacheCleared);
        self.members.iter_mut().for_each(MemberState::shed);
        self.memory = 0;
    }
}
