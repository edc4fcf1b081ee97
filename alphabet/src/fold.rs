//! Foldings: which bytes count as the same symbol.

use core::{array, fmt};

/// A rule for which bytes are the same symbol, such as "ignore ASCII case".
///
/// ```
/// use alphabet::Fold;
///
/// let any_digit = Fold::new(|byte| if byte.is_ascii_digit() { b'0' } else { byte });
/// assert_eq!(any_digit.apply(b'7'), any_digit.apply(b'2'));
/// assert_eq!(Fold::ascii_case().apply(b'Q'), b'q');
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Fold {
    folded: [u8; 256],
    /// For each folded value, the bits in which the bytes that fold to it differ.
    ignored: [u8; 256],
    any_ignored: u8,
    bitwise: bool,
}

static ASCII_CASE: Fold = {
    let mut folded = [0; 256];
    let mut byte = 0;
    while byte < 256 {
        folded[byte] = (byte as u8).to_ascii_lowercase();
        byte += 1;
    }
    Fold::from_table(folded)
};

impl Fold {
    /// Two bytes are the same symbol when `fold` gives them the same value.
    pub fn new(mut fold: impl FnMut(u8) -> u8) -> Self {
        Self::from_table(array::from_fn(|byte| fold(byte as u8)))
    }

    /// `A` to `Z` are the same as `a` to `z`.
    pub fn ascii_case() -> Self {
        ASCII_CASE.clone()
    }

    const fn from_table(folded: [u8; 256]) -> Self {
        let (mut ignored, mut first, mut members) = ([0u8; 256], [0u8; 256], [0u32; 256]);
        let mut byte = 0;
        while byte < 256 {
            let class = folded[byte] as usize;
            if members[class] == 0 {
                first[class] = byte as u8;
            }
            members[class] += 1;
            ignored[class] |= first[class] ^ byte as u8;
            byte += 1;
        }
        let (mut class, mut any_ignored, mut bitwise) = (0, 0, true);
        while class < 256 {
            any_ignored |= ignored[class];
            bitwise &= members[class] == 0 || members[class] == 1 << ignored[class].count_ones();
            class += 1;
        }
        Self {
            folded,
            ignored,
            any_ignored,
            bitwise,
        }
    }

    /// The value that `byte` folds to.
    #[inline]
    pub fn apply(&self, byte: u8) -> u8 {
        self.folded[usize::from(byte)]
    }

    /// The bits in which a byte that is the same symbol as `byte` may differ from it.
    #[inline]
    pub(crate) fn ignored_bits(&self, byte: u8) -> u8 {
        self.ignored[usize::from(self.apply(byte))]
    }

    /// The bits that are ignored for at least one byte.
    #[inline]
    pub(crate) fn any_ignored_bits(&self) -> u8 {
        self.any_ignored
    }

    /// Whether bytes that differ only in ignored bits are always the same symbol.
    #[inline]
    pub(crate) fn is_bitwise(&self) -> bool {
        self.bitwise
    }
}

impl fmt::Debug for Fold {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pairs = (0..=u8::MAX).zip(self.folded);
        f.debug_map()
            .entries(pairs.filter(|(byte, folded)| byte != folded))
            .finish()
    }
}
