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
use crate::engine::{Engine, Refusal, Role, Scope};
use crate::error::Error;
use crate::input::{self, TEXT_LIMIT};
use crate::measure::timed;
use crate::regex_redux::Redux;
use crate::task::{Dialect, List, ListKind, Model, Pattern, Task};
use crate::text::Text;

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

/// What rebar calls the model.
#[derive(Clone, Copy)]
enum Work {
    Search(Model),
    RegexRedux,
}

/// The time of one pass, and its count.
type Sample = (Duration, u64);

#[derive(Default)]
struct Benchmark {
    work: Option<Work>,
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
        for (time, count) in benchmark.sample(engine)? {
            writeln!(out, "{},{count}", time.as_nanos())?;
        }
    }
    out.flush()?;
    Ok(Verdict::Passed)
}

/// Warms up with `pass`, then keeps the samples of as many more as the limits allow.
fn repeat<E>(
    [warm_up, measured]: [Limits; 2],
    mut pass: impl FnMut() -> Result<Sample, E>,
) -> Result<Vec<Sample>, E> {
    let mut repeat_within = |limits: Limits| {
        let start = Instant::now();
        let due = (0..limits.passes).take_while(|&done| done == 0 || start.elapsed() < limits.time);
        due.map(|_| pass()).collect::<Result<Vec<_>, E>>()
    };
    repeat_within(warm_up)?;
    repeat_within(measured)
}

fn sample_search(
    engine: &Engine,
    task: &Task,
    limits: [Limits; 2],
) -> Result<Vec<Sample>, Refusal> {
    let mut prepared = engine.prepare(task)?;
    repeat(limits, || {
        if task.model == Model::Compile {
            let (built, time) = timed(|| engine.prepare(task));
            return Ok((time, built?.count()?));
        }
        let (count, time) = timed(|| prepared.count());
        Ok((time, count?))
    })
}

fn sample_redux(
    engine: &Engine,
    redux: &Redux,
    limits: [Limits; 2],
) -> Result<Vec<Sample>, String> {
    // rebar checks only the last length, which does not show that the nine counts are right.
    let reference = Engine::named("regex")?;
    let expected = redux
        .run(reference)
        .map_err(|refusal| refusal.to_string())?;
    repeat(limits, || match timed(|| redux.run(engine)) {
        (Ok(answer), time) if answer == expected => Ok((time, answer.final_length as u64)),
        (Ok(answer), _) => Err(format!("gave {answer:?}, and regex gave {expected:?}")),
        (Err(refusal), _) => Err(refusal.to_string()),
    })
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
            "model" => {
                self.work = Some(match str::from_utf8(value).ok()? {
                    "regex-redux" => Work::RegexRedux,
                    name => Work::Search(Model::from_str(name, false).ok()?),
                });
            }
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

    fn sample(self, engine: &Engine) -> Result<Vec<Sample>, Error> {
        let work = self
            .work
            .ok_or_else(|| Error::request("the input has no `model`"))?;
        if engine.role == Role::Limit {
            return Err(Error::request(format!("{} does not search", engine.name)));
        }
        let limits = [self.warm_up, self.measured];
        let samples = match work {
            Work::Search(model) => {
                let task = self.into_task(model, engine).map_err(Error::Request)?;
                sample_search(engine, &task, limits).map_err(|refusal| refusal.to_string())
            }
            Work::RegexRedux if !self.patterns.is_empty() => {
                return Err(Error::request(
                    "regex-redux has its own patterns, and takes no `pattern`",
                ));
            }
            Work::RegexRedux => {
                let redux = Redux::new(self.haystack, self.unicode, self.case_insensitive);
                sample_redux(engine, &redux, limits)
            }
        };
        samples.map_err(|cause| Error::request(format!("{}: {cause}", engine.name)))
    }

    fn into_task(self, model: Model, engine: &Engine) -> Result<Task, String> {
        let (unicode, case_insensitive) = (self.unicode, self.case_insensitive);
        let regexes = self
            .patterns
            .iter()
            .map(|source| Pattern::regex(source.clone(), unicode, case_insensitive));
        let regexes = regexes.collect::<Result<Vec<_>, _>>()?;
        let dialects = regexes.iter().map(Pattern::dialect);
        let dialect = dialects.fold(Dialect::Plain, Dialect::max);
        let list = |members, kind| {
            let origin = "rebar".to_owned();
            Pattern::list_in(
                dialect,
                List {
                    members,
                    kind,
                    origin,
                },
                case_insensitive,
            )
        };
        let pattern = match &regexes[..] {
            [] => return Err("the input has no `pattern`".to_owned()),
            [regex] => regex.clone(),
            _ => list(self.patterns, ListKind::Regexes { unicode }),
        };
        let text = Text::new(self.haystack).splitting_lines_each_time();
        let mut task = Task::new(model, pattern, vec![Rc::new(text)]);
        // rebar has only regexes, but an engine for strings can do those that spell one.
        let substrings: Option<Vec<_>> = regexes.iter().map(Pattern::as_substring).collect();
        if let Some(substrings) = substrings
            && engine.prepare(&task).is_err()
        {
            if substrings.len() == 1 && engine.scope != Scope::Lists {
                task.patterns = substrings;
            } else if let Some(strings) = substrings.iter().map(Pattern::as_utf8_string).collect() {
                task.patterns = vec![list(strings, ListKind::Strings)];
            }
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
