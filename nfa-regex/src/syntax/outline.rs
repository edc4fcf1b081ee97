//! The outline of a pattern with look-around: a plain pattern for a prefilter to work from.
//!
//! It leaves assertions out and makes atomic groups plain, so it matches wherever the pattern does.
//! A look-behind at the start and a look-ahead at the end are written in as text to be matched,
//! which lets their literals count: the outline of `(?<=fn )\w+(?=\()` is `fn \w+\(`. A
//! look-ahead at the start stands in for all the rest, if it must read more.

use std::ops::RangeInclusive;

use super::{Direction, Kind, Tree};

#[derive(Debug)]
pub(crate) struct Outline {
    tree: Tree,
    margins: Margins,
}

/// How far a match of an outline sticks out from that of its pattern, in bytes.
#[derive(Clone, Debug)]
pub(crate) struct Margins {
    pub(crate) before: RangeInclusive<usize>,
    /// At most. `usize::MAX` stands for no bound.
    pub(crate) after: usize,
}

impl Margins {
    pub(crate) fn stick_out(&self) -> bool {
        *self.before.end() > 0 || self.after > 0
    }

    /// Those of a choice between two outlines.
    fn or(self, other: Self) -> Self {
        let ((least, most), theirs) = (self.before.into_inner(), other.before);
        Self {
            before: least.min(*theirs.start())..=most.max(*theirs.end()),
            after: self.after.max(other.after),
        }
    }
}

impl Outline {
    pub(crate) fn of(tree: &Tree) -> Self {
        let branches = tree.branches().iter().map(Self::of_branch);
        let (mut trees, margins) = Self::split(branches);
        let tree = match trees.len() {
            1 => trees.swap_remove(0),
            _ => Tree::new(Kind::Alternation(trees)),
        };
        Self { tree, margins }
    }

    /// The trees of one or more `outlines`, and margins that hold for them all.
    pub(crate) fn split(outlines: impl Iterator<Item = Self>) -> (Vec<Tree>, Margins) {
        let (trees, margins): (_, Vec<Margins>) = outlines
            .map(|outline| (outline.tree, outline.margins))
            .unzip();
        let margins = margins.into_iter().reduce(Margins::or);
        (trees, margins.expect("there is an outline"))
    }

    fn of_branch(tree: &Tree) -> Self {
        let parts = Vec::from_iter(tree.sequence());
        let before = context(parts.iter().copied(), Direction::Behind);
        let after = context(parts.iter().copied().rev(), Direction::Ahead);
        let min_len = |tree: Option<&Tree>| tree.map_or(0, |tree| tree.facts().min_len);
        let rest_len = tree.facts().min_len.saturating_add(min_len(after));
        let (middle, after) = match context(parts.iter().copied(), Direction::Ahead) {
            ahead if min_len(ahead) > rest_len => (None, ahead),
            _ => (Some(tree), after),
        };
        let margins = Margins {
            before: before.map_or(0..=0, |body| body.facts().min_len..=body.facts().max_len),
            after: after.map_or(0, |body| body.facts().max_len),
        };
        let parts = [before, middle, after].into_iter().flatten();
        let tree = Tree::new(Kind::Concat(parts.map(plain).collect()));
        Self { tree, margins }
    }
}

/// The longest text that must stand beside the first of `parts`, in this `direction`.
fn context<'t>(parts: impl Iterator<Item = &'t Tree>, direction: Direction) -> Option<&'t Tree> {
    let assertions = parts.take_while(|part| part.facts().max_len == 0);
    let bodies = assertions.filter_map(|part| match part.kind() {
        Kind::LookAround(look, body) if look.direction == direction && !look.negated => {
            Some(&**body)
        }
        _ => None,
    });
    // A scan must know how far back to begin.
    let usable = |body: &&Tree| direction == Direction::Ahead || body.facts().max_len < usize::MAX;
    (bodies.filter(usable)).max_by_key(|body| body.facts().min_len)
}

fn plain(tree: &Tree) -> Tree {
    tree.fold(|node, mut children: Vec<Tree>| {
        Tree::new(match node.kind() {
            Kind::LookAround(..) => Kind::Empty,
            Kind::Group(..) | Kind::Atomic(_) => return children.swap_remove(0),
            Kind::Repeat(repeat, _) => Kind::Repeat(*repeat, Box::new(children.swap_remove(0))),
            Kind::Alternation(_) => Kind::Alternation(children),
            Kind::Concat(_) => {
                children.retain(|child| !matches!(child.kind(), Kind::Empty));
                match children.len() {
                    0 => Kind::Empty,
                    1 => return children.swap_remove(0),
                    _ => Kind::Concat(children),
                }
            }
            leaf @ (Kind::Empty | Kind::Literal(_) | Kind::Class(_) | Kind::Look(_)) => {
                leaf.clone()
            }
        })
    })
}
