//! A *walk* follows the path of highest priority by taking the first live edge at each fork, so it
//! never backtracks. It notes the saves, and the look-arounds with groups that it passes.

use super::header::Way;
use super::passes::{Marks, Passes};
use super::rows::Rows;
use super::site::Site;
use super::{Answer, Undecided};
use crate::engine::Slot;
use crate::meter::{self, Event};
use crate::nfa::{PATTERNS, ScopeId, State};
use crate::pacing::Budget;
use crate::thresholds::WALK_MARK_SPACING;

/// Scratch space for the walks of one match.
#[derive(Debug, Default)]
pub(super) struct Walks {
    /// The look-arounds that are still to be walked, each with whether it is inside another. The
    /// innermost is on top.
    pub(super) pending: Vec<(ScopeId, bool)>,
    /// For each of those, where. The pass whose groups replace those of the others is walked first.
    pub(super) passes: Vec<Passes>,
    /// Some states and positions that a walk has passed. Another that comes to one would go the same
    /// way and find nothing new, so it stops. That keeps all the walks together linear.
    pub(super) marks: Marks,
    /// The number of the walk under way, and of the one that wrote each slot.
    pub(super) current: usize,
    pub(super) writers: Vec<usize>,
    pub(super) live: Rows,
    /// The steps that backtracking may still take, for any match.
    pub(super) backtracking: Budget,
}

impl Walks {
    /// Walks the scope from position `at`, where its first state is live.
    #[inline(always)]
    pub(super) fn walk(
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
                    if self.merges(site, start, from, state, at) {
                        break;
                    }
                    continue;
                }
                State::Mirror(original) => {
                    (state, at) = cross_mirror_image(site, state, at, &mut is_live)?;
                    self.note_pass(site, original, at);
                    if self.merges(site, start, from, state, at) {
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
                State::Assert(assertion) => {
                    self.note_pass(site, nfa.assertion(assertion).scope, at)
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
        Ok(())
    }

    /// Notes that the walk of the scope at `site` passes the `inner` one at `at`.
    #[inline(always)]
    pub(super) fn note_pass(&mut self, site: Site<'_>, inner: ScopeId, at: usize) {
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
    pub(super) fn merges(
        &mut self,
        site: Site<'_>,
        start: usize,
        from: usize,
        state: usize,
        at: usize,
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
