//! The report of a search for cliffs.

use std::collections::BTreeMap;

use super::document::{Block, Table, shortened, some_of};
use super::units;
use crate::cliffs::{CLIFF, Case, Raced, Survey};
use crate::results::summary::geometric_mean;

/// The upper ends of the distribution's bands, as speed over `regex`.
const BANDS: [f64; 6] = [0.1, 0.25, CLIFF, 1.0, 2.0, 4.0];
/// In characters. `--keep` saves patterns whole.
const PATTERN_WIDTH: usize = 120;

pub(crate) fn all(survey: &Survey, listed: usize) -> Vec<Block> {
    let mut blocks = Vec::new();
    if !survey.raced.is_empty() {
        let tables = [
            (
                "The slowest cases: nfa-regex's speed over regex's, and GB/s",
                slowest(survey, listed),
            ),
            ("By shape and by model", by_kind(survey)),
            ("Distribution", distribution(survey)),
        ];
        for (title, table) in tables {
            blocks.extend([Block::Heading(title.to_owned()), Block::Table(table)]);
        }
    }
    if survey.without_peer > 0 {
        blocks.push(Block::Note(format!(
            "Left out, as regex refuses them: {}",
            survey.without_peer
        )));
    }
    if survey.faults.is_empty() {
        blocks.push(Block::Paragraph(
            "The two engines agree on every case.".to_owned(),
        ));
    }
    if survey.has_hung() {
        blocks.push(Block::Alert(
            "Warning: a search that hung ran on beside later ones.".to_owned(),
        ));
    }
    let faults = survey.faults.iter().map(|(case, fault)| {
        let Case {
            number,
            model,
            text_name,
            ..
        } = case;
        format!(
            "Failed: case {number}, {model} on {text_name}: {fault}: {}",
            case.describe()
        )
    });
    blocks.extend(some_of(faults).into_iter().map(Block::Alert));
    blocks
}

fn slowest(survey: &Survey, listed: usize) -> Table {
    let header = [
        "case", "ratio", "ours", "regex", "model", "text", "size", "pattern",
    ];
    let mut table = Table::new(header, &[4, 5, 7]);
    for Raced { case, times, .. } in survey.raced.iter().take(listed) {
        let throughput = |nanoseconds| units::figure(times.text_length as f64 / nanoseconds);
        table.rows.push(vec![
            case.number.to_string(),
            units::ratio(times.ratio()),
            throughput(times.ours),
            throughput(times.peer),
            case.model.to_string(),
            case.text_name.clone(),
            units::bytes(times.text_length as u64),
            shortened(&case.describe(), PATTERN_WIDTH),
        ]);
    }
    table
}

fn by_kind(survey: &Survey) -> Table {
    let cliffs = format!("under {CLIFF}×");
    let mut table = Table::new(["kind", "cases", "mean", "worst", &cliffs], &[0]);
    let kinds: [fn(&Case) -> String; 3] = [
        |case| case.shape.to_owned(),
        |case| format!("model {}", case.model),
        |_| "all".to_owned(),
    ];
    for kind_of in kinds {
        let mut ratios_by_kind: BTreeMap<String, Vec<f64>> = BTreeMap::new();
        for Raced { case, times, .. } in &survey.raced {
            ratios_by_kind
                .entry(kind_of(case))
                .or_default()
                .push(times.ratio());
        }
        table
            .rows
            .extend(ratios_by_kind.into_iter().map(|(kind, ratios)| {
                vec![
                    kind,
                    ratios.len().to_string(),
                    units::ratio(geometric_mean(ratios.iter().copied())),
                    units::ratio(ratios.iter().copied().fold(f64::INFINITY, f64::min)),
                    ratios
                        .iter()
                        .filter(|&&ratio| ratio < CLIFF)
                        .count()
                        .to_string(),
                ]
            }));
    }
    table
}

fn distribution(survey: &Survey) -> Table {
    let mut counts = [0_usize; BANDS.len() + 1];
    for raced in &survey.raced {
        counts[BANDS.partition_point(|&end| end <= raced.times.ratio())] += 1;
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
