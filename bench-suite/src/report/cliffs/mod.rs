//! The report of a search for cliffs.

mod cells;
mod pairs;
mod races;

use std::collections::BTreeMap;

use super::document::{Block, shortened, some_of};
use crate::cliffs::{Case, NoTimes, Survey};

/// In characters. A failed case's pattern is shown at more length than a slow one's.
const FAILED_PATTERN_WIDTH: usize = 500;

pub(crate) fn all(survey: &Survey) -> Vec<Block> {
    let mut blocks = races::all(survey);
    blocks.extend(left_out(survey).into_iter().map(Block::Note));
    blocks.extend(pairs::all(survey));
    if survey.faults.is_empty() {
        let agreements = [
            (&survey.races, "The two engines agree on every case."),
            (
                &survey.pairs,
                "Both sides of every pair give the same answer.",
            ),
        ];
        let checked = agreements.iter().filter(|(cases, _)| !cases.is_empty());
        blocks.extend(checked.map(|&(_, agreement)| Block::Paragraph(agreement.to_owned())));
    }
    if survey.has_hung() {
        blocks.push(Block::Alert(
            "Warning: a search that hung ran on beside later ones.".to_owned(),
        ));
    }
    let faults = survey
        .faults
        .iter()
        .map(|(case, fault)| failure(case, fault));
    blocks.extend(some_of(faults).into_iter().map(Block::Alert));
    blocks
}

/// One remark for each cause.
fn left_out(survey: &Survey) -> Vec<String> {
    let mut by_cause: BTreeMap<String, Vec<&Case>> = BTreeMap::new();
    for (case, cause) in &survey.left_out {
        by_cause.entry(cause.to_string()).or_default().push(case);
    }
    some_of(by_cause.iter().map(|(cause, cases)| match cases[..] {
        [case] => format!("Left out, case {}: {cause}", case.id),
        _ => format!(
            "Left out, case {} and {} more: {cause}",
            cases[0].id,
            cases.len() - 1
        ),
    }))
}

fn failure(case: &Case, fault: &NoTimes) -> String {
    let pattern = shortened(&case.patterns.describe(), FAILED_PATTERN_WIDTH);
    format!(
        "Failed: case {}, {} on {}: {fault}: {pattern}",
        case.id, case.model, case.text_name
    )
}
