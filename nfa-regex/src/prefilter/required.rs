//! Chooses required literals: rare shapes, one of which every match contains.

use std::ops::Range;

use alphabet::engine::multi_literal::{ByteFrequencies, ByteSet, Shape};

use super::prefixes::{self, Extractor};
use crate::pacing::Budget;
use crate::syntax::{Class, Kind, Look, Tree};
use crate::thresholds::{
    CANDIDATE_CYCLES, CHUNK_END_RATE, FEW_SHAPES, FINALISTS, LEAD_BYTE_CYCLES, LITERAL_FUEL,
    LITERAL_FUEL_PER_STATE, MAX_LITERAL_DEPTH, MAX_LITERAL_STARTS, MAX_SHAPE_LEN, MAX_SHAPES,
};

/// A stretch of at most `longest` bytes, all in `bytes`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lead {
    pub(super) bytes: ByteSet,
    pub(super) longest: usize,
}

impl Lead {
    pub(super) const NONE: Self = Self {
        bytes: ByteSet::EMPTY,
        longest: 0,
    };

    /// One lead that fits this one followed by `next`.
    pub(super) fn then(self, next: Self) -> Self {
        Self {
            bytes: self.bytes | next.bytes,
            longest: self.longest.saturating_add(next.longest),
        }
    }

    /// Walks back from the end of `within`, as far as the lead and `within` allow.
    #[inline(always)]
    pub(super) fn walk_back(&self, text: &[u8], within: Range<usize>) -> usize {
        let before = &text[within.end.saturating_sub(self.longest).max(within.start)..within.end];
        let fits = |&&byte: &&u8| self.bytes.contains(byte);
        within.end - before.iter().rev().take_while(fits).count()
    }
}

/// Every match begins with text that fits the leads in turn, followed by one of the shapes.
#[derive(Clone, Debug)]
pub(super) struct RequiredLiterals {
    pub(super) leads: Vec<Lead>,
    pub(super) shapes: Vec<Shape>,
    /// The shapes are the matches themselves, in order of priority.
    pub(super) exact: bool,
    /// There is one shape, and `(?m)$` comes right after it.
    pub(super) ends_line: bool,
    /// The forecast share of positions at which a shape occurs.
    rate: f32,
    /// Forecast cycles for a byte of text.
    pub(super) cost: f32,
}

impl RequiredLiterals {
    /// The few cheapest choices for a match of any of `trees`, cheapest first, on text with these
    /// `frequencies`. `size` is the number of NFA states, which bounds the work.
    pub(super) fn finalists(
        trees: &[Tree],
        size: usize,
        frequencies: &ByteFrequencies,
    ) -> Vec<Self> {
        let mut chooser = Chooser(Extractor {
            frequencies,
            fuel: Budget::new(LITERAL_FUEL + LITERAL_FUEL_PER_STATE * size),
        });
        match trees {
            [tree] => chooser.finalists(tree, 0),
            _ => chooser.of_choice(trees, 0),
        }
    }
}

struct Chooser<'a>(Extractor<'a>);

impl Chooser<'_> {
    fn best(&mut self, tree: &Tree, depth: usize) -> Option<RequiredLiterals> {
        self.finalists(tree, depth).into_iter().next()
    }

    fn finalists(&mut self, tree: &Tree, depth: usize) -> Vec<RequiredLiterals> {
        let shortest = tree.facts().min_len;
        if shortest == 0 || depth > MAX_LITERAL_DEPTH || self.0.fuel.is_spent() {
            return Vec::new();
        }
        let mut found = Vec::new();
        match tree.kind() {
            Kind::Group(_, body) => return self.finalists(body, depth + 1),
            Kind::Alternation(branches) => found = self.of_choice(branches, depth + 1),
            Kind::Concat(_) => found = self.of_sequence(tree, depth + 1),
            Kind::Literal(literal) if shortest > MAX_SHAPE_LEN => {
                rank(&mut found, self.rarest_part(literal));
                return found;
            }
            kind => {
                let prefixes = self.0.of(tree, depth);
                rank(
                    &mut found,
                    self.literals(Vec::new(), prefixes.is_exact(), prefixes.into_shapes()),
                );
                let Kind::Repeat(_, body) = kind else {
                    return found;
                };
                let first_pass = self.best(body, depth + 1);
                rank(
                    &mut found,
                    first_pass.map(|literals| self.after(&[], literals)),
                );
            }
        }
        let run = vec![self.bytes_of(tree, depth); shortest.min(MAX_SHAPE_LEN)];
        rank(&mut found, self.literals(Vec::new(), false, vec![run]));
        found
    }

    fn of_sequence(&mut self, tree: &Tree, depth: usize) -> Vec<RequiredLiterals> {
        let (mut found, mut leads) = (Vec::new(), Vec::new());
        let items: Vec<&Tree> = tree.sequence().collect();
        let is_at_line_end = matches!(
            items.last().map(|last| last.kind()),
            Some(Kind::Look(Look::EndLF))
        );
        for (cut, &item) in items.iter().enumerate().take(MAX_LITERAL_STARTS) {
            let prefixes = self.0.of_sequence(items[cut..].iter().copied(), depth);
            let exact = cut == 0 && prefixes.is_exact();
            let ends_line = is_at_line_end && prefixes.is_one_whole_shape();
            let literals = self.literals(leads.clone(), exact, prefixes.into_shapes());
            rank(
                &mut found,
                literals.map(|literals| RequiredLiterals {
                    ends_line,
                    ..literals
                }),
            );
            let is_long = item.facts().min_len > MAX_SHAPE_LEN;
            if is_long || !item.children().is_empty() {
                let inner = self.best(item, depth);
                rank(
                    &mut found,
                    inner.map(|literals| self.after(&leads, literals)),
                );
            }
            let longest = item.facts().max_len;
            if longest > 0 {
                leads.push(Lead {
                    bytes: self.bytes_of(item, depth),
                    longest,
                });
            }
            // The last pass of a repeat touches what follows: `\s+-` has a blank and then `-`.
            // The repeat's lead is already there, and the earlier passes fit it as all of them do.
            if let (Kind::Repeat(repeat, body), rest @ [_, ..]) = (item.kind(), &items[cut + 1..])
                && repeat.min > 0
                && repeat.max != Some(repeat.min)
            {
                let from_last_pass = [&**body].into_iter().chain(rest.iter().copied());
                let shapes = self.0.of_sequence(from_last_pass, depth).into_shapes();
                rank(&mut found, self.literals(leads.clone(), false, shapes));
            }
        }
        found
    }

    fn of_choice(&mut self, branches: &[Tree], depth: usize) -> Vec<RequiredLiterals> {
        let (prefixes, mut found) = (self.0.of_choice(branches, depth), Vec::new());
        rank(
            &mut found,
            self.literals(Vec::new(), prefixes.is_exact(), prefixes.into_shapes()),
        );
        if branches.len() <= MAX_SHAPES {
            rank(&mut found, self.one_from_each(branches, depth));
        }
        found
    }

    /// The part of a long literal that holds its rarest byte.
    fn rarest_part(&mut self, literal: &[u8]) -> Option<RequiredLiterals> {
        let only = |byte: u8| ByteSet::from_iter([byte]);
        let share = |&byte: &u8| self.0.frequencies.share(&only(byte));
        let rarest = ByteSet::from_iter(literal.iter().copied())
            .iter()
            .min_by(|a, b| share(a).total_cmp(&share(b)))?;
        let at = literal.iter().position(|&byte| byte == rarest)?;
        let (before, part) = literal.split_at(
            at.saturating_sub(MAX_SHAPE_LEN / 8)
                .min(literal.len() - MAX_SHAPE_LEN),
        );
        let lead = Lead {
            bytes: before.iter().copied().collect(),
            longest: before.len(),
        };
        self.literals(
            vec![lead],
            false,
            vec![part[..MAX_SHAPE_LEN].iter().copied().map(only).collect()],
        )
    }

    /// Each branch's own best shapes, behind one lead that is wide enough for them all.
    fn one_from_each(&mut self, branches: &[Tree], depth: usize) -> Option<RequiredLiterals> {
        let (mut shapes, mut lead) = (Vec::new(), Lead::NONE);
        for branch in branches {
            let literals = self.best(branch, depth)?;
            shapes.extend(literals.shapes);
            let longest = literals
                .leads
                .iter()
                .fold(0, |sum: usize, g| sum.saturating_add(g.longest));
            lead.longest = lead.longest.max(longest);
            literals
                .leads
                .iter()
                .for_each(|own| lead.bytes |= own.bytes);
        }
        self.literals(
            Vec::from_iter((lead.longest > 0).then_some(lead)),
            false,
            shapes,
        )
    }

    /// The literals of a part, as those of a whole in which `leads` come before that part.
    fn after(&self, leads: &[Lead], part: RequiredLiterals) -> RequiredLiterals {
        self.priced(RequiredLiterals {
            leads: [leads, &part.leads].concat(),
            exact: false,
            ..part
        })
    }

    fn literals(
        &mut self,
        leads: Vec<Lead>,
        exact: bool,
        mut shapes: Vec<Shape>,
    ) -> Option<RequiredLiterals> {
        if shapes.iter().any(Vec::is_empty) {
            return None;
        }
        self.0.fuel.spend(shapes.len());
        if !exact {
            // Sorted, a shape comes right before those that extend it and so add nothing.
            shapes.sort_unstable();
            shapes.dedup_by(|longer, shorter| longer.starts_with(shorter));
        }
        let rate = shapes
            .iter()
            .map(|shape| prefixes::rate(shape, self.0.frequencies))
            .sum();
        let literals = RequiredLiterals {
            leads,
            shapes,
            exact,
            ends_line: false,
            rate,
            cost: 0.0,
        };
        (literals.shapes.len() <= 2 * MAX_SHAPES).then(|| self.priced(literals))
    }

    /// Fills in the forecast cost.
    fn priced(&self, literals: RequiredLiterals) -> RequiredLiterals {
        let likely_len = |lead: &Lead| {
            let share = self.0.frequencies.share(&lead.bytes);
            (share / (1.0001 - share)).min(lead.longest as f32)
        };
        let lead_len: f32 = literals.leads.iter().map(likely_len).sum();
        let stop = if literals.exact {
            CANDIDATE_CYCLES / 2.0
        } else {
            CANDIDATE_CYCLES
        };
        let runs = literals
            .shapes
            .iter()
            .filter(|shape| prefixes::is_run(shape))
            .count();
        // Each shape fills a bucket of the scan a little, and a run needs its slowest kernel.
        let scan = 0.0002 * literals.shapes.len() as f32 + 0.05 * runs as f32;
        // The forecasts are rough: between rare literals, the simpler way to search wins.
        let detour =
            0.01 * f32::from(!literals.leads.is_empty()) + 0.05 * f32::from(!literals.exact);
        RequiredLiterals {
            cost: scan
                + detour
                + (literals.rate + CHUNK_END_RATE) * (stop + lead_len * LEAD_BYTE_CYCLES),
            ..literals
        }
    }

    /// Every byte that a match of `tree` can hold, and perhaps more.
    fn bytes_of(&mut self, tree: &Tree, depth: usize) -> ByteSet {
        if depth > MAX_LITERAL_DEPTH || self.0.fuel.is_spent() {
            return ByteSet::ALL;
        }
        self.0.fuel.spend(1);
        let union = |all: ByteSet, set: ByteSet| all | set;
        match tree.kind() {
            Kind::Literal(literal) => literal.iter().copied().collect(),
            Kind::Class(Class::Bytes(class)) => class
                .iter()
                .flat_map(|range| range.start()..=range.end())
                .collect(),
            Kind::Class(Class::Unicode(class)) => {
                self.0.fuel.spend(class.ranges().len() / 16);
                prefixes::encodings(class)
                    .flatten()
                    .fold(ByteSet::EMPTY, union)
            }
            _ => {
                let parts = tree
                    .children()
                    .iter()
                    .map(|sub| self.bytes_of(sub, depth + 1));
                parts.fold(ByteSet::EMPTY, union)
            }
        }
    }
}

/// Ranks `literals` among the `finalists`, unless one of them has their shapes, or shapes that end
/// in theirs, at no more cost. Otherwise the tails of one word could take every place.
fn rank(finalists: &mut Vec<RequiredLiterals>, literals: Option<RequiredLiterals>) {
    let Some(literals) = literals else { return };
    let place = finalists.partition_point(|other| other.cost <= literals.cost);
    let is_tail = |tail: &Shape, other: &RequiredLiterals| {
        other.shapes.iter().any(|shape| shape.ends_with(tail))
    };
    let covers = |other: &RequiredLiterals| match other.shapes.len() {
        len if len != literals.shapes.len() => false,
        ..=FEW_SHAPES => literals.shapes.iter().all(|tail| is_tail(tail, other)),
        _ => other.shapes == literals.shapes,
    };
    if !finalists[..place].iter().any(covers) {
        finalists.insert(place, literals);
        finalists.truncate(FINALISTS);
    }
}
