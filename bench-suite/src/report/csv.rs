//! One record for each workload and engine.

use serde::Serialize;

use crate::error::Error;
use crate::results::{Measurement, Outcome, Results, Row};
use crate::task::Model;

#[derive(Serialize)]
struct Record {
    workload: String,
    model: Model,
    pattern: String,
    corpus: String,
    text_bytes: u64,
    patterns: usize,
    engine: String,
    status: &'static str,
    count: Option<u64>,
    median_ns: Option<f64>,
    noise: Option<f64>,
    gigabytes_per_second: Option<f64>,
    peer: String,
    speed_over_peer: Option<f64>,
    build_ns: Option<f64>,
    peak_bytes: Option<u64>,
    /// Results that were saved without first searches get no such column.
    #[serde(skip_serializing_if = "Option::is_none")]
    first_search_ns: Option<Option<f64>>,
}

pub(crate) fn render(results: &Results) -> Result<String, Error> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    let mut entries = results.workloads.iter().flat_map(|row| &row.engines);
    let has_first_searches = entries.any(|entry| first_search(entry).is_some());
    for row in &results.workloads {
        for entry in &row.engines {
            writer
                .serialize(record(row, entry, has_first_searches))
                .map_err(Error::request)?;
        }
    }
    String::from_utf8(writer.into_inner().map_err(Error::request)?).map_err(Error::request)
}

fn first_search(entry: &Measurement) -> Option<f64> {
    entry.outcome.timing()?.first_search_ns
}

fn record(row: &Row, entry: &Measurement, has_first_searches: bool) -> Record {
    let timing = entry.outcome.timing();
    let (status, count) = match entry.outcome {
        Outcome::Timed(_) => (
            "timed",
            Some(row.count).filter(|_| entry.role != crate::engine::Role::Limit),
        ),
        Outcome::Wrong { count } => ("wrong", Some(count)),
        Outcome::OtherMatches { count } => ("other-matches", Some(count)),
        Outcome::Unsupported { .. } => ("unsupported", None),
        Outcome::TooSlow { .. } => ("too-slow", None),
        Outcome::Panicked => ("panicked", None),
    };
    Record {
        workload: inert(&row.name),
        model: row.model,
        pattern: inert(&row.pattern),
        corpus: inert(&row.corpus),
        text_bytes: row.text_bytes,
        patterns: row.patterns,
        engine: inert(&entry.engine),
        status,
        count,
        median_ns: timing.map(|timing| timing.median_ns),
        noise: timing.and_then(|timing| timing.noise),
        gigabytes_per_second: timing.and_then(|timing| row.throughput(timing)),
        peer: inert(&row.peer),
        speed_over_peer: row.speedup(&entry.engine, &row.peer),
        build_ns: timing.map(|timing| timing.build_ns),
        peak_bytes: timing.and_then(|timing| timing.peak_bytes),
        first_search_ns: has_first_searches.then(|| first_search(entry)),
    }
}

/// A leading apostrophe keeps a spreadsheet from running the text as a formula.
fn inert(text: &str) -> String {
    let text = super::document::visible(text);
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@', '\'']) {
        "'"
    } else {
        ""
    };
    format!("{guard}{text}")
}
