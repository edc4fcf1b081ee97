//! A report in GitHub's Markdown.

use super::document::{Block, Table, visible};

pub(crate) fn render(blocks: &[Block]) -> String {
    let parts: Vec<String> = blocks.iter().map(block).collect();
    parts.join("\n\n") + "\n"
}

fn block(block: &Block) -> String {
    match block {
        Block::Heading(text) => format!("### {}", escape(text)),
        Block::Paragraph(text) | Block::Note(text) => escape(text),
        Block::Alert(text) => format!("**{}**", escape(text.trim_end())),
        Block::Table(table) => pipe_table(table),
        Block::Verbatim(lines) => {
            let indented: Vec<String> = lines
                .iter()
                .map(|line| format!("    {}", visible(line)))
                .collect();
            indented.join("\n")
        }
    }
}

fn pipe_table(table: &Table) -> String {
    let columns = 0..table.header.len();
    let line = |row: &Vec<String>| {
        let cells: Vec<String> = columns
            .clone()
            .map(|column| escape(row.get(column).map_or("", String::as_str)))
            .collect();
        format!("| {} |", cells.join(" | "))
    };
    let rule: String = columns
        .clone()
        .map(|column| {
            if table.holds_figures(column) {
                "--:|"
            } else {
                "---|"
            }
        })
        .collect();
    let lines: Vec<String> = [line(&table.header), format!("|{rule}")]
        .into_iter()
        .chain(table.rows.iter().map(line))
        .collect();
    lines.join("\n")
}

/// Escapes what could start markup, and leaves other punctuation readable.
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for c in visible(text).chars() {
        if r"\`*_[]<>|&#~$@".contains(c) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}
