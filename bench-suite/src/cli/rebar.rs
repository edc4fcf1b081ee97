//! `rebar`: a runner for the harness of that name, so that our engines can be timed by rules
//! that are not ours.
//!
//! The benchmark comes on standard input as `key:length:value` items, each ending in a newline.
//! Each sample goes to standard output as `nanoseconds,count`.

use std::io::{self, BufWriter, Write};
use std::rc::Rc;
use std::str::FromStr;
use std::time::{Duration, Instant};

use clap::ValueEnum;

use super::Verdict;
use crate::engine::{Engine, Refusal, Role, Task};
use crate::error::Error;
use crate::input::{self, TEXT_LIMIT};
use crate::measure::timed;
use crate::text::Text;
use crate::workload::{Model, Pattern};

const EXAMPLES: &str = "\
Example:
  rebar klv curated/01-literal/sherlock-en --max-iters 10 --max-time 1s | bench-suite rebar nfa-regex";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// The engine to run
    #[arg(default_value = "nfa-regex", value_parser = Engine::named)]
    engine: &'static Engine,
    /// Print the engine's version and stop
    #[arg(long)]
    version: bool,
}

/// Passes stop at whichever comes first.
#[derive(Clone, Copy, Default)]
struct Limits {
    passes: u64,
    time: Duration,
}

#[derive(Default)]
struct Benchmark {
    model: Option<Model>,
    patterns: Vec<String>,
    case_insensitive: bool,
    unicode: bool,
    haystack: Vec<u8>,
    warm_up: Limits,
    measured: Limits,
}

pub(super) fn run(arguments: &Arguments) -> Result<Verdict, Error> {
    let engine = arguments.engine;
    let mut out = BufWriter::new(io::stdout().lock());
    if arguments.version {
        writeln!(out, "{}", engine.version().unwrap_or(env!("RUSTC_VERSION")))?;
    } else {
        let items = input::read_limited(io::stdin(), TEXT_LIMIT)
            .map_err(Error::file("standard input".as_ref()))?;
        let benchmark = Benchmark::parse(&items).map_err(Error::Request)?;
        let limits = [benchmark.warm_up, benchmark.measured];
        let task = benchmark.into_task(engine).map_err(Error::Request)?;
        let samples = sample(engine, &task, limits)
            .map_err(|refusal| Error::request(format!("{}: {refusal}", engine.name)))?;
        for (time, count) in samples {
            writeln!(out, "{},{count}", time.as_nanos())?;
        }
    }
    out.flush()?;
    Ok(Verdict::Passed)
}

fn sample(
    engine: &Engine,
    task: &Task,
    [warm_up, measured]: [Limits; 2],
) -> Result<Vec<(Duration, u64)>, Refusal> {
    let mut prepared = engine.prepare(task)?;
    let mut pass = || {
        if task.model == Model::Compile {
            let (built, time) = timed(|| engine.prepare(task));
            return Ok((time, built?.count()?));
        }
        let (count, time) = timed(|| prepared.count());
        Ok((time, count?))
    };
    let mut repeat = |limits: Limits| -> Result<Vec<_>, Refusal> {
        let start = Instant::now();
        let due = (0..limits.passes).take_while(|&done| done == 0 || start.elapsed() < limits.time);
        due.map(|_| pass()).collect()
    };
    repeat(warm_up)?;
    repeat(measured)
}

impl Benchmark {
    fn parse(items: &[u8]) -> Result<Self, String> {
        let (mut benchmark, mut rest) = (Self::default(), items);
        while !rest.is_empty() {
            let offset = items.len() - rest.len();
            let (key, value) = next_item(&mut rest).ok_or_else(|| {
                format!(
                    "byte {offset} of the input does not start `key:length:value` and a newline"
                )
            })?;
            benchmark.set(key, value).ok_or_else(|| {
                format!(
                    "cannot use {:?} as `{key}`",
                    String::from_utf8_lossy(&value[..value.len().min(80)])
                )
            })?;
        }
        Ok(benchmark)
    }

    fn set(&mut self, key: &str, value: &[u8]) -> Option<()> {
        match key {
            "model" => self.model = Some(Model::from_str(str::from_utf8(value).ok()?, false).ok()?),
            "pattern" => self.patterns.push(parse(value)?),
            "case-insensitive" => self.case_insensitive = parse(value)?,
            "unicode" => self.unicode = parse(value)?,
            "haystack" => self.haystack = value.to_vec(),
            "max-iters" => self.measured.passes = parse(value)?,
            "max-time" => self.measured.time = Duration::from_nanos(parse(value)?),
            "max-warmup-iters" => self.warm_up.passes = parse(value)?,
            "max-warmup-time" => self.warm_up.time = Duration::from_nanos(parse(value)?),
            // The name, and whatever a later rebar adds.
            _ => {}
        }
        Some(())
    }

    fn into_task(self, engine: &Engine) -> Result<Task, String> {
        let model = self.model.ok_or("the input has no `model`")?;
        let [source] = <[String; 1]>::try_from(self.patterns).map_err(|patterns| {
            format!(
                "exactly one `pattern` is needed, and there are {}",
                patterns.len()
            )
        })?;
        if engine.role == Role::Limit {
            return Err(format!("{} does not search", engine.name));
        }
        let regex = Pattern::regex(source, self.unicode, self.case_insensitive)?;
        let substring = regex.as_substring();
        let texts = vec![Rc::new(
            Text::new(self.haystack).splitting_lines_each_time(),
        )];
        let mut task = Task {
            model,
            patterns: vec![regex],
            texts,
            expect: None,
        };
        // rebar has only regexes, but a substring engine can do those that spell a string.
        if let Some(substring) = substring
            && engine.prepare(&task).is_err()
        {
            task.patterns = vec![substring];
        }
        Ok(task)
    }
}

fn next_item<'a>(rest: &mut &'a [u8]) -> Option<(&'a str, &'a [u8])> {
    let mut parts = rest.splitn(3, |&byte| byte == b':');
    let (key, length) = (str::from_utf8(parts.next()?).ok()?, parse(parts.next()?)?);
    let (value, after) = parts.next()?.split_at_checked(length)?;
    *rest = after.strip_prefix(b"\n")?;
    // A mark or a blank line before a key would otherwise make it unknown, and ignored.
    Some((key.trim_start_matches('\u{FEFF}').trim(), value))
}

fn parse<T: FromStr>(value: &[u8]) -> Option<T> {
    str::from_utf8(value).ok()?.parse().ok()
}
