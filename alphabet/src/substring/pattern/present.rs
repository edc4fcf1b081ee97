//! Which bytes a pattern may hold, in one word.

use crate::thresholds::ABSENT_BYTE_PATTERN_LEN;

/// A bit for each byte of a pattern. Bytes that are equal modulo 64 share one, which can only make
/// a byte seem present.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PresentBytes(u64);

impl PresentBytes {
    /// The bytes of `pattern`; or all bytes, if it is too short to skip by.
    #[inline(always)]
    pub(crate) fn of(pattern: &[u8]) -> Self {
        if pattern.len() < ABSENT_BYTE_PATTERN_LEN {
            return Self(u64::MAX);
        }
        Self(pattern.iter().fold(0, |bits, byte| bits | 1 << (byte % 64)))
    }

    /// Whether `byte` is surely not in the pattern.
    #[inline(always)]
    pub(crate) fn lacks(self, byte: u8) -> bool {
        self.0 >> (byte % 64) & 1 == 0
    }
}
