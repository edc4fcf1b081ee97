//! Hyperscan, which reports every offset at which a match ends.

use hyperscan::prelude::{BlockDatabase, Builder, Matching, Scratch};
use hyperscan::{HsError, PatternFlags};

use super::Refusal;
use super::matcher::{Matcher, utf8};
use crate::text::Text;
use crate::workload::{Model, Pattern};

pub(super) struct Hyperscan {
    database: BlockDatabase,
    scratch: Scratch,
    needs_utf8: bool,
}

impl Hyperscan {
    fn is_match(&self, line: &[u8]) -> hyperscan::Result<bool> {
        match self
            .database
            .scan(line, &self.scratch, |_, _, _, _| Matching::Terminate)
        {
            Err(hyperscan::Error::Hyperscan(HsError::ScanTerminated)) => Ok(true),
            finished => finished.map(|()| false),
        }
    }

    fn sum(&self, text: &[u8], weigh: impl Fn(u64, u64) -> u64) -> hyperscan::Result<usize> {
        let mut total = 0;
        self.database
            .scan(text, &self.scratch, |_, start, end, _| {
                total += weigh(start, end);
                Matching::Continue
            })?;
        Ok(total as usize)
    }
}

impl Matcher<'_> for Hyperscan {
    const MODELS: &'static [Model] =
        &[Model::Count, Model::CountSpans, Model::Grep, Model::Compile];
    const HEAP_IS_VISIBLE: bool = false;

    fn build(pattern: &Pattern, model: Model) -> Result<Self, Refusal> {
        let (source, unicode) = pattern.as_regex().map_err(Refusal::new)?;
        let mut flags = PatternFlags::empty();
        flags.set(PatternFlags::UTF8 | PatternFlags::UCP, unicode);
        flags.set(PatternFlags::CASELESS, pattern.case_insensitive);
        flags.set(PatternFlags::SOM_LEFTMOST, model == Model::CountSpans);
        let pattern = hyperscan::Pattern::with_flags(source, flags).map_err(Refusal::new)?;
        let database: BlockDatabase = pattern.build().map_err(Refusal::new)?;
        let scratch = database.alloc_scratch().map_err(Refusal::new)?;
        Ok(Self {
            database,
            scratch,
            needs_utf8: unicode,
        })
    }

    fn run(&mut self, model: Model, text: &Text) -> Result<usize, Refusal> {
        if self.needs_utf8 {
            utf8(text)?;
        }
        let count = match model {
            Model::Grep => text
                .lines()
                .map(|line| self.is_match(line).map(usize::from))
                .sum(),
            Model::CountSpans => self.sum(text.bytes(), |start, end| end - start),
            _ => self.sum(text.bytes(), |_, _| 1),
        };
        count.map_err(Refusal::new)
    }
}
