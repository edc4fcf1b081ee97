//! The ways in which a match of a tree can begin, as shapes: sequences of byte sets.

use alphabet::engine::multi_literal::{ByteSet, Shape};
use regex_syntax::hir::ClassUnicodeRange;
use regex_syntax::utf8::Utf8Sequences;

use crate::syntax::{Class, ClassUnicode, Folding};
use crate::thresholds::{FEW_CLASS_RANGES, MAX_SHAPE_LEN, MAX_WORD_CLASS};

#[derive(Clone, PartialEq)]
struct Prefix {
    shape: Shape,
    /// The shape is a whole match of the tree, so what follows the tree may extend it.
    whole: bool,
}

/// Every match begins with one of these shapes.
#[derive(Clone)]
pub(super) struct Prefixes {
    /// In order of priority.
    list: Vec<Prefix>,
    /// Some occurrence of a whole shape may not be a match.
    inexact: bool,
}

impl Prefixes {
    pub(super) fn one(shape: Shape, whole: bool) -> Self {
        Self {
            list: vec![Prefix { shape, whole }],
            inexact: false,
        }
    }

    pub(super) fn empty_match() -> Self {
        Self::one(Shape::new(), true)
    }

    pub(super) fn unknown() -> Self {
        Self::one(Shape::new(), false)
    }

    /// Whether the shapes are the matches, no more and no fewer.
    pub(super) fn is_exact(&self) -> bool {
        !self.inexact && self.are_whole()
    }

    /// Whether every match is all of one of the shapes.
    pub(super) fn are_whole(&self) -> bool {
        self.list.iter().all(|prefix| prefix.whole)
    }

    pub(super) fn len(&self) -> usize {
        self.list.len()
    }

    pub(super) fn shapes(&self) -> impl Iterator<Item = &Shape> {
        self.list.iter().map(|prefix| &prefix.shape)
    }

    /// Those of what can begin with any of `shapes`, and goes no further.
    pub(super) fn any_of(shapes: impl Iterator<Item = Shape>) -> Self {
        let list = shapes.map(|shape| Prefix { shape, whole: true }).collect();
        Self {
            list,
            inexact: false,
        }
    }

    /// The same shapes, of which some occurrences may not be matches.
    pub(super) fn loosened(self) -> Self {
        Self {
            inexact: true,
            ..self
        }
    }

    /// How many there would be after [`then`](Self::then).
    pub(super) fn len_then(&self, next: &Self) -> usize {
        self.len() + self.whole_shapes().count() * next.len().saturating_sub(1)
    }

    pub(super) fn whole_shapes(&self) -> impl Iterator<Item = &Shape> {
        self.list
            .iter()
            .filter(|prefix| prefix.whole)
            .map(|prefix| &prefix.shape)
    }

    /// Each whole shape, followed by each shape of `next`.
    pub(super) fn then(self, next: &Self) -> Self {
        let mut list = Vec::with_capacity(self.len_then(next));
        for prefix in self.list {
            if !prefix.whole {
                list.push(prefix);
                continue;
            }
            // The last takes the shape itself, so a string grows in place.
            for (mut own, next) in std::iter::repeat_n(prefix, next.len()).zip(&next.list) {
                let room = MAX_SHAPE_LEN - own.shape.len();
                own.shape
                    .extend_from_slice(&next.shape[..next.shape.len().min(room)]);
                own.whole = next.whole && next.shape.len() <= room;
                list.push(own);
            }
        }
        list.dedup();
        Self {
            list,
            inexact: self.inexact || next.inexact,
        }
    }

    pub(super) fn into_shapes(self) -> Vec<Shape> {
        self.list.into_iter().map(|prefix| prefix.shape).collect()
    }

    pub(super) fn can_grow(&self) -> bool {
        self.list.iter().any(|prefix| prefix.whole)
    }

    /// The same shapes, as mere beginnings of matches.
    pub(super) fn cut_short(mut self) -> Self {
        self.list.iter_mut().for_each(|prefix| prefix.whole = false);
        self.list.dedup();
        self
    }

    /// One shape that covers them all.
    pub(super) fn merged(self) -> Self {
        let merged = self.list.into_iter().reduce(|mut all, prefix| {
            all.whole &= prefix.whole && all.shape.len() == prefix.shape.len();
            all.shape.truncate(prefix.shape.len());
            all.shape
                .iter_mut()
                .zip(prefix.shape)
                .for_each(|(all, set)| *all |= set);
            all
        });
        Self {
            list: Vec::from_iter(merged),
            inexact: true,
        }
    }

    pub(super) fn or(mut self, other: Self) -> Self {
        self.list.extend(other.list);
        self.inexact |= other.inexact;
        self
    }
}

/// For each length of UTF-8 that `class` has, the bytes at each offset, and perhaps more.
fn encodings(class: &ClassUnicode) -> impl Iterator<Item = Shape> + use<> {
    let mut by_length: [Shape; 4] = Default::default();
    let mut add = |first: char, last: char| {
        for sequence in Utf8Sequences::new(first, last) {
            let shape = &mut by_length[sequence.len() - 1];
            shape.resize(sequence.len(), ByteSet::EMPTY);
            for (set, range) in shape.iter_mut().zip(&sequence) {
                (range.start..=range.end).for_each(|byte| set.insert(byte));
            }
        }
    };
    // A class such as `\w` has hundreds of ranges, and in the end only their first bytes tell.
    let first_byte = |char: char| char.encode_utf8(&mut [0; 4]).as_bytes()[0];
    let is_large = class.ranges().len() > FEW_CLASS_RANGES;
    let share_first_byte = |a: &ClassUnicodeRange, b: &ClassUnicodeRange| {
        is_large && first_byte(a.end()) == first_byte(b.start())
    };
    for ranges in class.ranges().chunk_by(share_first_byte) {
        add(ranges[0].start(), ranges[ranges.len() - 1].end());
    }
    by_length.into_iter().filter(|shape| !shape.is_empty())
}

/// A class with more ranges is taken as inexact without counting its members.
const MAX_EXACT_RANGES: usize = 128;

pub(super) fn of_characters(class: &ClassUnicode) -> Prefixes {
    let list: Vec<Prefix> = encodings(class)
        .map(|shape| Prefix { shape, whole: true })
        .collect();
    // The shapes allow every member's encoding, so they allow nothing else if the counts agree.
    // A range's own length would count the surrogates in it, which have no encoding.
    let sequences = class
        .iter()
        .flat_map(|range| Utf8Sequences::new(range.start(), range.end()));
    let members = sequences.map(|sequence| {
        let sizes = sequence
            .as_slice()
            .iter()
            .map(|bytes| (bytes.start..=bytes.end).len());
        sizes.product::<usize>()
    });
    let allowed = list.iter().map(|prefix| {
        let sizes = prefix.shape.iter().map(|set| set.iter().count());
        sizes.product::<usize>()
    });
    let inexact =
        class.ranges().len() > MAX_EXACT_RANGES || allowed.sum::<usize>() != members.sum();
    if list.len() <= 2 {
        return Prefixes { list, inexact };
    }
    // Following every length of a class such as `\d` would multiply the shapes at each character.
    let (list, wide) = list.into_iter().partition(|prefix| prefix.shape.len() == 1);
    Prefixes { list, inexact }.or(Prefixes {
        list: wide,
        inexact,
    }
    .merged())
}

/// The bytes that stand for `byte` in a text.
pub(super) fn cases(byte: u8, folding: Folding) -> ByteSet {
    match folding {
        Folding::None => ByteSet::from_iter([byte]),
        Folding::Ascii | Folding::Unicode => {
            ByteSet::from_iter([byte.to_ascii_uppercase(), byte.to_ascii_lowercase()])
        }
    }
}

/// Every byte that a member of `class` can hold, and the members if they are few.
pub(super) fn members_of(class: &Class) -> (ByteSet, Vec<Vec<u8>>) {
    let (mut bytes, mut members) = (ByteSet::EMPTY, Vec::new());
    match class {
        Class::Bytes(class) => {
            for byte in class.iter().flat_map(|range| range.start()..=range.end()) {
                bytes.insert(byte);
                members.extend((members.len() <= MAX_WORD_CLASS).then(|| vec![byte]));
            }
        }
        Class::Unicode(class) => {
            for char in class.iter().flat_map(|range| range.start()..=range.end()) {
                match u8::try_from(char).ok().filter(u8::is_ascii) {
                    Some(byte) => bytes.insert(byte),
                    None if members.len() > MAX_WORD_CLASS => break,
                    None => {}
                }
                members
                    .extend((members.len() <= MAX_WORD_CLASS).then(|| String::from(char).into()));
            }
            bytes |= ByteSet::from_iter((0x80..=0xFF).take_while(|_| !class.is_ascii()));
        }
    }
    members.truncate(if members.len() > MAX_WORD_CLASS {
        0
    } else {
        MAX_WORD_CLASS
    });
    (bytes, members)
}
