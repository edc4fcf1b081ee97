//! Which charts a run gives, and what each shows.

use crate::engine::Role;
use crate::results::summary::{self, Set};
use crate::results::{Results, Row, Timing};
use crate::task::Model;

pub(crate) struct Chart {
    /// What `--chart` calls it. The part before a `/` names all charts of the group.
    pub(super) name: String,
    pub(super) title: String,
    pub(super) content: Content,
}

/// All axes are logarithmic, so every value is above zero.
pub(super) enum Content {
    Lines {
        x_label: &'static str,
        y_label: &'static str,
        lines: Vec<Line>,
    },
    /// Speed over a peer, as bars that start at 1.
    Ratios {
        peer: String,
        bars: Vec<(String, Estimate)>,
    },
}

/// A measured value, and the share by which it may be off.
#[derive(Clone, Copy)]
pub(super) struct Estimate {
    pub(super) value: f64,
    uncertainty: f64,
}

impl Estimate {
    fn of_speedup(row: &Row, engine: &str, peer: &str) -> Option<Self> {
        // The peer's own bar is 1 by definition.
        let uncertainty = row
            .speedup_uncertainty(engine, peer)
            .filter(|_| engine != peer);
        Some(Self {
            value: row.speedup(engine, peer)?,
            uncertainty: uncertainty.unwrap_or(0.0),
        })
    }

    /// The least and the greatest that it may be.
    pub(super) fn bounds(self) -> [f64; 2] {
        let factor = 1.0 + self.uncertainty;
        [self.value / factor, self.value * factor]
    }

    fn can_be_drawn(self) -> bool {
        self.bounds().iter().all(|bound| bound.is_normal())
    }
}

pub(super) struct Line {
    pub(super) engine: String,
    pub(super) role: Role,
    pub(super) points: Vec<(f64, Estimate)>,
}

/// The charts that there is data for, under their headings.
pub(crate) fn sections(results: &Results) -> Vec<(&'static str, Vec<Chart>)> {
    let series = summary::series(&results.workloads);
    let mut sections = vec![
        (
            "Speed against pattern length",
            series.iter().filter_map(by_length).collect(),
        ),
        ("Speed over the peer", ratios(&results.workloads)),
        (
            "Growth on worst cases: a linear engine's line is level",
            series.iter().filter_map(by_scale).collect(),
        ),
    ];
    sections.retain(|(_, charts)| !charts.is_empty());
    sections
}

fn by_length(series: &Set) -> Option<Chart> {
    let y_label = if series.rows[0].adds_first_search {
        "nanoseconds to build and search"
    } else if series.rows[0].model == Model::Compile {
        "nanoseconds to build"
    } else {
        "GB/s"
    };
    lines(series, "pattern length in bytes", y_label, |row, timing| {
        Some((
            row.length? as f64,
            row.throughput(timing)
                .unwrap_or(timing.median_ns / row.patterns as f64),
        ))
    })
}

fn by_scale(series: &Set) -> Option<Chart> {
    lines(
        series,
        "bytes of text",
        "nanoseconds a byte",
        |row, timing| {
            row.scale.and(Some((
                row.text_bytes as f64,
                row.throughput(timing)?.recip(),
            )))
        },
    )
}

fn lines(
    series: &Set,
    x_label: &'static str,
    y_label: &'static str,
    point: impl Fn(&Row, &Timing) -> Option<(f64, f64)>,
) -> Option<Chart> {
    let line = |(engine, role): (&str, Role)| {
        let points = series.rows.iter().filter_map(|row| {
            let timing = row.timing(engine)?;
            let ((x, value), uncertainty) = (point(row, timing)?, timing.uncertainty());
            Some((x, Estimate { value, uncertainty }))
        });
        let mut points: Vec<_> = points
            .filter(|(x, y)| x.is_normal() && y.can_be_drawn())
            .collect();
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        (!points.is_empty()).then(|| Line {
            engine: engine.to_owned(),
            role,
            points,
        })
    };
    let lines: Vec<Line> = series.engines().into_iter().filter_map(line).collect();
    let label = if series.rows[0].generated {
        " (generated)"
    } else {
        ""
    };
    (!lines.is_empty()).then(|| Chart {
        name: series.name.clone(),
        title: format!("{}{label}", series.name),
        content: Content::Lines {
            x_label,
            y_label,
            lines,
        },
    })
}

/// For a single workload, a bar for each engine. For many, a chart for each of our engines with
/// a bar for each workload that no line chart shows.
fn ratios(rows: &[Row]) -> Vec<Chart> {
    let chart = |name: String, title: String, peer: &str, mut bars: Vec<(String, Estimate)>| {
        bars.retain(|(_, ratio)| ratio.can_be_drawn());
        bars.sort_by(|a, b| b.1.value.total_cmp(&a.1.value));
        (!bars.is_empty()).then(|| Chart {
            name,
            title,
            content: Content::Ratios {
                peer: peer.to_owned(),
                bars,
            },
        })
    };
    if let [row] = rows {
        let bars = row.engines.iter().filter_map(|entry| {
            Some((
                entry.engine.clone(),
                Estimate::of_speedup(row, &entry.engine, &row.peer)?,
            ))
        });
        return chart(
            row.name.clone(),
            row.pattern.clone(),
            &row.peer,
            bars.collect(),
        )
        .into_iter()
        .collect();
    }
    let kind = |row: &Row| match (row.is_regex, row.model, row.generated) {
        (true, ..) if row.adds_first_search => "regex/builds + first search".to_owned(),
        (true, Model::Compile, _) => "regex/builds".to_owned(),
        (true, _, true) => "regex/searches (generated)".to_owned(),
        (true, _, false) => "regex/searches".to_owned(),
        (false, ..) if row.case_insensitive => "substring/any case".to_owned(),
        (false, ..) => "substring/searches".to_owned(),
    };
    let mut charts = Vec::new();
    for set in summary::partition(
        rows.iter()
            .filter(|row| row.length.is_none() && row.scale.is_none()),
        kind,
    ) {
        for (engine, _) in set
            .engines()
            .into_iter()
            .filter(|&(_, role)| role == Role::Ours)
        {
            let bars = set.rows.iter().filter_map(|row| {
                Some((
                    row.name.clone(),
                    Estimate::of_speedup(row, engine, row.best_peer()?)?,
                ))
            });
            let title = format!("{engine}: {}", set.name.replace('/', " "));
            charts.extend(chart(
                set.name.clone(),
                title,
                "the fastest peer",
                bars.collect(),
            ));
        }
    }
    charts
}
