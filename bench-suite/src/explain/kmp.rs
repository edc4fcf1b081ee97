//! Knuth-Morris-Pratt: its two tables, and its state after each symbol.

use alphabet::Alphabet;
use digraph::Dot;
use kmp::textbook::{Automaton, PrefixFunction};

use super::{cost, distinct, glyph, row, section};
use crate::error::Error;
use crate::report::document::Block;

fn automaton(pattern: &str) -> Result<Automaton<char>, Error> {
    Automaton::over(&Alphabet::unicode(), pattern).map_err(Error::request)
}

pub(super) fn explain(pattern: &str, text: Option<&str>) -> Result<Vec<Block>, Error> {
    let automaton = automaton(pattern)?;
    let prefix = PrefixFunction::over(&Alphabet::unicode(), pattern).map_err(Error::request)?;
    let accepting = automaton.pattern().len();

    let mut transitions: Vec<_> = distinct(pattern)
        .into_iter()
        .map(|symbol| row(&glyph(symbol), automaton.row(symbol)))
        .collect();
    transitions.push(row("other", vec![0; accepting + 1]));
    let title =
        format!("Transition table: the next state for each symbol; state {accepting} accepts");
    let mut blocks = Vec::from(section(&title, row("state", 0..=accepting), transitions));
    blocks.extend(section(
        "Prefix function: the longest shorter prefix that ends each prefix",
        row("length", 1..=accepting),
        vec![
            row("symbol", pattern.chars().map(glyph)),
            row("prefix", prefix.values()),
        ],
    ));

    let Some(text) = text else { return Ok(blocks) };
    blocks.extend(section(
        "The state after each symbol, from state 0",
        row("offset", 0..text.chars().count()),
        vec![
            row("symbol", text.chars().map(glyph)),
            row("state", automaton.states(text).skip(1)),
        ],
    ));
    let starts: Vec<usize> = automaton.find_overlapping_iter(text).collect();
    let by_automaton = |text: &str| automaton.states(text).skip(1).count();
    let by_prefix = |text: &str| prefix.comparisons(text);
    blocks.extend(cost(
        pattern,
        text,
        &starts,
        &[
            ("automaton", &by_automaton),
            ("prefix function", &by_prefix),
        ],
    ));
    Ok(blocks)
}

/// Edges back to state 0 are left out, as in the textbook's drawing.
pub(super) fn dot(pattern: &str) -> Result<String, Error> {
    let automaton = automaton(pattern)?;
    let accepting = automaton.pattern().len();
    let mut dot = (0..=accepting).fold(Dot::new(), |dot, state| {
        dot.vertex(state, &state.to_string(), state == accepting)
    });
    for symbol in distinct(pattern) {
        let edges = automaton
            .row(symbol)
            .into_iter()
            .enumerate()
            .filter(|&(_, to)| to != 0);
        dot = edges.fold(dot, |dot, (from, to)| {
            dot.edge(from, to, &glyph(symbol), "black")
        });
    }
    Ok(dot.to_string())
}
