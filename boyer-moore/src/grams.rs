//! The bad-character rule on wider symbols.
//!
//! A long pattern holds nearly every byte of the text's alphabet, so the rule on bytes moves it
//! only a little. It holds very few of the text's *grams*, runs of q symbols, so the same rule on
//! grams nearly always moves it its whole length. Grams are hashed: a collision only shortens a
//! shift.

use alloc::{boxed::Box, vec};

use alphabet::engine::{Cursor, Facing, Pair};
use alphabet::pattern::Grams;

/// Only so many grams from the end of a pattern are entered. More would crowd the tables.
const MOST_GRAMS: usize = 4096;
/// The bits of a hash that choose a bit of `present`.
const PRESENT_BITS: u32 = 16;
const PRESENT_WORDS: usize = (1 << PRESENT_BITS) / 64;
/// The vector scan is faster than skipping when short shifts are closer together than this.
const REST_GAP: usize = 256;
/// How many starts the scan then takes over for.
const REST: usize = 64 * 1024;
/// One probe of the vector scan covers about this many starts in the time that one stride takes.
const STRIDE_COST: usize = 256;
/// How many strides ahead the text is asked for, to hide the wait for memory.
const PREFETCHED: usize = 24;

/// For each gram, how far its last occurrence is from the end of the pattern.
#[derive(Clone, Debug)]
pub(crate) struct GramShifts {
    gram_len: usize,
    /// The shift for a gram that is not in the pattern.
    stride: usize,
    /// A bit for each hash. Testing it is a branch that the processor predicts, and so it reads
    /// many strides ahead, where adding a shift from a table would wait for each load in turn.
    present: [u64; PRESENT_WORDS],
    /// By other bits of the hash. Its length is a power of two.
    shifts: Box<[u16]>,
}

impl GramShifts {
    /// The table for `pattern`, if its kind and length make skipping worthwhile.
    #[inline(always)]
    pub(crate) fn new<P: Grams, const BACK: bool>(
        pattern: Facing<'_, P, BACK>,
    ) -> Option<Box<Self>> {
        pattern
            .gram_len()
            .map(|gram_len| Self::build(pattern, gram_len))
    }

    #[inline(never)]
    fn build<P: Grams, const BACK: bool>(
        pattern: Facing<'_, P, BACK>,
        gram_len: usize,
    ) -> Box<Self> {
        let stride = (pattern.len() - gram_len + 1).min(MOST_GRAMS);
        let shifts = vec![stride as u16; (4 * stride).next_power_of_two()].into();
        let mut table = Box::new(Self {
            gram_len,
            stride,
            present: [0; PRESENT_WORDS],
            shifts,
        });
        for shift in (0..stride).rev() {
            let end = pattern.len() - shift;
            let hash = pattern.gram(end - gram_len..end);
            let (word, bit) = presence(hash);
            table.present[word] |= bit;
            table.shifts[table.slot(hash)] = shift as u16;
        }
        table
    }

    #[inline(always)]
    fn slot(&self, hash: u64) -> usize {
        (hash >> 32) as usize & (self.shifts.len() - 1)
    }

    /// Whether striding is faster than a scan with so many probes.
    #[inline(always)]
    pub(crate) fn outruns(&self, probes: usize) -> bool {
        probes == 0 || self.stride * probes >= STRIDE_COST
    }

    /// Moves the cursor on until the text's gram under the pattern's end may be the pattern's
    /// last, the text runs out, or shifts prove so short that skipping rests.
    #[inline]
    pub(crate) fn skip<P: Grams, const BACK: bool>(
        &self,
        pair: Pair<'_, P, BACK>,
        cursor: &mut Cursor,
    ) {
        while let Some(hash) = self.stride_to_present(pair, &mut cursor.start) {
            let shift = usize::from(self.shifts[self.slot(hash)]);
            cursor.start += shift;
            let gap = cursor.shortcut.record(cursor.start);
            if cursor.scan.probes() > 0 && gap.is_some_and(|gap| gap < REST_GAP) {
                return cursor.shortcut.rest(cursor.start, REST);
            }
            if shift == 0 {
                return;
            }
        }
    }

    /// Takes whole strides until the gram under the pattern's end may be in it; gives its hash.
    #[inline(never)]
    fn stride_to_present<P: Grams, const BACK: bool>(
        &self,
        pair: Pair<'_, P, BACK>,
        start: &mut usize,
    ) -> Option<u64> {
        let (len, ahead) = (pair.pattern.len(), PREFETCHED * self.stride);
        let (mut end, mut found, grams) = (*start + len, None, pair.text_grams());
        while end <= pair.text_len() {
            pair.prefetch(end.wrapping_add(ahead - 1));
            let hash = grams(end - self.gram_len..end);
            let (word, bit) = presence(hash);
            if self.present[word] & bit != 0 {
                found = Some(hash);
                break;
            }
            end += self.stride;
        }
        *start = end - len;
        found
    }
}

/// The word of `present` for `hash`, and its bit in that word.
#[inline(always)]
fn presence(hash: u64) -> (usize, u64) {
    let index = (hash >> (u64::BITS - PRESENT_BITS)) as usize;
    (index / 64, 1 << (index % 64))
}
