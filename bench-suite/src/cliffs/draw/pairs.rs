//! Cases in which `nfa-regex` is asked for one answer in two ways.

use super::choices::{Choices, REGEX_MODELS, Search};
use crate::cliffs::case::{Call, Patterns, Rival};
use crate::cliffs::shapes::{
    ATOMIC, LOOK_AROUND, LOOSE_RULES, NEEDLESS_FORMS, PLAIN, TIGHT_RULES, Twins,
    member_with_look_around, tokens,
};
use crate::task::{Dialect, Model};

const SET_MODELS: &[Model] = &[Model::GrepSet, Model::GrepSet, Model::Grep, Model::Count];

fn baseline(parts: Vec<Patterns>) -> Rival {
    Rival::Baseline {
        call: Call::Slice,
        parts,
    }
}

/// The same patterns on both sides, of which one is searched by `call`.
fn against_slice(search: Search, call: Call) -> (Search, Rival) {
    let parts = vec![search.patterns.clone()];
    (search, Rival::Baseline { call, parts })
}

fn any_list(choices: &mut Choices, models: &[Model]) -> Search {
    let lengths = [3, 10, 30, 100, 100, 250, 250];
    match choices.dice.roll(0..8) {
        0 => choices.strings(&lengths, models),
        1..3 => choices.rules(TIGHT_RULES, &lengths, models),
        _ => choices.rules(LOOSE_RULES, &lengths, models),
    }
}

pub(super) fn needless_forms(choices: &mut Choices) -> (Search, Rival) {
    let (model, (shape, write)) = (
        choices.dice.any(REGEX_MODELS),
        choices.dice.any(NEEDLESS_FORMS),
    );
    let Twins { plain, extended } = write(&mut choices.writer(model));
    let search = Search {
        shape,
        model,
        patterns: choices.one_regex(extended, Dialect::Possessive),
    };
    (
        search,
        baseline(vec![choices.one_regex(plain, Dialect::Plain)]),
    )
}

pub(super) fn set(choices: &mut Choices) -> (Search, Rival) {
    let search = any_list(choices, SET_MODELS);
    let members = search.patterns.members();
    (search, baseline(members))
}

pub(super) fn odd_member(choices: &mut Choices) -> (Search, Rival) {
    let mut search = match choices.dice.roll(0..4) {
        0 => choices.rules(LOOSE_RULES, &[10, 30, 100], SET_MODELS),
        _ => choices.rules(TIGHT_RULES, &[3, 10, 30, 100, 300, 1000], SET_MODELS),
    };
    let member = member_with_look_around(&mut choices.writer(search.model));
    let apart = vec![
        search.patterns.clone(),
        choices.one_regex(member.clone(), Dialect::Extended),
    ];
    search.patterns.sources.push(member);
    search.patterns.dialect = Dialect::Extended;
    (search, baseline(apart))
}

pub(super) fn joined(choices: &mut Choices) -> (Search, Rival) {
    let mut search = any_list(choices, &[Model::Count, Model::Count, Model::Grep]);
    let set = search.patterns;
    search.patterns = set.joined();
    (search, baseline(vec![set]))
}

pub(super) fn anchored(choices: &mut Choices) -> (Search, Rival) {
    let model = choices
        .dice
        .any(&[Model::Count, Model::Count, Model::CountCaptures]);
    let tokens = tokens(&mut choices.writer(model));
    let set = choices.list_of(tokens);
    let (shape, patterns) = match choices.dice.roll(0..3) {
        0 => ("lexer as one regex", set.joined()),
        _ => ("lexer as a set", set),
    };
    let search = Search {
        shape,
        model,
        patterns,
    };
    against_slice(search, Call::Anchored)
}

pub(super) fn stream(choices: &mut Choices) -> (Search, Rival) {
    let models = &[Model::Count];
    let search = match choices.dice.roll(0..8) {
        0 => {
            let mut search = any_list(choices, models);
            search.patterns = search.patterns.joined();
            search
        }
        1 | 2 => choices.regex(LOOK_AROUND, Dialect::Extended, models),
        3 => choices.regex(ATOMIC, Dialect::Possessive, models),
        _ => choices.regex(PLAIN, Dialect::Plain, models),
    };
    against_slice(search, Call::Stream)
}
