//! The groups of a match of a pattern that asks questions.
//!
//! A *walk* follows the path of highest priority by taking the first live edge at each fork, so it
//! never backtracks. For the match itself, a sweep back from its end tells what is live, unless
//! [backtracking](super::path) has found the path. Each look-around with groups that the path
//! passes is then walked too, and asks as it goes.

use super::header::Way;
use super::passes::{Marks, Passes};
use super::path::PathFinder;
use super::rows::Rows;
use super::scope_dfa::ScopeDfa;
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
    /// The look-arounds that are still to be walked, each with whether it is inside another. The
    /// innermost is on top.
    pending: Vec<(ScopeId, bool)>,
    /// For each of those, where. The pass whose groups replace those of the others is walked first.
    passes: Vec<Passes>,
    /// Some states and positions that a walk has passed. Another that comes to one would go the same
    /// way and find nothing new, so it stops. That keeps all the walks together linear.
    marks: Marks,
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
        let (mut state, start) = (scope.first as usize, at);
        let rightward = Way::Along.is_rightward(site);
        self.current = self.current.wrapping_add(1);
        while state != scope.end as usize {
            let from = at;
            match nfa.states[state] {
                State::Literal(_) | State::Set(_) => {
                    (state, at) = match rightward {
                        true => (state + 1, at + nfa.width.unit_at(text, at).len),
                        false => (state + 1, nfa.width.previous(text, at)),
                    };
                    meter::add_steps(1);
                    if self.merges(site, start, from, (state, at)) {
                        break;
                    }
                    continue;
                }
                State::Mirror(original) => {
                    (state, at) = cross_mirror_image(site, state, at, &mut is_live)?;
                    self.note_pass(site, original, at);
                    if self.merges(site, start, from, (state, at)) {
                        break;
                    }
                }
                State::Save(slot) => {
                    let replaces = rightward || nfa.keeps_leftmost(slot / 2);
                    let (slot, writer) =
                        (&mut slots[slot as usize], &mut self.writers[slot as usize]);
                    if slot.get().is_none() || (*writer == self.current && replaces) {
                        (*slot, *writer) = (Slot::at(at), self.current);
                    }
                }
                State::Ask(question) => self.note_pass(site, nfa.question(question).scope, at),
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
        Ok(())
    }

    /// Notes that the walk of the scope at `site` passes the `inner` one at `at`.
    #[inline(always)]
    fn note_pass(&mut self, site: Site<'_>, inner: ScopeId, at: usize) {
        if site.nfa.scope(inner).has_groups {
            self.passes
                .resize_with(site.nfa.scopes().len(), Passes::default);
            let passes = &mut self.passes[inner as usize];
            (self.pending).extend(passes.is_empty().then_some((inner, site.id != PATTERNS)));
            passes.add(at);
        }
    }

    /// Whether a long walk from `start`, which has just moved on from `from`, meets an earlier one.
    #[inline(always)]
    fn merges(
        &mut self,
        site: Site<'_>,
        start: usize,
        from: usize,
        (state, at): (usize, usize),
    ) -> bool {
        let has_met = site.id != PATTERNS
            && from / WALK_MARK_SPACING != at / WALK_MARK_SPACING
            && at.abs_diff(start) >= WALK_MARK_SPACING
            && !self.marks.add(state, at);
        if has_met {
            meter::note(Event::WalksMerged);
        }
        has_met
    }
}

/// The state that ends the image of an atomic group which begins at `entry`, and the leftmost
/// position at which it is live. The group commits to one path from each start, so the paths back
/// from `at` never meet each other, or those from another position.
#[cold]
fn cross_mirror_image(
    Site {
        nfa, text, scope, ..
    }: Site<'_>,
    entry: usize,
    at: usize,
    is_live: &mut impl FnMut(usize, usize) -> Answer,
) -> Result<(usize, usize), Undecided> {
    let mut unvisited = Vec::from_iter(nfa.epsilon.adjacent(entry).map(|next| (next, at)));
    let mut leftmost: Option<(usize, usize)> = None;
    while let Some((state, at)) = unvisited.pop() {
        meter::add_steps(1);
        let kind = nfa.states[state];
        if kind.is_reader() {
            let before = (at > 0).then(|| nfa.width.previous(text, at));
            let reads = |&before: &usize| nfa.reads(state, nfa.width.unit_at(text, before).symbol);
            unvisited.extend(before.filter(reads).map(|before| (state + 1, before)));
        } else if let Some(column) = scope.column_of(state).filter(|_| kind != State::Fork)
            && !is_live(column, at)?
        {
            continue;
        } else if !matches!(kind, State::Mirror(_)) {
            unvisited.extend(nfa.epsilon.adjacent(state).map(|next| (next, at)));
        } else if leftmost.is_none_or(|exit| at < exit.1) {
            leftmost = Some((state, at));
        }
    }
    Ok(leftmost.expect("a walk enters only what is live"))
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
