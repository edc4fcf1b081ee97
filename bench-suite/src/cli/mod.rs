//! The command line: one module for each subcommand.

mod options;
mod run;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::engine::{Engine, Role};
use crate::error::Error;
use crate::report::document::{Block, Table, visible};
use crate::report::terminal;

/// Checked comparisons of string search engines.
///
/// With no arguments, runs the built-in workloads on generated text.
#[derive(Parser)]
#[command(name = "bench-suite", version)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Measure the workloads of some files, or the built-in ones
    Run(run::Arguments),
    /// List the engines in this build
    Engines,
}

/// Whether what a command checked was in order.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Passed,
    Failed,
}

/// Does what the process's arguments ask. The exit code is 0 if all is well, 1 for a wrong count
/// or a regression, and 2 for bad input.
pub fn run_command_line() -> ExitCode {
    let command = Arguments::parse()
        .command
        .or_else(|| Arguments::parse_from(["bench-suite", "run"]).command);
    let verdict = match command {
        Some(Command::Run(arguments)) => run::run(&arguments),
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

/// Prints a report. A reader that stops early is no error, and does not change the verdict.
fn show(blocks: &[Block]) -> Result<(), Error> {
    match terminal::print(blocks) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

fn list_engines() -> Result<Verdict, Error> {
    let mut table = Table::new(["engine", "runs", "what it is"], &[0, 1, 2]);
    for engine in Engine::all() {
        let runs = if engine.role == Role::Variant {
            "when named"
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
