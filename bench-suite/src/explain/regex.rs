//! Regexes: the NFA, and the set of states that it is in after each symbol.

use nfa_regex::bytes::Regex;
use nfa_regex::textbook::Nfa;

use super::{glyph, list, parts, row, section};
use crate::error::Error;
use crate::report::document::{Block, Table, shortened};

/// A Unicode class alone has hundreds of states; `--dot` gives them all.
const MOST_STATES: usize = 100;
const WIDEST_CELL: usize = 100;

pub(super) fn explain(pattern: &str, text: Option<&str>) -> Result<Vec<Block>, Error> {
    let regex = Regex::new(pattern).map_err(Error::request)?;
    let nfa = regex.inspect();
    let symbols = if nfa.reads_chars() {
        "characters"
    } else {
        "bytes"
    };
    let title = format!(
        "NFA over {symbols}: it starts in state {}; ε-edges are in order of priority",
        nfa.start()
    );
    let mut blocks = states(&title, nfa.state_count(), |state| {
        let next = nfa
            .symbol_edges(state)
            .next()
            .map(|(_, next)| next.to_string());
        [
            nfa.describe(state),
            next.unwrap_or_default(),
            list(nfa.epsilon().adjacent(state), " "),
        ]
    });

    let mut plan = Table::new(["part", "why"], &[0, 1]);
    let choices = nfa.plan(text.unwrap_or_default()).into_iter();
    plan.rows
        .extend(choices.map(|choice| vec![choice.part.to_string(), choice.reason.to_string()]));
    blocks.extend([Block::Heading("The plan".to_owned()), Block::Table(plan)]);

    let Some(text) = text else { return Ok(blocks) };
    blocks.extend(parts::that_ran(&regex, text.as_bytes()));
    let sets = nfa.state_sets(text);
    let offsets: Vec<usize> = sets.iter().map(|&(offset, _)| offset).collect();
    let symbols: Vec<&[u8]> = offsets
        .windows(2)
        .map(|ends| &text.as_bytes()[ends[0]..ends[1]])
        .collect();
    let spell = |symbol: &&[u8]| match str::from_utf8(symbol) {
        Ok(character) => character.chars().map(glyph).collect(),
        Err(_) => symbol.escape_ascii().to_string(),
    };
    let read = [String::new()].into_iter().chain(symbols.iter().map(spell));
    blocks.extend(trace(
        read.zip(sets)
            .map(|(symbol, (offset, states))| (offset, (symbol, states))),
    ));
    blocks.extend(
        examined_by_restarting(pattern, &symbols)
            .into_iter()
            .flat_map(|naive| cost(symbols.len(), naive)),
    );
    let matches: Vec<String> = regex
        .find_iter(text.as_bytes())
        .map(|found| format!("{:?}", found.range()))
        .collect();
    blocks.push(Block::Paragraph(match matches[..] {
        [] => "No match.".to_owned(),
        _ => format!("Matches: {} (offsets count bytes).", matches.join(", ")),
    }));
    Ok(blocks)
}

/// The symbols read in trying each offset as if the text began there, until the attempt is
/// decided.
fn examined_by_restarting(pattern: &str, symbols: &[&[u8]]) -> Option<usize> {
    let anchored = Regex::new(&format!(r"\A(?:{pattern})")).ok()?;
    let mut examined = 0;
    for start in 0..symbols.len() {
        let (mut stream, mut matched) = (anchored.stream(), false);
        for symbol in &symbols[start..] {
            stream.push(symbol, |_| matched = true).ok()?;
            examined += 1;
            if matched || !stream.could_match() {
                break;
            }
        }
    }
    Some(examined)
}

pub(super) fn dot(pattern: &str) -> Result<String, Error> {
    Ok(Regex::new(pattern)
        .map_err(Error::request)?
        .inspect()
        .to_dot())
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
                .map(|_| (state + 1).to_string())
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

/// `describe` gives what a state is, where its symbol leads, and its ε-edges.
fn states(title: &str, count: usize, describe: impl Fn(usize) -> [String; 3]) -> Vec<Block> {
    let mut table = Table::new(["state", "is", "then to", "ε-edges"], &[1, 2, 3]);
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
