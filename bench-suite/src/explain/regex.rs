//! Regexes: the NFA, and the set of states that it is in after each symbol.

use nfa_regex::textbook::Nfa;

use super::{glyph, list, row, section};
use crate::error::Error;
use crate::report::document::{Block, Table, shortened};

/// A Unicode class alone has hundreds of states; `--dot` gives them all.
const MOST_STATES: usize = 100;
const WIDEST_CELL: usize = 100;

pub(super) fn explain(_pattern: &str, _text: Option<&str>) -> Result<Vec<Block>, Error> {
    Err(Error::request("nfa-regex has no inspection yet"))
}

pub(super) fn dot(_pattern: &str) -> Result<String, Error> {
    Err(Error::request("nfa-regex has no inspection yet"))
}

pub(super) fn explain_textbook(pattern: &str, text: Option<&str>) -> Result<Vec<Block>, Error> {
    let nfa = Nfa::new(pattern).map_err(Error::request)?;
    let title = format!(
        "NFA: it starts in {}, and state {} accepts",
        set(nfa.start_states()),
        nfa.accept_state()
    );
    let mut blocks = states(&title, nfa.accept_state() + 1, |state| {
        [
            nfa.pattern()
                .get(state)
                .map_or_else(|| "accept".to_owned(), |&symbol| glyph(symbol)),
            nfa.symbol(state)
                .map(|symbol| format!("{}→{}", glyph(symbol), state + 1))
                .unwrap_or_default(),
            list(nfa.epsilon().adjacent(state), " "),
        ]
    });

    let Some(text) = text else { return Ok(blocks) };
    let read = [String::new()].into_iter().chain(text.chars().map(glyph));
    blocks.extend(trace(read.zip(nfa.state_sets(text)).enumerate()));
    let examined = |text: &str| {
        nfa.state_sets(text)
            .take(text.chars().count())
            .take_while(|states| !states.is_empty())
            .count()
    };
    blocks.extend(cost(
        examined(text),
        text.char_indices()
            .map(|(start, _)| examined(&text[start..]))
            .sum(),
    ));
    let verdict = if nfa.recognizes(text) {
        "recognised"
    } else {
        "not recognised"
    };
    blocks.push(Block::Paragraph(format!("The whole text is {verdict}.")));
    Ok(blocks)
}

pub(super) fn textbook_dot(pattern: &str) -> Result<String, Error> {
    Ok(Nfa::new(pattern).map_err(Error::request)?.to_dot())
}

/// `describe` gives what a state is, its symbol edges and its ε-edges.
fn states(title: &str, count: usize, describe: impl Fn(usize) -> [String; 3]) -> Vec<Block> {
    let mut table = Table::new(["state", "is", "on a symbol", "ε-edges"], &[1, 2, 3]);
    let rows = (0..count.min(MOST_STATES)).map(|state| {
        row(
            &state.to_string(),
            describe(state).map(|cell| shortened(&cell, WIDEST_CELL)),
        )
    });
    table.rows.extend(rows);
    let rest = (count > MOST_STATES).then(|| {
        format!(
            "… and {} more states; --dot draws them all",
            count - MOST_STATES
        )
    });
    [Block::Heading(title.to_owned()), Block::Table(table)]
        .into_iter()
        .chain(rest.map(Block::Note))
        .collect()
}

/// Each step is the offset reached, the symbol that led there and the states.
fn trace(steps: impl Iterator<Item = (usize, (String, Vec<usize>))>) -> [Block; 2] {
    let mut table = Table::new(["offset", "read", "states"], &[1, 2]);
    table.rows.extend(
        steps.map(|(offset, (symbol, states))| vec![offset.to_string(), symbol, set(&states)]),
    );
    [
        Block::Heading("The state set after each symbol".to_owned()),
        Block::Table(table),
    ]
}

fn set(states: &[usize]) -> String {
    format!("{{{}}}", shortened(&list(states, ","), WIDEST_CELL))
}

fn cost(once: usize, restarting: usize) -> [Block; 2] {
    let rows = vec![
        row("state sets", [once]),
        row("naive: anew from each offset", [restarting]),
    ];
    section(
        "Symbols examined",
        row("search", ["in the whole text"]),
        rows,
    )
}
