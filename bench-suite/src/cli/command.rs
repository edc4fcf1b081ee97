//! Reads the arguments, runs the subcommand and turns its verdict into an exit code.

use std::io::{self, Write};
use std::process::ExitCode;

use alphabet::VectorLevel;
use clap::error::ErrorKind;
use clap::parser::ValueSource;
use clap::{Arg, CommandFactory, FromArgMatches, Parser, Subcommand};

use super::{Verdict, cliffs, compare, diff, explain, rebar, report, run, shortcuts, show, stream};
use crate::engine::{Engine, Scope, level};
use crate::error::Error;
use crate::report::document::{Block, Table, visible};

const EXAMPLES: &str = "\
Examples:
  bench-suite                                   the built-in workloads, on one screen
  bench-suite --full --level avx2               every table, with our engines held to AVX2
  bench-suite compare 'Connection refused' logs/
  bench-suite run mine.toml --html report.html --json new.json
  bench-suite diff old.json new.json --threshold 10
  bench-suite explain kmp ABABAC ABABABAC

Exit code: 0 if all is well, 1 for a wrong count or a regression, 2 for bad input.";

/// Checked comparisons of string search engines.
///
/// With no arguments, runs the built-in workloads on generated text and sums them up.
#[derive(Parser)]
#[command(name = "bench-suite", version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// Hold our engines to these vector instructions: avx512, avx2, sse4.2, sse2, neon or scalar
    #[arg(long, global = true, value_name = "NAME", value_parser = level::named)]
    level: Option<VectorLevel>,
    #[command(flatten)]
    built_in: run::Options,
}

impl Arguments {
    /// Refuses an option of the built-in run before a subcommand, which would not see it.
    fn read() -> Self {
        let mut parser = Self::command();
        let matches = parser.get_matches_mut();
        let is_given = |id: &str| matches.value_source(id) == Some(ValueSource::CommandLine);
        let stray = parser
            .get_arguments()
            .filter(|option| matches.ids().any(|id| id == option.get_id()))
            .find(|option| !option.is_global_set() && is_given(option.get_id().as_str()));
        if let (Some(option), Some(command)) =
            (stray.and_then(Arg::get_long), matches.subcommand_name())
        {
            let cause = format!("write --{option} after `{command}`");
            parser.error(ErrorKind::ArgumentConflict, cause).exit();
        }
        Self::from_arg_matches(&matches).unwrap_or_else(|error| error.exit())
    }
}

#[derive(Subcommand)]
enum Command {
    /// Measure the workloads of some files, or the built-in ones
    Run(run::Arguments),
    /// Find the fastest engine for your own pattern and files
    Compare(compare::Arguments),
    /// Look for patterns on which nfa-regex is far slower than regex
    Cliffs(cliffs::Arguments),
    /// Show how an engine goes about a search
    Explain(explain::Arguments),
    /// Show saved results again, or turn them into another format
    Report(report::Arguments),
    /// Show what changed between two saved results
    Diff(diff::Arguments),
    /// Search a generated stream of many gigabytes, and show the memory that it takes
    Stream(stream::Arguments),
    /// Run one engine for the rebar benchmark harness
    Rebar(rebar::Arguments),
    /// Measure what each shortcut of nfa-regex gains, by turning it off
    Shortcuts(shortcuts::Arguments),
    /// List the engines in this build
    Engines,
}

/// Does what the process's arguments ask. The exit code is 0 if all is well, 1 for a wrong count
/// or a regression, and 2 for bad input.
pub fn run_command_line() -> ExitCode {
    let Arguments {
        command,
        level,
        built_in,
    } = Arguments::read();
    if let Some(level) = level {
        level::choose(level);
    }
    let verdict = match command {
        None => run::run_built_in(&built_in),
        Some(Command::Run(arguments)) => run::run(&arguments),
        Some(Command::Compare(arguments)) => compare::run(&arguments),
        Some(Command::Cliffs(arguments)) => cliffs::run(&arguments),
        Some(Command::Rebar(arguments)) => rebar::run(&arguments),
        Some(Command::Stream(arguments)) => stream::run(&arguments),
        Some(Command::Shortcuts(arguments)) => shortcuts::run(&arguments),
        Some(_) if level.is_some() => Err(Error::request(
            "--level goes only with a command that measures",
        )),
        Some(Command::Report(arguments)) => report::run(&arguments),
        Some(Command::Diff(arguments)) => diff::run(&arguments),
        Some(Command::Explain(arguments)) => explain::run(&arguments),
        Some(Command::Engines) => list_engines(),
    };
    match verdict {
        Ok(Verdict::Passed) => ExitCode::SUCCESS,
        Ok(Verdict::Failed) => ExitCode::from(1),
        Err(Error::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            let message = error.to_string();
            let lines: Vec<_> = message.lines().map(visible).collect();
            let _nowhere_left_to_report = writeln!(io::stderr(), "error: {}", lines.join("\n"));
            ExitCode::from(2)
        }
    }
}

fn list_engines() -> Result<Verdict, Error> {
    let mut table = Table::new(["engine", "runs", "what it is"], &[0, 1, 2]);
    for engine in Engine::all() {
        let runs = match engine.scope {
            _ if engine.role.base_of(engine.name).is_some() => "when named",
            Scope::Lists => "on lists",
            Scope::LookAround => "on look-around",
            Scope::LookAroundLists => "on lists with look-around",
            Scope::Everything => "by default",
        };
        table
            .rows
            .push([engine.name, runs, engine.about].map(str::to_owned).into());
    }
    show(&[Block::Table(table)])?;
    Ok(Verdict::Passed)
}
