//! Options that several subcommands share.

use std::time::Duration;

use encoding_rs::Encoding;
use regex::Regex;

use crate::engine::Engine;
use crate::input;
use crate::task::Task;

#[derive(clap::Args)]
pub(super) struct Filter {
    /// Only workloads whose name matches; may be repeated
    #[arg(short, long, value_name = "REGEX")]
    workload: Vec<Regex>,
    /// Leave out workloads whose name matches; may be repeated
    #[arg(short = 'x', long, value_name = "REGEX")]
    exclude: Vec<Regex>,
}

impl Filter {
    pub(super) fn keeps(&self, name: &str) -> bool {
        let any_matches = |regexes: &[Regex]| regexes.iter().any(|regex| regex.is_match(name));
        (self.workload.is_empty() || any_matches(&self.workload)) && !any_matches(&self.exclude)
    }
}

#[derive(clap::Args)]
pub(super) struct Measuring {
    /// Only these engines and the peer: names, `ours`, `peers`, `all`, or as in `kmp*`, `*/stream`
    #[arg(short, long, value_name = "NAME,...", value_delimiter = ',', value_parser = engine_selector)]
    pub(super) engine: Vec<String>,
    /// Leave an engine out where one pass would take longer than this
    #[arg(long, value_name = "TIME", default_value = "2s", value_parser = duration)]
    pub(super) pass_limit: Duration,
    /// Convert texts and pattern files from this encoding to UTF-8 first, such as utf-16le, windows-1252 or gbk
    #[arg(long, value_name = "NAME", value_parser = input::encoding_named)]
    pub(super) encoding: Option<&'static Encoding>,
}

impl Measuring {
    /// The engines named on the command line or else by `fallback`, and the task's peer.
    pub(super) fn engines(&self, fallback: &[String], task: &Task) -> Vec<&'static Engine> {
        Engine::select(
            if self.engine.is_empty() {
                fallback
            } else {
                &self.engine
            },
            task,
        )
    }
}

fn engine_selector(selector: &str) -> Result<String, String> {
    if Engine::is_built(selector) {
        Ok(selector.to_owned())
    } else {
        Err(Engine::unknown(selector))
    }
}

/// Parses a number followed by one of `units`, each with its worth.
pub(super) fn quantity(text: &str, units: &[(&str, f64)]) -> Option<f64> {
    let number = text.trim_end_matches(char::is_alphabetic);
    let (_, worth) = units
        .iter()
        .find(|(unit, _)| unit.eq_ignore_ascii_case(&text[number.len()..]))?;
    Some(
        number
            .trim()
            .parse::<f64>()
            .ok()
            .filter(|value| *value >= 0.0)?
            * worth,
    )
}

pub(super) fn duration(text: &str) -> Result<Duration, String> {
    let seconds = quantity(text, &[("ms", 1e-3), ("s", 1.0), ("min", 60.0)]);
    let duration = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or_else(|| "write a time with its unit, such as 20ms or 1.5s".to_owned())
}

/// Parses a size such as `256KiB` or `1.5GiB`.
pub(super) fn byte_size(text: &str) -> Option<u64> {
    let units = [
        ("KiB", 1024.0),
        ("MiB", 1024f64.powi(2)),
        ("GiB", 1024f64.powi(3)),
    ];
    quantity(text, &units).map(|size| size as u64)
}
