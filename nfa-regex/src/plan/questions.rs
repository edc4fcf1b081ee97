//! The plan's part in look-around and atomic groups: a prefilter by outline, and their description.
//!
//! The prefilter is that of the pattern's [`Outline`]. It is sound because every match lies within
//! a match of the outline, which sticks out by no more than its [`Margins`].

use std::sync::Arc;

use super::prefiltering::{Prefiltering, Prefilters, Skip};
use super::{Choice, Input};
use crate::nfa::{Nfa, Role};
use crate::shortcut::Shortcut;
use crate::syntax::{Direction, Margins, Outline, Tree};

/// The outlines of `trees`, and their margins together.
pub(super) fn outlines(trees: &[Tree]) -> (Arc<[Tree]>, Option<Margins>) {
    let outlines = trees.iter().map(Outline::of);
    let (trees, margins): (Vec<Tree>, Vec<Margins>) = outlines
        .map(|outline| (outline.tree, outline.margins))
        .unzip();
    (trees.into(), margins.into_iter().reduce(Margins::or))
}

impl Prefiltering {
    /// Like [`skip`](Self::skip), within `input`.
    #[inline(never)]
    pub(super) fn skip_by_outline(
        &mut self,
        prefilters: &Prefilters,
        margins: &Margins,
        input: &Input<'_>,
        at: usize,
        more: bool,
    ) -> Skip {
        let (least, most) = (*margins.before.start(), *margins.before.end());
        let end = match input.end.saturating_add(margins.after) {
            _ if more => input.end,
            end if end <= input.text.len() => end,
            // Scanning a long text to its end would not suit a small window.
            _ if input.text.len() - input.end <= input.len() => input.text.len(),
            _ => {
                let (from, until) = (at, usize::MAX);
                return Skip::To { from, until };
            }
        };
        match self.skip(
            prefilters,
            &input.text[..end],
            at.saturating_sub(most),
            more,
        ) {
            Skip::To { from, until } => Skip::To {
                from: from.saturating_add(least).clamp(at, input.end),
                until: until.saturating_add(most),
            },
            other => other,
        }
    }
}

/// How the questions of `nfa` are answered.
pub(super) fn describe(nfa: &Nfa, uses_one_symbol: bool) -> Vec<Choice> {
    let count = |role, direction: Option<Direction>| {
        let scopes = nfa.scopes().iter().filter(|scope| scope.role == role);
        scopes
            .filter(|scope| direction.is_none_or(|own| own == scope.direction))
            .count()
    };
    let kinds = [
        (
            "look-ahead",
            count(Role::LookAround, Some(Direction::Ahead)),
            "a DFA reads on until it knows, and a table takes over if it keeps reading the same text",
        ),
        (
            "look-behind",
            count(Role::LookAround, Some(Direction::Behind)),
            "a DFA reads back until it knows, and a table takes over if it keeps reading the same text",
        ),
        (
            "atomic groups",
            count(Role::Atomic, None),
            "a later choice is taken only where no earlier one gets to the end of the group",
        ),
    ];
    let used = kinds.into_iter().filter(|kind| kind.1 > 0);
    let mut choices =
        Vec::from_iter(used.map(|(part, count, how)| {
            Choice::new(part, format!("the pattern has {count}: {how}"))
        }));
    if nfa.asks() && uses_one_symbol {
        let reason =
            "where the next symbol settles one of those, it is part of the DFA's transition";
        choices.push(Choice::of(Shortcut::OneSymbolAnswers, reason));
    }
    choices
}
