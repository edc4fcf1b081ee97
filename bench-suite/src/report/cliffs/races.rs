//! The tables of the races with peers.

use super::cells::{Group, case_list, grouped};
use crate::cliffs::{CLIFF, Survey, Timed};
use crate::report::document::{Block, Table};
use crate::report::units;

/// The upper ends of the distribution's bands, as speed over the peer.
const BANDS: [f64; 6] = [0.1, 0.25, CLIFF, 1.0, 2.0, 4.0];

pub(super) fn all(survey: &Survey) -> Vec<Block> {
    let races = &survey.races[..];
    if races.is_empty() {
        return Vec::new();
    }
    let mut blocks = case_list(
        "The slowest cases: nfa-regex's speed over the peer's",
        &survey.listed_races(),
        "peer",
        |Timed { times, .. }| (times.ratio(), times.rival_name.to_owned()),
    );
    let tables = [
        ("By shape", by_shape(races)),
        ("By kind and by model", by_kind(races)),
        ("Distribution", distribution(races)),
    ];
    for (title, table) in tables {
        blocks.extend([Block::Heading(title.to_owned()), Block::Table(table)]);
    }
    blocks
}

fn summary(label: &str, groups: impl IntoIterator<Item = (String, Group)>) -> Table {
    let cliffs = format!("under {CLIFF}×");
    let mut table = Table::new([label, "cases", "mean", "worst", &cliffs], &[0]);
    for (name, group) in groups {
        table.rows.push(vec![
            name,
            group.cases.to_string(),
            units::ratio(group.mean),
            units::ratio(group.worst),
            group.too_slow.to_string(),
        ]);
    }
    table
}

fn by_shape(races: &[Timed]) -> Table {
    let shapes = grouped(races, |case| (case.kind(), case.shape)).into_iter();
    summary(
        "shape",
        shapes.map(|((kind, shape), group)| (format!("{kind}: {shape}"), group)),
    )
}

fn by_kind(races: &[Timed]) -> Table {
    let kinds = grouped(races, |case| case.kind()).into_iter();
    let groups = kinds
        .map(|(kind, group)| (kind.to_string(), group))
        .chain(grouped(races, |case| format!("model {}", case.model)))
        .chain(grouped(races, |_| "all".to_owned()));
    summary("kind", groups)
}

fn distribution(races: &[Timed]) -> Table {
    let mut counts = [0_usize; BANDS.len() + 1];
    for race in races {
        counts[BANDS.partition_point(|&end| end <= race.times.ratio())] += 1;
    }
    let bands = BANDS
        .iter()
        .map(|end| format!("to {end}×"))
        .chain(["above".to_owned()]);
    let mut table = Table::new(bands, &[]);
    table
        .rows
        .push(counts.iter().map(usize::to_string).collect());
    table
}
