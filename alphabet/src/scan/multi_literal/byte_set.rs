//! Sets of bytes, and sequences of them.

use alloc::vec::Vec;
use core::fmt;
use core::ops::{BitAnd, BitOr, BitOrAssign, Not};

/// One byte from each set in turn. A literal is a shape whose sets have one member each.
pub type Shape = Vec<ByteSet>;

/// What `shape` allows at `offset`: past its end, anything.
pub(super) fn set_at(shape: &Shape, offset: usize) -> ByteSet {
    shape.get(offset).copied().unwrap_or(ByteSet::ALL)
}

/// A set of bytes, one bit each.
///
/// ```
/// use alphabet::engine::multi_literal::ByteSet;
///
/// let digits = ByteSet::from_iter(b'0'..=b'9');
/// assert!(digits.contains(b'7') && (!digits).contains(b'x'));
/// assert_eq!(format!("{:?}", digits | ByteSet::from_iter([b'_'])), "[0-9_]");
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ByteSet([u64; 4]);

pub(super) struct CommonBits {
    pub(super) mask: u8,
    pub(super) value: u8,
    pub(super) decisive: bool,
}

impl ByteSet {
    /// No byte.
    pub const EMPTY: Self = Self([0; 4]);
    /// Every byte.
    pub const ALL: Self = Self([u64::MAX; 4]);

    /// Adds `byte`.
    #[inline]
    pub fn insert(&mut self, byte: u8) {
        self.0[usize::from(byte / 64)] |= 1 << (byte % 64);
    }

    /// Whether `byte` is a member.
    #[inline]
    pub fn contains(&self, byte: u8) -> bool {
        self.0[usize::from(byte / 64)] >> (byte % 64) & 1 == 1
    }

    /// The number of members.
    #[inline]
    pub fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Whether there are no members.
    #[inline]
    pub fn is_empty(&self) -> bool {
        let [a, b, c, d] = self.0;
        a | b | c | d == 0
    }

    /// The members, in rising order.
    pub fn iter(&self) -> impl Iterator<Item = u8> + use<> {
        let (mut words, mut word) = (self.0, 0);
        core::iter::from_fn(move || {
            while *words.get(word)? == 0 {
                word += 1;
            }
            let bit = words[word].trailing_zeros() as usize;
            words[word] &= words[word] - 1;
            Some((word * 64 + bit) as u8)
        })
    }

    /// A bit for each byte, 64 to a word.
    #[inline]
    pub(super) fn words(&self) -> [u64; 4] {
        self.0
    }

    /// The member, if there is exactly one.
    pub(super) fn only_member(&self) -> Option<u8> {
        let mut members = self.iter();
        members.next().filter(|_| members.next().is_none())
    }

    /// The bits on which all members agree, and their values. A byte that has those values is a
    /// member if the set is as large as the other bits allow, as that of `k` and `K` is.
    #[inline]
    pub(super) fn common_bits(&self) -> CommonBits {
        let (all, any) = self
            .iter()
            .fold((u8::MAX, 0), |(all, any), b| (all & b, any | b));
        let mask = all | !any;
        CommonBits {
            mask,
            value: all,
            decisive: self.len() == 1 << mask.count_zeros(),
        }
    }

    /// The set with every byte that differs from a member only in its top bit.
    pub(super) fn ignoring_top_bit(self) -> Self {
        let [a, b, c, d] = self.0;
        Self([a | c, b | d, a | c, b | d])
    }

    /// A bit for each low nibble of the members whose high nibble is `high`.
    pub(super) fn row(&self, high: usize) -> u16 {
        (self.0[high / 4] >> (high % 4 * 16)) as u16
    }

    /// A bit for each low nibble of any member.
    pub(super) fn low_nibbles(&self) -> u16 {
        let [a, b, c, d] = self.0;
        let rows = a | b | c | d;
        (rows | rows >> 16 | rows >> 32 | rows >> 48) as u16
    }

    /// The bytes that have one member's low nibble and another's high nibble.
    pub(super) fn mixing_nibbles(mut self) -> Self {
        const LOW_BITS: u64 = 0x7FFF_7FFF_7FFF_7FFF;
        let lows = u64::from(self.low_nibbles());
        for rows in &mut self.0 {
            // A 1 for each of the word's four rows that is not empty.
            let occupied = ((((*rows & LOW_BITS) + LOW_BITS) | *rows) & !LOW_BITS) >> 15;
            *rows = occupied * lows;
        }
        self
    }

    /// Packs the sixteen [rows](Self::row) into eight, one for each bit of a table's entry, and says
    /// where each went unless it is empty. Unequal rows are merged only if over eight differ.
    #[inline]
    fn eight_rows(&self) -> ([u16; 8], [Option<usize>; 16]) {
        let (mut rows, mut row_of) = ([0; 8], [None; 16]);
        for high in (0..16).filter(|&high| self.row(high) != 0) {
            let own = self.row(high);
            let harm = |&index: &usize| {
                let row = rows[index];
                // Nearly every text has ASCII, so its rows are the last to be widened.
                let holds_ascii = row_of[..0x80 >> 4].contains(&Some(index));
                let widens_ascii = holds_ascii && own & !row != 0;
                let false_members = if row == 0 {
                    0
                } else {
                    (own ^ row).count_ones()
                };
                // An equal row is better than an empty one, which a later row may need.
                (widens_ascii, false_members, row == 0)
            };
            let index = (0..rows.len()).min_by_key(harm).unwrap_or(0);
            rows[index] |= own;
            row_of[high] = Some(index);
        }
        (rows, row_of)
    }

    /// Tables by low and by high nibble, whose entries for a member share a bit.
    #[inline]
    pub(super) fn nibble_tables(&self) -> [[u8; 16]; 2] {
        let (rows, row_of) = self.eight_rows();
        let by_low = core::array::from_fn(|low| {
            let has_low = rows.iter().rev().map(|row| (row >> low) as u8 & 1);
            has_low.fold(0, |bits, bit| bits << 1 | bit)
        });
        [by_low, row_of.map(|row| row.map_or(0, |index| 1 << index))]
    }

    /// The bytes whose entries in those tables share a bit: as a rule, just the members.
    #[inline]
    pub(super) fn passing_nibble_tables(&self) -> Self {
        let (rows, row_of) = self.eight_rows();
        Self::of_rows(|high| row_of[high].map_or(0, |index| rows[index]))
    }

    fn of_rows(row: impl Fn(usize) -> u16) -> Self {
        let mut set = Self::EMPTY;
        (0..16).for_each(|high| set.0[high / 4] |= u64::from(row(high)) << (high % 4 * 16));
        set
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        let mut set = Self::EMPTY;
        bytes.into_iter().for_each(|byte| set.insert(byte));
        set
    }
}

impl BitAnd for ByteSet {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        !(!self | !other)
    }
}

impl BitOr for ByteSet {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        let ([a, b, c, d], [e, f, g, h]) = (self.0, other.0);
        Self([a | e, b | f, c | g, d | h])
    }
}

impl BitOrAssign for ByteSet {
    #[inline]
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl Not for ByteSet {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        let [a, b, c, d] = self.0;
        Self([!a, !b, !c, !d])
    }
}

/// Written as a regular expression would: `a`, or `[0-9_]`.
impl fmt::Debug for ByteSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(byte) = self.only_member() {
            return write!(f, "{}", byte.escape_ascii());
        }
        f.write_str("[")?;
        let mut members = self.iter().peekable();
        while let Some(first) = members.next() {
            let mut last = first;
            while let Some(next) = members.next_if(|&next| next - 1 == last) {
                last = next;
            }
            write!(f, "{}", first.escape_ascii())?;
            if last > first {
                let dash = if last - first > 1 { "-" } else { "" };
                write!(f, "{dash}{}", last.escape_ascii())?;
            }
        }
        f.write_str("]")
    }
}
