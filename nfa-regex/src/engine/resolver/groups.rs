//! The groups of a match of a pattern that asks questions.
//!
//! A *walk* follows the path of highest priority by taking the first live edge at each fork, so it
//! never backtracks. For the match itself, a sweep back from its end tells what is live, unless
//! [backtracking](super::path) has found the path. Each look-around with groups that the path
//! passes is then walked too, and asks as it goes.

use hashbrown::HashSet;

use super::path::PathFinder;
use super::rows::Rows;
use super::scope_dfa::{ScopeDfa, Way};
use super::sweep::{IN_MATCH, Place};
use super::{Answer, Resolver, Site, Undecided};
use crate::engine::{Hit, Slot};
use crate::meter::{self, Event};
use crate::nfa::{Nfa, PATTERNS, ScopeId, State};
use crate::shortcut::{Shortcut, Shortcuts};
use crate::thresholds::{MATCH_BLOCK_BITS, MIN_MATCH_BLOCK, WALK_MARK_SPACING};

/// Scratch space for the walks of one match.
#[derive(Debug, Default)]
pub(super) struct Walks {
    /// The look-arounds that are still to be walked, and where. The pass whose groups replace
    /// those of the others is on top, and is walked first.
    pending: Vec<(ScopeId, usize)>,
    /// Some states and positions that a walk has passed. Another that comes to one would go the same
    /// way and find nothing new, so it stops. That keeps all the walks together linear.
    marks: HashSet<(usize, usize)>,
    /// The number of the walk under way, and of the one that wrote each slot.
    current: usize,
    writers: Vec<usize>,
    live: Rows,
    path: PathFinder,
}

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

impl Resolver {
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
        let mut path = std::mem::take(&mut walks.path);
        walks.writers.resize(slots.len(), 0);
        let site = Site::new(nfa, text, PATTERNS);
        let mut outcome = self.with_memory(site, |resolver, memory| {
            if shortcuts.has(Shortcut::PathBacktracking) && path.find(resolver, site, hit) {
                let takes =
                    |column: usize, at| Ok(path.takes(site.scope.watched[column] as usize, at));
                let outcome = walks.walk(site, hit.start, slots, takes);
                debug_assert!(path.is_walked(), "the walk follows the path that was found");
                return outcome;
            }
            let mut blocks = Blocks {
                dfa: &mut memory.sweeps,
                live: &mut live,
                hit,
                last: None,
                later: Vec::new(),
            };
            let is_live = |column, at| Ok(blocks.is_live(resolver, site, column, at));
            let outcome = walks.walk(site, hit.start, slots, is_live);
            path.add_fuel(memory.sweeps.take_miss_cost());
            outcome
        });
        while outcome.is_ok()
            && let Some((id, at)) = walks.pending.pop()
        {
            let site = Site::new(nfa, text, id);
            if walks.marks.insert((site.scope.first as usize, at)) {
                outcome = walks.walk(site, at, slots, |column, at| self.is_live(site, column, at));
            }
        }
        // A long match must not leave the next ones a large set to clear.
        walks.marks.clear();
        walks.marks.shrink_to(WALK_MARK_SPACING);
        walks.pending.clear();
        walks.pending.shrink_to(WALK_MARK_SPACING);
        self.walks = Walks {
            live,
            path,
            ..walks
        };
        outcome.inspect_err(|Undecided| slots.fill(Slot::default()))
    }
}

impl Walks {
    /// Walks the scope from position `at`, where its first state is live.
    #[inline(always)]
    fn walk(
        &mut self,
        site: Site<'_>,
        mut at: usize,
        slots: &mut [Slot],
        mut is_live: impl FnMut(usize, usize) -> Answer,
    ) -> Result<(), Undecided> {
        let Site {
            nfa, text, scope, ..
        } = site;
        let (mut state, already_pending) = (scope.first as usize, self.pending.len());
        let rightward = Way::Along.is_rightward(site);
        self.current = self.current.wrapping_add(1);
        while state != scope.end as usize {
            match nfa.states[state] {
                State::Literal(_) | State::Set(_) => {
                    let from = at;
                    (state, at) = match rightward {
                        true => (state + 1, at + nfa.width.unit_at(text, at).len),
                        false => (state + 1, nfa.width.previous(text, at)),
                    };
                    meter::add_steps(1);
                    let is_marked = from / WALK_MARK_SPACING != at / WALK_MARK_SPACING;
                    if is_marked && site.id != PATTERNS && !self.marks.insert((state, at)) {
                        meter::note(Event::WalksMerged);
                        break;
                    }
                    continue;
                }
                State::Save(slot) => {
                    let replaces = rightward || nfa.keeps_leftmost(slot / 2);
                    let (slot, writer) =
                        (&mut slots[slot as usize], &mut self.writers[slot as usize]);
                    if slot.get().is_none() || (*writer == self.current && replaces) {
                        (*slot, *writer) = (Slot::at(at), self.current);
                    }
                }
                State::Ask(question) => {
                    let inner = nfa.question(question).scope;
                    self.pending
                        .extend(nfa.scope(inner).has_groups.then_some((inner, at)));
                }
                _ => {}
            }
            let mut edges = nfa.epsilon.adjacent(state);
            state = edges
                .next_back()
                .expect("only readers and the end have no edge");
            for earlier in edges {
                let column = scope.column_of(earlier);
                if is_live(column.expect("a scope with groups watches its forks"), at)? {
                    state = earlier;
                    break;
                }
            }
        }
        if !rightward {
            let rank = |&(id, at): &(ScopeId, usize)| {
                if nfa.scope(id).keeps_leftmost {
                    !at
                } else {
                    at
                }
            };
            self.pending[already_pending..].sort_unstable_by_key(rank);
        }
        Ok(())
    }
}

impl Blocks<'_> {
    /// No later call has a lower `at`.
    #[inline(always)]
    fn is_live(
        &mut self,
        resolver: &mut Resolver,
        site: Site<'_>,
        column: usize,
        at: usize,
    ) -> bool {
        if self.last.is_none_or(|last| last < at) {
            self.load(resolver, site, at);
        }
        self.live.get(at, column)
    }

    /// Works out a block that starts at `start`.
    fn load(&mut self, resolver: &mut Resolver, site: Site<'_>, start: usize) {
        let width = site.scope.column_count();
        let block_len = MIN_MATCH_BLOCK.max(MATCH_BLOCK_BITS / width);
        while self.later.pop_if(|(last, _)| *last < start).is_some() {}
        let mut place = match self.later.pop() {
            Some((at, key)) => Place {
                at,
                state: self.dfa.restore(&key),
            },
            None => resolver.end_of_match((site, self.dfa), 0, self.hit.end),
        };
        // The last symbol of a block may take the sweep a few bytes past its stop.
        while place.at - start > block_len + char::MAX.len_utf8() {
            meter::note(Event::MatchSweptInBlocks);
            self.later.push((place.at, self.dfa.save(place.state)));
            let until = (place.at - block_len + char::MAX.len_utf8(), IN_MATCH);
            _ = resolver.sweep((site, self.dfa), &mut place, until, |_, _| ());
        }
        self.last = Some(place.at);
        self.live.reset(start, width);
        let note = |at, columns: &[u32]| self.live.set(at, columns);
        _ = resolver.sweep((site, self.dfa), &mut place, (start, IN_MATCH), note);
    }
}
