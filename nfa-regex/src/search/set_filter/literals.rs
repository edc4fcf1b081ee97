//! **Direct comparison**: verifies a member with no automaton.
//!
//! **When:** the member is a choice of a few literals with assertions at their ends, as `\bword\b`
//! and `(?:^|\.)example\.com$` are. Block lists hold thousands of these, and a DFA for each would
//! take more time in cache misses than in reading.
//!
//! **Why it is sound:** the literals are all its matches, in the order that backtracking tries them.

use std::ops::Range;

use crate::engine::Prefer;
use crate::engine::{Hit, Input};
use crate::meter;
use crate::nfa::Sides;
use crate::search::config::Config;
use crate::shortcut::Shortcut;
use crate::syntax::{Kind, LookSet, Repeat, Tree};
use crate::thresholds::{MAX_COMPARED_LITERALS, MAX_LITERAL_DEPTH};

#[derive(Debug)]
pub(super) struct Literals {
    choices: Box<[Spelling]>,
    sides: Sides,
    prefer: Prefer,
}

#[derive(Clone, Debug, Default)]
struct Spelling {
    before: LookSet,
    bytes: Vec<u8>,
    after: LookSet,
}

impl Literals {
    pub(super) fn new(tree: &Tree, config: &Config) -> Option<Self> {
        config
            .shortcuts()
            .has(Shortcut::DirectComparison)
            .then_some(())?;
        Some(Self {
            choices: choices(tree, 0)?.into(),
            sides: Sides::new(tree.facts().looks, config.flags.line_terminator),
            prefer: config.prefer(),
        })
    }

    /// The best match at the first of `starts` that has one.
    #[inline]
    pub(super) fn find(&self, input: &Input<'_>, mut starts: Range<usize>) -> Option<Hit> {
        meter::note(Shortcut::DirectComparison);
        let hold = |looks: LookSet, at| {
            looks.is_empty() || {
                let around = self.sides.around(input.text, at);
                looks.iter().all(|look| around.allows(look))
            }
        };
        starts.find_map(|start| {
            let mut ends = self.choices.iter().filter_map(|literal| {
                debug_assert!(!literal.bytes.is_empty(), "a member holds a trigger");
                let end = start + literal.bytes.len();
                let is_there = input.text[start..input.end].starts_with(&literal.bytes);
                (is_there && hold(literal.before, start) && hold(literal.after, end)).then_some(end)
            });
            let end = match self.prefer {
                Prefer::First => ends.next(),
                Prefer::Longest => ends.max(),
            };
            Some(Hit::new(start..end?))
        })
    }
}

impl Spelling {
    /// `None` if an assertion would lie inside.
    fn then(&self, next: &Self) -> Option<Self> {
        let between = self.after.union(next.before);
        let (before, after) = match (self.bytes.is_empty(), next.bytes.is_empty()) {
            (true, _) => (self.before.union(between), next.after),
            (_, true) => (self.before, between.union(next.after)),
            _ => between.is_empty().then_some((self.before, next.after))?,
        };
        Some(Self {
            before,
            bytes: [&self.bytes[..], &next.bytes].concat(),
            after,
        })
    }
}

fn choices(tree: &Tree, depth: usize) -> Option<Vec<Spelling>> {
    let few = |all: Vec<Spelling>| (all.len() <= MAX_COMPARED_LITERALS).then_some(all);
    let mut parts = tree.children().iter().map(|part| choices(part, depth + 1));
    let empty = Spelling::default();
    match tree.kind() {
        _ if depth > MAX_LITERAL_DEPTH || tree.children().len() > MAX_LITERAL_DEPTH => None,
        Kind::Empty => Some(vec![empty]),
        Kind::Literal(bytes) => Some(vec![Spelling {
            bytes: bytes.to_vec(),
            ..empty
        }]),
        Kind::Look(look) => Some(vec![Spelling {
            before: LookSet::singleton(*look),
            ..empty
        }]),
        Kind::Repeat(
            Repeat {
                min: 0,
                max: Some(1),
                greedy,
            },
            _,
        ) => {
            let mut all = parts.next()??;
            all.insert(if *greedy { all.len() } else { 0 }, empty);
            few(all)
        }
        Kind::Repeat(..) | Kind::Class(_) | Kind::LookAround(..) | Kind::Atomic(_) => None,
        Kind::Alternation(_) => parts.try_fold(Vec::new(), |all, part| few([all, part?].concat())),
        Kind::Group(..) | Kind::Concat(_) => parts.try_fold(vec![empty], |all, part| {
            let part = part?;
            let pairs = all
                .iter()
                .flat_map(|first| part.iter().map(|next| first.then(next)));
            few(pairs.collect::<Option<_>>()?)
        }),
    }
}
