//! Reads the arguments, runs the subcommand and turns its verdict into an exit code.

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use super::{Verdict, cliffs, compare, diff, explain, rebar, report, run, shortcuts, show, stream};
use crate::engine::Engine;
use crate::error::Error;
use crate::report::document::{Block, Table, visible};

const EXAMPLES: &str = "\
Examples:
  bench-suite                                   built-in workloads, on generated text
  bench-suite compare 'Connection refused' logs/
  bench-suite run mine.toml --html report.html --json new.json
  bench-suite diff old.json new.json --threshold 10
  bench-suite explain kmp ABABAC ABABABAC

Exit code: 0 if all is well, 1 for a wrong count or a regression, 2 for bad input.";

/// Checked comparisons of string search engines.
///
/// With no arguments, runs the built-in workloads on generated text.
#[derive(Parser)]
#[command(name = "bench-suite", version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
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
    /// Measure what each shortcut of nfa-regex gains; for work on that crate, so it may change
    #[command(hide = true)]
    Shortcuts(shortcuts::Arguments),
    /// List the engines in this build
    Engines,
}

/// Does what the process's arguments ask. The exit code is 0 if all is well, 1 for a wrong count
/// or a regression, and 2 for bad input.
pub fn run_command_line() -> ExitCode {
    let command = Arguments::parse()
        .command
        .or_else(|| Arguments::parse_from(["bench-suite", "run"]).command);
    let verdict = match command {
        Some(Command::Run(arguments)) => run::run(&arguments),
        Some(Command::Compare(arguments)) => compare::run(&arguments),
        Some(Command::Cliffs(arguments)) => cliffs::run(&arguments),
        Some(Command::Report(arguments)) => report::run(&arguments),
        Some(Command::Diff(arguments)) => diff::run(&arguments),
        Some(Command::Rebar(arguments)) => rebar::run(&arguments),
        Some(Command::Explain(arguments)) => explain::run(&arguments),
        Some(Command::Stream(arguments)) => stream::run(&arguments),
        Some(Command::Shortcuts(arguments)) => shortcuts::run(&arguments),
        Some(Command::Engines) | None => list_engines(),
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
        let runs = if engine.role.base_of(engine.name).is_some() {
            "when named"
        } else if engine.needs_list {
            "on lists"
        } else {
            "by default"
        };
        table
            .rows
            .push([engine.name, runs, engine.about].map(str::to_owned).into());
    }
    show(&[Block::Table(table)])?;
    Ok(Verdict::Passed)
}
