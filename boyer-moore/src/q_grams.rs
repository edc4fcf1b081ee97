//! The bad-character rule on q-grams.
//!
//! A long pattern holds nearly every byte of the text's alphabet, so the rule on bytes moves it
//! only a little. It holds very few of the text's *q-grams*, runs of q symbols, so the same rule on
//! q-grams nearly always moves it its whole length.
//!
//! It applies when a full skip passes more starts than the prefilter scans in the same time, and
//! backs off while skips are short. It is sound because any match within the skip would hold the
//! q-gram under the pattern's end nearer to its own end than the table says. Q-grams are hashed,
//! and a collision only shortens a skip.

use alloc::{boxed::Box, vec::Vec};

use alphabet::engine::pattern::{GramHashing, QGrams};
use alphabet::engine::{Cursor, Facing, Pair, Room, Shortcut};

use crate::thresholds::{
    FULL_SKIP_COST, MOST_Q_GRAMS, PACKED_Q_BY_LEN, PREFETCHED_SKIPS, PRESENT_BITS, SHORT_SKIP_COST,
    SKIP_BACK_OFF, SYMBOL_Q_BY_LEN, WORD_Q_BY_LEN,
};

const PRESENT_WORDS: usize = (1 << PRESENT_BITS) / 64;

/// For each q-gram, how far its last occurrence is from the end of the pattern.
#[derive(Clone, Debug)]
pub(crate) struct QGramShifts {
    q: usize,
    /// The shift for a q-gram that is not in the pattern.
    full_skip: usize,
    /// A bit for each hash. Testing it is a branch that the processor predicts, and so it reads
    /// many skips ahead, where adding a shift from a table would wait for each load in turn.
    present: Box<[u64; PRESENT_WORDS]>,
    /// By other bits of the hash. Its length is a power of two.
    shifts: Vec<u16>,
}

/// The memory for a [`QGramShifts`].
#[derive(Clone, Debug, Default)]
pub(crate) struct QGramRoom {
    present: Room<u64>,
    shifts: Room<u16>,
}

/// The q for `pattern`, unless the prefilter is always faster.
#[inline]
fn choose_q<P: QGrams, const BACK: bool>(pattern: Facing<'_, P, BACK>) -> Option<usize> {
    let choices = match pattern.gram_hashing() {
        Some(GramHashing::Words) => WORD_Q_BY_LEN,
        Some(GramHashing::Symbols) => SYMBOL_Q_BY_LEN,
        Some(GramHashing::Unpacking) => PACKED_Q_BY_LEN,
        None => return pattern.gram_len(),
    };
    let fitting = choices
        .iter()
        .find(|&&(_, least_len)| pattern.len() >= least_len);
    fitting.map(|&(q, _)| q)
}

/// The full skip for a pattern of `len` symbols, and the number of shifts in its table.
fn sizes(len: usize, q: usize) -> (usize, usize) {
    let full_skip = (len - q + 1).min(MOST_Q_GRAMS);
    (full_skip, (4 * full_skip).next_power_of_two())
}

impl QGramShifts {
    /// Room for the table of `pattern`, if it has one.
    #[inline(always)]
    pub(crate) fn reserve<P: QGrams, const BACK: bool>(
        pattern: Facing<'_, P, BACK>,
    ) -> Option<QGramRoom> {
        let (_, slots) = sizes(pattern.len(), choose_q(pattern)?);
        Some(QGramRoom {
            present: Room::new(PRESENT_WORDS),
            shifts: Room::new(slots),
        })
    }

    /// The table for `pattern`, if its kind and length make skipping worthwhile.
    pub(crate) fn new<P: QGrams, const BACK: bool>(
        pattern: Facing<'_, P, BACK>,
        room: QGramRoom,
    ) -> Option<Self> {
        let q = choose_q(pattern)?;
        let (full_skip, slots) = sizes(pattern.len(), q);
        let mut table = Self {
            q,
            full_skip,
            present: room.present.fill(PRESENT_WORDS, 0).try_into().ok()?,
            shifts: room.shifts.fill(slots, full_skip as u16),
        };
        for shift in (0..full_skip).rev() {
            let end = pattern.len() - shift;
            let hash = pattern.gram(end - q..end);
            let (word, bit) = presence(hash);
            table.present[word] |= bit;
            let slot = table.slot(hash);
            table.shifts[slot] = shift as u16;
        }
        Some(table)
    }

    #[inline(always)]
    fn slot(&self, hash: u64) -> usize {
        (hash >> 32) as usize & (self.shifts.len() - 1)
    }

    /// Whether skipping is faster than a prefilter with so many probes.
    #[inline(always)]
    pub(crate) fn outruns(&self, probes: usize) -> bool {
        probes == 0 || self.full_skip * probes >= FULL_SKIP_COST
    }

    /// Moves the cursor on until the text's q-gram under the pattern's end may be the pattern's
    /// last, the text runs out, or shifts prove so short that skipping is paused.
    #[inline]
    pub(crate) fn skip<P: QGrams, const BACK: bool>(
        &self,
        pair: Pair<'_, P, BACK>,
        cursor: &mut Cursor,
    ) {
        while let Some(hash) = self.skip_to_present(pair, &mut cursor.start) {
            let shift = usize::from(self.shifts[self.slot(hash)]);
            cursor.start += shift;
            charge(cursor, SHORT_SKIP_COST);
            if shift == 0 || cursor.back_off.paused_until(cursor.start).is_some() {
                return;
            }
        }
    }

    /// Takes full skips until the q-gram under the pattern's end may be in it; gives its hash.
    #[inline(never)]
    fn skip_to_present<P: QGrams, const BACK: bool>(
        &self,
        pair: Pair<'_, P, BACK>,
        start: &mut usize,
    ) -> Option<u64> {
        let (len, ahead) = (pair.pattern.len(), PREFETCHED_SKIPS * self.full_skip);
        let (mut end, mut found, hash_at) = (*start + len, None, pair.text_grams());
        let prefetches = Shortcut::Prefetch.take();
        while end <= pair.text_len() {
            if prefetches {
                pair.prefetch(end.wrapping_add(ahead - 1));
            }
            let hash = hash_at(end - self.q..end);
            let (word, bit) = presence(hash);
            if self.present[word] & bit != 0 {
                found = Some(hash);
                break;
            }
            end += self.full_skip;
        }
        *start = end - len;
        found
    }
}

/// Charges skipping with `cost`. Without a prefilter to take over, it is never paused.
#[inline(always)]
pub(crate) fn charge(cursor: &mut Cursor, cost: usize) {
    if cursor.scan.probes() > 0 && Shortcut::QGramBackOff.take() {
        cursor.back_off.charge(cursor.start, cost, &SKIP_BACK_OFF);
    }
}

/// The word of `present` for `hash`, and its bit in that word.
#[inline(always)]
fn presence(hash: u64) -> (usize, u64) {
    let index = (hash >> (u64::BITS - PRESENT_BITS)) as usize;
    (index / 64, 1 << (index % 64))
}
