//! A report as text for a terminal or a pipe.

use std::io::{self, Write};

use comfy_table::{CellAlignment, presets};
use console::{Term, style};
use unicode_width::UnicodeWidthStr;

use super::document::{Block, Table, visible};

const COLUMN_GAP: u16 = 2;

pub(crate) fn print(blocks: &[Block]) -> io::Result<()> {
    // A pipe gets whole rows, which are easier to filter.
    let terminal = Term::stdout();
    let size = terminal.size_checked().filter(|_| terminal.is_term());
    let width = size.map_or(usize::MAX, |(_, columns)| columns.into());
    let mut out = io::stdout().lock();
    for (index, block) in blocks.iter().enumerate() {
        match block {
            Block::Heading(text) => {
                writeln!(
                    out,
                    "{}{}",
                    if index > 0 { "\n" } else { "" },
                    style(visible(text)).bold()
                )?;
            }
            Block::Paragraph(text) => writeln!(out, "{}", visible(text))?,
            Block::Note(text) => writeln!(out, "{}", style(visible(text)).dim())?,
            Block::Alert(text) => writeln!(out, "{}", style(visible(text)).red().bold())?,
            Block::Verbatim(lines) => {
                for line in lines {
                    writeln!(out, "{}", visible(line))?;
                }
            }
            Block::Table(table) => {
                let bands: Vec<String> = bands(table, width)
                    .iter()
                    .map(|band| draw(table, band))
                    .collect();
                writeln!(out, "{}", bands.join("\n\n"))?;
            }
        }
    }
    out.flush()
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

fn draw(table: &Table, columns: &[usize]) -> String {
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
    drawn.add_rows(table.rows.iter().map(|row| pick(row)));
    for (column, &index) in drawn.column_iter_mut().zip(columns) {
        column.set_padding((0, COLUMN_GAP));
        if table.holds_figures(index) {
            column.set_cell_alignment(CellAlignment::Right);
        }
    }
    drawn.trim_fmt()
}
