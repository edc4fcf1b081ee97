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

/// Two probes, of which the first has the lower index, and then one midway between them or else
/// beside them. They are all of a pattern of up to three bytes.
#[inline(always)]
pub(crate) fn with_third(
    [first, second]: [Probe; 2],
    pattern: &[u8],
    fold: Option<&Fold>,
) -> [Probe; 3] {
    if pattern.len() <= 2 {
        return [first, second, second];
    }
    let beside = first.index.checked_sub(1).unwrap_or(second.index + 1);
    let between = (first.index + second.index) / 2;
    let index = if between > first.index {
        between
    } else {
        beside
    };
    [first, second, Probe::new(pattern, index, fold)]
}
