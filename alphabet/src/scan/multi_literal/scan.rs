//! The scan itself: filter positions with vectors, then verify those that pass.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;
use core::panic::{RefUnwindSafe, UnwindSafe};

use super::byte_set::Shape;
use super::filter::Filter;
use super::frequencies::ByteFrequencies;
use super::index::ShapeIndex;
use super::kernel::{self, Kernel, Passed};
use super::verifier::Verifier;
use crate::back_off::{BackOff, BackOffTerms};
use crate::level::VectorLevel;
use crate::shortcut::AUDITED;
use crate::thresholds::{
    COMPARISONS_PER_MISS, CROWDED_BUCKET, FALSE_CANDIDATE_COST, MULTI_LITERAL_ALLOWANCE,
    SCALAR_POSITIONS,
};

/// The scan only stops, and leaves it to its caller how long to pause.
const TERMS: BackOffTerms = BackOffTerms {
    allowance: MULTI_LITERAL_ALLOWANCE,
    first_pause: 1,
    longest_pause: 1,
};

/// Where a [`MultiLiteralScan`] stopped. No shape starts earlier.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Candidate {
    /// The offset in the text.
    pub start: usize,
    /// The first shape that starts here, or `None` if the scan stopped only because too many
    /// candidates were false, so that another way of searching may be faster.
    pub shape: Option<usize>,
}

/// Finds the next place where any of some [`Shape`]s occurs.
///
/// Building and each position checked cost O(total length of the shapes).
///
/// ```
/// use alphabet::engine::multi_literal::{ByteSet, ByteFrequencies, MultiLiteralScan};
///
/// let text = b"flight BA249 to Rio";
/// let (capital, digit) = (ByteSet::from_iter(b'A'..=b'Z'), ByteSet::from_iter(b'0'..=b'9'));
/// let shapes = vec![vec![capital, capital, digit]];
/// let scan = MultiLiteralScan::new(shapes, &ByteFrequencies::of(text));
/// assert_eq!(scan.scan(text, 0).next().map(|found| found.start), Some(7));
/// ```
pub struct MultiLiteralScan {
    shapes: Vec<Verifier>,
    shortest: usize,
    filter: Filter,
    /// Takes the place of the filter's buckets if one is crowded.
    index: Option<Box<ShapeIndex>>,
    /// `None` where there are no vector instructions for the filter.
    kernel: Option<Box<dyn Kernel>>,
}

// A kernel never changes, so a panic cannot leave it broken.
impl UnwindSafe for MultiLiteralScan {}
impl RefUnwindSafe for MultiLiteralScan {}

impl fmt::Debug for MultiLiteralScan {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MultiLiteralScan")
            .field("shapes", &self.shapes)
            .finish_non_exhaustive()
    }
}

impl MultiLiteralScan {
    /// A scan for `shapes`, fastest on text like that which `frequencies` has counted.
    #[inline]
    pub fn new(shapes: Vec<Shape>, frequencies: &ByteFrequencies) -> Self {
        Self::with_level(shapes, frequencies, VectorLevel::best())
    }

    /// Like [`new`](Self::new), with the given vector instructions.
    #[inline]
    pub fn with_level(
        shapes: Vec<Shape>,
        frequencies: &ByteFrequencies,
        level: VectorLevel,
    ) -> Self {
        Self::build(shapes, frequencies, level)
    }

    /// Generic, so that it is compiled once in each crate that builds a scan, and in no other.
    #[inline(never)]
    fn build(
        shapes: impl Into<Vec<Shape>>,
        frequencies: &ByteFrequencies,
        level: VectorLevel,
    ) -> Self {
        let shapes = shapes.into();
        let filter = Filter::choose(&shapes, frequencies, level);
        let is_crowded = (filter.members.iter()).any(|bucket| bucket.len() >= CROWDED_BUCKET);
        Self {
            kernel: kernel::new(&filter, level),
            index: is_crowded.then(|| Box::new(ShapeIndex::new(&shapes))),
            filter,
            shortest: shapes.iter().map(Vec::len).min().unwrap_or(usize::MAX),
            shapes: shapes.into_iter().map(Verifier::new).collect(),
        }
    }

    /// A rough forecast of the processor cycles that scanning costs for each byte of text.
    pub fn cost(&self) -> f32 {
        self.filter.cost
    }

    /// The candidates in `text` from offset `from` on.
    #[inline]
    pub fn scan<'a>(&'a self, text: &'a [u8], from: usize) -> Candidates<'a> {
        Candidates {
            scan: self,
            text,
            from,
            passed: Passed {
                base: from,
                bits: 0,
            },
            misses: 0,
        }
    }

    /// The next positions from `from` on that the filter lets through.
    #[inline(always)]
    fn pass(&self, text: &[u8], mut from: usize) -> Option<Passed> {
        let end = (text.len() + 1).saturating_sub(self.shortest);
        while let Some(kernel) = &self.kernel
            && from + SCALAR_POSITIONS < end
        {
            let Passed { base, bits } = kernel.pass(text, from);
            if bits != 0 {
                let fitting = end.saturating_sub(base).min(64) as u32;
                let bits = bits & !u64::MAX.unbounded_shl(fitting);
                return (bits != 0).then_some(Passed { base, bits });
            }
            from = base;
        }
        let base = (from < end).then(|| self.filter.pass_one(text, from..end))??;
        Some(Passed { base, bits: 1 })
    }

    /// Whether any shape occurs at `at`, whatever the filter says.
    fn occurs_at(&self, text: &[u8], at: usize) -> bool {
        self.shapes.iter().any(|shape| shape.is_at(text, at))
    }

    /// The first shape at `at`, which the filter has let through. Gives also how many false
    /// candidates its comparisons were worth, if it took many.
    #[inline(always)]
    fn shape_at(&self, text: &[u8], at: usize) -> (Option<usize>, usize) {
        if let [only] = &self.shapes[..] {
            return (only.is_at(text, at).then_some(0), 0);
        }
        if let Some(index) = &self.index {
            return self.indexed_shape_at(index, text, at);
        }
        let mut buckets = self.filter.buckets_at(&text[at..]);
        let mut first = usize::MAX;
        while buckets != 0 {
            let mut members = self.filter.members[buckets.trailing_zeros() as usize].iter();
            let found = members.find(|&&shape| self.shapes[shape].is_at(text, at));
            first = found.map_or(first, |&shape| shape.min(first));
            buckets &= buckets - 1;
        }
        ((first != usize::MAX).then_some(first), 0)
    }

    /// Out of line, so that scans of few shapes stay small.
    #[inline(never)]
    fn indexed_shape_at(
        &self,
        index: &ShapeIndex,
        text: &[u8],
        at: usize,
    ) -> (Option<usize>, usize) {
        let mut compared = 0;
        let first = index.find(&text[at..], |shape| {
            compared += 1;
            self.shapes[shape].is_at(text, at)
        });
        (first, compared / COMPARISONS_PER_MISS)
    }
}

/// The candidates in a text, left to right, from [`MultiLiteralScan::scan`].
#[derive(Clone, Debug)]
pub struct Candidates<'a> {
    scan: &'a MultiLiteralScan,
    text: &'a [u8],
    /// Where the filter goes on when the positions in `passed` are used up.
    from: usize,
    passed: Passed,
    misses: usize,
}

impl Candidates<'_> {
    /// Leaves out the candidates before `start`.
    #[inline]
    pub fn skip_to(&mut self, start: usize) {
        let skipped = start.saturating_sub(self.passed.base).min(64);
        self.passed.bits &= u64::MAX.unbounded_shl(skipped as u32);
        self.from = self.from.max(start);
    }

    /// The false candidates so far. Many mean that the frequencies no longer fit the text. A
    /// position at which many shapes were compared in vain counts as several.
    #[inline]
    pub fn misses(&self) -> usize {
        self.misses
    }
}

impl Iterator for Candidates<'_> {
    type Item = Candidate;

    #[inline(always)]
    fn next(&mut self) -> Option<Candidate> {
        let (mut back_off, mut last_miss) = (BackOff::default(), self.passed.base);
        loop {
            if self.passed.bits == 0 {
                let passed = self.scan.pass(self.text, self.from);
                let end = passed.map_or(self.text.len(), |passed| passed.base);
                debug_assert!(
                    !AUDITED || !(self.from..end).any(|at| self.scan.occurs_at(self.text, at)),
                    "every occurrence of a shape passes the filter"
                );
                self.passed = passed?;
                self.from = self.passed.base + 64 - self.passed.bits.leading_zeros() as usize;
            }
            let start = self.passed.base + self.passed.bits.trailing_zeros() as usize;
            self.passed.bits &= self.passed.bits - 1;
            let (shape, extra_misses) = self.scan.shape_at(self.text, start);
            self.misses += extra_misses;
            if shape.is_none() {
                self.misses += 1;
                let cost = FALSE_CANDIDATE_COST * (1 + extra_misses);
                back_off.record(cost, start - last_miss, &TERMS);
                last_miss = start;
            }
            if shape.is_some() || !back_off.is_active() {
                return Some(Candidate { start, shape });
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scan::multi_literal::ByteSet;

    #[test]
    fn only_many_shapes_are_indexed() {
        let is_indexed = |count: u8| {
            let shapes = (0..count).map(|byte| alloc::vec![ByteSet::from_iter([byte]); 3]);
            let scan = MultiLiteralScan::new(shapes.collect(), &ByteFrequencies::default());
            scan.index.is_some()
        };
        assert!(is_indexed(100) && !is_indexed(1));
    }
}
