//! Narrows many shapes down to the few that could be at a position, as shift-and does.
//!
//! A bucket's shapes are compared one by one, which is slow when it has dozens. The index has a bit
//! for each shape instead, and ANDs the bits of those that allow the text's byte at a few offsets.
//! It is sound because a shape's bit is set for both nibbles of every byte that it allows there.

use alloc::{collections::BinaryHeap, vec::Vec};

use super::byte_set::{Shape, set_at};
use crate::thresholds::{INDEXED_OFFSETS, PROBED_PREFIX};

/// A bit for each shape of a group.
type ShapeBits = u128;
const GROUP_LEN: usize = ShapeBits::BITS as usize;

/// The shapes of a group that allow each low nibble, and each high nibble, at one offset.
#[derive(Default)]
struct Column {
    by_low: [ShapeBits; 16],
    by_high: [ShapeBits; 16],
}

struct Group {
    all: ShapeBits,
    columns: Vec<Column>,
}

pub(super) struct ShapeIndex {
    /// In rising order.
    offsets: Vec<usize>,
    groups: Vec<Group>,
}

impl ShapeIndex {
    #[inline]
    pub(super) fn new(shapes: &[Shape]) -> Self {
        let offsets = branching_offsets(shapes);
        let group = |shapes: &[Shape]| Group {
            all: ShapeBits::MAX >> (GROUP_LEN - shapes.len()),
            columns: Vec::from_iter(offsets.iter().map(|&offset| Column::new(shapes, offset))),
        };
        let groups = shapes.chunks(GROUP_LEN).map(group).collect();
        Self { offsets, groups }
    }

    /// The first shape that could begin `text` and of which `occurs` holds.
    #[inline]
    pub(super) fn find(&self, text: &[u8], mut occurs: impl FnMut(usize) -> bool) -> Option<usize> {
        for (index, group) in self.groups.iter().enumerate() {
            let bytes = self.offsets.iter().map_while(|&offset| text.get(offset));
            let mut possible = (group.columns.iter().zip(bytes))
                .fold(group.all, |bits, (column, &byte)| {
                    bits & column.allowing(byte)
                });
            while possible != 0 {
                let shape = index * GROUP_LEN + possible.trailing_zeros() as usize;
                if occurs(shape) {
                    return Some(shape);
                }
                possible &= possible - 1;
            }
        }
        None
    }
}

/// The offsets at which a trie of the shapes branches most often, in rising order. A prefix that
/// most shapes share has few branches, however much the others differ from it.
#[inline]
fn branching_offsets(shapes: &[Shape]) -> Vec<usize> {
    // A heap compiles in a fraction of the time that `sort` does.
    let sorted = BinaryHeap::from_iter(shapes).into_sorted_vec();
    let mut branches = [0_usize; PROBED_PREFIX];
    for pair in sorted.windows(2) {
        let differs = |&offset: &usize| set_at(pair[0], offset) != set_at(pair[1], offset);
        if let Some(offset) = (0..PROBED_PREFIX).find(differs) {
            branches[offset] += 1;
        }
    }
    let rank = |offset: usize| {
        let outranks = |&other: &usize| (branches[other], offset) > (branches[offset], other);
        (0..PROBED_PREFIX).filter(outranks).count()
    };
    let is_chosen = |&offset: &usize| branches[offset] > 0 && rank(offset) < INDEXED_OFFSETS;
    (0..PROBED_PREFIX).filter(is_chosen).collect()
}

impl Column {
    #[inline]
    fn new(shapes: &[Shape], offset: usize) -> Self {
        let mut column = Self::default();
        for (index, shape) in shapes.iter().enumerate() {
            let set = set_at(shape, offset);
            let lows = set.low_nibbles();
            for nibble in 0..16 {
                column.by_low[nibble] |= ShapeBits::from(lows >> nibble & 1) << index;
                column.by_high[nibble] |= ShapeBits::from(set.row(nibble) != 0) << index;
            }
        }
        column
    }

    #[inline(always)]
    fn allowing(&self, byte: u8) -> ShapeBits {
        self.by_low[usize::from(byte & 15)] & self.by_high[usize::from(byte >> 4)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scan::multi_literal::ByteSet;

    #[test]
    fn of_hundreds_of_shapes_with_a_long_prefix_one_is_compared() {
        let word = |number: usize| alloc::format!("a long shared prefix {number:03}");
        let shape = |word: &str| Shape::from_iter(word.bytes().map(|b| ByteSet::from_iter([b])));
        let mut shapes = Vec::from_iter((0..300).map(|n| shape(&word(n))));
        shapes.push(shape("ONE_THAT_IS_UNLIKE_THE_REST"));
        let index = ShapeIndex::new(&shapes);
        for number in 0..400 {
            let mut compared = Vec::new();
            index.find(word(number).as_bytes(), |shape| {
                compared.push(shape);
                false
            });
            assert_eq!(compared, Vec::from_iter((number < 300).then_some(number)));
        }
    }
}
