//! The symbols that one state reads.

use alphabet::engine::multi_literal::ByteSet;

use super::Symbol;
use crate::sort::sort_by;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct SymbolSet {
    /// The members under 256.
    low: ByteSet,
    /// The others, as sorted and inclusive ranges.
    high: Box<[(Symbol, Symbol)]>,
}

impl SymbolSet {
    /// From sorted inclusive ranges.
    pub(super) fn new(ranges: impl Iterator<Item = (Symbol, Symbol)> + Clone) -> Self {
        let low = ranges.clone().take_while(|range| range.0 < 256);
        Self {
            low: low
                .flat_map(|(first, last)| first as u8..=last.min(255) as u8)
                .collect(),
            high: ranges
                .filter(|range| range.1 > 255)
                .map(|(first, last)| (first.max(256), last))
                .collect(),
        }
    }

    #[inline]
    pub(crate) fn contains(&self, symbol: Symbol) -> bool {
        if let Ok(byte) = u8::try_from(symbol) {
            return self.low.contains(byte);
        }
        let range = self
            .high
            .get(self.high.partition_point(|range| range.1 < symbol));
        range.is_some_and(|range| range.0 <= symbol)
    }

    pub(super) fn intersects(&self, other: &Self) -> bool {
        let meets = |&(first, last): &(Symbol, Symbol)| {
            let next = other
                .high
                .get(other.high.partition_point(|range| range.1 < first));
            next.is_some_and(|range| range.0 <= last)
        };
        !self.low | !other.low != ByteSet::ALL || self.high.iter().any(meets)
    }

    /// The members of any of `ranges`, which may overlap and come in any order.
    pub(super) fn union(mut ranges: Vec<(Symbol, Symbol)>) -> Self {
        sort_by(&mut ranges, Ord::cmp);
        Self::new(joined(ranges).into_iter())
    }

    /// The members, as sorted inclusive ranges that do not touch.
    pub(crate) fn ranges(&self) -> Vec<(Symbol, Symbol)> {
        let low = self.low.iter().map(|byte| (byte.into(), byte.into()));
        joined(low.chain(self.high.iter().copied()).collect())
    }

    pub(super) fn wide_ranges(&self) -> usize {
        self.high.len()
    }

    pub(super) fn memory(&self) -> usize {
        size_of::<Self>() + size_of_val(&*self.high)
    }
}

/// Sorted `ranges`, with those that touch made one.
fn joined(mut ranges: Vec<(Symbol, Symbol)>) -> Vec<(Symbol, Symbol)> {
    ranges.dedup_by(|next, kept| {
        let touches = next.0 <= kept.1 + 1;
        kept.1 = if touches { next.1.max(kept.1) } else { kept.1 };
        touches
    });
    ranges
}
