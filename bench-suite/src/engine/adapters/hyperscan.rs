//! Hyperscan, which reports every offset at which a match ends.

use hyperscan::prelude::{BlockDatabase, Builder, Matching, Scratch};
use hyperscan::{HsError, Literal, LiteralFlags, Literals, PatternFlags, Patterns};

use crate::engine::haystack::{Count, Haystack};
use crate::engine::matcher::Matcher;
use crate::engine::refusal::Refusal;
use crate::task::{List, ListKind, Model, Pattern};
use crate::text::Text;

pub(crate) struct Hyperscan<'p> {
    database: BlockDatabase,
    scratch: Scratch,
    /// A list's fixed strings. Their lengths give the starts, and so the leftmost matches.
    strings: Option<&'p [String]>,
    /// The start and the string's index for each occurrence; kept for its capacity.
    occurrences: Vec<(usize, usize)>,
}

/// Fixed strings are compiled as bytes.
fn is_unicode(pattern: &Pattern) -> bool {
    pattern.is_unicode()
        && pattern
            .as_list()
            .is_none_or(|list| list.kind != ListKind::Strings)
}

fn compile_regexes(pattern: &Pattern, model: Model) -> Result<BlockDatabase, Refusal> {
    let mut flags = PatternFlags::empty();
    flags.set(PatternFlags::UTF8 | PatternFlags::UCP, is_unicode(pattern));
    flags.set(PatternFlags::CASELESS, pattern.case_insensitive);
    flags.set(PatternFlags::SOM_LEFTMOST, model == Model::CountSpans);
    flags.set(
        PatternFlags::SINGLEMATCH | PatternFlags::ALLOWEMPTY,
        matches!(model, Model::Grep | Model::GrepSet),
    );
    let sources = pattern.regexes().map_err(Refusal::new)?;
    let patterns = sources
        .into_iter()
        .map(|source| hyperscan::Pattern::with_flags(source, flags));
    let patterns: hyperscan::Result<Patterns> = patterns.collect();
    patterns
        .and_then(|patterns| patterns.build())
        .map_err(Refusal::new)
}

fn compile_strings(list: &List, ignore_case: bool, model: Model) -> Result<BlockDatabase, Refusal> {
    let mut flags = LiteralFlags::empty();
    flags.set(LiteralFlags::CASELESS, ignore_case);
    flags.set(LiteralFlags::SINGLEMATCH, model == Model::GrepSet);
    let strings = list
        .members
        .iter()
        .map(|string| Literal::with_flags(string, flags));
    let strings: hyperscan::Result<Literals> = strings.collect();
    strings
        .and_then(|strings| strings.build())
        .map_err(Refusal::new)
}

impl Hyperscan<'_> {
    /// Adds up `weigh(length)` over the matches: for strings the leftmost, and otherwise all.
    fn sum(&mut self, text: &[u8], weigh: impl Fn(usize) -> usize) -> Count {
        let Some(strings) = self.strings else {
            return self.sum_reported(text, weigh);
        };
        self.occurrences.clear();
        self.database
            .scan(text, &self.scratch, |index, _, end, _| {
                let index = index as usize;
                self.occurrences
                    .push((end as usize - strings[index].len(), index));
                Matching::Continue
            })
            .map_err(Refusal::new)?;
        // They are nearly in order already, which the stable sort makes use of.
        self.occurrences.sort();
        let (mut total, mut last_end) = (0, 0);
        for &(start, index) in &self.occurrences {
            if start >= last_end {
                total += weigh(strings[index].len());
                last_end = start + strings[index].len();
            }
        }
        Ok(total)
    }

    fn sum_reported(&self, text: &[u8], weigh: impl Fn(usize) -> usize) -> Count {
        let mut total = 0;
        self.database
            .scan(text, &self.scratch, |_, start, end, _| {
                total += weigh((end - start) as usize);
                Matching::Continue
            })
            .map_err(Refusal::new)?;
        Ok(total)
    }
}

impl<'p> Matcher<'p> for Hyperscan<'p> {
    type Haystack = [u8];
    const MODELS: &'static [Model] = &[
        Model::Count,
        Model::CountSpans,
        Model::Grep,
        Model::GrepSet,
        Model::Compile,
    ];
    const HEAP_IS_VISIBLE: bool = false;

    fn build(pattern: &'p Pattern, model: Model) -> Result<Self, Refusal> {
        let strings = pattern
            .as_list()
            .filter(|list| list.kind == ListKind::Strings);
        let database = match strings {
            Some(list) => compile_strings(list, pattern.case_insensitive, model)?,
            None => compile_regexes(pattern, model)?,
        };
        Ok(Self {
            scratch: database.alloc_scratch().map_err(Refusal::new)?,
            database,
            strings: strings.map(|list| &list.members[..]),
            occurrences: Vec::new(),
        })
    }

    fn check_text(pattern: &Pattern, text: &Text) -> Result<(), Refusal> {
        if is_unicode(pattern) {
            str::of(text)?;
        }
        Ok(())
    }

    fn count(&mut self, text: &[u8]) -> Count {
        self.sum(text, |_| 1)
    }

    fn count_spans(&mut self, text: &[u8]) -> Count {
        self.sum(text, |length| length)
    }

    #[inline]
    fn is_match(&mut self, line: &[u8]) -> Result<bool, Refusal> {
        match self
            .database
            .scan(line, &self.scratch, |_, _, _, _| Matching::Terminate)
        {
            Err(hyperscan::Error::Hyperscan(HsError::ScanTerminated)) => Ok(true),
            finished => finished.map(|()| false).map_err(Refusal::new),
        }
    }

    /// For this model, each member is compiled to report only once.
    #[inline]
    fn count_members(&mut self, line: &[u8]) -> Count {
        self.sum_reported(line, |_| 1)
    }
}
