//! One page that needs no other file and runs no script.

use super::chart::{self, Chart};
use super::document::{Block, Table, shortened, visible};
use super::units;
use crate::error::Error;
use crate::results::Results;

const METHOD: [&str; 4] = [
    "Each engine is built once and searched through its own fastest call. Its count is checked, against the \
     workload's own or else against a naive search (for a regex, the regex crate or fancy-regex), before it is timed and again \
     in every timed pass.",
    "The engines take turns in shuffled order, and each figure is the median of an engine's samples. A ratio \
     compares two engines in the same run; above 1, the engine is faster than the peer. GB/s is 10⁹ bytes of \
     text a second, with the text already in memory.",
    "Noisy samples are taken again. A whisker shows how far a figure may be off: half the interquartile range \
     of its samples, and for a ratio the sum of both engines'. A first search is the first pass of a new \
     searcher, which pays for whatever the build put off.",
    "The row called read only touches each cache line of the text. No engine that looks at every byte can beat \
     it; one that skips can. Memory is the peak heap while building and searching, without the text.",
];

/// The `summary` opens the page, and the `report` follows the charts.
pub(crate) fn render(
    results: &Results,
    summary: &[Block],
    report: &[Block],
) -> Result<String, Error> {
    let mut body = element("h1", "", "String search engines, compared");
    body += &element("p", "", &results.machine.to_string());
    // What went wrong comes before the figures that it puts in doubt.
    let (alerts, rest): (Vec<&Block>, Vec<&Block>) = report
        .iter()
        .partition(|block| matches!(block, Block::Alert(_)));
    body.extend(alerts.into_iter().map(block));
    body.extend(summary.iter().map(block));
    for (title, charts) in chart::sections(results) {
        let figures = charts
            .iter()
            .map(figure)
            .collect::<Result<String, Error>>()?;
        body += &format!(
            "{}<div class=\"charts\">\n{figures}</div>\n",
            element("h2", "", title)
        );
    }
    body.extend(rest.into_iter().map(block));

    body += &(element("h2", "", "Workloads") + &table(&workloads(results)));
    body += &element("h2", "", "Method");
    body.extend(METHOD.map(|paragraph| element("p", "", paragraph)));
    Ok(format!(
        "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>bench-suite report</title>\n<style>\n{}</style>\n</head>\n<body>\n{body}</body>\n</html>\n",
        include_str!("style.css"),
    ))
}

fn workloads(results: &Results) -> Table {
    let mut table = Table::new(
        ["workload", "model", "text", "size", "count", "pattern"],
        &[0, 1, 2, 5],
    );
    for row in &results.workloads {
        let (size, pattern) = (units::bytes(row.text_bytes), shortened(&row.pattern, 100));
        table.rows.push(vec![
            row.name.clone(),
            row.model.to_string(),
            row.corpus.clone(),
            size,
            row.count.to_string(),
            pattern,
        ]);
    }
    table
}

fn figure(chart: &Chart) -> Result<String, Error> {
    let label = visible(&chart.title);
    let label = html_escape::encode_double_quoted_attribute(&label);
    Ok(format!(
        "<figure role=\"img\" aria-label=\"{label}\">{}</figure>\n",
        super::plot::svg(&[chart], None)?
    ))
}

fn block(block: &Block) -> String {
    match block {
        Block::Heading(text) => element("h2", "", text),
        Block::Paragraph(text) => element("p", "", text),
        Block::Note(text) => element("p", "note", text),
        Block::Alert(text) => element("p", "alert", text),
        Block::Table(content) => table(content),
        Block::Verbatim(lines) => format!(
            "<pre>{}</pre>\n",
            lines
                .iter()
                .map(|line| escape(line) + "\n")
                .collect::<String>()
        ),
    }
}

fn table(table: &Table) -> String {
    let line = |tag: &str, row: &[String]| {
        let cells = (0..table.header.len()).map(|column| {
            element(
                tag,
                if table.holds_figures(column) {
                    "figure"
                } else {
                    ""
                },
                row.get(column).map_or("", String::as_str),
            )
        });
        format!("<tr>{}</tr>\n", cells.collect::<String>())
    };
    let rows: String = table.rows.iter().map(|row| line("td", row)).collect();
    let header = line("th", &table.header);
    format!(
        "<div class=\"scroll\" tabindex=\"0\"><table>\n<thead>{header}</thead>\n<tbody>\n{rows}</tbody></table></div>\n"
    )
}

fn element(tag: &str, class: &str, text: &str) -> String {
    let class = if class.is_empty() {
        String::new()
    } else {
        format!(" class=\"{class}\"")
    };
    format!("<{tag}{class}>{}</{tag}>", escape(text))
}

fn escape(text: &str) -> String {
    // On a narrow screen, a name breaks best after a slash.
    html_escape::encode_text(&visible(text)).replace('/', "/<wbr>")
}
