//! Reads a pattern with `regex-syntax`, and turns its tree into ours.

use std::vec;

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Hir, HirKind};

use super::{Flags, Kind, Repeat, Tree};
use crate::error::Error;

/// The capture groups of a pattern, group 0 included.
#[derive(Debug)]
pub(crate) struct GroupInfo {
    pub(crate) names: Vec<Option<Box<str>>>,
    /// How many take part in a match, if that never varies.
    pub(crate) static_len: Option<usize>,
}

impl Default for GroupInfo {
    fn default() -> Self {
        Self {
            names: vec![None],
            static_len: Some(1),
        }
    }
}

/// The tree of `pattern`, in O(its length) time and without recursion.
pub(crate) fn parse(pattern: &str, flags: &Flags) -> Result<(Tree, GroupInfo), Error> {
    let escaped = flags.literal.then(|| regex_syntax::escape(pattern));
    let hir = ParserBuilder::new()
        .case_insensitive(flags.case_insensitive)
        .multi_line(flags.multi_line)
        .dot_matches_new_line(flags.dot_matches_new_line)
        .crlf(flags.crlf)
        .swap_greed(flags.swap_greed)
        .ignore_whitespace(flags.ignore_whitespace && !flags.literal)
        .unicode(flags.unicode)
        .octal(flags.octal)
        .utf8(flags.utf8)
        .line_terminator(flags.line_terminator)
        .nest_limit(flags.nest_limit.max(flags.literal.into()))
        .build()
        .parse(escaped.as_deref().unwrap_or(pattern))
        .map_err(|error| Error::Syntax(error.to_string()))?;
    let explicit_groups = hir.properties().static_explicit_captures_len();
    let mut groups = GroupInfo {
        static_len: explicit_groups.map(|len| len + 1),
        ..GroupInfo::default()
    };
    Ok((convert(hir, &mut groups.names), groups))
}

/// A node that waits for a child to be converted.
enum Parent {
    Repeat(Repeat),
    Group(u32),
    List {
        make: fn(Vec<Tree>) -> Kind,
        done: Vec<Tree>,
        rest: vec::IntoIter<Hir>,
    },
}

fn convert(root: Hir, names: &mut Vec<Option<Box<str>>>) -> Tree {
    let mut parents = Vec::new();
    let mut tree = descend(root, &mut parents, names);
    while let Some(parent) = parents.last_mut() {
        let kind = match parent {
            Parent::Repeat(repeat) => Kind::Repeat(*repeat, Box::new(tree)),
            Parent::Group(index) => Kind::Group(*index, Box::new(tree)),
            Parent::List { make, done, rest } => {
                done.push(tree);
                if let Some(sibling) = rest.next() {
                    tree = descend(sibling, &mut parents, names);
                    continue;
                }
                make(std::mem::take(done))
            }
        };
        parents.pop();
        tree = Tree::new(kind);
    }
    tree
}

/// Converts the first leaf under `hir`, and stacks the nodes on the way there.
fn descend(mut hir: Hir, parents: &mut Vec<Parent>, names: &mut Vec<Option<Box<str>>>) -> Tree {
    let list = |make, children: Vec<Hir>| {
        let (done, mut rest) = (Vec::with_capacity(children.len()), children.into_iter());
        let first = rest.next().unwrap_or_else(Hir::empty);
        (Parent::List { make, done, rest }, first)
    };
    loop {
        let (parent, child) = match hir.into_kind() {
            HirKind::Empty => return Tree::new(Kind::Empty),
            HirKind::Literal(literal) => return Tree::new(Kind::Literal(literal.0)),
            HirKind::Class(class) => return Tree::new(Kind::Class(class)),
            HirKind::Look(look) => return Tree::new(Kind::Look(look)),
            HirKind::Repetition(repetition) => {
                let repeat = Repeat {
                    min: repetition.min,
                    max: repetition.max,
                    greedy: repetition.greedy,
                };
                (Parent::Repeat(repeat), *repetition.sub)
            }
            HirKind::Capture(group) => {
                // The parser drops a group repeated `{0}` times, which can leave a gap.
                names.resize(names.len().max(group.index as usize + 1), None);
                names[group.index as usize] = group.name;
                (Parent::Group(group.index), *group.sub)
            }
            HirKind::Concat(items) => list(Kind::Concat, items),
            HirKind::Alternation(branches) => list(Kind::Alternation, branches),
        };
        parents.push(parent);
        hir = child;
    }
}
