//! The saves of all threads, as one tree. A *save* is a position noted in a slot of a group.
//!
//! A thread is a path to the root, so forking copies
//! nothing, however many groups there are.

use super::Slot;
use crate::hash::HashSet;

/// Names a save, and so the thread whose latest it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct SaveId(u32);

impl SaveId {
    pub(super) const NONE: Self = Self(u32::MAX);
}

#[derive(Clone, Copy, Debug)]
struct Save {
    slot: u32,
    earlier: SaveId,
    at: usize,
}

#[derive(Debug, Default)]
pub(super) struct History {
    /// An earlier save has a lower index.
    saves: Vec<Save>,
}

impl History {
    pub(super) fn len(&self) -> usize {
        self.saves.len()
    }

    pub(super) fn memory(&self) -> usize {
        size_of_val(&*self.saves)
    }

    pub(super) fn clear(&mut self) {
        self.saves.clear();
    }

    #[inline]
    pub(super) fn add(&mut self, slot: u32, at: usize, earlier: SaveId) -> SaveId {
        self.saves.push(Save { slot, earlier, at });
        SaveId(self.saves.len() as u32 - 1)
    }

    /// The slot saved at `last_save`, and the save before it.
    pub(super) fn split(&self, last_save: SaveId) -> Option<(u32, SaveId)> {
        self.saves
            .get(last_save.0 as usize)
            .map(|save| (save.slot, save.earlier))
    }

    /// Fills the empty slots that were saved up to `last_save`, moving each position on by `shift`.
    #[inline]
    pub(super) fn fill(&self, mut last_save: SaveId, shift: usize, slots: &mut [Slot]) {
        while let Some(save) = self.saves.get(last_save.0 as usize) {
            let slot = &mut slots[save.slot as usize];
            if slot.get().is_none() {
                *slot = Slot::at(save.at + shift);
            }
            last_save = save.earlier;
        }
    }

    /// Of the saves from index `from` on, keeps only what the `live` threads need, and renumbers those.
    pub(super) fn compact(&mut self, from: usize, live: &mut [&mut SaveId]) {
        let local = |last_save: SaveId| {
            (last_save != SaveId::NONE).then(|| (last_save.0 as usize).checked_sub(from))?
        };
        // Between two forks of the tree, only the latest save of each slot can matter. Each
        // such segment is named after its latest save.
        let mut segment: Vec<Option<usize>> = vec![None; self.saves.len() - from];
        live.iter()
            .filter_map(|last_save| local(**last_save))
            .for_each(|i| segment[i] = Some(i));
        let mut saved = HashSet::default();
        let mut needed = vec![false; segment.len()];
        for (i, save) in self.saves[from..].iter().enumerate().rev() {
            let Some(own) = segment[i] else { continue };
            needed[i] = saved.insert((own, save.slot));
            if let Some(earlier) = local(save.earlier) {
                segment[earlier] = Some(if segment[earlier].is_some() {
                    earlier
                } else {
                    own
                });
            }
        }

        let mut renumbered: Vec<SaveId> = Vec::with_capacity(needed.len());
        let mut kept = from;
        for (i, needed) in needed.into_iter().enumerate() {
            let save = self.saves[from + i];
            let earlier = local(save.earlier).map_or(save.earlier, |i| renumbered[i]);
            renumbered.push(if needed { SaveId(kept as u32) } else { earlier });
            self.saves[kept] = Save { earlier, ..save };
            kept += usize::from(needed);
        }
        self.saves.truncate(kept);
        for last_save in live {
            **last_save = local(**last_save).map_or(**last_save, |i| renumbered[i]);
        }
    }
}
