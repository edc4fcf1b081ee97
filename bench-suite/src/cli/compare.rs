//! `compare`: which engine is fastest on the user's own pattern and files.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use super::files::{find_files, read_lists, read_texts};
use super::options::{Measuring, duration};
use super::outputs::{Layout, Outputs};
use super::save::is_standard_stream;
use super::{Verdict, progress_bar};
use crate::error::Error;
use crate::measure::{RightCount, Settings, measure};
use crate::pattern_list::ListReader;
use crate::results::{Results, Row};
use crate::task::{Flags, ListKind, Model, Pattern, REGEX_SIGNS, Syntax, Task};
use crate::workload::Patterns;

const EXAMPLES: &str = r"Examples:
  bench-suite compare 'Connection refused' server.log
  bench-suite compare --regex -i 'timeout after \d+' logs/ --html report.html
  bench-suite compare --regex --possessive '(?<=user=)\w++(?!@)' server.log
  bench-suite compare -f blocked-hosts.txt access.log
  bench-suite compare --regex -f rules.txt --model grep-set user-agents.txt
  gzip -dc genome.txt.gz | bench-suite compare GATTACA -
  bench-suite compare --encoding utf-16le -- --verbose export.txt";

const USAGE: &str = "\
bench-suite compare [OPTIONS] <PATTERN> <FILE>...
       bench-suite compare [OPTIONS] -f <LIST> <FILE>...";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES, override_usage = USAGE)]
pub(super) struct Arguments {
    /// The string to find; left out with -f
    #[arg(value_name = "PATTERN")]
    first: OsString,
    /// Files, folders (without their hidden entries), or - for standard input
    #[arg(required_unless_present = "lists", value_name = "FILE")]
    paths: Vec<PathBuf>,
    /// Search for all patterns of this file at once, one a line; may be repeated
    #[arg(short = 'f', long = "file", value_name = "LIST")]
    lists: Vec<PathBuf>,
    /// Read the pattern, or each line of the list, as a regex
    #[arg(long)]
    regex: bool,
    /// Read *+, ++, ?+ and {n,m}+ as possessive, as PCRE2 does
    #[arg(long, requires = "regex")]
    possessive: bool,
    /// Ignore case: of ASCII letters, or with --regex of all letters
    #[arg(short, long)]
    ignore_case: bool,
    /// What to time and count
    #[arg(long, default_value = "count")]
    model: Model,
    /// What the replace model puts in place of each match; nothing if not given
    #[arg(long, value_name = "TEMPLATE")]
    replacement: Option<String>,
    /// How long to time each engine
    #[arg(short = 't', long = "time", value_name = "TIME", default_value = "200ms", value_parser = duration)]
    budget: Duration,
    #[command(flatten)]
    measuring: Measuring,
    #[command(flatten)]
    outputs: Outputs,
}

pub(super) fn run(arguments: &Arguments) -> Result<Verdict, Error> {
    arguments.check_combinations()?;
    let paths = arguments.paths_to_search();
    let (pattern, list_warning) = arguments.pattern()?;
    let files = find_files(&paths)?;
    // A report from last time may lie in a folder that is searched, and may be replaced.
    arguments
        .outputs
        .check(&[&paths[..], &arguments.lists].concat())?;
    let (texts, mut warnings) = read_texts(&files, arguments.measuring.encoding)?;
    warnings.extend(list_warning);
    let mut task = Task::new(arguments.model, pattern.clone(), texts);
    task.usage.replacement = arguments.replacement.clone().unwrap_or_default();

    let progress = progress_bar(1).with_message("measuring");
    progress.tick();
    let engines = arguments
        .measuring
        .engines(&["ours".to_owned(), "peers".to_owned()], &task);
    let settings = Settings {
        budget: arguments.budget,
        shows_first_use: true,
        pass_limit: arguments.measuring.pass_limit,
    };
    let (RightCount { count, doubt }, measurements) =
        measure(&task, &engines, settings).map_err(Error::Request)?;
    drop(progress);

    warnings.extend(doubt);
    let hint = hint(&task, count);
    let patterns = Patterns::One(pattern);
    warnings.extend(
        hint.into_iter()
            .chain(patterns.doubt(&task.texts))
            .map(str::to_owned),
    );
    let corpus = match &files[..] {
        [file] => file.display().to_string(),
        _ => format!("{} files", files.len()),
    };
    let row = Row {
        corpus,
        ..Row::new("compare", &patterns, &task, count, measurements)
    };
    let results = Results::new(vec![row], warnings);
    arguments.outputs.publish(&results, Layout::Comparison)
}

impl Arguments {
    fn check_combinations(&self) -> Result<(), Error> {
        let reads_input = |paths: &[PathBuf]| paths.iter().any(|path| is_standard_stream(path));
        let cause = if self.replacement.is_some() && self.model != Model::Replace {
            "--replacement goes only with --model replace"
        } else if self.model == Model::GrepSet && self.lists.is_empty() {
            "the grep-set model needs a list of patterns; name one with -f"
        } else if reads_input(&self.lists) && reads_input(&self.paths_to_search()) {
            "standard input can give the list or the text, but not both"
        } else {
            return Ok(());
        };
        Err(Error::request(cause))
    }

    /// With a list there is no pattern argument, as in grep.
    fn paths_to_search(&self) -> Vec<PathBuf> {
        let first = (!self.lists.is_empty()).then(|| PathBuf::from(&self.first));
        first
            .into_iter()
            .chain(self.paths.iter().cloned())
            .collect()
    }

    /// What to search for, and a warning about its list.
    fn pattern(&self) -> Result<(Pattern, Option<String>), Error> {
        let case_insensitive = self.ignore_case;
        if !self.lists.is_empty() {
            let kind = if self.regex {
                ListKind::Regexes { unicode: true }
            } else {
                ListKind::Strings
            };
            let mut list =
                ListReader::new(kind, case_insensitive, None).possessive(self.possessive);
            read_lists(&self.lists, self.measuring.encoding, &mut list)?;
            return Ok(list.finish());
        }
        let pattern = if self.regex {
            let source = self.first.to_str().ok_or_else(|| {
                Error::request(r"a regex must be UTF-8; write other bytes as (?-u:\xFF)")
            })?;
            let flags = Flags {
                unicode: true,
                case_insensitive,
                possessive: self.possessive,
            };
            Pattern::read(source.to_owned(), flags).map_err(Error::Request)?
        } else {
            Pattern {
                syntax: Syntax::Substring(self.first.as_encoded_bytes().into()),
                case_insensitive,
            }
        };
        Ok((pattern, None))
    }
}

/// Why a search for fixed strings may have found less than the user expects.
fn hint(task: &Task, count: u64) -> Option<&'static str> {
    let pattern = &task.patterns[0];
    let strings = pattern.fixed_strings().concat();
    let has_other_case = |c: char| !c.is_ascii() && (c.is_lowercase() || c.is_uppercase());
    // Some regexes of a list are plain strings, so finding a few is no sign that all is well.
    let is_list_of_regexes = pattern.as_list().is_some() && strings.contains(REGEX_SIGNS);
    if pattern.case_insensitive && strings.contains(has_other_case) {
        Some("-i folds only the ASCII letters of a substring; add --regex to fold all letters")
    } else if task.may_be_meant_as_regex(count) || is_list_of_regexes {
        Some("the pattern was searched for as it stands; add --regex if it is a regex")
    } else {
        None
    }
}
