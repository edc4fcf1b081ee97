//! `cliffs`: looks for searches on which `nfa-regex` is far slower than a peer, or than itself.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use encoding_rs::Encoding;

use super::files::{find_files, read_texts};
use super::options::byte_size;
use super::{Verdict, progress_bar, show};
use crate::cliffs::{CaseId, Kind, Listing, Sample, Survey, draw, workload_files};
use crate::error::Error;
use crate::generate;
use crate::input;
use crate::report::{self, tables};
use crate::results::Results;
use crate::text::Text;

const EXAMPLES: &str = "\
Examples:
  bench-suite cliffs
  bench-suite cliffs novel.txt server.log src/ --seed 7 --keep found
  bench-suite cliffs --kind look-around,needless-forms
  bench-suite cliffs --only 1234,p56
  bench-suite run found/cliffs.toml -w '/1234$' -t 1s";

const GENERATED: [generate::Kind; 5] = [
    generate::Kind::Prose,
    generate::Kind::Mail,
    generate::Kind::Logs,
    generate::Kind::Json,
    generate::Kind::Chinese,
];

/// Unless `--pairs` says otherwise.
const RACES_FOR_A_PAIR: u32 = 5;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// Files, folders or - for standard input; without any, generated text
    #[arg(value_name = "FILE")]
    paths: Vec<PathBuf>,
    /// How many patterns and lists to race with the peers
    #[arg(short = 'n', long, value_name = "COUNT", default_value_t = 3200, value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    cases: u32,
    /// How many pairs to check; without it, a fifth as many
    #[arg(long, value_name = "COUNT", value_parser = clap::value_parser!(u32).range(0..=1_000_000))]
    pairs: Option<u32>,
    /// Of those cases, run only these kinds
    #[arg(long, value_name = "KIND,...", value_delimiter = ',')]
    kind: Vec<Kind>,
    /// The same seed and texts give the same cases
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Run only the cases with these numbers, such as 12 or, for a pair, p12
    #[arg(
        long,
        value_name = "NUMBER,...",
        value_delimiter = ',',
        conflicts_with_all = ["cases", "pairs", "kind"]
    )]
    only: Vec<CaseId>,
    /// How many of the slowest races to list, and how many of the pairs that break
    #[arg(long, value_name = "COUNT", default_value_t = 20)]
    worst: usize,
    /// How much of each text's beginning to search
    #[arg(long, default_value = "256KiB", value_parser = size)]
    size: usize,
    /// Save the listed and the failed cases as workloads, in this new folder
    #[arg(long, value_name = "FOLDER")]
    keep: Option<PathBuf>,
    /// Convert files from this encoding to UTF-8 first, such as utf-16le, windows-1252 or gbk
    #[arg(long, value_name = "NAME", value_parser = input::encoding_named)]
    encoding: Option<&'static Encoding>,
}

fn size(text: &str) -> Result<usize, String> {
    let size = byte_size(text).filter(|size| (1 << 10..=64 << 20).contains(size));
    size.map(|size| size as usize)
        .ok_or_else(|| "write a size from 1KiB to 64MiB".to_owned())
}

pub(super) fn run(arguments: &Arguments) -> Result<Verdict, Error> {
    let ids = chosen_cases(arguments)?;
    let (samples, warnings) = samples(arguments)?;
    if let Some(folder) = &arguments.keep {
        // It must be new, so that nothing in it is overwritten.
        fs::create_dir(folder).map_err(Error::file(folder))?;
    }
    let progress = progress_bar(ids.len()).with_message("racing");
    let mut survey = Survey::new(Listing {
        length: arguments.worst,
        has_pairs_that_hold: !arguments.only.is_empty(),
    });
    for id in ids {
        survey.add(draw(arguments.seed, id, &samples));
        progress.inc(1);
    }
    progress.set_message("timing the slowest again");
    survey.confirm(|due| progress.inc_length(due as u64), || progress.inc(1));
    drop(progress);

    let results = Results::new(Vec::new(), warnings);
    let mut blocks = report::cliffs::all(&survey);
    blocks.extend(tables::machine(&results));
    blocks.extend(tables::warnings(&results));
    let shown = show(&blocks);
    if let Some(folder) = &arguments.keep {
        keep(&survey, folder)?;
    }
    shown.map(|()| Verdict::passed_if(survey.faults.is_empty()))
}

fn chosen_cases(arguments: &Arguments) -> Result<Vec<CaseId>, Error> {
    let Arguments {
        cases,
        pairs,
        kind,
        only,
        ..
    } = arguments;
    if !only.is_empty() {
        // A case that is kept twice would give two workloads of one name.
        return Ok(BTreeSet::from_iter(only).into_iter().copied().collect());
    }
    let pairs = pairs.unwrap_or(cases.div_ceil(RACES_FOR_A_PAIR));
    let all = (0..*cases)
        .map(CaseId::Race)
        .chain((0..pairs).map(CaseId::Pair));
    let ids: Vec<CaseId> = all
        .filter(|id| kind.is_empty() || kind.contains(&id.kind()))
        .collect();
    match kind
        .iter()
        .find(|&&kind| !ids.iter().any(|id| id.kind() == kind))
    {
        Some(kind) => Err(Error::request(format!(
            "so few cases have none of the kind {kind}; raise {}",
            if kind.promise().is_some() {
                "--pairs"
            } else {
                "-n"
            }
        ))),
        None => Ok(ids),
    }
}

/// The texts, and warnings about them.
fn samples(arguments: &Arguments) -> Result<(Vec<Sample>, Vec<String>), Error> {
    let size = arguments.size;
    if arguments.paths.is_empty() {
        let samples = GENERATED.iter().filter_map(|kind| {
            let text = Text::new(kind.generate(size, arguments.seed).into_bytes());
            Sample::new(format!("generated {kind}"), &text, size)
        });
        return Ok((samples.collect(), Vec::new()));
    }
    let files = find_files(&arguments.paths)?;
    let (texts, mut warnings) = read_texts(&files, arguments.encoding)?;
    let sample = |(file, text): (&PathBuf, _)| {
        let name = file.file_name().unwrap_or(file.as_os_str()).display();
        Sample::new(name.to_string(), text, size)
    };
    let samples: Vec<_> = files
        .iter()
        .zip(texts.iter().map(AsRef::as_ref))
        .filter_map(sample)
        .collect();
    if samples.is_empty() {
        return Err(Error::invalid_file(
            &files[0],
            "has no words to make patterns of",
        ));
    }
    let wordless = files.len() - samples.len();
    warnings
        .extend((wordless > 0).then(|| format!("files left out for having no words: {wordless}")));
    Ok((samples, warnings))
}

fn keep(survey: &Survey, folder: &Path) -> Result<(), Error> {
    let slowest = survey
        .listed()
        .map(|timed| (&timed.case, timed.times.text_length));
    let failed = survey
        .faults
        .iter()
        .map(|(case, _)| (case, case.text.len()));
    for (name, content) in workload_files(slowest.chain(failed)) {
        let path = folder.join(name);
        fs::write(&path, content).map_err(Error::file(&path))?;
    }
    Ok(())
}
