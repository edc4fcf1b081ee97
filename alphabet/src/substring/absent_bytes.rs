//! The absent-byte skip: passing a whole pattern's length at one look.
//!
//! It applies to a pattern of 16 bytes or more, where candidates come close together, and to a long
//! one where a search begins. If the text's byte under the pattern's end is nowhere in the pattern,
//! no match covers it, so the pattern moves past it. A period that another byte keeps breaking,
//! which no probe can rule out, is then passed without being read.

use super::pair::Pair;
use super::pattern::Pattern;
use crate::shortcut::{AUDITED, Shortcut};
use crate::thresholds::ABSENT_BYTE_PATTERN_LEN;

impl<P: Pattern, const BACK: bool> Pair<'_, P, BACK> {
    /// Moves `from` on by the pattern's length for as long as the pattern [lacks](Pattern::lacks)
    /// the symbol under its end. That may leave it at a start where the pattern no longer fits.
    #[inline]
    pub fn skip_absent_bytes(self, from: usize) -> usize {
        let (len, starts, mut start) = (self.pattern.len(), self.starts(), from);
        if len < ABSENT_BYTE_PATTERN_LEN || !Shortcut::AbsentByteSkip.take() {
            return from;
        }
        while start < starts && self.lacks(start + len - 1) {
            start += len;
        }
        debug_assert!(
            !AUDITED || self.has_no_match(from..start),
            "a match holds only the pattern's bytes"
        );
        start
    }
}
