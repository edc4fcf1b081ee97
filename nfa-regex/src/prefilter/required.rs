//! Required literals: rare shapes, one of which every match contains.

use std::ops::Range;

use alphabet::engine::multi_literal::{ByteSet, Shape};

use crate::thresholds::FEW_SHAPES;

/// A stretch of at most `longest` bytes, all in `bytes`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lead {
    pub(super) bytes: ByteSet,
    pub(super) longest: usize,
}

impl Lead {
    pub(super) const NONE: Self = Self {
        bytes: ByteSet::EMPTY,
        longest: 0,
    };

    /// One lead that fits this one followed by `next`.
    pub(super) fn then(self, next: Self) -> Self {
        Self {
            bytes: self.bytes | next.bytes,
            longest: self.longest.saturating_add(next.longest),
        }
    }

    /// Walks back from the end of `within`, as far as the lead and `within` allow.
    #[inline(always)]
    pub(super) fn walk_back(&self, text: &[u8], within: Range<usize>) -> usize {
        let before = &text[within.end.saturating_sub(self.longest).max(within.start)..within.end];
        let fits = |&&byte: &&u8| self.bytes.contains(byte);
        within.end - before.iter().rev().take_while(fits).count()
    }
}

/// Every match begins with text that fits the leads in turn, followed by one of the shapes.
#[derive(Clone, Debug, Default)]
pub(super) struct RequiredLiterals {
    pub(super) leads: Vec<Lead>,
    pub(super) shapes: Vec<Shape>,
    /// The shapes are the matches themselves, in order of priority.
    pub(super) exact: bool,
    /// The pattern of each shape, if they are exact and there are several patterns.
    pub(super) patterns: Vec<u32>,
    /// A shape may end in the line terminator that `(?m)$` asks for, which the last line can lack.
    pub(super) ends_line: bool,
    /// The forecast share of positions at which a shape occurs.
    pub(super) rate: f32,
    /// Forecast cycles for a byte of text.
    pub(super) cost: f32,
}

impl RequiredLiterals {
    /// One lead that fits all of them in turn.
    pub(super) fn whole_lead(&self) -> Lead {
        self.leads
            .iter()
            .fold(Lead::NONE, |all, &lead| all.then(lead))
    }
}

/// Ranks `literals` among the `finalists`, unless one of them has their shapes, or shapes that end
/// in theirs, at no more cost. Otherwise the tails of one word could take every place.
pub(super) fn rank(finalists: &mut Vec<RequiredLiterals>, literals: RequiredLiterals, most: usize) {
    let place = finalists.partition_point(|other| other.cost <= literals.cost);
    let is_tail = |tail: &Shape, other: &RequiredLiterals| {
        other.shapes.iter().any(|shape| shape.ends_with(tail))
    };
    let covers = |other: &RequiredLiterals| match other.shapes.len() {
        len if len != literals.shapes.len() => false,
        ..=FEW_SHAPES => literals.shapes.iter().all(|tail| is_tail(tail, other)),
        _ => other.shapes == literals.shapes,
    };
    if !finalists[..place].iter().any(covers) {
        finalists.insert(place, literals);
        finalists.truncate(most);
    }
}
