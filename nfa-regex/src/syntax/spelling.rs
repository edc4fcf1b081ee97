//! Trees whose matches are a few strings, which can be compared with a text and need no automaton.

use super::LookSet;
use super::operator::Repeat;
use super::tree::{Kind, Tree};
use crate::thresholds::MAX_LITERAL_DEPTH;

/// A string, and the assertions at its ends.
#[derive(Clone, Debug, Default)]
pub(crate) struct Spelling {
    pub(crate) before: LookSet,
    pub(crate) bytes: Vec<u8>,
    pub(crate) after: LookSet,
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

fn spellings(tree: &Tree, most: usize, depth: usize) -> Option<Vec<Spelling>> {
    let few = |all: Vec<Spelling>| (all.len() <= most).then_some(all);
    let mut parts = tree
        .children()
        .iter()
        .map(|part| spellings(part, most, depth + 1));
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

impl Tree {
    /// All its matches, in the order that backtracking tries them, unless they are more than `most`.
    pub(crate) fn spellings(&self, most: usize) -> Option<Vec<Spelling>> {
        spellings(self, most, 0)
    }
}
