//! `stream`: searches a generated stream that is far larger than the memory it may use.

use std::fs;
use std::io::{self, Read};
use std::ops::Range;

use alphabet::Search;
use boyer_moore::BoyerMoore;
use kmp::Kmp;
use nfa_regex::bytes::RegexBuilder;

use super::options::byte_size;
use super::{Verdict, progress_bar, show};
use crate::engine::level;
use crate::error::Error;
use crate::generate::Kind;
use crate::heap::peak_heap;
use crate::measure::timed;
use crate::report::document::{Block, Table};
use crate::report::units;

const MARKER: &str = "the keeper of lighthouse 42";
const MARKER_REGEX: &str = r"the keeper of \w+ \d{2}";
/// The stream repeats a block of this size.
const BLOCK: usize = 256 << 10;
const SIZES: Range<u64> = 1 << 10..(256 << 30) + 1;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  bench-suite stream --size 5GiB")]
pub(super) struct Arguments {
    /// How long the stream is
    #[arg(long, default_value = "5GiB", value_parser = size)]
    size: u64,
}

fn size(text: &str) -> Result<u64, String> {
    let size = byte_size(text).filter(|size| SIZES.contains(size));
    size.ok_or_else(|| "write a size from 1KiB to 256GiB, such as 500MiB".to_owned())
}

/// Generated prose on one endless line, with the marker written over it at known offsets.
struct Stream<'a> {
    block: &'a [u8],
    markers: &'a [Range<u64>],
    unread: Range<u64>,
}

impl Read for Stream<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let at = self.unread.start;
        let (source, end) = match self.markers.iter().find(|marker| marker.end > at) {
            Some(marker) if marker.contains(&at) => (
                &MARKER.as_bytes()[(at - marker.start) as usize..],
                marker.end,
            ),
            next => {
                let rest = &self.block[(at % self.block.len() as u64) as usize..];
                (rest, next.map_or(self.unread.end, |marker| marker.start))
            }
        };
        let length = source.take(end - at).read(buffer)?;
        self.unread.start += length as u64;
        Ok(length)
    }
}

/// Near the start, across 2³² if the stream is that long, and at the very end.
fn markers(size: u64) -> Vec<Range<u64>> {
    let length = MARKER.len() as u64;
    let last = size - length;
    let starts = [100, (1 << 32) - length / 2]
        .into_iter()
        .filter(|start| start + length <= last);
    starts
        .chain([last])
        .map(|start| start..start + length)
        .collect()
}

type Searcher = fn(Stream) -> io::Result<Vec<Range<u64>>>;

const SEARCHERS: [(&str, Searcher); 3] = [
    ("kmp", |stream| {
        Kmp::new(MARKER)
            .with_level(level::in_use())
            .search_reader(stream)
            .collect()
    }),
    ("boyer-moore", |stream| {
        BoyerMoore::new(MARKER)
            .with_level(level::in_use())
            .search_reader(stream)
            .collect()
    }),
    ("nfa-regex", |stream| {
        RegexBuilder::new(MARKER_REGEX)
            .vector_level(level::in_use())
            .build()
            .map_err(io::Error::other)?
            .search_reader(stream)
            .collect()
    }),
];

pub(super) fn run(&Arguments { size }: &Arguments) -> Result<Verdict, Error> {
    let block = Kind::Prose.generate(BLOCK, 0).replace('\n', " ");
    let markers = markers(size);
    let mut table = Table::new(
        [
            "engine",
            "matches",
            "last match at",
            "time",
            "GB/s",
            "peak heap",
        ],
        &[0],
    );
    let mut failures = Vec::new();
    for (name, search) in progress_bar(SEARCHERS.len()).wrap_iter(SEARCHERS.into_iter()) {
        let stream = Stream {
            block: block.as_bytes(),
            markers: &markers,
            unread: 0..size,
        };
        let ((found, time), peak) = peak_heap(|| timed(|| search(stream)));
        match found {
            Ok(found) if found == markers => table.rows.push(vec![
                name.to_owned(),
                found.len().to_string(),
                found
                    .last()
                    .map(|last| last.start.to_string())
                    .unwrap_or_default(),
                units::time(time.as_nanos() as f64),
                units::figure(size as f64 / time.as_nanos() as f64),
                units::bytes(peak),
            ]),
            Ok(found) => failures.push(format!(
                "Failed: {name} found {found:?}; the matches are {markers:?}"
            )),
            Err(error) => failures.push(format!("Failed: {name}: {error}")),
        }
    }
    let title = format!(
        "{} of generated prose with no newline, through search_reader, at {}",
        units::bytes(size),
        level::in_use()
    );
    let mut blocks = vec![Block::Heading(title), Block::Table(table)];
    blocks.push(Block::Note(format!(
        "Substring: {MARKER}. Regex: {MARKER_REGEX}. Times include making the stream."
    )));
    let resident = peak_resident().map(units::bytes);
    blocks.extend(resident.map(|peak| {
        Block::Paragraph(format!("Peak resident memory of the whole process: {peak}"))
    }));
    let verdict = Verdict::passed_if(failures.is_empty());
    blocks.extend(failures.into_iter().map(Block::Alert));
    show(&blocks)?;
    Ok(verdict)
}

/// Known on Linux only.
fn peak_resident() -> Option<u64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(kibibytes.split_whitespace().next()?.parse::<u64>().ok()? << 10)
}
