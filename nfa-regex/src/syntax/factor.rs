//! Chooses something rare that every match contains, for a vector scan to look for.

use alphabet::sieve::{ByteSet, Census, Shape};
use regex_syntax::hir::{Class, Hir, HirKind};

use super::prefixes::{self, Extractor, MAX_DEPTH, MAX_LEN, MAX_SHAPES};

/// How many items of a sequence are tried as the place where the factor begins.
const MAX_CUTS: usize = 32;
/// The forecasts here know little of the scan itself, so it gets a few to choose from.
const FINALISTS: usize = 3;
/// Cycles to leave the scan and start an automaton, and to pass one byte of a gap twice.
const START_COST: f32 = 60.0;
const GAP_BYTE_COST: f32 = 8.0;
/// However rare a factor is, a stream stops for it at the end of each chunk.
const CHUNK_RATE: f32 = 1.0 / 65_536.0;

/// A stretch of at most `longest` bytes, all in `bytes`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Gap {
    pub(crate) bytes: ByteSet,
    pub(crate) longest: usize,
}

/// Every match begins with text that fits the gaps in turn, followed by one of the shapes.
#[derive(Clone, Debug)]
pub(crate) struct Factor {
    pub(crate) gaps: Vec<Gap>,
    pub(crate) shapes: Vec<Shape>,
    /// The shapes are the matches themselves, in order of priority.
    pub(crate) exact: bool,
    /// The forecast share of positions at which a shape occurs.
    rate: f32,
    /// Forecast cycles for a byte of text.
    pub(crate) cost: f32,
}

impl Factor {
    /// No shape is longer.
    pub(crate) const MAX_LEN: usize = MAX_LEN;

    /// The few cheapest factors of the choice among `trees`, on text like that of `census`, cheapest
    /// first. `size` is a measure of the trees that bounds the work.
    pub(crate) fn finalists(trees: &[Hir], size: usize, census: &Census) -> Vec<Self> {
        let mut chooser = Chooser(Extractor {
            census,
            fuel: 10_000 + 4 * size,
        });
        match trees {
            [tree] => chooser.finalists(tree, 0),
            _ => chooser.of_choice(trees, 0),
        }
    }
}

struct Chooser<'a>(Extractor<'a>);

impl Chooser<'_> {
    fn best(&mut self, tree: &Hir, depth: usize) -> Option<Factor> {
        self.finalists(tree, depth).into_iter().next()
    }

    fn finalists(&mut self, tree: &Hir, depth: usize) -> Vec<Factor> {
        let shortest = tree.properties().minimum_len().unwrap_or(0);
        if shortest == 0 || depth > MAX_DEPTH || self.0.fuel == 0 {
            return Vec::new();
        }
        let mut found = Vec::new();
        match tree.kind() {
            HirKind::Capture(group) => return self.finalists(&group.sub, depth + 1),
            HirKind::Alternation(branches) => found = self.of_choice(branches, depth + 1),
            HirKind::Concat(_) => found = self.of_sequence(tree, depth + 1),
            HirKind::Literal(literal) if shortest > MAX_LEN => {
                enter(&mut found, self.rarest_part(&literal.0));
                return found;
            }
            kind => {
                let prefixes = self.0.of(tree, depth);
                enter(
                    &mut found,
                    self.factor(Vec::new(), prefixes.is_exact(), prefixes.into_shapes()),
                );
                let HirKind::Repetition(repetition) = kind else {
                    return found;
                };
                let first_pass = self.best(&repetition.sub, depth + 1);
                enter(&mut found, first_pass.map(|factor| self.after(&[], factor)));
            }
        }
        let run = vec![self.bytes_of(tree, depth); shortest.min(MAX_LEN)];
        enter(&mut found, self.factor(Vec::new(), false, vec![run]));
        found
    }

    fn of_sequence(&mut self, tree: &Hir, depth: usize) -> Vec<Factor> {
        let (mut items, mut found, mut gaps) = (Vec::new(), Vec::new(), Vec::new());
        flatten(tree, depth, &mut items);
        for (cut, &item) in items.iter().enumerate().take(MAX_CUTS) {
            let prefixes = self.0.of_sequence(items[cut..].iter().copied(), depth);
            let exact = cut == 0 && prefixes.is_exact();
            enter(
                &mut found,
                self.factor(gaps.clone(), exact, prefixes.into_shapes()),
            );
            let is_long = item
                .properties()
                .minimum_len()
                .is_some_and(|len| len > MAX_LEN);
            if is_long || !item.kind().subs().is_empty() {
                let inner = self.best(item, depth);
                enter(&mut found, inner.map(|factor| self.after(&gaps, factor)));
            }
            let longest = item.properties().maximum_len().unwrap_or(usize::MAX);
            if longest > 0 {
                gaps.push(Gap {
                    bytes: self.bytes_of(item, depth),
                    longest,
                });
            }
        }
        found
    }

    fn of_choice(&mut self, branches: &[Hir], depth: usize) -> Vec<Factor> {
        let (prefixes, mut found) = (self.0.of_choice(branches, depth), Vec::new());
        enter(
            &mut found,
            self.factor(Vec::new(), prefixes.is_exact(), prefixes.into_shapes()),
        );
        if branches.len() <= MAX_SHAPES {
            enter(&mut found, self.one_from_each(branches, depth));
        }
        found
    }

    /// The part of a long literal that holds its rarest byte.
    fn rarest_part(&mut self, literal: &[u8]) -> Option<Factor> {
        let only = |byte: u8| ByteSet::from_iter([byte]);
        let share = |&byte: &u8| self.0.census.share(&only(byte));
        let rarest = ByteSet::from_iter(literal.iter().copied())
            .iter()
            .min_by(|a, b| share(a).total_cmp(&share(b)))?;
        let at = literal.iter().position(|&byte| byte == rarest)?;
        let (before, part) = literal.split_at(at.saturating_sub(8).min(literal.len() - MAX_LEN));
        let gap = Gap {
            bytes: before.iter().copied().collect(),
            longest: before.len(),
        };
        self.factor(
            vec![gap],
            false,
            vec![part[..MAX_LEN].iter().copied().map(only).collect()],
        )
    }

    /// Each branch's own best shapes, behind one gap that is wide enough for them all.
    fn one_from_each(&mut self, branches: &[Hir], depth: usize) -> Option<Factor> {
        let (mut shapes, mut gap) = (
            Vec::new(),
            Gap {
                bytes: ByteSet::EMPTY,
                longest: 0,
            },
        );
        for branch in branches {
            let factor = self.best(branch, depth)?;
            shapes.extend(factor.shapes);
            let longest = factor
                .gaps
                .iter()
                .fold(0, |sum: usize, g| sum.saturating_add(g.longest));
            gap.longest = gap.longest.max(longest);
            factor.gaps.iter().for_each(|own| gap.bytes |= own.bytes);
        }
        self.factor(
            Vec::from_iter((gap.longest > 0).then_some(gap)),
            false,
            shapes,
        )
    }

    /// The factor of a part, as a factor of the whole in which `gaps` come before that part.
    fn after(&self, gaps: &[Gap], part: Factor) -> Factor {
        self.priced(Factor {
            gaps: [gaps, &part.gaps].concat(),
            exact: false,
            ..part
        })
    }

    fn factor(&mut self, gaps: Vec<Gap>, exact: bool, mut shapes: Vec<Shape>) -> Option<Factor> {
        if shapes.iter().any(Vec::is_empty) {
            return None;
        }
        self.0.fuel = self.0.fuel.saturating_sub(shapes.len());
        if !exact {
            // Sorted, a shape comes right before those that extend it and so add nothing.
            shapes.sort_unstable();
            shapes.dedup_by(|longer, shorter| longer.starts_with(shorter));
        }
        let rate = shapes
            .iter()
            .map(|shape| prefixes::rate(shape, self.0.census))
            .sum();
        let factor = Factor {
            gaps,
            shapes,
            exact,
            rate,
            cost: 0.0,
        };
        (factor.shapes.len() <= 2 * MAX_SHAPES).then(|| self.priced(factor))
    }

    fn priced(&self, factor: Factor) -> Factor {
        let likely_len = |gap: &Gap| {
            let share = self.0.census.share(&gap.bytes);
            (share / (1.0001 - share)).min(gap.longest as f32)
        };
        let gap_len: f32 = factor.gaps.iter().map(likely_len).sum();
        let stop = if factor.exact {
            START_COST / 2.0
        } else {
            START_COST
        };
        let runs = factor
            .shapes
            .iter()
            .filter(|shape| prefixes::is_run(shape))
            .count();
        let scan = 0.0002 * factor.shapes.len() as f32 + 0.05 * runs as f32;
        // The forecasts are rough: between rare factors, the simpler plan wins.
        let detour = 0.01 * f32::from(!factor.gaps.is_empty()) + 0.05 * f32::from(!factor.exact);
        Factor {
            cost: scan + detour + (factor.rate + CHUNK_RATE) * (stop + gap_len * GAP_BYTE_COST),
            ..factor
        }
    }

    /// Every byte that a match of `tree` can hold, and perhaps more.
    fn bytes_of(&mut self, tree: &Hir, depth: usize) -> ByteSet {
        if depth > MAX_DEPTH || self.0.fuel == 0 {
            return ByteSet::ALL;
        }
        self.0.fuel -= 1;
        let union = |all: ByteSet, set: ByteSet| all | set;
        match tree.kind() {
            HirKind::Literal(literal) => literal.0.iter().copied().collect(),
            HirKind::Class(Class::Bytes(class)) => class
                .iter()
                .flat_map(|range| range.start()..=range.end())
                .collect(),
            HirKind::Class(Class::Unicode(class)) => {
                self.0.fuel = self.0.fuel.saturating_sub(class.ranges().len() / 16);
                prefixes::encodings(class)
                    .flatten()
                    .fold(ByteSet::EMPTY, union)
            }
            kind => {
                let parts = kind.subs().iter().map(|sub| self.bytes_of(sub, depth + 1));
                parts.fold(ByteSet::EMPTY, union)
            }
        }
    }
}

/// Ranks `factor` among the `finalists`, unless one of them has its shapes at no more cost.
fn enter(finalists: &mut Vec<Factor>, factor: Option<Factor>) {
    let Some(factor) = factor else { return };
    let rank = finalists.partition_point(|other| other.cost <= factor.cost);
    if finalists[..rank]
        .iter()
        .all(|other| other.shapes != factor.shapes)
    {
        finalists.insert(rank, factor);
        finalists.truncate(FINALISTS);
    }
}

/// The items of a sequence, seen through groups, so that a group hides no literal.
fn flatten<'t>(tree: &'t Hir, depth: usize, items: &mut Vec<&'t Hir>) {
    match tree.kind() {
        kind @ (HirKind::Concat(_) | HirKind::Capture(_)) if depth <= MAX_DEPTH => {
            kind.subs()
                .iter()
                .for_each(|sub| flatten(sub, depth + 1, items));
        }
        _ => items.push(tree),
    }
}
