//! Boyer-Moore: its shift tables, and the pattern under the text at each alignment.

use alphabet::Alphabet;
use boyer_moore::textbook::{Alignment, BoyerMoore};
use unicode_width::UnicodeWidthStr;

use super::{cost, distinct, glyph, row, section};
use crate::error::Error;
use crate::report::document::Block;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rules {
    BadCharacter,
    All,
}

pub(super) fn explain(
    pattern: &str,
    text: Option<&str>,
    rules: Rules,
) -> Result<Vec<Block>, Error> {
    let mut searcher = BoyerMoore::over(&Alphabet::unicode(), pattern).map_err(Error::request)?;
    let symbols = distinct(pattern);
    let rights = symbols
        .iter()
        .filter_map(|&symbol| Some(searcher.right(symbol)?.to_string()));
    let mut blocks = Vec::from(section(
        "Bad-character table: each symbol's last index in the pattern",
        row(
            "symbol",
            symbols
                .iter()
                .copied()
                .map(glyph)
                .chain(["other".to_owned()]),
        ),
        vec![row("right", rights.chain(["-1".to_owned()]))],
    ));
    if rules == Rules::All {
        searcher = searcher.with_good_suffix();
        blocks.extend(section(
            "Good-suffix table: the shift after a mismatch at each index",
            row("index", 0..searcher.pattern().len()),
            vec![
                row("symbol", pattern.chars().map(glyph)),
                row("shift", searcher.good_suffix_shifts()),
            ],
        ));
    }

    let Some(text) = text else { return Ok(blocks) };
    let alignments: Vec<Alignment> = searcher.alignments(text).collect();
    blocks.push(Block::Heading(
        "Alignments, each compared from right to left".to_owned(),
    ));
    blocks.push(Block::Verbatim(draw(pattern, text, &alignments)));
    let starts: Vec<usize> = searcher.find_overlapping_iter(text).collect();
    let examined = |text: &str| {
        searcher
            .alignments(text)
            .map(|alignment| alignment.comparisons)
            .sum()
    };
    blocks.extend(cost(pattern, text, &starts, &[("Boyer-Moore", &examined)]));
    Ok(blocks)
}

fn draw(pattern: &str, text: &str, alignments: &[Alignment]) -> Vec<String> {
    let pattern: Vec<String> = pattern.chars().map(glyph).collect();
    let text: Vec<String> = text.chars().map(glyph).collect();
    // Each column is as wide as the widest symbol that is ever drawn in it.
    let mut widths: Vec<usize> = text.iter().map(|symbol| symbol.width()).collect();
    for alignment in alignments {
        for (width, symbol) in widths[alignment.start..].iter_mut().zip(&pattern) {
            *width = symbol.width().max(*width);
        }
    }
    let line = |start: usize, symbols: &[String]| -> String {
        let cells = widths.iter().enumerate().map(|(column, width)| {
            let symbol = column
                .checked_sub(start)
                .and_then(|index| symbols.get(index))
                .map_or("", String::as_str);
            format!("{symbol}{}", " ".repeat(width + 1 - symbol.width()))
        });
        cells.collect()
    };
    let placed = alignments.iter().map(
        |&Alignment {
             start,
             comparisons,
             mismatch,
             shift,
             rule,
             ..
         }| {
            let found = mismatch.map_or_else(
                || "match".to_owned(),
                |index| format!("{} is not {}", text[start + index], pattern[index]),
            );
            format!(
                "{} at {start}: {comparisons} compared, {found}; shift {shift} ({rule})",
                line(start, &pattern)
            )
        },
    );
    [line(0, &text).trim_end().to_owned()]
        .into_iter()
        .chain(placed)
        .collect()
}
