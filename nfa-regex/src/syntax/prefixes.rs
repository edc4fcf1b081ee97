//! The ways in which a match of a tree can begin, as sequences of byte sets.

use alphabet::sieve::{ByteSet, Census, Shape};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition};
use regex_syntax::utf8::Utf8Sequences;

pub(super) const MAX_SHAPES: usize = 256;
pub(super) const MAX_LEN: usize = 64;
/// Deeper trees are not looked into, which bounds the recursion.
pub(super) const MAX_DEPTH: usize = 32;
/// Shapes may always multiply up to this number, and up to eight times it while they are common.
const FEW_SHAPES: usize = 8;
const RARE: f32 = 1e-5;
const FEW_RANGES: usize = 16;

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
    loose: bool,
}

impl Prefixes {
    fn one(shape: Shape, whole: bool) -> Self {
        Self {
            list: vec![Prefix { shape, whole }],
            loose: false,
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
        !self.loose && self.list.iter().all(|prefix| prefix.whole)
    }

    pub(super) fn into_shapes(self) -> Vec<Shape> {
        self.list.into_iter().map(|prefix| prefix.shape).collect()
    }

    fn can_grow(&self) -> bool {
        self.list.iter().any(|prefix| prefix.whole)
    }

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
            loose: true,
        }
    }

    fn or(mut self, other: Self) -> Self {
        self.list.extend(other.list);
        self.loose |= other.loose;
        self
    }
}

pub(super) fn is_run(shape: &[ByteSet]) -> bool {
    shape.len() > 2 && shape.iter().all(|set| *set == shape[0])
}

/// The forecast share of positions at which `shape` occurs.
pub(super) fn rate(shape: &[ByteSet], census: &Census) -> f32 {
    if is_run(shape) {
        return census.run_rate(&shape[0], shape.len());
    }
    let mut shares: Vec<f32> = shape.iter().map(|set| census.share(set)).collect();
    shares.sort_by(f32::total_cmp);
    // Words are far commoner than their letters suggest, so each further byte counts for less.
    let weigh = |(rank, share): (usize, &f32)| share.max([0.0, 0.1, 0.2, 0.4][rank.min(3)]);
    shares.iter().enumerate().map(weigh).product()
}

/// Finds prefixes, with a bound on the work done for all trees together.
pub(super) struct Extractor<'a> {
    pub(super) census: &'a Census,
    pub(super) fuel: usize,
}

impl Extractor<'_> {
    pub(super) fn of(&mut self, tree: &Hir, depth: usize) -> Prefixes {
        if depth > MAX_DEPTH || self.fuel == 0 {
            return Prefixes::unknown();
        }
        self.fuel -= 1;
        match tree.kind() {
            HirKind::Empty => Prefixes::empty_match(),
            HirKind::Look(_) => Prefixes {
                loose: true,
                ..Prefixes::empty_match()
            },
            HirKind::Literal(literal) => {
                let sets = literal
                    .0
                    .iter()
                    .take(MAX_LEN)
                    .map(|&b| ByteSet::from_iter([b]));
                Prefixes::one(sets.collect(), literal.0.len() <= MAX_LEN)
            }
            HirKind::Class(Class::Bytes(class)) => {
                let set = class
                    .iter()
                    .flat_map(|range| range.start()..=range.end())
                    .collect();
                Prefixes::one(vec![set], true)
            }
            HirKind::Class(Class::Unicode(class)) => {
                self.fuel = self.fuel.saturating_sub(class.ranges().len() / 16);
                of_characters(class)
            }
            HirKind::Capture(group) => self.of(&group.sub, depth + 1),
            HirKind::Repetition(repetition) => self.of_repetition(repetition, depth + 1),
            HirKind::Concat(items) => self.of_sequence(items.iter(), depth + 1),
            HirKind::Alternation(branches) => self.of_choice(branches, depth + 1),
        }
    }

    pub(super) fn of_sequence<'t>(
        &mut self,
        items: impl Iterator<Item = &'t Hir>,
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

    pub(super) fn of_choice(&mut self, branches: &[Hir], depth: usize) -> Prefixes {
        let (mut all, mut overflowed) = (
            Prefixes {
                list: Vec::new(),
                loose: false,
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

    fn of_repetition(&mut self, repetition: &Repetition, depth: usize) -> Prefixes {
        let once = self.of(&repetition.sub, depth);
        let (min, max) = (
            repetition.min as usize,
            repetition.max.map(|max| max as usize),
        );
        if min == 0 {
            let (some, none) = (once, Prefixes::empty_match());
            let some = if max == Some(1) {
                some
            } else {
                some.cut_short()
            };
            return if repetition.greedy {
                some.or(none)
            } else {
                none.or(some)
            };
        }
        let mut prefixes = once.clone();
        for _ in 1..min.min(MAX_LEN) {
            if prefixes.can_grow() {
                prefixes = self.join(prefixes, &once);
            }
        }
        if max == Some(min) && min <= MAX_LEN {
            prefixes
        } else {
            prefixes.cut_short()
        }
    }

    /// Each whole shape of `first`, followed by each shape of `second`.
    fn join(&mut self, first: Prefixes, second: &Prefixes) -> Prefixes {
        let whole = || first.list.iter().filter(|prefix| prefix.whole);
        let count = first.list.len() + whole().count() * second.list.len().saturating_sub(1);
        let is_common = || whole().map(|p| rate(&p.shape, self.census)).sum::<f32>() > RARE;
        let affordable = count <= FEW_SHAPES.max(first.list.len())
            || (count <= (8 * FEW_SHAPES).max(second.list.len()) && is_common());
        if !affordable {
            return self.join(first, &second.clone().merged());
        }
        self.fuel = self.fuel.saturating_sub(count);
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
                        .take(MAX_LEN)
                        .copied()
                        .collect(),
                    whole: next.whole && prefix.shape.len() + next.shape.len() <= MAX_LEN,
                }
            }));
        }
        list.dedup();
        Prefixes {
            list,
            loose: first.loose || second.loose,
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
    let is_large = class.ranges().len() > FEW_RANGES;
    let blurs = |a: &ClassUnicodeRange, b: &ClassUnicodeRange| {
        is_large && first_byte(a.end()) == first_byte(b.start())
    };
    for ranges in class.ranges().chunk_by(blurs) {
        add(ranges[0].start(), ranges[ranges.len() - 1].end());
    }
    by_length.into_iter().filter(|shape| !shape.is_empty())
}

fn of_characters(class: &ClassUnicode) -> Prefixes {
    let members: usize = class.iter().map(|range| range.len()).sum();
    let list: Vec<Prefix> = encodings(class)
        .map(|shape| Prefix { shape, whole: true })
        .collect();
    let size = |prefix: &Prefix| {
        prefix
            .shape
            .iter()
            .map(|s| s.iter().count())
            .product::<usize>()
    };
    let loose = list.iter().map(size).sum::<usize>() != members;
    if list.len() <= 2 {
        return Prefixes { list, loose };
    }
    // Following every length of a class such as `\d` would multiply the shapes at each character.
    let (list, wide) = list.into_iter().partition(|prefix| prefix.shape.len() == 1);
    Prefixes { list, loose }.or(Prefixes { list: wide, loose }.merged())
}
