//! The one walk that finds required literals, for a scan or as the triggers of a set.
//!
//! It goes up the tree, and gives each node its [`Prefixes`] and its few best [`RequiredLiterals`].

use alphabet::engine::multi_literal::{ByteSet, Shape};

use super::prefixes::{Prefixes, members_of, of_characters};
use super::rarity::Sample;
use super::required::{Lead, RequiredLiterals};
use super::seeker::Seeker;
use crate::pacing::Budget;
use crate::sort::sort_by;
use crate::syntax::{Class, Kind, Look, Repeat, Tree};
use crate::thresholds::{
    FEW_SHAPES, LITERAL_FUEL, LITERAL_FUEL_PER_STATE, MAX_LITERAL_DEPTH, MAX_LITERAL_STARTS,
    MAX_SHAPE_LEN, RARE_SHAPE_RATE, WILDCARD_RATE,
};

pub(super) struct Extractor<'a> {
    sample: &'a Sample,
    seeker: Seeker,
    /// Without any, nothing more is learnt of a tree.
    fuel: Budget,
}

/// What is known of the matches of one node.
struct Summary {
    /// Every byte that one can hold, and perhaps more.
    bytes: ByteSet,
    prefixes: Prefixes,
    /// For a repeat, the prefixes of one pass.
    pass: Option<Prefixes>,
    /// The cheapest first. A leaf has them only when it is [finished](Extractor::finish).
    finalists: Vec<RequiredLiterals>,
}

impl Summary {
    fn new(bytes: ByteSet, prefixes: Prefixes) -> Self {
        Self {
            bytes,
            prefixes,
            pass: None,
            finalists: Vec::new(),
        }
    }
}

impl<'a> Extractor<'a> {
    /// For patterns that have so many NFA `states` in all, which bounds its work.
    pub(super) fn new(sample: &'a Sample, seeker: Seeker, states: usize) -> Self {
        let fuel = Budget::new(LITERAL_FUEL + LITERAL_FUEL_PER_STATE * states);
        Self {
            sample,
            seeker,
            fuel,
        }
    }

    /// The few cheapest choices for a match of any of `trees`, cheapest first.
    pub(super) fn finalists(&mut self, trees: &[Tree]) -> Vec<RequiredLiterals> {
        match trees {
            [tree] => self.finish(tree, 0).finalists,
            _ => self.of_choice(trees, 0, true).finalists,
        }
    }

    /// The summary of a tree that stands alone, and not as a part of a sequence.
    fn finish(&mut self, tree: &Tree, depth: usize) -> Summary {
        let mut summary = self.summarize(tree, depth);
        if tree.children().is_empty() {
            self.offer_own_prefixes(&mut summary, Vec::new());
            self.offer_run(&mut summary, tree);
        }
        summary
    }

    fn summarize(&mut self, tree: &Tree, depth: usize) -> Summary {
        if depth > MAX_LITERAL_DEPTH || self.fuel.step().is_none() {
            return Summary::new(ByteSet::ALL, Prefixes::unknown());
        }
        let mut summary = match tree.kind() {
            Kind::Empty => return Summary::new(ByteSet::EMPTY, Prefixes::empty_match()),
            Kind::Look(_) | Kind::LookAround(..) => {
                return Summary::new(ByteSet::EMPTY, Prefixes::empty_match().loosened());
            }
            Kind::Literal(literal) => return self.of_literal(literal),
            Kind::Class(class) => return self.of_class(class),
            Kind::Group(_, body) => return self.finish(body, depth + 1),
            Kind::Atomic(body) => {
                let mut summary = self.finish(body, depth + 1);
                summary
                    .finalists
                    .iter_mut()
                    .for_each(|literals| literals.exact = false);
                return Summary {
                    prefixes: summary.prefixes.loosened(),
                    pass: None,
                    ..summary
                };
            }
            Kind::Repeat(repeat, body) => self.of_repeat(*repeat, body, depth + 1),
            Kind::Concat(_) => self.of_sequence(tree, depth + 1),
            Kind::Alternation(branches) => self.of_choice(branches, depth + 1, false),
        };
        self.offer_run(&mut summary, tree);
        summary
    }

    fn of_literal(&mut self, literal: &[u8]) -> Summary {
        let shape = self
            .seeker
            .spelling(&literal[..literal.len().min(MAX_SHAPE_LEN)]);
        let is_whole = literal.len() <= MAX_SHAPE_LEN;
        let mut summary = Summary::new(
            literal.iter().copied().collect(),
            Prefixes::one(shape, is_whole),
        );
        let share = |&byte: &u8| {
            self.sample
                .frequencies
                .share(&ByteSet::from_iter([byte]))
                .to_bits()
        };
        if !is_whole && let Some(rarest) = summary.bytes.iter().min_by_key(share) {
            // The part that holds its rarest byte.
            let at = literal.iter().position(|&byte| byte == rarest).unwrap_or(0);
            let (before, part) = literal.split_at(
                at.saturating_sub(MAX_SHAPE_LEN / 8)
                    .min(literal.len() - MAX_SHAPE_LEN),
            );
            let leads = vec![Lead {
                bytes: before.iter().copied().collect(),
                longest: before.len(),
            }];
            let shapes = vec![self.seeker.spelling(&part[..MAX_SHAPE_LEN])];
            self.offer(
                &mut summary.finalists,
                RequiredLiterals {
                    leads,
                    shapes,
                    ..Default::default()
                },
            );
        }
        summary
    }

    fn of_class(&mut self, class: &Class) -> Summary {
        if self.seeker == Seeker::Trie {
            let (bytes, members) = members_of(class);
            let mut words =
                Vec::from_iter(members.iter().map(|member| self.seeker.spelling(member)));
            sort_by(&mut words, Ord::cmp);
            words.dedup();
            return Summary::new(
                bytes,
                if words.is_empty() {
                    Prefixes::unknown()
                } else {
                    Prefixes::any_of(words.into_iter())
                },
            );
        }
        let prefixes = match class {
            Class::Bytes(_) => Prefixes::one(vec![members_of(class).0], true),
            Class::Unicode(class) => {
                self.fuel.spend(class.ranges().len() / 16);
                of_characters(class)
            }
        };
        // Shapes that were merged have lost their last bytes.
        let lost = ByteSet::from_iter((0x80..=0xBF).take_while(|_| !prefixes.are_whole()));
        Summary::new(
            prefixes
                .shapes()
                .flatten()
                .fold(lost, |all, &set| all | set),
            prefixes,
        )
    }

    fn of_repeat(&mut self, repeat: Repeat, body: &Tree, depth: usize) -> Summary {
        let (min, max) = (repeat.min as usize, repeat.max.map(|max| max as usize));
        if min == 0 {
            let Summary {
                bytes,
                prefixes: once,
                ..
            } = self.summarize(body, depth);
            let (some, none) = (
                if max == Some(1) {
                    once
                } else {
                    once.cut_short()
                },
                Prefixes::empty_match(),
            );
            return Summary::new(
                bytes,
                if repeat.greedy {
                    some.or(none)
                } else {
                    none.or(some)
                },
            );
        }
        let Summary {
            bytes,
            prefixes: once,
            finalists: of_first_pass,
            ..
        } = self.finish(body, depth);
        let mut prefixes = self.joined(std::iter::repeat_n(&once, min.min(MAX_SHAPE_LEN)));
        if max != Some(min) || min > MAX_SHAPE_LEN {
            prefixes = prefixes.cut_short();
        }
        let (mut finalists, exact, shapes) = (
            Vec::new(),
            prefixes.is_exact(),
            prefixes.clone().into_shapes(),
        );
        self.offer(
            &mut finalists,
            RequiredLiterals {
                shapes,
                exact,
                ..Default::default()
            },
        );
        self.offer_after(&mut finalists, &[], &of_first_pass);
        Summary {
            bytes,
            prefixes,
            pass: (max != Some(min)).then_some(once),
            finalists,
        }
    }

    /// Tries each place where literals could begin.
    fn of_sequence(&mut self, tree: &Tree, depth: usize) -> Summary {
        let items = Vec::from_iter(tree.sequence());
        let parts = Vec::from_iter(items.iter().map(|item| self.summarize(item, depth)));
        let from = |start: usize| parts[start..].iter().map(|part| &part.prefixes);
        let is_before_line_end = items
            .last()
            .is_some_and(|last| matches!(last.kind(), Kind::Look(Look::EndLF)));
        let bytes = parts
            .iter()
            .fold(ByteSet::EMPTY, |all, part| all | part.bytes);
        let mut summary = Summary::new(bytes, self.joined(from(0)));
        let (finalists, mut leads) = (&mut summary.finalists, Vec::<Lead>::new());
        // While the parts are one shape each, a later start would only give the tail of this one.
        let (mut starts, mut shape_len) = (0, usize::MAX);
        for (index, (item, part)) in items.iter().zip(&parts).enumerate() {
            if shape_len >= MAX_SHAPE_LEN / 2 {
                if starts == MAX_LITERAL_STARTS {
                    break;
                }
                let prefixes = if index == 0 {
                    summary.prefixes.clone()
                } else {
                    self.joined(from(index))
                };
                self.offer_prefixes(finalists, &leads, prefixes, index == 0, is_before_line_end);
                (starts, shape_len) = (starts + 1, 0);
            }
            self.offer_after(finalists, &leads, &part.finalists);
            let lead = Lead {
                bytes: part.bytes,
                longest: item.facts().max_len,
            };
            match &mut leads[..] {
                _ if lead.longest == 0 => {}
                all if all.len() == MAX_LITERAL_STARTS => {
                    all[all.len() - 1] = all[all.len() - 1].then(lead)
                }
                _ => leads.push(lead),
            }
            // The last pass of a repeat touches what follows: `\s+-` has a blank and then `-`.
            // The repeat's lead is already there, and the earlier passes fit it as all of them do.
            if let Some(pass) = part.pass.as_ref().filter(|_| index + 1 < parts.len()) {
                let prefixes = self.joined([pass].into_iter().chain(from(index + 1)));
                self.offer_prefixes(finalists, &leads, prefixes, false, is_before_line_end);
            }
            let is_one_shape = part.prefixes.len() == 1 && part.prefixes.are_whole();
            shape_len = if is_one_shape {
                shape_len.saturating_add(lead.longest)
            } else {
                usize::MAX
            };
        }
        summary
    }

    /// If the branches `are_patterns`, exact shapes carry theirs.
    fn of_choice(&mut self, branches: &[Tree], depth: usize, are_patterns: bool) -> Summary {
        let mut summary = Summary::new(ByteSet::EMPTY, Prefixes::any_of([].into_iter()));
        // Each branch's own best shapes, behind one lead that is wide enough for them all.
        let (mut from_each, mut lead) = (Some(RequiredLiterals::default()), Lead::NONE);
        let (mut patterns, mut overflowed) = (Vec::new(), false);
        for (pattern, branch) in (0..).zip(branches) {
            from_each.take_if(|all| all.shapes.len() > 2 * self.seeker.most_shapes());
            let own = if from_each.is_some() {
                self.finish(branch, depth)
            } else {
                self.summarize(branch, depth)
            };
            from_each = from_each
                .zip(own.finalists.into_iter().next())
                .map(|(mut all, best)| {
                    let own = best.whole_lead();
                    lead = Lead {
                        bytes: lead.bytes | own.bytes,
                        longest: lead.longest.max(own.longest),
                    };
                    all.shapes.extend(best.shapes);
                    all.ends_line |= best.ends_line;
                    all
                });
            summary.bytes |= own.bytes;
            summary.prefixes = summary.prefixes.or(own.prefixes);
            overflowed |= summary.prefixes.len() > self.seeker.most_shapes();
            if overflowed {
                summary.prefixes = summary.prefixes.merged();
            }
            patterns.resize(
                if are_patterns {
                    summary.prefixes.len()
                } else {
                    0
                },
                pattern,
            );
        }
        self.offer_own_prefixes(&mut summary, patterns);
        if let Some(all) = from_each {
            let leads = Vec::from_iter((lead.longest > 0).then_some(lead));
            self.offer(&mut summary.finalists, RequiredLiterals { leads, ..all });
        }
        summary
    }

    /// The prefixes of `parts` that match one after another.
    fn joined<'p>(&mut self, mut parts: impl Iterator<Item = &'p Prefixes>) -> Prefixes {
        let mut all = Prefixes::empty_match();
        while all.can_grow()
            && let Some(next) = parts.next()
        {
            all = self.join(all, next);
        }
        all
    }

    /// Multiplies the shapes out while that makes common ones rarer.
    fn join(&mut self, first: Prefixes, second: &Prefixes) -> Prefixes {
        let (count, rate) = (first.len_then(second), |shape: &Shape| {
            self.seeker.rate(self.sample, shape)
        });
        let is_common = || first.whole_shapes().map(rate).sum::<f32>() > RARE_SHAPE_RATE;
        let is_selective = || second.shapes().map(rate).sum::<f32>() < WILDCARD_RATE;
        let may_be_many = || count <= second.len() || (count <= 8 * FEW_SHAPES && is_selective());
        let is_affordable = count <= FEW_SHAPES.max(first.len()) || (may_be_many() && is_common());
        self.fuel.spend(if is_affordable {
            count
        } else {
            first.len() + second.len()
        });
        match self.seeker {
            _ if self.fuel.is_spent() => first.cut_short(),
            _ if is_affordable => first.then(second),
            Seeker::Scan { .. } => first.then(&second.clone().merged()),
            Seeker::Trie => first.cut_short(),
        }
    }

    /// Offers the prefixes of a whole tree, with the `patterns` that they belong to if it has several.
    fn offer_own_prefixes(&mut self, summary: &mut Summary, patterns: Vec<u32>) {
        let literals = RequiredLiterals {
            shapes: summary.prefixes.clone().into_shapes(),
            exact: summary.prefixes.is_exact(),
            patterns,
            ..Default::default()
        };
        self.offer(&mut summary.finalists, literals);
    }

    /// Offers the `prefixes` of the rest of a sequence.
    fn offer_prefixes(
        &mut self,
        finalists: &mut Vec<RequiredLiterals>,
        leads: &[Lead],
        prefixes: Prefixes,
        is_start: bool,
        is_before_line_end: bool,
    ) {
        let (leads, exact) = (leads.to_vec(), is_start && prefixes.is_exact());
        if let Seeker::Scan { line_terminator } = self.seeker
            && is_before_line_end
            && prefixes.can_grow()
        {
            let terminator = Prefixes::one(vec![ByteSet::from_iter([line_terminator])], false);
            let (leads, shapes) = (
                leads.clone(),
                prefixes.clone().then(&terminator).into_shapes(),
            );
            self.offer(
                finalists,
                RequiredLiterals {
                    leads,
                    shapes,
                    ends_line: true,
                    ..Default::default()
                },
            );
        }
        self.offer(
            finalists,
            RequiredLiterals {
                leads,
                shapes: prefixes.into_shapes(),
                exact,
                ..Default::default()
            },
        );
    }

    /// Offers so many of a tree's bytes in a row as its shortest match has.
    fn offer_run(&mut self, summary: &mut Summary, tree: &Tree) {
        if self.seeker != Seeker::Trie && !matches!(tree.kind(), Kind::Literal(_)) {
            let shapes = vec![vec![summary.bytes; tree.facts().min_len.min(MAX_SHAPE_LEN)]];
            self.offer(
                &mut summary.finalists,
                RequiredLiterals {
                    shapes,
                    ..Default::default()
                },
            );
        }
    }

    /// Offers the best literals of a part, which comes after `leads`.
    fn offer_after(
        &mut self,
        finalists: &mut Vec<RequiredLiterals>,
        leads: &[Lead],
        of_part: &[RequiredLiterals],
    ) {
        if let Some(best) = of_part.first() {
            let leads = [leads, &best.leads].concat();
            self.seeker.enter(
                self.sample,
                finalists,
                RequiredLiterals {
                    leads,
                    exact: false,
                    ..best.clone()
                },
            );
        }
    }

    fn offer(&mut self, finalists: &mut Vec<RequiredLiterals>, mut literals: RequiredLiterals) {
        let shapes = &mut literals.shapes;
        if shapes.iter().any(Vec::is_empty) {
            return;
        }
        self.fuel.spend(shapes.len());
        if !literals.exact {
            // Sorted, a shape comes right before those that extend it and so add nothing.
            sort_by(shapes, Ord::cmp);
            shapes.dedup_by(|longer, shorter| longer.starts_with(shorter));
        }
        if shapes.len() <= 2 * self.seeker.most_shapes() {
            literals.rate = shapes
                .iter()
                .map(|shape| self.seeker.rate(self.sample, shape))
                .sum();
            self.seeker.enter(self.sample, finalists, literals);
        }
    }
}
