//! The saves of all threads, as one tree. A thread is a path to the root, so forking copies
//! nothing, however many groups there are.

use super::Slot;

/// A thread's latest save.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Mark(u32);

impl Mark {
    pub(super) const NONE: Self = Self(u32::MAX);
}

#[derive(Clone, Copy, Debug)]
struct Save {
    slot: u32,
    earlier: Mark,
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
    pub(super) fn add(&mut self, slot: u32, at: usize, earlier: Mark) -> Mark {
        self.saves.push(Save { slot, earlier, at });
        Mark(self.saves.len() as u32 - 1)
    }

    /// The slot saved at `mark`, and the save before it.
    pub(super) fn split(&self, mark: Mark) -> Option<(u32, Mark)> {
        self.saves
            .get(mark.0 as usize)
            .map(|save| (save.slot, save.earlier))
    }

    /// Fills the empty slots that were saved up to `mark`, moving each position on by `shift`.
    #[inline]
    pub(super) fn fill(&self, mut mark: Mark, shift: usize, slots: &mut [Slot]) {
        while let Some(save) = self.saves.get(mark.0 as usize) {
            let slot = &mut slots[save.slot as usize];
            if slot.get().is_none() {
                *slot = Slot::at(save.at + shift);
            }
            mark = save.earlier;
        }
    }

    /// Of the saves from index `from` on, keeps only what `live` marks need, and renumbers those.
    pub(super) fn compact(&mut self, from: usize, live: &mut [&mut Mark]) {
        let local =
            |mark: Mark| (mark != Mark::NONE).then(|| (mark.0 as usize).checked_sub(from))?;
        // Between two forks of the tree, only the latest save of each slot can matter. Each
        // such stretch is named after its latest save.
        let mut stretch: Vec<Option<usize>> = vec![None; self.saves.len() - from];
        live.iter()
            .filter_map(|mark| local(**mark))
            .for_each(|i| stretch[i] = Some(i));
        let mut saved = hashbrown::HashSet::new();
        let mut needed = vec![false; stretch.len()];
        for (i, save) in self.saves[from..].iter().enumerate().rev() {
            let Some(own) = stretch[i] else { continue };
            needed[i] = saved.insert((own, save.slot));
            if let Some(earlier) = local(save.earlier) {
                stretch[earlier] = Some(if stretch[earlier].is_some() {
                    earlier
                } else {
                    own
                });
            }
        }

        let mut renumbered: Vec<Mark> = Vec::with_capacity(needed.len());
        let mut kept = from;
        for (i, needed) in needed.into_iter().enumerate() {
            let save = self.saves[from + i];
            let earlier = local(save.earlier).map_or(save.earlier, |i| renumbered[i]);
            renumbered.push(if needed { Mark(kept as u32) } else { earlier });
            self.saves[kept] = Save { earlier, ..save };
            kept += usize::from(needed);
        }
        self.saves.truncate(kept);
        for mark in live {
            **mark = local(**mark).map_or(**mark, |i| renumbered[i]);
        }
    }
}
