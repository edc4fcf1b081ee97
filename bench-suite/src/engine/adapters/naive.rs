//! The search that others are checked against: it tries every offset.

use crate::engine::refusal::Refusal;
use crate::engine::substring::{Finder, count_by_rfinding, starts_by_finding};

pub(crate) struct Naive<'p> {
    needle: &'p [u8],
    ignore_case: bool,
}

impl Naive<'_> {
    fn equals(&self, window: &[u8]) -> bool {
        if self.ignore_case {
            window.eq_ignore_ascii_case(self.needle)
        } else {
            window == self.needle
        }
    }

    fn find(&self, text: &[u8]) -> Option<usize> {
        // Every workload without a count waits for this search, so each offset is first tried
        // with one comparison of a few bytes at once.
        match self.needle.len() {
            _ if self.ignore_case => self.find_after_head::<0>(text),
            0 => self.find_after_head::<0>(text),
            1 => self.find_after_head::<1>(text),
            2..4 => self.find_after_head::<2>(text),
            _ => self.find_after_head::<4>(text),
        }
    }

    fn find_after_head<const HEAD: usize>(&self, text: &[u8]) -> Option<usize> {
        if self.needle.is_empty() {
            return Some(0);
        }
        let head = self.needle.first_chunk::<HEAD>();
        text.windows(self.needle.len())
            .position(|window| window.first_chunk() == head && self.equals(window))
    }
}

impl<'p> Finder<'p> for Naive<'p> {
    fn build(needle: &'p [u8]) -> Result<Self, Refusal> {
        Ok(Self {
            needle,
            ignore_case: false,
        })
    }

    fn build_ignoring_case(needle: &'p [u8]) -> Result<Self, Refusal> {
        Ok(Self {
            needle,
            ignore_case: true,
        })
    }

    fn starts(&self, text: &[u8]) -> impl Iterator<Item = usize> {
        starts_by_finding(text, self.needle.len(), |rest| self.find(rest))
    }

    fn count_reverse(&self, text: &[u8]) -> Option<usize> {
        let length = self.needle.len();
        let rfind = |rest: &[u8]| {
            rest.windows(length).rposition(|window| {
                (self.ignore_case || window[0] == self.needle[0]) && self.equals(window)
            })
        };
        Some(count_by_rfinding(text, length, rfind))
    }

    #[inline]
    fn is_in(&self, line: &[u8]) -> bool {
        self.find(line).is_some()
    }
}

/// The symbols compared in trying every offset, left to right up to the first mismatch.
pub(crate) fn comparisons<T: Eq>(needle: &[T], text: &[T]) -> u64 {
    if needle.is_empty() {
        return 0;
    }
    let at = |window: &[T]| {
        window
            .iter()
            .zip(needle)
            .position(|(a, b)| a != b)
            .map_or(needle.len(), |mismatch| mismatch + 1)
    };
    text.windows(needle.len())
        .map(|window| at(window) as u64)
        .sum()
}
