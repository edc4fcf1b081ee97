//! The summary that fits one screen: who is faster at what, and which crate to take.

use super::document::{Block, Table, shortened};
use super::{tables, units};
use crate::engine::Engine;
use crate::results::noise::Difference;
use crate::results::overview::{SearchKind, Standing};
use crate::results::summary::SHORT_PATTERN;
use crate::results::{Results, Row};

/// In columns. The tables are made to fit it, and the sentences are wrapped to it.
pub(crate) const WIDTH: usize = 100;
/// What the other columns leave of that for a workload's name.
const NAME_WIDTH: usize = 30;
/// A mean moves by about this share from one run to the next.
const MEAN_NOISE: f64 = 0.05;

const MORE: [&str; 4] = [
    "bench-suite --full                   every workload and engine, and the hostile inputs",
    "bench-suite --html report.html       the same as a page with charts",
    "bench-suite compare PATTERN FILE...  your own pattern on your own files",
    "bench-suite --help                   other vector levels, saved results, and more",
];

/// The whole screen.
pub(crate) fn screen(results: &Results) -> Vec<Block> {
    let mut blocks = findings(results);
    if blocks.is_empty() {
        blocks.push(Block::Paragraph(
            "There is nothing to sum up: no ordinary search was timed for both a peer and one of \
             our engines."
                .to_owned(),
        ));
    }
    blocks.extend(tables::machine(results));
    blocks.extend(tables::alerts(results));
    blocks.push(Block::Heading("To see more".to_owned()));
    blocks.push(Block::Verbatim(MORE.map(str::to_owned).into()));
    blocks
}

/// The two tables, or nothing if no search was compared.
pub(crate) fn findings(results: &Results) -> Vec<Block> {
    let standings = standings(&results.workloads);
    if standings.rows.is_empty() {
        return Vec::new();
    }
    let mut summed = results
        .workloads
        .iter()
        .filter(|row| SearchKind::of(row).is_some());
    let texts = if summed.all(|row| row.generated) {
        " The texts are generated."
    } else {
        ""
    };
    vec![
        Block::Heading(format!(
            "Speed of our engines at {}, over the fastest peer on each workload",
            results.machine.vector_level
        )),
        Block::Table(standings),
        Block::Note(format!(
            "Above 1×, ours is faster. Means are geometric, and leave out hostile inputs. Only first use \
             includes building.{texts}"
        )),
        Block::Heading("Which crate to take, by this run".to_owned()),
        Block::Table(advice(&results.workloads)),
    ]
}

fn of_kind(rows: &[Row], kind: SearchKind) -> impl Iterator<Item = &Row> {
    rows.iter()
        .filter(move |row| SearchKind::of(row) == Some(kind))
}

fn standings(rows: &[Row]) -> Table {
    let header = [
        "search",
        "n",
        "our engine",
        "best peer",
        "mean",
        "worst",
        "at",
    ];
    let mut table = Table::new(header, &[0, 2, 3, 6]);
    for kind in SearchKind::ALL {
        let Some(standing) = Standing::on(of_kind(rows, kind)) else {
            continue;
        };
        let Standing {
            compared,
            contested,
            ..
        } = standing;
        table.rows.push(vec![
            kind.name().to_owned(),
            if compared == contested {
                compared.to_string()
            } else {
                format!("{compared}/{contested}")
            },
            standing.engine.to_owned(),
            standing.peer.to_owned(),
            units::ratio(standing.mean),
            standing
                .worst
                .map_or_else(|| "not timed".to_owned(), units::ratio),
            shortened(standing.worst_at, NAME_WIDTH),
        ]);
    }
    table
}

fn advice(rows: &[Row]) -> Table {
    let substrings = |short: bool| {
        let is_short = |row: &Row| row.length.unwrap_or(row.pattern.len()) <= SHORT_PATTERN;
        Standing::on(of_kind(rows, SearchKind::Substring).filter(|row| is_short(row) == short))
    };
    let all = |kind| Standing::on(of_kind(rows, kind));
    let needs = [
        (
            &*format!("a string of up to {SHORT_PATTERN} bytes"),
            substrings(true),
        ),
        ("a longer string", substrings(false)),
        ("a regex on lines or fields", all(SearchKind::ShortTexts)),
        ("a regex on a long text", all(SearchKind::Regex)),
        ("many strings or regexes", all(SearchKind::ManyPatterns)),
        ("a regex with look-around", all(SearchKind::LookAround)),
        ("a regex or list used once", all(SearchKind::FirstUse)),
    ];
    let mut table = Table::new(["for", "take", "because"], &[0, 1, 2]);
    for (need, standing) in needs {
        if let Some(standing) = standing {
            let (choice, reason) = choose(&standing);
            table.rows.push(vec![need.to_owned(), choice, reason]);
        }
    }
    table
}

fn choose(
    &Standing {
        engine, peer, mean, ..
    }: &Standing,
) -> (String, String) {
    let peer_crate = Engine::named(peer).ok().and_then(Engine::crate_name);
    let peer_crate = peer_crate.unwrap_or(peer);
    if Difference::of(mean, MEAN_NOISE) == Difference::Level {
        (
            format!("{engine} or {peer_crate}"),
            "they are level".to_owned(),
        )
    } else if mean > 1.0 {
        let lead = units::ratio(mean);
        (
            engine.to_owned(),
            format!("{lead} the speed of the best peer"),
        )
    } else {
        let share = units::ratio(mean);
        (
            peer_crate.to_owned(),
            format!("{engine} has only {share} the speed"),
        )
    }
}
