//! The parts of `nfa-regex` that really ran, from the trace that it logs.

use std::cell::RefCell;

use log::{LevelFilter, Log, Metadata, Record};
use nfa_regex::bytes::Regex;

use super::{row, section};
use crate::report::document::Block;

/// Enough searching for a regex to have built all that it will, counting each call as so many bytes.
const WARM_UP_BYTES: usize = 1 << 18;
const CALL_BYTES: usize = 16;

/// Each part in the order of its first use, with its number of uses.
type Uses = Vec<(String, usize)>;

thread_local!(static USES: RefCell<Option<Uses>> = const { RefCell::new(None) });

struct Counter;

impl Log for Counter {
    fn enabled(&self, metadata: &Metadata<'_>) -> bool {
        metadata.target() == "nfa_regex"
    }

    fn log(&self, record: &Record<'_>) {
        USES.with_borrow_mut(|uses| {
            if let Some(uses) = uses.as_mut().filter(|_| self.enabled(record.metadata())) {
                let part = record.args().to_string();
                match uses.iter_mut().find(|(known, _)| *known == part) {
                    Some((_, count)) => *count += 1,
                    None => uses.push((part, 1)),
                }
            }
        });
    }

    fn flush(&self) {}
}

fn uses_during(search: impl Fn()) -> Uses {
    USES.set(Some(Uses::new()));
    search();
    USES.take().unwrap_or_default()
}

/// What finds all the matches in `text`: the first time that the `unused` regex does, and later.
pub(super) fn that_ran(unused: &Regex, text: &[u8]) -> [Block; 2] {
    // It fails only if it has been set before, which is by this same line.
    _ = log::set_logger(&Counter);
    log::set_max_level(LevelFilter::Trace);
    let search = || unused.find_iter(text).for_each(drop);
    let first = uses_during(search);
    (0..=WARM_UP_BYTES / (text.len() + CALL_BYTES)).for_each(|_| search());
    let warm = uses_during(search);

    let count = |uses: &Uses, part: &str| {
        let found = uses.iter().find(|(known, _)| known == part);
        found.map_or(0, |&(_, count)| count)
    };
    let later = warm.iter().filter(|(part, _)| count(&first, part) == 0);
    let rows = (first.iter().chain(later))
        .map(|(part, _)| row(part, [count(&first, part), count(&warm, part)]));
    section(
        "The parts that ran to find all matches",
        row("part", ["uses at first", "uses once warm"]),
        rows.collect(),
    )
}
