//! Turns a workload file into checked workloads.

use std::collections::HashSet;
use std::ops::Range;
use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;
use toml::Spanned;

use super::schema::{Expect, File, Header, Sample, Table, VERSION};
use super::source::Body;
use super::{Model, Pattern, Patterns, Syntax, TextSource, Workload};
use crate::engine::Engine;
use crate::error::{Error, Place};
use crate::input;

/// The most lengths or scales in one table.
const SERIES_LIMIT: usize = 100;
/// The most patterns of one length, and the most bytes in them.
const SAMPLE_COUNT_LIMIT: usize = 10_000;
const SAMPLE_BYTES_LIMIT: usize = 128 << 20;

pub(super) fn parse(source: &str, path: &Path) -> Result<Vec<Workload>, Error> {
    let reader = Reader {
        source,
        path,
        line_ends: memchr::memchr_iter(b'\n', source.as_bytes()).collect(),
    };
    if let Some(version) = reader.deserialize::<Header>()?.version
        && *version.get_ref() != VERSION
    {
        let cause = format!(
            "this is workload format {}, and this release reads format {VERSION}",
            version.get_ref()
        );
        return Err(reader.at(&version).error(cause));
    }
    let mut workloads = Vec::new();
    let mut names = HashSet::new();
    for table in reader.deserialize::<File>()?.workload {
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

struct Reader<'a> {
    source: &'a str,
    path: &'a Path,
    line_ends: Vec<usize>,
}

impl Reader<'_> {
    fn deserialize<T: DeserializeOwned>(&self) -> Result<T, Error> {
        toml::from_str(self.source).map_err(|error| {
            self.place(error.span().unwrap_or(0..0))
                .error(error.message())
        })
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
        let mut rows = Vec::new();
        for patterns in self.patterns(table, &place)? {
            for scale in self.scales(table)? {
                let name = match (&patterns, scale) {
                    (Patterns::Sample { length, .. }, _) => format!("{series}/{length}"),
                    (_, Some(scale)) => format!("{series}/{scale}x"),
                    _ => series.clone(),
                };
                let text = scaled(&text, scale.unwrap_or(1));
                text.check().map_err(|error| text_place.error(error))?;
                rows.push(Workload {
                    name,
                    series: series.clone(),
                    scale,
                    model: *table.model.get_ref(),
                    patterns: patterns.clone(),
                    text,
                    expect: None,
                    engines: engines.clone(),
                    place: place.clone(),
                    pattern_is_from_file: table.pattern_file.is_some(),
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

    fn patterns(&self, table: &Table, place: &Place) -> Result<Vec<Patterns>, Error> {
        let case_insensitive = table.case_insensitive;
        let regex = |source: &str| {
            if *table.model.get_ref() == Model::CountReverse {
                return Err("the count-reverse model needs `literal` or `sample`".to_owned());
            }
            Pattern::regex(
                source.to_owned(),
                table.unicode.unwrap_or(true),
                case_insensitive,
            )
        };
        let pattern = match (
            &table.literal,
            &table.pattern,
            &table.pattern_file,
            &table.sample,
        ) {
            (Some(literal), None, None, None) => Pattern {
                syntax: Syntax::Substring(literal.as_bytes().into()),
                case_insensitive,
            },
            (None, Some(source), None, None) => {
                regex(source.get_ref()).map_err(|cause| self.at(source).error(cause))?
            }
            (None, None, Some(file), None) => {
                let (path, place) = (self.beside(file), self.at(file));
                let source = input::read_document(&path).map_err(|error| place.error(error))?;
                regex(source.strip_suffix('\n').unwrap_or(&source))
                    .map_err(|cause| place.error(Error::invalid_file(&path, cause)))?
            }
            (None, None, None, Some(sample)) => {
                return samples(sample.get_ref(), case_insensitive)
                    .map_err(|cause| self.at(sample).error(cause));
            }
            _ => {
                return Err(place.error(
                    "give exactly one of `literal`, `pattern`, `pattern-file` and `sample`",
                ));
            }
        };
        Ok(vec![Patterns::One(pattern)])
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
