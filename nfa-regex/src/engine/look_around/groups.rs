//! The groups of a match, where those inside look-around are wanted or the group DFA cannot run.
//!
//! A sweep back from the match's end tells what is live, and a [walk](super::walks) takes the path.
//! Each look-around with groups that the path passes is then walked too.
//!
//! **Path backtracking** is a shortcut. **When:** those sweeps keep missing their cache, as for
//! `(\w{0,40})(?=(x))` spelt in bytes: read leftward, the last byte of a character could belong to
//! thousands of states. It spends only what the misses have cost, so the two together stay O(mn).
//! **Why it is sound:** no ε-edges form a cycle, so the first path to the end of the match is the one
//! that takes the first live edge at each fork.

use super::Undecided;
use super::engine::LookAroundEngine;
use super::rows::Rows;
use super::scope_dfa::{Place, ScopeDfa};
use super::site::Site;
use super::sweep::IN_MATCH;
use super::walks::Walks;
use crate::engine::backtrack::{Backtracker, Wanted};
use crate::engine::{Hit, Slot};
use crate::meter::{self, Event};
use crate::nfa::{Nfa, PATTERNS, State};
use crate::shortcut::{Shortcut, Shortcuts};
use crate::thresholds::{MATCH_BLOCK_BITS, MIN_MATCH_BLOCK};

/// What is live within a match, worked out a block at a time so that a long one takes little room.
struct Blocks<'a> {
    dfa: &'a mut ScopeDfa,
    live: &'a mut Rows,
    hit: Hit,
    /// The last position of the block in `live`.
    last: Option<usize>,
    /// The last position of each later block, and the sweep's state there. The nearest is on top.
    later: Vec<(usize, Vec<u32>)>,
}

impl LookAroundEngine {
    /// Fills the empty `slots` for `hit`, but for group 0. If that is undecided, they stay empty.
    pub(crate) fn fill_groups(
        &mut self,
        nfa: &Nfa,
        text: &[u8],
        hit: Hit,
        slots: &mut [Slot],
        shortcuts: Shortcuts,
    ) -> Result<(), Undecided> {
        let mut walks = std::mem::take(&mut self.walks);
        let mut live = std::mem::take(&mut walks.live);
        walks.writers.resize(slots.len(), 0);
        let site = Site::new(nfa, text, PATTERNS);
        let mut outcome = self.with_memory(site, |look_around, memory| {
            if shortcuts.has(Shortcut::PathBacktracking)
                && look_around.backtrack(site, hit, &mut walks, slots)
            {
                return Ok(());
            }
            let mut blocks = Blocks {
                dfa: &mut memory.sweeps,
                live: &mut live,
                hit,
                last: None,
                later: Vec::new(),
            };
            let is_live = |column, at| Ok(blocks.is_live(look_around, site, column, at));
            let outcome = walks.walk(site, hit.start, slots, is_live);
            walks.backtracking.earn(memory.sweeps.take_miss_cost());
            outcome
        });
        while let Some(&(id, is_nested)) = walks.pending.last() {
            let (site, passes) = (Site::new(nfa, text, id), &mut walks.passes[id as usize]);
            let next = passes.take(site.scope.keeps_leftmost);
            let Some(at) = next.filter(|_| outcome.is_ok() && self.gives_groups(nfa, id)) else {
                passes.clear();
                walks.pending.pop();
                continue;
            };
            // Several walks of an outer look-around may pass it at the same place.
            if !is_nested || walks.marks.add(site.scope.first as usize, at) {
                outcome = walks.walk(site, at, slots, |column, at| self.is_live(site, column, at));
            }
        }
        walks.marks.clear();
        self.walks = Walks { live, ..walks };
        outcome.inspect_err(|Undecided| slots.fill(Slot::default()))
    }

    /// Does what the walk of `hit` would, unless it runs out of steps or meets an undecided assertion.
    fn backtrack(
        &mut self,
        site: Site<'_>,
        hit: Hit,
        walks: &mut Walks,
        slots: &mut [Slot],
    ) -> bool {
        if walks.backtracking.is_spent() {
            return false;
        }
        let (Site { nfa, text, .. }, mut backtracker) = (site, Backtracker::with_paths(hit.start));
        backtracker.steps = walks.backtracking;
        let holds = &mut |assertion, at| self.holds(nfa, text, assertion, at);
        let found = backtracker.find(nfa, hit.as_input(text), Wanted::Whole, holds);
        walks.backtracking = backtracker.steps;
        let Ok(found) = found else { return false };
        meter::note(Shortcut::PathBacktracking);
        debug_assert_eq!(found.map(|found| found.end), Some(hit.end));
        backtracker.fill(slots);
        for &(state, at) in backtracker.path() {
            if let State::Assert(assertion) = state {
                walks.note_pass(site, nfa.assertion(assertion).scope, at);
            }
        }
        true
    }
}

impl Blocks<'_> {
    /// No later call has a lower `at`.
    #[inline(always)]
    fn is_live(
        &mut self,
        look_around: &mut LookAroundEngine,
        site: Site<'_>,
        column: usize,
        at: usize,
    ) -> bool {
        if self.last.is_none_or(|last| last < at) {
            self.load(look_around, site, at);
        }
        self.live.get(at, column)
    }

    /// Works out a block that starts at `start`.
    fn load(&mut self, look_around: &mut LookAroundEngine, site: Site<'_>, start: usize) {
        let width = site.scope.column_count();
        let block_len = MIN_MATCH_BLOCK.max(MATCH_BLOCK_BITS / width);
        while self.later.pop_if(|(last, _)| *last < start).is_some() {}
        let mut place = match self.later.pop() {
            Some((at, key)) => Place {
                at,
                state: self.dfa.restore(&key),
            },
            None => look_around.end_of_match(site, self.dfa, 0, self.hit.end),
        };
        // The last symbol of a block may take the sweep a few bytes past its stop.
        while place.at - start > block_len + char::MAX.len_utf8() {
            meter::note(Event::MatchSweptInBlocks);
            self.later.push((place.at, self.dfa.save(place.state)));
            let stop = place.at - block_len + char::MAX.len_utf8();
            _ = look_around.sweep(site, self.dfa, &mut place, stop, IN_MATCH, |_, _| ());
        }
        self.last = Some(place.at);
        self.live.reset(start, width);
        let note = |at, columns: &[u32]| self.live.set(at, columns);
        _ = look_around.sweep(site, self.dfa, &mut place, start, IN_MATCH, note);
    }
}
