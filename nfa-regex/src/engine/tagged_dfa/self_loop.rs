//! The loop scan of a tagged DFA: leaves a state such as the one for `[^;]*` a word at a time.
//!
//! **When:** all but a few bytes lead a state back to itself by one transition. The texts are
//! short, so a word of eight bytes serves better than a call to a vector scan.
//!
//! **Why it is sound:** the transition writes the same registers each time, so taking it once for
//! the last skipped byte leaves them as taking it for each would.

use super::transition::TaggedMove;
use crate::engine::classes::{Classes, UNSEEN};
use crate::engine::table::StateId;

/// Each one more takes three more operations a word.
const MAX_EXITS: usize = 3;
const LOW_BITS: u64 = u64::from_ne_bytes([0x01; 8]);
const HIGH_BITS: u64 = u64::from_ne_bytes([0x80; 8]);

#[derive(Clone, Debug)]
pub(super) struct WordLoop {
    pub(super) transition: TaggedMove,
    /// Each ASCII byte that does not take it, in every byte of a word.
    exits: [u64; MAX_EXITS],
    /// The high bits, unless every byte beyond ASCII takes it too.
    high_exits: u64,
}

impl WordLoop {
    /// The loop of `state`, whose transitions are `row`, from class 1 on.
    pub(super) fn new(state: StateId, row: &[TaggedMove], classes: &Classes) -> Option<Self> {
        let on = |byte: u8| match classes.of_whole_byte(byte) {
            UNSEEN => None,
            class => Some(row[class as usize - 1]),
        };
        // The loop takes one of any four bytes, and patterns seldom name these.
        let byte = (1..=4).find(|&byte| on(byte).is_some_and(|on| on.next == state))?;
        let leaves = |other: &u8| on(*other) != on(byte);
        let mut exits = (0..0x80).filter(leaves);
        // With no exit at all, 0x80 stands in: stopping early is harmless.
        let first = exits.next().unwrap_or(0x80);
        let words = [
            first,
            exits.next().unwrap_or(first),
            exits.next().unwrap_or(first),
        ];
        // A pattern that names bytes beyond ASCII is for text in which they would all stop the scan.
        let names_high_bytes = (0x80..u8::MAX).any(|byte| on(byte) != on(byte + 1));
        (exits.next().is_none() && !names_high_bytes).then_some(Self {
            transition: on(byte)?,
            exits: words.map(|exit| u64::from(exit) * LOW_BITS),
            high_exits: if (0x80..=u8::MAX).any(|byte| leaves(&byte)) {
                HIGH_BITS
            } else {
                0
            },
        })
    }

    /// A position from `at` on, before which every byte of `text` takes the loop.
    #[inline(always)]
    pub(super) fn skip(&self, text: &[u8], mut at: usize) -> usize {
        while let Some(&bytes) = text.get(at..).and_then(<[u8]>::first_chunk) {
            match self.exits_in(u64::from_le_bytes(bytes)) {
                0 => at += 8,
                exits => return at + exits.trailing_zeros() as usize / 8,
            }
        }
        // The last word overlaps bytes that are behind. Shifting them out leaves zeros, which can
        // only be taken for exits past the end.
        let (Some(&bytes), left @ 1..) = (text.last_chunk(), text.len().saturating_sub(at)) else {
            return at;
        };
        let exits = self.exits_in(u64::from_le_bytes(bytes) >> (8 * (8 - left)));
        at + left.min(exits.trailing_zeros() as usize / 8)
    }

    /// The lowest bit set is in the first byte of `word` that is an exit. Subtracting 1 from a zero
    /// byte borrows, which may also mark bytes above it but none below.
    #[inline(always)]
    fn exits_in(&self, word: u64) -> u64 {
        let zero_bytes = |word: u64| word.wrapping_sub(LOW_BITS) & !word;
        let equal = self
            .exits
            .iter()
            .fold(0, |all, exit| all | zero_bytes(word ^ exit));
        equal & HIGH_BITS | word & self.high_exits
    }
}
