//! The look-around and atomic groups of a plan, in words.

use crate::nfa::{Nfa, Role};
use crate::search::Choice;
use crate::shortcut::Shortcut;
use crate::syntax::Direction;

/// How the assertions of `nfa` are answered.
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
    for (part, direction) in [
        ("look-ahead", Direction::Ahead),
        ("look-behind", Direction::Behind),
    ] {
        if nfa.sides.peeks_for_sets(direction) {
            choices.push(Choice::new(
                part,
                "where it is about one symbol, it costs no more than a word boundary",
            ));
        }
    }
    if nfa.has_look_around() && uses_one_symbol {
        let reason =
            "where the next symbol settles one of those, it is part of the DFA's transition";
        choices.push(Choice::of(Shortcut::OneSymbolAnswers, reason));
    }
    choices
}
