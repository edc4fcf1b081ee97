//! The plan's part in look-around and atomic groups: a prefilter by outline, and their description.
//!
//! The prefilter is that of the pattern's [outline](crate::syntax::Outline). It is sound because every match lies within
//! a match of the outline, which sticks out by no more than its [`Margins`].

use super::prefiltering::{Prefiltering, Prefilters, Skip};
use super::{Choice, Input};
use crate::nfa::{Nfa, Role};
use crate::shortcut::Shortcut;
use crate::syntax::{Direction, Margins};
use crate::thresholds::SHORT_TEXT;

impl Margins {
    /// The text to scan for the outlines of the matches in `input` from `at` on, and where to begin.
    /// `None` if the scan would go far beyond a small window.
    #[inline(always)]
    pub(super) fn widen<'h>(&self, input: &Input<'h>, at: usize) -> Option<(&'h [u8], usize)> {
        let beyond = self.after.min(input.text.len() - input.end);
        (beyond <= input.len() + SHORT_TEXT).then(|| {
            (
                &input.text[..input.end + beyond],
                at.saturating_sub(*self.before.end()),
            )
        })
    }

    /// Where a match in `input` could start, from `at` on, if no outline starts before `from`.
    #[inline(always)]
    pub(super) fn first_start(&self, input: &Input<'_>, at: usize, from: usize) -> usize {
        from.saturating_add(*self.before.start())
            .min(input.end)
            .max(at)
    }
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
        let Some((text, scan_from)) = margins.widen(input, at) else {
            let (from, until) = (at, usize::MAX);
            return Skip::To { from, until };
        };
        match self.skip(prefilters, text, scan_from, more) {
            Skip::To { from, until } => Skip::To {
                from: margins.first_start(input, at, from),
                until: until.saturating_add(*margins.before.end()),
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
