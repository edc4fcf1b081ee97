//! Sets of positions for the walks of a match, at a bit for each where they are dense.

use std::collections::VecDeque;

use crate::hash::HashMap;

const WORD: usize = u64::BITS as usize;
/// Words whose room is kept from one match to the next.
const KEPT_WORDS: usize = 64;

/// The positions at which one walk has passed a look-around.
#[derive(Debug, Default)]
pub(super) struct Passes(
    /// In order, each word that has a bit set, after its index.
    VecDeque<(usize, u64)>,
);

impl Passes {
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Adds a position that is beyond all the others on one side, or is the outermost.
    pub(super) fn add(&mut self, at: usize) {
        let (index, bit) = (at / WORD, 1 << (at % WORD));
        match (self.0.front().copied(), self.0.back_mut()) {
            (_, Some(last)) if last.0 == index => last.1 |= bit,
            (Some(first), _) if first.0 == index => self.0[0].1 |= bit,
            (Some(first), _) if first.0 > index => self.0.push_front((index, bit)),
            _ => self.0.push_back((index, bit)),
        }
    }

    /// Removes the `leftmost` position, or else the rightmost.
    pub(super) fn take(&mut self, leftmost: bool) -> Option<usize> {
        let place = if leftmost {
            0
        } else {
            self.0.len().checked_sub(1)?
        };
        let (index, word) = self.0.get_mut(place)?;
        let bit = if leftmost {
            word.trailing_zeros()
        } else {
            word.ilog2()
        };
        let at = *index * WORD + bit as usize;
        *word ^= 1 << bit;
        if *word == 0 {
            self.0.remove(place);
        }
        Some(at)
    }

    pub(super) fn clear(&mut self) {
        self.0.clear();
        self.0.shrink_to(KEPT_WORDS);
    }
}

/// Pairs of a state and a position.
#[derive(Debug, Default)]
pub(super) struct Marks(HashMap<(usize, usize), u64>);

impl Marks {
    /// Adds a pair, and tells whether it is new.
    pub(super) fn add(&mut self, state: usize, at: usize) -> bool {
        let (word, bit) = (
            self.0.entry((state, at / WORD)).or_default(),
            1 << (at % WORD),
        );
        let is_new = *word & bit == 0;
        *word |= bit;
        is_new
    }

    pub(super) fn clear(&mut self) {
        self.0.clear();
        self.0.shrink_to(KEPT_WORDS);
    }
}
