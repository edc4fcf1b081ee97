//! The tree of a pattern.

pub(crate) use regex_syntax::hir::{Class, ClassUnicode, Look, LookSet};

use super::Facts;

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
    Repeat(Repeat, Box<Tree>),
    /// A capture group with this number.
    Group(u32, Box<Tree>),
    Concat(Vec<Tree>),
    /// At least two branches, the most preferred first.
    Alternation(Vec<Tree>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Repeat {
    pub(crate) min: u32,
    pub(crate) max: Option<u32>,
    pub(crate) greedy: bool,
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
            Kind::Repeat(_, body) | Kind::Group(_, body) => std::slice::from_ref(body),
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

    fn move_children_to(&mut self, orphans: &mut Vec<Tree>) {
        match std::mem::replace(&mut self.kind, Kind::Empty) {
            Kind::Repeat(_, body) | Kind::Group(_, body) => orphans.push(*body),
            Kind::Concat(children) | Kind::Alternation(children) => orphans.extend(children),
            Kind::Empty | Kind::Literal(_) | Kind::Class(_) | Kind::Look(_) => {}
        }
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
