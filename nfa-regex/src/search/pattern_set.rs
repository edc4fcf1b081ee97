//! Which patterns of a set have matched, in room that grows with those and not with the set.

use std::ops::ControlFlow;

use smallvec::SmallVec;

const LOW: usize = u64::BITS as usize;
/// Patterns that need no allocation.
const INLINE: usize = 14;

#[derive(Clone, Debug)]
pub(crate) struct PatternSet {
    /// A bit for each of the first patterns, which are all that most sets have.
    low: u64,
    /// The others. The first `sorted` rise, and the rest may repeat each other.
    high: SmallVec<[u32; INLINE]>,
    sorted: u32,
    /// The patterns that are not known to be here.
    missing: u32,
    capacity: u32,
}

impl PatternSet {
    /// None of so many patterns.
    #[inline]
    pub(crate) fn new(patterns: usize) -> Self {
        Self {
            low: 0,
            high: SmallVec::new(),
            sorted: 0,
            missing: patterns as u32,
            capacity: patterns as u32,
        }
    }

    /// Adds `pattern` in amortised O(log len). False means that it was here already; true may be
    /// said of such a pattern too, until the next [`sort`](Self::sort).
    #[inline]
    pub(super) fn insert(&mut self, pattern: usize) -> bool {
        if pattern < LOW {
            let is_new = self.low >> pattern & 1 == 0;
            self.low |= 1 << pattern;
            self.missing -= u32::from(is_new);
            return is_new;
        }
        if self.contains(pattern) {
            return false;
        }
        self.high.push(pattern as u32);
        if self.high.len() >= LOW + 2 * self.sorted as usize {
            self.sort();
        }
        true
    }

    /// Adds `pattern`, and breaks once all are here.
    #[inline]
    pub(super) fn add(&mut self, pattern: usize) -> ControlFlow<()> {
        self.insert(pattern);
        match self.is_full() {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    }

    /// Takes in all that was inserted. Until then, the methods below may miss the latest.
    #[inline]
    pub(crate) fn sort(&mut self) {
        if self.high.len() > self.sorted as usize {
            self.high.sort_unstable();
            self.high.dedup();
            self.missing -= self.high.len() as u32 - self.sorted;
            self.sorted = self.high.len() as u32;
        }
    }

    #[inline]
    pub(crate) fn contains(&self, pattern: usize) -> bool {
        match u32::try_from(pattern) {
            Ok(_) if pattern < LOW => self.low >> pattern & 1 == 1,
            Ok(pattern) => (self.high[..self.sorted as usize].binary_search(&pattern)).is_ok(),
            Err(_) => false,
        }
    }

    #[inline]
    pub(crate) fn is_full(&self) -> bool {
        self.missing == 0
    }

    /// The number of patterns that are here.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        (self.capacity - self.missing) as usize
    }

    /// The number of patterns in the whole set.
    #[inline]
    pub(crate) fn capacity(&self) -> usize {
        self.capacity as usize
    }

    /// A walk over all the patterns that are here.
    #[inline]
    pub(crate) fn walk(&self) -> Walk {
        Walk {
            low: self.low,
            high: 0..self.high.len(),
        }
    }
}

/// The patterns of a [`PatternSet`] that are still to be given, in rising order.
#[derive(Clone, Debug)]
pub(crate) struct Walk {
    low: u64,
    high: std::ops::Range<usize>,
}

impl Walk {
    #[inline]
    pub(crate) fn next(&mut self, set: &PatternSet) -> Option<usize> {
        if self.low == 0 {
            return self.high.next().map(|index| set.high[index] as usize);
        }
        let pattern = self.low.trailing_zeros();
        self.low ^= 1 << pattern;
        Some(pattern as usize)
    }

    #[inline]
    pub(crate) fn next_back(&mut self, set: &PatternSet) -> Option<usize> {
        if let Some(index) = self.high.next_back() {
            return Some(set.high[index] as usize);
        }
        let pattern = self.low.checked_ilog2()?;
        self.low ^= 1 << pattern;
        Some(pattern as usize)
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.low.count_ones() as usize + self.high.len()
    }
}
