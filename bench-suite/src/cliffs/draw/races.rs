//! Cases in which `nfa-regex` races its peers.

use super::choices::{Choices, REGEX_MODELS, Search};
use crate::cliffs::case::Rival;
use crate::cliffs::shapes::{ATOMIC, LOOK_AROUND, LOOSE_RULES, PLAIN, Shape};
use crate::task::{Dialect, Model};

const REGEX: Rival = Rival::Peers(&["regex"]);
const FANCY_REGEX: Rival = Rival::Peers(&["fancy-regex"]);

const LIST_MODELS: &[Model] = &[Model::Count, Model::GrepSet];
const STRING_COUNTS: &[usize] = &[10, 30, 100, 300, 1000];
const LIST_OF_REGEXES: &[Shape] = &[("list of regexes", |writer| writer.rule())];

pub(super) fn plain(choices: &mut Choices) -> (Search, Rival) {
    let search = match choices.dice.roll(0..16) {
        0 => choices.strings(STRING_COUNTS, LIST_MODELS),
        1 => choices.rules(LIST_OF_REGEXES, &[3, 10, 30, 100], LIST_MODELS),
        _ => choices.regex(PLAIN, Dialect::Plain, REGEX_MODELS),
    };
    (search, REGEX)
}

pub(super) fn look_around(choices: &mut Choices) -> (Search, Rival) {
    choices.suit_fancy_regex();
    let search = choices.regex(LOOK_AROUND, Dialect::Extended, REGEX_MODELS);
    (search, FANCY_REGEX)
}

pub(super) fn atomic(choices: &mut Choices) -> (Search, Rival) {
    choices.suit_fancy_regex();
    let search = choices.regex(ATOMIC, Dialect::Possessive, REGEX_MODELS);
    (search, FANCY_REGEX)
}

pub(super) fn loose_rules(choices: &mut Choices) -> (Search, Rival) {
    let models = [Model::GrepSet, Model::GrepSet, Model::Count, Model::Grep];
    let search = choices.rules(LOOSE_RULES, &[10, 30, 100, 250], &models);
    // The loop tells which rules match, but not where.
    if search.model.is_by_line() {
        return (search, Rival::Peers(&["regex", "regex-loop"]));
    }
    (search, REGEX)
}

/// The shapes are coarse, as what is built matters more here than what is searched for.
pub(super) fn first_use(choices: &mut Choices) -> (Search, Rival) {
    let named = |shape, (search, rival)| (Search { shape, ..search }, rival);
    match choices.dice.roll(0..8) {
        0 | 1 => {
            let search = choices.strings(STRING_COUNTS, &[Model::Count, Model::Grep]);
            (search, Rival::Peers(&["aho-corasick", "regex"]))
        }
        2 => (
            choices.rules(LIST_OF_REGEXES, &[3, 10, 30], LIST_MODELS),
            REGEX,
        ),
        3 => named("look-around", look_around(choices)),
        _ => named(
            "regex",
            (choices.regex(PLAIN, Dialect::Plain, REGEX_MODELS), REGEX),
        ),
    }
}
