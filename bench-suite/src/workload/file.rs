//! Turns a workload file into checked workloads.

use std::collections::HashSet;
use std::io::ErrorKind;
use std::ops::Range;
use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;
use toml::Spanned;

use super::Workload;
use super::generated_list::generated_list;
use super::patterns::Patterns;
use super::schema::{Expect, File, Generate, Header, Sample, Table, VERSIONS};
use super::source::{Body, TextSource};
use crate::engine::Engine;
use crate::error::{Error, Place};
use crate::input;
use crate::pattern_list::ListReader;
use crate::task::{Build, Flags, ListKind, Model, Pattern, Syntax, Usage};

/// The most lengths or scales in one table.
const SERIES_LIMIT: usize = 100;
/// The most patterns of one length, and the most bytes in them.
const SAMPLE_COUNT_LIMIT: usize = 10_000;
const SAMPLE_BYTES_LIMIT: usize = 128 << 20;

const BLANK_END: &str = "the pattern file is empty or ends in white space; all but its last newline is part of the regex";

/// Gives the decoded content of a file of patterns.
pub(super) type ReadPatterns<'a> = &'a dyn Fn(&Path) -> Result<String, Error>;

pub(super) fn parse(
    source: &str,
    path: &Path,
    read_patterns: ReadPatterns,
) -> Result<Vec<Workload>, Error> {
    let reader = Reader {
        source,
        path,
        read_patterns,
        line_ends: memchr::memchr_iter(b'\n', source.as_bytes()).collect(),
    };
    let version = reader.version()?;
    let mut workloads = Vec::new();
    let mut names = HashSet::new();
    for table in reader.deserialize::<File>()?.workload {
        if let Some((what, needed, span)) = table.get_ref().too_new_for(version) {
            let cause = format!(
                "{what} needs format {needed}; write `version = {needed}` at the top of the file"
            );
            return Err(reader.place(span).error(cause));
        }
        for workload in reader.expand(&table)? {
            if !names.insert(workload.name.clone()) {
                let place = reader.at(&table.get_ref().name);
                return Err(place.error(format!("the name {:?} is used twice", workload.name)));
            }
            workloads.push(workload);
        }
    }
    if workloads.is_empty() {
        return Err(Error::invalid_file(path, "has no [[workload]] table"));
    }
    Ok(workloads)
}

/// The ways in which a table gives its patterns.
enum PatternKey<'t> {
    Literal(&'t str),
    Pattern(&'t Spanned<String>),
    PatternFile(&'t Spanned<PathBuf>),
    Sample(&'t Spanned<Sample>),
    List(&'t Spanned<PathBuf>, ListKind),
    GeneratedList(&'t Spanned<Generate>),
}

struct Reader<'a> {
    source: &'a str,
    path: &'a Path,
    read_patterns: ReadPatterns<'a>,
    line_ends: Vec<usize>,
}

impl Reader<'_> {
    fn deserialize<T: DeserializeOwned>(&self) -> Result<T, Error> {
        toml::from_str(self.source).map_err(|error| {
            self.place(error.span().unwrap_or(0..0))
                .error(error.message())
        })
    }

    fn version(&self) -> Result<u32, Error> {
        match self.deserialize::<Header>()?.version {
            None => Ok(*VERSIONS.start()),
            Some(version) if VERSIONS.contains(version.get_ref()) => Ok(version.into_inner()),
            Some(version) => Err(self.at(&version).error(format!(
                "this is workload format {}, and this release reads formats {} to {}",
                version.get_ref(),
                VERSIONS.start(),
                VERSIONS.end()
            ))),
        }
    }

    fn place(&self, span: Range<usize>) -> Place {
        let line = self.line_ends.partition_point(|&end| end < span.start) + 1;
        Place {
            path: self.path.to_owned(),
            line,
        }
    }

    fn at<T>(&self, value: &Spanned<T>) -> Place {
        self.place(value.span())
    }

    fn beside(&self, relative: &Spanned<PathBuf>) -> PathBuf {
        self.path
            .parent()
            .unwrap_or(self.path)
            .join(relative.get_ref())
    }

    /// Points to the script that brings a missing file, if the workload file has one beside it.
    fn with_remedy(&self, error: Error) -> String {
        let script = self.path.with_file_name("fetch.sh");
        match &error {
            Error::File { source, .. }
                if source.kind() == ErrorKind::NotFound && script.is_file() =>
            {
                format!("{error}; to fetch the texts, run `sh {}`", script.display())
            }
            _ => error.to_string(),
        }
    }

    fn expand(&self, spanned: &Spanned<Table>) -> Result<Vec<Workload>, Error> {
        let (table, place) = (spanned.get_ref(), self.at(spanned));
        let series = table.name.get_ref();
        if series.trim().is_empty() {
            return Err(self
                .at(&table.name)
                .error("the name is empty; write group/case"));
        }
        let engines = self.engines(table)?;
        let (text, text_place) = self.text(table, &place)?;
        let usage = self.usage(table)?;
        let (all_patterns, pattern_file_doubt) = self.patterns(table, &place)?;
        let mut rows = Vec::new();
        for patterns in all_patterns {
            for scale in self.scales(table)? {
                let name = match (&patterns, scale) {
                    (Patterns::Sample { length, .. }, _) => format!("{series}/{length}"),
                    (_, Some(scale)) => format!("{series}/{scale}x"),
                    _ => series.clone(),
                };
                let text = scaled(&text, scale.unwrap_or(1));
                text.check()
                    .map_err(|error| text_place.error(self.with_remedy(error)))?;
                rows.push(Workload {
                    name,
                    series: series.clone(),
                    scale,
                    model: *table.model.get_ref(),
                    usage: usage.clone(),
                    patterns: patterns.clone(),
                    text,
                    expect: None,
                    engines: engines.clone(),
                    place: place.clone(),
                    pattern_file_doubt: pattern_file_doubt.clone(),
                });
            }
        }
        if let Some(expect) = &table.expect {
            let counts = match expect.get_ref() {
                Expect::Same(count) => vec![*count; rows.len()],
                Expect::Each(counts) => counts.clone(),
            };
            if counts.len() != rows.len() {
                let cause = format!(
                    "`expect` has {} counts for {} lengths or scales",
                    counts.len(),
                    rows.len()
                );
                return Err(self.at(expect).error(cause));
            }
            for (row, count) in rows.iter_mut().zip(counts) {
                row.expect = Some(count);
            }
        }
        Ok(rows)
    }

    fn engines(&self, table: &Table) -> Result<Vec<String>, Error> {
        let Some(names) = &table.engines else {
            return Ok(Vec::new());
        };
        // A file may name a peer that this build lacks, and still run here.
        match names.get_ref().iter().find(|name| !Engine::is_known(name)) {
            Some(name) => Err(self.at(names).error(Engine::unknown(name))),
            None => Ok(names.get_ref().clone()),
        }
    }

    fn scales(&self, table: &Table) -> Result<Vec<Option<u64>>, Error> {
        let Some(scales) = &table.scales else {
            return Ok(vec![None]);
        };
        if table.sample.is_some() {
            return Err(self.at(scales).error("`scales` cannot go with `sample`"));
        }
        if !(1..=SERIES_LIMIT).contains(&scales.get_ref().len()) || scales.get_ref().contains(&0) {
            return Err(self.at(scales).error(format!(
                "`scales` needs 1 to {SERIES_LIMIT} numbers above zero"
            )));
        }
        Ok(scales.get_ref().iter().copied().map(Some).collect())
    }

    fn usage(&self, table: &Table) -> Result<Usage, Error> {
        let model = *table.model.get_ref();
        let per_line = table.per_line.as_ref().is_some_and(|flag| *flag.get_ref());
        if let Some(flag) = table
            .per_line
            .as_ref()
            .filter(|_| !per_line && model.is_by_line())
        {
            return Err(self
                .at(flag)
                .error(format!("the {model} model always searches line by line")));
        }
        if let Some(build) = &table.build {
            if model == Model::Compile {
                return Err(self
                    .at(build)
                    .error("`build` cannot go with the compile model, which only builds"));
            }
            if *build.get_ref() == Build::EachLine && !per_line && !model.is_by_line() {
                return Err(self
                    .at(build)
                    .error("`each-line` needs `per-line = true` or a grep model"));
            }
        }
        let replacement = match (&table.replacement, model) {
            (Some(template), Model::Replace) => template.get_ref().clone(),
            (Some(template), _) => {
                return Err(self
                    .at(template)
                    .error("`replacement` goes only with the replace model"));
            }
            (None, Model::Replace) => {
                return Err(self
                    .at(&table.model)
                    .error("the replace model needs a `replacement`"));
            }
            (None, _) => String::new(),
        };
        let build = table.build.as_ref().map(|build| *build.get_ref());
        let anchored = table.anchored.as_ref().filter(|flag| *flag.get_ref());
        if let Some(flag) = anchored {
            if !Model::ANCHORED.contains(&model) {
                return Err(self
                    .at(flag)
                    .error("`anchored` goes only with the count and count-spans models"));
            }
            if table.literal.is_some() || table.sample.is_some() {
                return Err(self
                    .at(flag)
                    .error("`anchored` goes only with a regex or a list"));
            }
        }
        Ok(Usage {
            per_line,
            anchored: anchored.is_some(),
            build,
            replacement,
        })
    }

    /// The patterns of each row, and what is easily overlooked in the file that they come from.
    fn patterns(
        &self,
        table: &Table,
        place: &Place,
    ) -> Result<(Vec<Patterns>, Option<String>), Error> {
        let (unicode, case_insensitive) = (table.unicode.unwrap_or(true), table.case_insensitive);
        let possessive = table
            .possessive
            .as_ref()
            .is_some_and(|flag| *flag.get_ref());
        let flags = Flags {
            unicode,
            case_insensitive,
            possessive,
        };
        let regex = |source: &str| Pattern::read(source.to_owned(), flags);
        let limit = table.first_patterns.as_ref().map(|limit| *limit.get_ref());
        let (pattern, doubt) = match self.pattern_key(table, place)? {
            PatternKey::Literal(literal) => {
                let syntax = Syntax::Substring(literal.as_bytes().into());
                (
                    Pattern {
                        syntax,
                        case_insensitive,
                    },
                    None,
                )
            }
            PatternKey::Pattern(source) => (
                regex(source.get_ref()).map_err(|cause| self.at(source).error(cause))?,
                None,
            ),
            PatternKey::PatternFile(file) => {
                let (path, place) = (self.beside(file), self.at(file));
                let document = (self.read_patterns)(&path)
                    .map_err(|error| place.error(self.with_remedy(error)))?;
                let source = document.strip_suffix('\n').unwrap_or(&document);
                let pattern = regex(source)
                    .map_err(|cause| place.error(Error::invalid_file(&path, cause)))?;
                let has_blank_end = source.chars().next_back().is_none_or(char::is_whitespace);
                (pattern, has_blank_end.then(|| BLANK_END.to_owned()))
            }
            PatternKey::GeneratedList(generate) => {
                let list = generated_list(generate.get_ref(), limit);
                let list = list.map_err(|cause| self.at(generate).error(cause))?;
                (Pattern::list(list, case_insensitive), None)
            }
            PatternKey::List(file, kind) => {
                let (path, mut list) = (
                    self.beside(file),
                    ListReader::new(kind, case_insensitive, limit).possessive(possessive),
                );
                (self.read_patterns)(&path)
                    .and_then(|document| list.add(&document, &path))
                    .map_err(|error| self.at(file).error(self.with_remedy(error)))?;
                list.finish()
            }
            PatternKey::Sample(sample) => {
                let samples = samples(sample.get_ref(), case_insensitive);
                return Ok((samples.map_err(|cause| self.at(sample).error(cause))?, None));
            }
        };
        Ok((vec![Patterns::One(pattern)], doubt))
    }

    /// The one key that gives the patterns, if it goes with the table's other keys.
    fn pattern_key<'t>(&self, table: &'t Table, place: &Place) -> Result<PatternKey<'t>, Error> {
        let regexes = ListKind::Regexes {
            unicode: table.unicode.unwrap_or(true),
        };
        let keys = [
            table.literal.as_deref().map(PatternKey::Literal),
            table.pattern.as_ref().map(PatternKey::Pattern),
            table.pattern_file.as_ref().map(PatternKey::PatternFile),
            table.sample.as_ref().map(PatternKey::Sample),
            table
                .patterns_file
                .as_ref()
                .map(|file| PatternKey::List(file, regexes)),
            table
                .literals_file
                .as_ref()
                .map(|file| PatternKey::List(file, ListKind::Strings)),
            table.literals_from.as_ref().map(PatternKey::GeneratedList),
        ];
        let mut given = keys.into_iter().flatten();
        let (Some(key), None) = (given.next(), given.next()) else {
            return Err(place.error(
                "give exactly one of `literal`, `pattern`, `pattern-file`, `sample`, \
                 `patterns-file`, `literals-file` and `literals-from`",
            ));
        };
        let is_list = matches!(key, PatternKey::List(..) | PatternKey::GeneratedList(_));
        let is_substring = matches!(key, PatternKey::Literal(_) | PatternKey::Sample(_));
        let is_fixed = is_substring
            || matches!(
                key,
                PatternKey::List(_, ListKind::Strings) | PatternKey::GeneratedList(_)
            );
        if let Some(flag) = table.possessive.as_ref().filter(|_| is_fixed) {
            return Err(self
                .at(flag)
                .error("`possessive` goes only with a regex or a list of them"));
        }
        let (place, cause) = match (table.model.get_ref(), &table.first_patterns) {
            (Model::CountReverse, _) if !is_substring => (
                self.at(&table.model),
                "the count-reverse model needs `literal` or `sample`",
            ),
            (Model::GrepSet, _) if !is_list => (
                self.at(&table.model),
                "the grep-set model needs `patterns-file` or `literals-file`",
            ),
            (_, Some(limit)) if !is_list => (
                self.at(limit),
                "`first-patterns` needs `patterns-file` or `literals-file`",
            ),
            (_, Some(limit)) if *limit.get_ref() == 0 => {
                (self.at(limit), "`first-patterns` must be above zero")
            }
            _ => return Ok(key),
        };
        Err(place.error(cause))
    }

    /// The text, and the line to blame if it is missing or too large.
    fn text(&self, table: &Table, place: &Place) -> Result<(TextSource, Place), Error> {
        let encoding = table.encoding.as_ref().map(|label| {
            let encoding = match table.corpus {
                Some(_) => input::encoding_named(label.get_ref()),
                None => Err("`encoding` goes only with `corpus`".to_owned()),
            };
            encoding.map_err(|cause| self.at(label).error(cause))
        });
        let encoding = encoding.transpose()?;
        let (body, span) = match (&table.corpus, &table.text, &table.generate) {
            (Some(path), None, None) => (
                Body::File {
                    path: self.beside(path),
                    encoding,
                },
                path.span(),
            ),
            (None, Some(text), None) => {
                let span = table.repeat.as_ref().map_or(text.span(), Spanned::span);
                (Body::Inline(text.get_ref().as_str().into()), span)
            }
            (None, None, Some(spanned)) => {
                let generate = spanned.get_ref();
                (
                    Body::Generated {
                        kind: generate.kind,
                        bytes: generate.bytes,
                        seed: generate.seed,
                    },
                    spanned.span(),
                )
            }
            _ => return Err(place.error("give exactly one of `corpus`, `text` and `generate`")),
        };
        let source = TextSource {
            body,
            first_lines: table.first_lines,
            repeat: table.repeat.as_ref().map_or(1, |repeat| *repeat.get_ref()),
            prefix: table.prefix.as_str().into(),
            suffix: table.suffix.as_str().into(),
        };
        Ok((source, self.place(span)))
    }
}

fn samples(sample: &Sample, case_insensitive: bool) -> Result<Vec<Patterns>, String> {
    let &Sample {
        ref lengths,
        per_length: count,
        seed,
    } = sample;
    if !(1..=SERIES_LIMIT).contains(&lengths.len()) {
        return Err(format!("`lengths` needs 1 to {SERIES_LIMIT} numbers"));
    }
    if !(1..=SAMPLE_COUNT_LIMIT).contains(&count) {
        return Err(format!(
            "`per-length` must be from 1 to {SAMPLE_COUNT_LIMIT}"
        ));
    }
    if let Some(length) = lengths
        .iter()
        .find(|length| length.saturating_mul(count) > SAMPLE_BYTES_LIMIT)
    {
        let excess = input::too_large(SAMPLE_BYTES_LIMIT as u64);
        return Err(format!("{count} patterns of {length} bytes are {excess}"));
    }
    Ok(lengths
        .iter()
        .map(|&length| Patterns::Sample {
            length,
            count,
            seed,
            case_insensitive,
        })
        .collect())
}

/// Generated text grows with fresh text, and any other by repeating.
fn scaled(text: &TextSource, scale: u64) -> TextSource {
    let mut text = text.clone();
    let size = match &mut text.body {
        Body::Generated { bytes, .. } => bytes,
        _ => &mut text.repeat,
    };
    *size = size.saturating_mul(scale);
    text
}
