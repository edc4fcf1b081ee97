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
}

pub(crate) fn render(results: &Results) -> Result<String, Error> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for row in &results.workloads {
        for entry in &row.engines {
            writer
                .serialize(record(row, entry))
                .map_err(Error::request)?;
        }
    }
    String::from_utf8(writer.into_inner().map_err(Error::request)?).map_err(Error::request)
}

fn record(row: &Row, entry: &Measurement) -> Record {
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
