//! The tracer's forward pass.

use std::hint::select_unpredictable;

use crate::engine::dfa::{Classes, Flags, Reader, Step, Table};

/// A step, and where its links start: that of its match, then one for each thread.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Traced {
    pub(super) step: Step,
    pub(super) links: u32,
}

/// A step that was taken.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Footprint {
    pub(super) at: usize,
    pub(super) links: u32,
}

/// A forward pass under way.
#[derive(Clone, Copy)]
pub(super) struct Walk {
    pub(super) at: usize,
    pub(super) state: usize,
    /// The length of the trail.
    pub(super) footprints: usize,
    /// The last step that matched. Its links are `FOLDED` if it came before the trail.
    pub(super) matched: Footprint,
}

impl Walk {
    /// Takes known steps while the text and the trail last, and tells whether one was dead.
    #[inline(never)]
    pub(super) fn read<R: Reader>(
        &mut self,
        classes: &Classes,
        steps: &Table<Traced>,
        text: &[u8],
        trail: &mut [Footprint],
    ) -> bool {
        let (mut walk, mut dead) = (*self, false);
        while let Some(footprint) = trail.get_mut(walk.footprints)
            && let Some((class, len)) = R::known(classes, text, walk.at)
            && let Some(traced) = steps.cell(walk.state, class)
        {
            if traced.step.flags.any(Flags::UNKNOWN | Flags::DEAD) {
                dead = traced.step.flags.any(Flags::DEAD);
                if dead {
                    walk.take(footprint, len, traced);
                }
                break;
            }
            walk.take(footprint, len, traced);
        }
        *self = walk;
        dead
    }

    /// The footprint is always written and only sometimes kept, to spare a branch.
    #[inline(always)]
    pub(super) fn take(&mut self, footprint: &mut Footprint, len: usize, traced: &Traced) {
        let Traced { step, links } = traced;
        *footprint = Footprint {
            at: self.at,
            links: *links,
        };
        self.footprints += usize::from(step.flags.any(Flags::EVENT));
        let matched = step.flags.any(Flags::MATCH);
        self.matched.at = select_unpredictable(matched, self.at, self.matched.at);
        self.matched.links = select_unpredictable(matched, *links, self.matched.links);
        (self.state, self.at) = (step.next.into(), self.at + len);
    }
}
