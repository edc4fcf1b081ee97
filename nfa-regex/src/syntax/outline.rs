//! The outline of a pattern with look-around: a plain pattern for a prefilter to work from.
//!
//! It leaves assertions out and makes atomic groups plain, so it matches wherever the pattern does.
//! A look-behind at the start and a look-ahead at the end are written in as text to be matched,
//! which lets their literals count: the outline of `(?<=fn )\w+(?=\()` is `fn \w+\(`.

use std::ops::RangeInclusive;

use super::{Direction, Kind, Tree};

#[derive(Debug)]
pub(crate) struct Outline {
    pub(crate) tree: Tree,
    pub(crate) margins: Margins,
}

/// How far a match of an outline sticks out from that of its pattern, in bytes.
#[derive(Clone, Debug)]
pub(crate) struct Margins {
    pub(crate) before: RangeInclusive<usize>,
    /// At most. `usize::MAX` stands for no bound.
    pub(crate) after: usize,
}

impl Margins {
    /// Those of a choice between two outlines.
    pub(crate) fn or(self, other: Self) -> Self {
        let ((least, most), theirs) = (self.before.into_inner(), other.before);
        Self {
            before: least.min(*theirs.start())..=most.max(*theirs.end()),
            after: self.after.max(other.after),
        }
    }
}

impl Outline {
    pub(crate) fn of(tree: &Tree) -> Self {
        let parts = Vec::from_iter(tree.sequence());
        let before = context(parts.iter().copied(), Direction::Behind);
        let after = context(parts.iter().copied().rev(), Direction::Ahead);
        let margins = Margins {
            before: before.map_or(0..=0, |body| body.facts().min_len..=body.facts().max_len),
            after: after.map_or(0, |body| body.facts().max_len),
        };
        let parts = [before, Some(tree), after].into_iter().flatten();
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
