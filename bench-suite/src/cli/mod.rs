//! The command line: one module for each subcommand, and here what they all use.

mod cliffs;
pub(crate) mod command;
mod compare;
mod diff;
mod explain;
mod files;
mod options;
mod outputs;
mod rebar;
mod report;
mod run;
mod save;
mod shortcuts;
mod stream;

use std::io;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::error::Error;
use crate::report::document::Block;
use crate::report::terminal;

/// Whether what a command checked was in order.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Passed,
    Failed,
}

impl Verdict {
    fn passed_if(in_order: bool) -> Self {
        if in_order { Self::Passed } else { Self::Failed }
    }
}

fn show(blocks: &[Block]) -> Result<(), Error> {
    show_within(usize::MAX, blocks)
}

/// Uses no more than `widest` columns, even in a pipe or a wider terminal.
fn show_within(widest: usize, blocks: &[Block]) -> Result<(), Error> {
    unless_pipe_closed(terminal::print(blocks, widest))
}

/// A reader that stops early is no error, and does not change the verdict.
fn unless_pipe_closed(written: io::Result<()>) -> Result<(), Error> {
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

/// Drawn only on a terminal, and only between steps, so that it takes no time from them.
fn progress_bar(steps: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:24} {pos}/{len} {wide_msg}");
    let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(steps as u64)
        .with_style(style)
        .with_finish(ProgressFinish::AndClear)
}
