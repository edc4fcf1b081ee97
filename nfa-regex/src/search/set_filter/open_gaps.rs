//! **Open gaps**: asks whether a member matches with its wide gaps unbounded, `.{1,200}` as `.+`.
//! A DFA that counts is in a new state at every byte, so its table outgrows the processor's caches.
//! One that does not count has a few states.
//!
//! **When:** any match will do, and the text is short, so that few gaps can be overrun.
//!
//! **Why it is sound:** every match of the member is one of the opened pattern. The reverse holds
//! for a match too short to overrun a gap. After a longer one the member itself runs, once.

use crate::syntax::{Kind, Repeat, Tree};
use crate::thresholds::OPEN_GAP_PASSES;

/// `tree` with its wide gaps opened, if it has any, and the greatest length up to which the two
/// have the same matches.
pub(super) fn open(tree: &Tree) -> Option<(Tree, usize)> {
    let mut fewest_optional = None;
    let opened = open_within(tree, &mut fewest_optional);
    // An optional pass takes a byte or more, besides all that the shortest match takes.
    let same_up_to = (tree.facts().min_len).saturating_add(fewest_optional? as usize);
    Some((opened, same_up_to))
}

fn open_within(tree: &Tree, fewest_optional: &mut Option<u32>) -> Tree {
    if let Kind::Repeat(repeat, body) = tree.kind()
        && matches!(body.kind(), Kind::Class(_))
        && let Some(optional) = repeat.max.map(|max| max - repeat.min)
        && optional >= OPEN_GAP_PASSES
    {
        *fewest_optional = Some(fewest_optional.map_or(optional, |other| other.min(optional)));
        let unbounded = Repeat {
            max: None,
            ..*repeat
        };
        return Tree::new(Kind::Repeat(unbounded, body.clone()));
    }
    let mut open = |part: &Tree| open_within(part, fewest_optional);
    Tree::new(match tree.kind() {
        Kind::Repeat(repeat, body) => Kind::Repeat(*repeat, Box::new(open(body))),
        Kind::Group(index, body) => Kind::Group(*index, Box::new(open(body))),
        Kind::Concat(items) => Kind::Concat(items.iter().map(open).collect()),
        Kind::Alternation(branches) => Kind::Alternation(branches.iter().map(open).collect()),
        other => other.clone(),
    })
}
