//! Shows how an engine goes about a search, using only what its crate makes public.

mod boyer_moore;
mod kmp;
mod parts;
mod regex;
pub(crate) mod subject;

use unicode_width::UnicodeWidthChar;

use crate::engine::naive_comparisons;
use crate::report::document::{Block, Table};

/// A symbol in a form that can be seen and takes up room.
fn glyph(symbol: char) -> String {
    match (symbol, symbol.width()) {
        (' ', _) => "␣".to_owned(),
        (_, Some(1..)) if !symbol.is_whitespace() => symbol.to_string(),
        _ => symbol.escape_default().to_string(),
    }
}

/// In order of first appearance.
fn distinct(pattern: &str) -> Vec<char> {
    let first = pattern
        .char_indices()
        .filter(|&(offset, symbol)| !pattern[..offset].contains(symbol));
    first.map(|(_, symbol)| symbol).collect()
}

/// A row of a table that is read across: its label, then its values.
fn row<T: ToString>(label: &str, values: impl IntoIterator<Item = T>) -> Vec<String> {
    [label.to_owned()]
        .into_iter()
        .chain(values.into_iter().map(|value| value.to_string()))
        .collect()
}

fn section(title: &str, header: Vec<String>, rows: Vec<Vec<String>>) -> [Block; 2] {
    [
        Block::Heading(title.to_owned()),
        Block::Table(Table {
            header,
            rows,
            word_columns: vec![0],
        }),
    ]
}

/// Counts the symbols that one way of searching examines in a text.
type Counter<'a> = (&'a str, &'a dyn Fn(&str) -> usize);

/// Where the pattern occurs, and what finding that costs beside the naive search.
fn cost(pattern: &str, text: &str, starts: &[usize], counters: &[Counter]) -> Vec<Block> {
    let needle: Vec<char> = pattern.chars().collect();
    let naive = |text: &str| naive_comparisons(&needle, &text.chars().collect::<Vec<_>>()) as usize;
    let mut spans = vec![("in the whole text", text.to_owned())];
    if let Some(first) = starts.first() {
        spans.insert(
            0,
            (
                "to the first match",
                text.chars().take(first + needle.len()).collect(),
            ),
        );
    }
    let counters = counters
        .iter()
        .copied()
        .chain([("naive", &naive as &dyn Fn(&str) -> usize)]);
    let rows = counters
        .map(|(name, count)| row(name, spans.iter().map(|(_, text)| count(text))))
        .collect();
    let mut blocks = Vec::from(section(
        "Symbols examined",
        row("search", spans.iter().map(|(label, _)| label)),
        rows,
    ));
    blocks.push(Block::Paragraph(match starts {
        [] => "No match.".to_owned(),
        _ => format!(
            "Occurs at: {} (offsets count characters).",
            list(starts, ", ")
        ),
    }));
    blocks
}

fn list<T: ToString>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items
        .into_iter()
        .map(|item| item.to_string())
        .collect::<Vec<_>>()
        .join(separator)
}
