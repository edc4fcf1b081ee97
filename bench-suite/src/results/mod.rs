//! What a run found. These types are the JSON format, so a field may be added but never changed.

pub(crate) mod diff;
mod first_use;
mod json;
mod machine;
pub(crate) mod noise;
pub(crate) mod overview;
pub(crate) mod summary;

use std::collections::BTreeMap;
use std::fmt;

use serde::{Deserialize, Serialize};

pub(crate) use machine::Machine;
use noise::Difference;

use crate::engine::{Engine, Refusal, Role, Scope};
use crate::task::{Model, Task, Usage};
use crate::workload::{Patterns, Workload};

pub(crate) const FORMAT_VERSION: u32 = 1;

#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Results {
    pub(crate) format_version: u32,
    pub(crate) machine: Machine,
    /// The compiler's and each engine's crate's.
    pub(crate) versions: BTreeMap<String, String>,
    pub(crate) warnings: Vec<String>,
    pub(crate) workloads: Vec<Row>,
}

impl Results {
    pub(crate) fn new(workloads: Vec<Row>, mut warnings: Vec<String>) -> Self {
        if cfg!(debug_assertions) {
            warnings.push(
                "this is a debug build, whose times mean little; build with --release".to_owned(),
            );
        }
        let used = Engine::all().iter().filter(|engine| {
            workloads
                .iter()
                .any(|row| row.outcome(engine.name).is_some())
        });
        let versions = used.filter_map(|engine| Some((engine.crate_name()?, engine.version()?)));
        let versions = versions.chain([("rustc", env!("RUSTC_VERSION"))]);
        Self {
            format_version: FORMAT_VERSION,
            machine: Machine::this(),
            versions: versions
                .map(|(name, version)| (name.to_owned(), version.to_owned()))
                .collect(),
            warnings,
            workloads,
        }
    }

    /// Adds another run's workloads, if the two can be shown as one.
    pub(crate) fn append(&mut self, other: Self) -> Result<(), String> {
        if other.machine != self.machine {
            return Err(format!(
                "was measured on {}, and the file before it on {}",
                other.machine, self.machine
            ));
        }
        let is_repeated = |row: &&Row| {
            self.workloads
                .iter()
                .any(|earlier| earlier.name == row.name)
        };
        if let Some(row) = other.workloads.iter().find(is_repeated) {
            return Err(format!(
                "{} is in an earlier file too; to compare two runs, use `diff`",
                row.name
            ));
        }
        self.versions.extend(other.versions);
        self.warnings.extend(other.warnings);
        self.workloads.extend(other.workloads);
        Ok(())
    }

    /// The warnings of the run, and one about the times that are noisy.
    pub(crate) fn all_warnings(&self) -> impl Iterator<Item = String> {
        self.warnings.iter().cloned().chain(self.noise_warning())
    }

    fn noise_warning(&self) -> Option<String> {
        let timings = self.workloads.iter().flat_map(|row| {
            let entries = row.engines.iter();
            entries.filter_map(move |entry| Some((row, entry, entry.outcome.timing()?)))
        });
        let noisy = timings.clone().filter(|(.., timing)| timing.is_noisy());
        let (row, entry, worst) = noisy
            .clone()
            .max_by(|a, b| a.2.uncertainty().total_cmp(&b.2.uncertainty()))?;
        let place = match self.workloads.len() {
            1 => String::new(),
            _ => format!(" on {}", row.name),
        };
        Some(format!(
            "{} of {} times stayed noisy, at worst ±{:.0}% for {}{place}. Run again on a quiet \
             machine, or with a longer -t.",
            noisy.count(),
            timings.count(),
            worst.uncertainty() * 100.0,
            entry.engine,
        ))
    }

    /// One line for each wrong count or crash; any fails the run.
    pub(crate) fn failures(&self) -> Vec<String> {
        let mut failures = Vec::new();
        for row in &self.workloads {
            for Measurement {
                engine, outcome, ..
            } in row.engines.iter().filter(|entry| entry.is_failure())
            {
                failures.push(format!(
                    "{}: {engine} {outcome}; the right count is {}",
                    row.name, row.count
                ));
            }
        }
        failures
    }
}

/// One workload, and how each engine did on it.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Row {
    pub(crate) name: String,
    /// The name without its length or scale.
    pub(crate) series: String,
    pub(crate) length: Option<usize>,
    pub(crate) scale: Option<u64>,
    pub(crate) model: Model,
    #[serde(flatten)]
    pub(crate) usage: Usage,
    /// True for a list too, even one of fixed strings.
    pub(crate) is_regex: bool,
    pub(crate) case_insensitive: bool,
    pub(crate) pattern: String,
    /// How many searchers a pass runs, one after the other.
    pub(crate) patterns: usize,
    /// How many patterns one searcher holds, if it is for a list.
    pub(crate) list_length: Option<usize>,
    pub(crate) corpus: String,
    pub(crate) generated: bool,
    pub(crate) text_bytes: u64,
    pub(crate) count: u64,
    pub(crate) peer: String,
    pub(crate) engines: Vec<Measurement>,
    /// True for the row that a report adds after a build. It is never saved.
    #[serde(skip)]
    pub(crate) adds_first_search: bool,
}

impl Row {
    pub(crate) fn of(
        workload: &Workload,
        task: &Task,
        count: u64,
        engines: Vec<Measurement>,
    ) -> Self {
        Self {
            series: workload.series.clone(),
            length: match workload.patterns {
                Patterns::Sample { length, .. } => Some(length),
                Patterns::One(_) => None,
            },
            scale: workload.scale,
            corpus: workload.text.to_string(),
            generated: workload.text.is_generated(),
            ..Self::new(&workload.name, &workload.patterns, task, count, engines)
        }
    }

    pub(crate) fn new(
        name: &str,
        patterns: &Patterns,
        task: &Task,
        count: u64,
        engines: Vec<Measurement>,
    ) -> Self {
        Self {
            name: name.to_owned(),
            series: name.to_owned(),
            length: None,
            scale: None,
            model: task.model,
            usage: task.usage.clone(),
            is_regex: !task.patterns[0].is_substring(),
            case_insensitive: task.patterns[0].case_insensitive,
            pattern: patterns.to_string(),
            patterns: task.patterns.len(),
            list_length: task.list().map(|list| list.members.len()),
            corpus: String::new(),
            generated: false,
            text_bytes: task.text_bytes() as u64,
            count,
            peer: Engine::peer_for(task).name.to_owned(),
            engines,
            adds_first_search: false,
        }
    }

    pub(crate) fn group(&self) -> &str {
        self.name.split('/').next().unwrap_or_default()
    }

    /// Or another form that the `regex` crate lacks.
    pub(crate) fn has_look_around(&self) -> bool {
        Engine::named(&self.peer).is_ok_and(|peer| peer.scope == Scope::LookAround)
    }

    pub(crate) fn outcome(&self, engine: &str) -> Option<&Outcome> {
        Some(
            &self
                .engines
                .iter()
                .find(|entry| entry.engine == engine)?
                .outcome,
        )
    }

    pub(crate) fn timing(&self, engine: &str) -> Option<&Timing> {
        self.outcome(engine)?.timing()
    }

    /// In gigabytes (10⁹ bytes) a second. Building has none.
    pub(crate) fn throughput(&self, timing: &Timing) -> Option<f64> {
        (self.model != Model::Compile)
            .then(|| self.text_bytes as f64 * self.patterns as f64 / timing.median_ns)
    }

    /// How many times as fast `engine` is as `other`.
    pub(crate) fn speedup(&self, engine: &str, other: &str) -> Option<f64> {
        Some(self.timing(other)?.median_ns / self.timing(engine)?.median_ns)
    }

    /// The share by which that ratio may be off.
    pub(crate) fn speedup_uncertainty(&self, engine: &str, other: &str) -> Option<f64> {
        Some(self.timing(engine)?.uncertainty() + self.timing(other)?.uncertainty())
    }

    /// `engine`'s peak heap as a multiple of the peer's. Only for a regex: a substring peer borrows
    /// its pattern, and has no heap to compare with.
    pub(crate) fn memory_ratio(&self, engine: &str) -> Option<f64> {
        let peak = |engine| Some(self.timing(engine)?.peak_bytes?.max(1) as f64);
        self.is_regex.then_some(peak(engine)? / peak(&self.peer)?)
    }

    /// The quickest of the engines that are not ours. Only one whose count is right is timed.
    pub(crate) fn best_peer(&self) -> Option<&str> {
        let peers = self.engines.iter().filter(|entry| entry.role.is_peer());
        let timed = peers
            .filter_map(|entry| Some((entry.engine.as_str(), entry.outcome.timing()?.median_ns)));
        Some(timed.min_by(|a, b| a.1.total_cmp(&b.1))?.0)
    }
}

#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Measurement {
    pub(crate) engine: String,
    pub(crate) role: Role,
    #[serde(flatten)]
    pub(crate) outcome: Outcome,
}

impl Measurement {
    pub(crate) fn is_failure(&self) -> bool {
        self.outcome.is_failure(self.role)
    }
}

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(tag = "status", rename_all = "kebab-case")]
pub(crate) enum Outcome {
    /// The count was right in every pass.
    Timed(Timing),
    Wrong {
        count: u64,
    },
    /// Another count, from a peer that defines matches in another way.
    OtherMatches {
        count: u64,
    },
    Unsupported {
        reason: String,
    },
    TooSlow {
        limit_seconds: f64,
    },
    Panicked,
}

impl Outcome {
    pub(crate) fn is_failure(&self, role: Role) -> bool {
        match self {
            Self::Wrong { .. } => true,
            Self::Panicked => role != Role::LoosePeer,
            _ => false,
        }
    }

    /// The error that the engine's search ended in.
    pub(crate) fn search_error(&self) -> Option<&str> {
        match self {
            Self::Unsupported { reason } => Refusal::search_error(reason),
            _ => None,
        }
    }

    /// Whether the engine never began to search.
    pub(crate) fn is_left_out(&self) -> bool {
        matches!(self, Self::Unsupported { .. }) && self.search_error().is_none()
    }

    pub(crate) fn timing(&self) -> Option<&Timing> {
        match self {
            Self::Timed(timing) => Some(timing),
            _ => None,
        }
    }
}

impl From<Refusal> for Outcome {
    fn from(refusal: Refusal) -> Self {
        Self::Unsupported {
            reason: refusal.to_string(),
        }
    }
}

/// Reads on from the engine's name.
impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Timed(_) => f.write_str("was timed"),
            Self::Wrong { count } => write!(f, "counted {count}"),
            Self::OtherMatches { .. } => {
                f.write_str("defines matches in another way, and its count differs")
            }
            Self::Unsupported { reason } if self.is_left_out() => write!(f, "cannot run: {reason}"),
            Self::Unsupported { reason } => f.write_str(reason),
            Self::TooSlow { limit_seconds } => {
                write!(f, "would take over {limit_seconds} s a pass")
            }
            Self::Panicked => f.write_str("panicked"),
        }
    }
}

#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub(crate) struct Timing {
    /// For one pass over all of the workload's patterns.
    pub(crate) median_ns: f64,
    /// The interquartile range as a share of the median; unknown from a single sample.
    pub(crate) noise: Option<f64>,
    pub(crate) samples: usize,
    /// For all of the workload's patterns.
    pub(crate) build_ns: f64,
    /// The first pass of new searchers, without their build. Older files lack it.
    pub(crate) first_search_ns: Option<f64>,
    /// As `noise`, for the build and the first search together.
    pub(crate) first_use_noise: Option<f64>,
    /// Heap for one pattern, over building and searching; unknown for engines written in C.
    pub(crate) peak_bytes: Option<u64>,
    /// For a textbook form: the symbols that it examines for each one in the start of the text.
    pub(crate) examined: Option<f64>,
}

impl Timing {
    /// The share by which the true time may lie to either side of the median.
    pub(crate) fn uncertainty(&self) -> f64 {
        noise::uncertainty(self.noise)
    }

    pub(crate) fn is_noisy(&self) -> bool {
        self.noise.is_some_and(|range| range > noise::NOISY_RANGE)
    }

    /// How this time stands to `other`.
    pub(crate) fn difference(&self, other: &Self) -> Difference {
        Difference::of(
            self.median_ns / other.median_ns,
            self.uncertainty() + other.uncertainty(),
        )
    }
}
