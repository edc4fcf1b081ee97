//! One search with a pattern that is not kept.

use super::find::Finder;
use crate::fold::Fold;
use crate::level::VectorLevel;
use crate::scan::literal::probe::Probe;
use crate::scan::literal::rarity::rarer_ends;
use crate::shortcut::Shortcut;
use crate::substring::algorithm::Algorithm;
use crate::substring::pattern::present::PresentBytes;
use crate::substring::pattern::{Bytes, ShortSearch};
use crate::substring::short::{self, Literal};
use crate::thresholds::{ABSENT_BYTE_PATTERN_LEN, DEFERRED_LEN, RETRIED_STARTS, UNPREPARED_STARTS};

/// The first match or, with `BACK`, the last. An engine's `find` and `rfind` are this.
///
/// It takes O(n + m). A searcher is built only for what lies beyond the nearest 2,048 starts, or
/// if a pattern of over 1,024 bytes nearly matches again and again. So a short text allocates nothing.
///
/// ```
/// use alphabet::finder::find_once;
///
/// assert_eq!(find_once::<kmp::Tables, true>(b"bananas", b"na"), Some(4));
/// ```
#[inline(always)]
pub fn find_once<A: Algorithm<Bytes>, const BACK: bool>(
    text: &[u8],
    pattern: &[u8],
) -> Option<usize> {
    let last_start = text.len().checked_sub(pattern.len())?;
    if pattern.is_empty() {
        return Some(if BACK { last_start } else { 0 });
    }
    let literal = Borrowed {
        bytes: pattern,
        probes: rarer_ends(pattern),
    };
    let mut left = last_start + 1;
    if left <= UNPREPARED_STARTS {
        left = match short::search::<BACK>(&literal, text, left) {
            ShortSearch::Match(start) => return Some(start),
            ShortSearch::Absent => return None,
            ShortSearch::Undecided(left) => left,
        };
    }
    find_among::<A, BACK>(left, text, &literal)
}

/// The nearest match among the furthest `left` starts.
#[inline(never)]
fn find_among<A: Algorithm<Bytes>, const BACK: bool>(
    mut left: usize,
    text: &[u8],
    literal: &Borrowed<'_>,
) -> Option<usize> {
    let len = literal.bytes.len();
    let starts = text.len() - len + 1;
    // The text under the starts that are left, but for the furthest few; and where it begins.
    let part = |left: usize, furthest: usize| {
        let first = if BACK { furthest } else { starts - left };
        (first, &text[first..][..left - furthest + len - 1])
    };
    let (mut literal, mut present) = (*literal, None);
    let distant = starts.saturating_sub(UNPREPARED_STARTS);
    while left > distant {
        // Some starts are passed only if the short-text search has given up.
        if left < starts {
            let is_first_retry = present.is_none();
            let present = *present.get_or_insert_with(|| PresentBytes::of(literal.bytes));
            left = left_after_absent_bytes::<BACK>(left, text, len, present);
            // Comparing a short pattern at each of so few starts is a bounded cost.
            let is_bounded = len <= DEFERRED_LEN && starts - left < RETRIED_STARTS;
            if left <= distant || !(is_first_retry || is_bounded) {
                break;
            }
            literal.learn_probe(&text[if BACK { left - 1 } else { starts - left }..]);
        }
        let (first, near) = part(left, distant);
        left = match short::search::<BACK>(&literal, near, left - distant) {
            ShortSearch::Match(start) => return Some(first + start),
            ShortSearch::Absent => distant,
            ShortSearch::Undecided(undecided) => distant + undecided,
        };
    }
    if left == 0 {
        return None;
    }
    let (finder, (first, rest)) = (Finder::<A>::new(literal.bytes), part(left, 0));
    let found = if BACK {
        finder.rfind(rest)
    } else {
        finder.find(rest)
    };
    found.map(|start| first + start)
}

/// The absent-byte skip, for a search with no tables. With no shift rule to bring the pattern's end
/// to such a byte, it seeks the furthest one under the whole pattern, of `len` bytes. It takes O(m),
/// and O(1) for each of the `left` starts that it passes.
fn left_after_absent_bytes<const BACK: bool>(
    mut left: usize,
    text: &[u8],
    len: usize,
    present: PresentBytes,
) -> usize {
    let is_absent = |&byte: &u8| present.lacks(byte);
    while left > 0 && len >= ABSENT_BYTE_PATTERN_LEN && Shortcut::AbsentByteSkip.take() {
        let from_far_end = if BACK {
            text[left - 1..][..len].iter().position(is_absent)
        } else {
            text[..=text.len() - left]
                .iter()
                .rev()
                .take(len)
                .position(is_absent)
        };
        let Some(from_far_end) = from_far_end else {
            break;
        };
        left = left.saturating_sub(len - from_far_end);
    }
    left
}

/// A pattern of which no copy is made.
#[derive(Clone, Copy)]
struct Borrowed<'a> {
    bytes: &'a [u8],
    probes: [Probe; 2],
}

impl Borrowed<'_> {
    /// Trades a probe for the first byte that differs from `text`. Any probes are sound.
    fn learn_probe(&mut self, text: &[u8]) {
        if let Some(index) = self
            .bytes
            .iter()
            .zip(text)
            .position(|(own, other)| own != other)
        {
            let learnt = Probe::new(self.bytes, index, None);
            self.probes[usize::from(learnt.index > self.probes[0].index)] = learnt;
        }
    }
}

impl Literal for Borrowed<'_> {
    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.bytes
    }

    #[inline(always)]
    fn fold(&self) -> Option<&Fold> {
        None
    }

    #[inline(always)]
    fn first_probes(&self) -> &[Probe; 2] {
        &self.probes
    }

    #[inline(always)]
    fn level(&self) -> VectorLevel {
        VectorLevel::best()
    }
}
