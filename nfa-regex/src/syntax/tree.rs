//! The tree of a pattern.

use super::operator::{LookAround, Repeat};
use super::{Class, Facts, Look};

/// A pattern, or a part of one. It may be nested to any depth, so nothing that must see all of it
/// recurses, but for `clone`.
#[derive(Clone, Debug)]
pub(crate) struct Tree {
    kind: Kind,
    facts: Facts,
}

#[derive(Clone, Debug)]
pub(crate) enum Kind {
    Empty,
    /// At least one byte.
    Literal(Box<[u8]>),
    Class(Class),
    /// An assertion about the symbols next to a position, such as `^` or `\b`.
    Look(Look),
    /// An assertion that the body matches, or does not, beside a position.
    LookAround(LookAround, Box<Tree>),
    /// Matches only as the body does first.
    Atomic(Box<Tree>),
    Repeat(Repeat, Box<Tree>),
    /// A capture group with this number.
    Group(u32, Box<Tree>),
    Concat(Vec<Tree>),
    /// At least two branches, the most preferred first.
    Alternation(Vec<Tree>),
}

impl Tree {
    pub(crate) fn new(kind: Kind) -> Self {
        let facts = Facts::of(&kind);
        Self { kind, facts }
    }

    #[inline]
    pub(crate) fn kind(&self) -> &Kind {
        &self.kind
    }

    #[inline]
    pub(crate) fn facts(&self) -> &Facts {
        &self.facts
    }

    #[inline]
    pub(crate) fn children(&self) -> &[Tree] {
        match &self.kind {
            Kind::Empty | Kind::Literal(_) | Kind::Class(_) | Kind::Look(_) => &[],
            Kind::LookAround(_, body)
            | Kind::Atomic(body)
            | Kind::Repeat(_, body)
            | Kind::Group(_, body) => std::slice::from_ref(body),
            Kind::Concat(children) | Kind::Alternation(children) => children,
        }
    }

    /// The parts that match one after another, seen through groups so that none hides a literal.
    pub(crate) fn sequence(&self) -> impl Iterator<Item = &Tree> {
        let mut unvisited = smallvec::SmallVec::<[_; 4]>::new();
        unvisited.push(std::slice::from_ref(self).iter());
        std::iter::from_fn(move || {
            loop {
                match unvisited.last_mut()?.next() {
                    Some(tree) if matches!(tree.kind, Kind::Concat(_) | Kind::Group(..)) => {
                        unvisited.push(tree.children().iter());
                    }
                    Some(tree) => return Some(tree),
                    None => _ = unvisited.pop(),
                }
            }
        })
    }

    /// The branches of an alternation, seen through groups around it. Any other tree is one branch.
    pub(crate) fn branches(&self) -> &[Tree] {
        let mut tree = self;
        while let Kind::Group(_, body) = &tree.kind {
            tree = body;
        }
        match &tree.kind {
            Kind::Alternation(branches) => branches,
            _ => std::slice::from_ref(tree),
        }
    }

    /// Gives `combine` each node with what it gave for that node's children, and so for the root last.
    pub(crate) fn fold<T>(&self, mut combine: impl FnMut(&Tree, Vec<T>) -> T) -> T {
        let (mut parents, mut node, mut done) = (Vec::new(), self, Vec::new());
        loop {
            if let Some(child) = node.children().get(done.len()) {
                parents.push((node, std::mem::take(&mut done)));
                node = child;
                continue;
            }
            let value = combine(node, done);
            let Some(parent) = parents.pop() else {
                return value;
            };
            (node, done) = parent;
            done.push(value);
        }
    }

    /// How many groups take part in every match, if that never varies.
    pub(super) fn fixed_groups(&self) -> Option<usize> {
        self.fold(|node, counts: Vec<Option<usize>>| match node.kind() {
            Kind::Alternation(_) => counts[0].filter(|_| counts.iter().all(|c| *c == counts[0])),
            Kind::LookAround(look, _) if look.negated => Some(0),
            Kind::Repeat(repeat, _) if repeat.min == 0 => counts[0].filter(|&groups| groups == 0),
            Kind::Group(..) => Some(counts[0]? + 1),
            _ => counts.into_iter().sum(),
        })
    }

    /// The atomic groups after which nothing can fail, as in `key=(\w++) ?`. A search that takes the
    /// first way to match never goes back into one.
    pub(crate) fn trailing_atomic_groups(&self) -> impl Iterator<Item = &Tree> {
        let mut unvisited = vec![self];
        std::iter::from_fn(move || {
            loop {
                let node = unvisited.pop()?;
                let parts = node.children();
                let first = match node.kind() {
                    _ if !node.facts.has_look_around => continue,
                    Kind::LookAround(..) => continue,
                    Kind::Repeat(repeat, _) if repeat.min > 1 && !node.facts.never_fails => {
                        continue;
                    }
                    Kind::Concat(_) => parts.iter().rposition(|part| !part.facts.never_fails),
                    _ => None,
                };
                unvisited.extend(&parts[first.unwrap_or(0)..]);
                if matches!(node.kind(), Kind::Atomic(_)) {
                    return Some(node);
                }
            }
        })
    }

    fn move_children_to(&mut self, orphans: &mut Vec<Tree>) {
        match std::mem::replace(&mut self.kind, Kind::Empty) {
            Kind::LookAround(_, body)
            | Kind::Atomic(body)
            | Kind::Repeat(_, body)
            | Kind::Group(_, body) => orphans.push(*body),
            Kind::Concat(children) | Kind::Alternation(children) => orphans.extend(children),
            Kind::Empty | Kind::Literal(_) | Kind::Class(_) | Kind::Look(_) => {}
        }
    }
}

impl Facts {
    fn of(kind: &Kind) -> Self {
        let facts = match kind {
            Kind::Empty => return Self::of_empty(),
            Kind::Literal(bytes) => return Self::of_literal(bytes),
            Kind::Class(class) => return Self::of_class(class),
            Kind::Look(look) => return Self::of_look(*look),
            Kind::Repeat(repeat, body) => body.facts().repeated(*repeat),
            Kind::LookAround(look, body) => body.facts().asserted(*look),
            Kind::Atomic(body) => Self {
                has_look_around: true,
                ..*body.facts()
            },
            Kind::Group(_, body) => Self {
                has_groups: true,
                ..*body.facts()
            },
            Kind::Concat(items) => items
                .iter()
                .map(Tree::facts)
                .fold(Self::of_empty(), Self::then),
            Kind::Alternation(branches) => Self::of_choice(branches),
        };
        let depth = facts.depth.saturating_add(1);
        Self { depth, ..facts }
    }

    /// The facts of a match of any of `trees`.
    pub(crate) fn of_choice(trees: &[Tree]) -> Self {
        let all = trees.iter().map(|tree| *tree.facts());
        all.reduce(Self::or).unwrap_or_else(Self::of_empty)
    }
}

/// The drop that the compiler writes would recurse as deep as the tree is.
impl Drop for Tree {
    fn drop(&mut self) {
        if self.facts.depth > 16 {
            let mut orphans = Vec::new();
            self.move_children_to(&mut orphans);
            while let Some(mut orphan) = orphans.pop() {
                orphan.move_children_to(&mut orphans);
            }
        }
    }
}
