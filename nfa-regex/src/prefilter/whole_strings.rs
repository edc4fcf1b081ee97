//! The **exact prefilter** of a list: the multi-literal scan finds the matches with no automaton.
//!
//! **When:** the list is short, and an iteration finds its matches so close together that stopping
//! the scan and starting Aho-Corasick is most of the work.
//!
//! **Why it is sound:** the shapes are the strings, the best first, and the scan gives the first
//! shape at the first place that has one.

use std::cmp::Reverse;
use std::ops::Range;

use alphabet::VectorLevel;
use alphabet::engine::multi_literal::{ByteFrequencies, MultiLiteralScan};

use super::string_starts::cases;
use crate::meter;
use crate::pacing::{Budget, Overdrawn};
use crate::shortcut::Shortcut;
use crate::syntax::{Folding, Strings};
use crate::thresholds::{
    MAX_SCANNED_STRINGS, MAX_SHAPE_LEN, MAX_WHOLE_SCAN_CYCLES, WHOLE_SCAN_MISSES,
};

#[derive(Debug)]
pub(crate) struct WholeStrings {
    scan: MultiLiteralScan,
    /// The number and the length of each shape's string.
    strings: Vec<(usize, usize)>,
}

/// The successive matches in one text.
#[derive(Debug)]
pub(crate) struct WholeMatches {
    /// Where the last match ended.
    resume: usize,
    /// The false candidates that the scan may still have.
    misses: Result<Budget, Overdrawn>,
}

/// The scan no longer pays. No further match starts before this position.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ResumeAt(pub(crate) usize);

impl WholeStrings {
    /// `None` if `strings` do not suit a scan of text like `text`.
    #[cold]
    pub(crate) fn new(
        strings: &Strings,
        prefers_longest: bool,
        text: &[u8],
        level: VectorLevel,
    ) -> Option<Self> {
        let fits = |string: &[u8]| (1..=MAX_SHAPE_LEN).contains(&string.len());
        let folding = strings.folding();
        let is_few = strings.len() <= MAX_SCANNED_STRINGS;
        (is_few && folding != Folding::Unicode && strings.iter().all(fits)).then_some(())?;
        let mut ranked = Vec::from_iter(strings.iter().map(<[u8]>::len).enumerate());
        if prefers_longest {
            ranked.sort_by_key(|&(_, len)| Reverse(len));
        }
        let shapes = ranked.iter().map(|&(string, _)| {
            let bytes = strings.get(string).iter();
            bytes.map(|&byte| cases(byte, folding)).collect()
        });
        let frequencies = ByteFrequencies::of(text);
        let scan = MultiLiteralScan::with_level(shapes.collect(), &frequencies, level);
        (scan.cost() <= MAX_WHOLE_SCAN_CYCLES).then_some(Self {
            scan,
            strings: ranked,
        })
    }
}

impl WholeMatches {
    pub(crate) fn new(from: usize) -> Self {
        Self {
            resume: from,
            misses: Ok(Budget::new(WHOLE_SCAN_MISSES)),
        }
    }

    /// The next match and its string.
    #[inline(always)]
    pub(crate) fn next(
        &mut self,
        whole: &WholeStrings,
        text: &[u8],
    ) -> Result<Option<(Range<usize>, usize)>, ResumeAt> {
        let mut budget = self.misses.map_err(|_| ResumeAt(self.resume))?;
        meter::note(Shortcut::ExactPrefilter);
        let mut candidates = whole.scan.scan(text, self.resume);
        let Some(found) = candidates.next() else {
            return Ok(None);
        };
        let (string, len) = whole.strings[found.shape.ok_or(ResumeAt(found.start))?];
        self.resume = found.start + len;
        self.misses = (budget.settle(1, candidates.misses(), WHOLE_SCAN_MISSES)).map(|()| budget);
        Ok(Some((found.start..self.resume, string)))
    }
}
