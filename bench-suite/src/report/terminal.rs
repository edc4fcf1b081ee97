//! A report as text for a terminal or a pipe.

use std::env;
use std::io::{self, Write};

use comfy_table::{CellAlignment, ContentArrangement, presets};
use console::{Term, style};
use textwrap::WordSplitter;
use unicode_width::UnicodeWidthStr;

use super::document::{Block, Table, visible};

const COLUMN_GAP: u16 = 2;

/// Fits the report to the terminal, and in any case to `widest` columns.
pub(crate) fn print(blocks: &[Block], widest: usize) -> io::Result<()> {
    // A pipe gets whole rows, which are easier to filter.
    let width = terminal_width().unwrap_or(usize::MAX).min(widest);
    let wrapped = |text: &str| {
        let between_words =
            textwrap::Options::new(width).word_splitter(WordSplitter::NoHyphenation);
        match visible(text) {
            line if line.width() <= width => line.into_owned(),
            line => textwrap::fill(&line, between_words),
        }
    };
    let mut out = io::stdout().lock();
    for (index, block) in blocks.iter().enumerate() {
        match block {
            Block::Heading(text) => {
                writeln!(
                    out,
                    "{}{}",
                    if index > 0 { "\n" } else { "" },
                    style(wrapped(text)).bold()
                )?;
            }
            Block::Paragraph(text) => writeln!(out, "{}", wrapped(text))?,
            Block::Note(text) => writeln!(out, "{}", style(wrapped(text)).dim())?,
            Block::Alert(text) => writeln!(out, "{}", style(wrapped(text)).red().bold())?,
            Block::Verbatim(lines) => {
                for line in lines {
                    writeln!(out, "{}", visible(line))?;
                }
            }
            Block::Table(table) => {
                let bands: Vec<String> = bands(table, width)
                    .iter()
                    .map(|band| draw(table, band, width))
                    .collect();
                writeln!(out, "{}", bands.join("\n\n"))?;
            }
        }
    }
    out.flush()
}

/// `COLUMNS` comes first, and holds for a pipe too.
fn terminal_width() -> Option<usize> {
    let stated = env::var("COLUMNS")
        .ok()
        .and_then(|columns| columns.parse().ok());
    stated.filter(|&columns| columns > 0).or_else(|| {
        let terminal = Term::stdout();
        let (_, columns) = terminal.size_checked().filter(|_| terminal.is_term())?;
        Some(columns.into())
    })
}

/// Splits the columns into runs that fit in `width`, each led by the first column.
fn bands(table: &Table, width: usize) -> Vec<Vec<usize>> {
    let width_of = |column: usize| {
        let cells = table
            .rows
            .iter()
            .chain([&table.header])
            .filter_map(|row| row.get(column));
        cells.map(|cell| visible(cell).width()).max().unwrap_or(0) + usize::from(COLUMN_GAP)
    };
    let (mut bands, mut band, mut used) = (Vec::new(), vec![0], width_of(0));
    for column in 1..table.header.len() {
        if band.len() > 1 && used + width_of(column) > width {
            bands.push(std::mem::replace(&mut band, vec![0]));
            used = width_of(0);
        }
        band.push(column);
        used += width_of(column);
    }
    bands.push(band);
    bands
}

/// Cells are wrapped only if the columns are wider than `width`.
fn draw(table: &Table, columns: &[usize], width: usize) -> String {
    let pick = |row: &[String]| -> Vec<String> {
        columns
            .iter()
            .map(|&column| visible(row.get(column).map_or("", String::as_str)).into_owned())
            .collect()
    };
    let mut drawn = comfy_table::Table::new();
    drawn
        .load_style(presets::NOTHING)
        .set_header(pick(&table.header));
    if let Ok(width) = u16::try_from(width) {
        drawn
            .set_content_arrangement(ContentArrangement::Dynamic)
            .set_width(width);
    }
    drawn.add_rows(table.rows.iter().map(|row| pick(row)));
    for (column, &index) in drawn.column_iter_mut().zip(columns) {
        column.set_padding((0, COLUMN_GAP));
        if table.holds_figures(index) {
            column.set_cell_alignment(CellAlignment::Right);
        }
    }
    drawn.trim_fmt()
}
