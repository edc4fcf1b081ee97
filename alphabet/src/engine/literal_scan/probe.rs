//! The test of one byte.

use crate::fold::Fold;

/// A test of one text byte: `text[start + index] | ignored == value`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Probe {
    pub(crate) index: usize,
    /// This and `ignored` hold their byte four times, since a 32-bit broadcast is the cheapest.
    pub(super) value: u32,
    /// The bits in which bytes that fold together differ.
    pub(super) ignored: u32,
}

impl Probe {
    #[inline]
    pub(crate) fn new(pattern: &[u8], index: usize, fold: Option<&Fold>) -> Self {
        let ignored = fold.map_or(0, |fold| fold.ignored_bits(pattern[index]));
        let four_times = |byte: u8| u32::from(byte) * 0x0101_0101;
        Self {
            index,
            value: four_times(pattern[index] | ignored),
            ignored: four_times(ignored),
        }
    }
}
