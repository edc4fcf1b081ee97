//! The group DFA's forward pass.

use std::hint::select_unpredictable;

use crate::engine::classes::{Classes, Decoder};
use crate::engine::lazy_dfa::transition::{Effects, Transition};
use crate::engine::table::Table;

/// A transition, and where its links start: that of its match, then one for each thread.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Linked {
    pub(super) transition: Transition,
    pub(super) links: u32,
}

/// A transition that was taken.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct TrailEntry {
    pub(super) at: usize,
    pub(super) links: u32,
}

/// A forward pass under way.
#[derive(Clone, Copy)]
pub(super) struct Pass {
    pub(super) at: usize,
    pub(super) state: usize,
    /// The length of the trail.
    pub(super) trail_len: usize,
    /// The last transition that matched. Its links are `FOLDED` if it came before the trail.
    pub(super) matched: TrailEntry,
}

impl Pass {
    /// Takes known transitions while the text and the trail last, and tells whether one was dead.
    #[inline(never)]
    pub(super) fn read<D: Decoder>(
        &mut self,
        classes: &Classes,
        transitions: &Table<Linked>,
        text: &[u8],
        trail: &mut [TrailEntry],
    ) -> bool {
        let (mut pass, mut dead) = (*self, false);
        while let Some(entry) = trail.get_mut(pass.trail_len)
            && let Some((class, len)) = D::known(classes, text, pass.at)
            && let Some(linked) = transitions.cell(pass.state, class)
        {
            if linked
                .transition
                .effects
                .any(Effects::UNKNOWN | Effects::DEAD)
            {
                dead = linked.transition.effects.any(Effects::DEAD);
                if dead {
                    pass.take(entry, len, linked);
                }
                break;
            }
            pass.take(entry, len, linked);
        }
        *self = pass;
        dead
    }

    /// The entry is always written and only sometimes kept, to spare a branch.
    #[inline(always)]
    pub(super) fn take(&mut self, entry: &mut TrailEntry, len: usize, linked: &Linked) {
        let Linked { transition, links } = linked;
        *entry = TrailEntry {
            at: self.at,
            links: *links,
        };
        self.trail_len += usize::from(transition.effects.any(Effects::TRAILED));
        let matched = transition.effects.any(Effects::MATCH);
        self.matched.at = select_unpredictable(matched, self.at, self.matched.at);
        self.matched.links = select_unpredictable(matched, *links, self.matched.links);
        (self.state, self.at) = (transition.next.into(), self.at + len);
    }
}
