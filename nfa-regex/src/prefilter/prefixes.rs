//! The ways in which a match of a tree can begin, as shapes: sequences of byte sets.

use alphabet::engine::multi_literal::{ByteFrequencies, ByteSet, Shape};
use regex_syntax::hir::ClassUnicodeRange;
use regex_syntax::utf8::Utf8Sequences;

use crate::pacing::Budget;
use crate::syntax::{Class, ClassUnicode, Kind, Repeat, Tree};
use crate::thresholds::{
    FEW_CLASS_RANGES, FEW_SHAPES, MAX_LITERAL_DEPTH, MAX_SHAPE_LEN, MAX_SHAPES, RARE_SHAPE_RATE,
    WILDCARD_RATE,
};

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
    fn one(shape: Shape, whole: bool) -> Self {
        Self {
            list: vec![Prefix { shape, whole }],
            inexact: false,
        }
    }

    fn empty_match() -> Self {
        Self::one(Shape::new(), true)
    }

    fn unknown() -> Self {
        Self::one(Shape::new(), false)
    }

    /// Whether the shapes are the matches, no more and no fewer.
    pub(super) fn is_exact(&self) -> bool {
        !self.inexact && self.list.iter().all(|prefix| prefix.whole)
    }

    /// Whether every match is all of one shape.
    pub(super) fn is_one_whole_shape(&self) -> bool {
        matches!(self.list[..], [Prefix { whole: true, .. }])
    }

    pub(super) fn into_shapes(self) -> Vec<Shape> {
        self.list.into_iter().map(|prefix| prefix.shape).collect()
    }

    fn can_grow(&self) -> bool {
        self.list.iter().any(|prefix| prefix.whole)
    }

    /// The same shapes, as mere beginnings of matches.
    fn cut_short(mut self) -> Self {
        self.list.iter_mut().for_each(|prefix| prefix.whole = false);
        self.list.dedup();
        self
    }

    /// One shape that covers them all.
    fn merged(self) -> Self {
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

    fn or(mut self, other: Self) -> Self {
        self.list.extend(other.list);
        self.inexact |= other.inexact;
        self
    }
}

/// Whether `shape` is one set several times over, as that of `\d{4}` is.
pub(super) fn is_run(shape: &[ByteSet]) -> bool {
    shape.len() > 2 && shape.iter().all(|set| *set == shape[0])
}

/// The forecast share of positions at which `shape` occurs.
pub(super) fn rate(shape: &[ByteSet], frequencies: &ByteFrequencies) -> f32 {
    if is_run(shape) {
        return frequencies.run_rate(&shape[0], shape.len());
    }
    let mut shares: Vec<f32> = shape.iter().map(|set| frequencies.share(set)).collect();
    shares.sort_by(f32::total_cmp);
    // Words are far commoner than their letters suggest, so each further byte counts for less.
    let weigh = |(rank, share): (usize, &f32)| share.max([0.0, 0.1, 0.2, 0.4][rank.min(3)]);
    shares.iter().enumerate().map(weigh).product()
}

/// Finds prefixes, with a bound on the work done for all trees together.
pub(super) struct Extractor<'a> {
    pub(super) frequencies: &'a ByteFrequencies,
    /// The work that may still be done. Without any, nothing more is learnt of a tree.
    pub(super) fuel: Budget,
}

impl Extractor<'_> {
    pub(super) fn of(&mut self, tree: &Tree, depth: usize) -> Prefixes {
        if depth > MAX_LITERAL_DEPTH || self.fuel.is_spent() {
            return Prefixes::unknown();
        }
        self.fuel.spend(1);
        match tree.kind() {
            Kind::Empty => Prefixes::empty_match(),
            Kind::Look(_) => Prefixes {
                inexact: true,
                ..Prefixes::empty_match()
            },
            Kind::Literal(literal) => {
                let sets = literal
                    .iter()
                    .take(MAX_SHAPE_LEN)
                    .map(|&b| ByteSet::from_iter([b]));
                Prefixes::one(sets.collect(), literal.len() <= MAX_SHAPE_LEN)
            }
            Kind::Class(Class::Bytes(class)) => {
                let set = class
                    .iter()
                    .flat_map(|range| range.start()..=range.end())
                    .collect();
                Prefixes::one(vec![set], true)
            }
            Kind::Class(Class::Unicode(class)) => {
                self.fuel.spend(class.ranges().len() / 16);
                of_characters(class)
            }
            Kind::LookAround(..) | Kind::Atomic(_) => Prefixes::unknown(),
            Kind::Group(_, body) => self.of(body, depth + 1),
            Kind::Repeat(repeat, body) => self.of_repeat(*repeat, body, depth + 1),
            Kind::Concat(items) => self.of_sequence(items.iter(), depth + 1),
            Kind::Alternation(branches) => self.of_choice(branches, depth + 1),
        }
    }

    pub(super) fn of_sequence<'t>(
        &mut self,
        items: impl Iterator<Item = &'t Tree>,
        depth: usize,
    ) -> Prefixes {
        let mut prefixes = Prefixes::empty_match();
        for item in items {
            if !prefixes.can_grow() {
                break;
            }
            let next = self.of(item, depth);
            prefixes = self.join(prefixes, &next);
        }
        prefixes
    }

    pub(super) fn of_choice(&mut self, branches: &[Tree], depth: usize) -> Prefixes {
        let (mut all, mut overflowed) = (
            Prefixes {
                list: Vec::new(),
                inexact: false,
            },
            false,
        );
        for branch in branches {
            all = all.or(self.of(branch, depth));
            overflowed |= all.list.len() > MAX_SHAPES;
            if overflowed {
                all = all.merged();
            }
        }
        all
    }

    fn of_repeat(&mut self, repeat: Repeat, body: &Tree, depth: usize) -> Prefixes {
        let once = self.of(body, depth);
        let (min, max) = (repeat.min as usize, repeat.max.map(|max| max as usize));
        if min == 0 {
            let (some, none) = (once, Prefixes::empty_match());
            let some = if max == Some(1) {
                some
            } else {
                some.cut_short()
            };
            return if repeat.greedy {
                some.or(none)
            } else {
                none.or(some)
            };
        }
        let mut prefixes = once.clone();
        for _ in 1..min.min(MAX_SHAPE_LEN) {
            if prefixes.can_grow() {
                prefixes = self.join(prefixes, &once);
            }
        }
        if max == Some(min) && min <= MAX_SHAPE_LEN {
            prefixes
        } else {
            prefixes.cut_short()
        }
    }

    /// Each whole shape of `first`, followed by each shape of `second`.
    fn join(&mut self, first: Prefixes, second: &Prefixes) -> Prefixes {
        let whole = || first.list.iter().filter(|prefix| prefix.whole);
        let count = first.list.len() + whole().count() * second.list.len().saturating_sub(1);
        let rate_of = |prefix: &Prefix| rate(&prefix.shape, self.frequencies);
        let is_common = || whole().map(rate_of).sum::<f32>() > RARE_SHAPE_RATE;
        let is_selective = || second.list.iter().map(rate_of).sum::<f32>() < WILDCARD_RATE;
        let may_be_many =
            || count <= second.list.len() || (count <= 8 * FEW_SHAPES && is_selective());
        let affordable =
            count <= FEW_SHAPES.max(first.list.len()) || (may_be_many() && is_common());
        if !affordable {
            return self.join(first, &second.clone().merged());
        }
        self.fuel.spend(count);
        let mut list = Vec::with_capacity(count);
        for prefix in first.list {
            if !prefix.whole {
                list.push(prefix);
                continue;
            }
            list.extend(second.list.iter().map(|next| {
                Prefix {
                    shape: prefix
                        .shape
                        .iter()
                        .chain(&next.shape)
                        .take(MAX_SHAPE_LEN)
                        .copied()
                        .collect(),
                    whole: next.whole && prefix.shape.len() + next.shape.len() <= MAX_SHAPE_LEN,
                }
            }));
        }
        list.dedup();
        Prefixes {
            list,
            inexact: first.inexact || second.inexact,
        }
    }
}

/// For each length of UTF-8 that `class` has, the bytes at each offset, and perhaps more.
pub(super) fn encodings(class: &ClassUnicode) -> impl Iterator<Item = Shape> + use<> {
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

fn of_characters(class: &ClassUnicode) -> Prefixes {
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
