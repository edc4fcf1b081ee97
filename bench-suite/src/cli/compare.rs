//! `compare`: which engine is fastest on the user's own pattern and files.

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Duration;

use walkdir::WalkDir;

use super::options::{Measuring, duration};
use super::outputs::Outputs;
use super::save::is_standard_stream;
use super::{Verdict, progress_bar};
use crate::engine::Task;
use crate::error::Error;
use crate::input::{self, Corpus, TEXT_LIMIT};
use crate::measure::{Settings, measure};
use crate::report::comparison;
use crate::report::document::some_of;
use crate::results::{Results, Row};
use crate::text::Text;
use crate::workload::{Model, Pattern, Patterns, Syntax};

const EXAMPLES: &str = r"Examples:
  bench-suite compare 'Connection refused' server.log
  bench-suite compare --regex -i 'timeout after \d+' logs/ --html report.html
  gzip -dc genome.txt.gz | bench-suite compare GATTACA -
  bench-suite compare --encoding utf-16le -- --verbose export.txt";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// The string to find
    pattern: OsString,
    /// Files, folders (without their hidden entries), or - for standard input
    #[arg(required = true, value_name = "FILE")]
    paths: Vec<PathBuf>,
    /// Read the pattern as a regex
    #[arg(long)]
    regex: bool,
    /// Ignore case: of ASCII letters, or with --regex of all letters
    #[arg(short, long)]
    ignore_case: bool,
    /// What to time and count
    #[arg(long, default_value = "count")]
    model: Model,
    /// How long to time each engine
    #[arg(short = 't', long = "time", value_name = "TIME", default_value = "200ms", value_parser = duration)]
    budget: Duration,
    #[command(flatten)]
    measuring: Measuring,
    #[command(flatten)]
    outputs: Outputs,
}

pub(super) fn run(arguments: &Arguments) -> Result<Verdict, Error> {
    let pattern = pattern(arguments).map_err(Error::Request)?;
    let files = find_files(&arguments.paths)?;
    // A report from last time may lie in a folder that is searched, and may be replaced.
    arguments.outputs.check(&arguments.paths)?;
    let (texts, mut warnings) = read_texts(&files, &arguments.measuring)?;
    let task = Task {
        model: arguments.model,
        patterns: vec![pattern.clone()],
        texts,
        expect: None,
    };

    let progress = progress_bar(1).with_message("measuring");
    progress.tick();
    let engines = arguments
        .measuring
        .engines(&["ours".to_owned(), "peers".to_owned()], &task);
    let settings = Settings {
        budget: arguments.budget,
        pass_limit: arguments.measuring.pass_limit,
    };
    let (count, measurements) = measure(&task, &engines, settings).map_err(Error::Request)?;
    drop(progress);

    let patterns = Patterns::One(pattern);
    warnings.extend(
        hint(arguments, count)
            .into_iter()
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
    arguments.outputs.publish(&results, |results, _| {
        comparison::all(results, &results.workloads[0])
    })
}

fn pattern(arguments: &Arguments) -> Result<Pattern, String> {
    let case_insensitive = arguments.ignore_case;
    if arguments.regex {
        let source = arguments
            .pattern
            .to_str()
            .ok_or(r"a regex must be UTF-8; write other bytes as (?-u:\xFF)")?;
        return Pattern::regex(source.to_owned(), true, case_insensitive);
    }
    Ok(Pattern {
        syntax: Syntax::Substring(arguments.pattern.as_encoded_bytes().into()),
        case_insensitive,
    })
}

/// Why a substring search may have found less than the user expects.
fn hint(arguments: &Arguments, count: u64) -> Option<&'static str> {
    let pattern = arguments.pattern.to_str().filter(|_| !arguments.regex)?;
    let has_other_case = |c: char| !c.is_ascii() && (c.is_lowercase() || c.is_uppercase());
    if arguments.ignore_case && pattern.contains(has_other_case) {
        Some("-i folds only the ASCII letters of a substring; add --regex to fold all letters")
    } else if count == 0 && pattern.contains(['\\', '[', '*', '+', '|', '^', '$']) {
        Some("the pattern was searched for as it stands; add --regex if it is a regex")
    } else {
        None
    }
}

fn find_files(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Error> {
    let mut files = Vec::new();
    for path in paths {
        if is_standard_stream(path) || !path.is_dir() {
            files.push(path.clone());
            continue;
        }
        let entries = WalkDir::new(path).sort_by_file_name().into_iter();
        for entry in entries.filter_entry(|entry| {
            entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
        }) {
            let entry = entry.map_err(Error::request)?;
            if entry.path().is_file() {
                files.push(entry.into_path());
            }
        }
    }
    let sizes = files
        .iter()
        .filter(|file| !is_standard_stream(file))
        .map(|file| input::check_file(file, TEXT_LIMIT));
    if sizes.sum::<Result<u64, Error>>()? > TEXT_LIMIT {
        return Err(Error::request(format!(
            "together the files are {}; name fewer",
            input::too_large(TEXT_LIMIT)
        )));
    }
    if files.is_empty() {
        return Err(Error::invalid_file(
            &paths[0],
            "holds no files that are not hidden",
        ));
    }
    Ok(files)
}

fn read_texts(
    files: &[PathBuf],
    measuring: &Measuring,
) -> Result<(Vec<Rc<Text>>, Vec<String>), Error> {
    let (mut texts, mut warnings) = (Vec::new(), Vec::new());
    for file in files {
        let (bytes, name) = if is_standard_stream(file) {
            let name = Path::new("standard input");
            (
                input::read_limited(io::stdin(), TEXT_LIMIT).map_err(Error::file(name))?,
                name,
            )
        } else {
            (input::read_file(file, TEXT_LIMIT)?, file.as_path())
        };
        let Corpus { bytes, warning } = Corpus::new(bytes, measuring.encoding, name);
        texts.push(Rc::new(Text::new(bytes)));
        warnings.extend(warning);
    }
    Ok((texts, some_of(warnings.into_iter())))
}
