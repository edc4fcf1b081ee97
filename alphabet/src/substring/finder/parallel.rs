//! Sharing one text among workers.

use alloc::vec::Vec;
use core::ops::Range;

#[cfg(feature = "rayon")]
use rayon::prelude::*;

use super::find::Finder;
use crate::substring::algorithm::Algorithm;
use crate::substring::pattern::Pattern;
use crate::thresholds::CUT_ATTEMPTS;

impl<S, A: Algorithm<P>, P: Pattern<Text = [S]>> Finder<A, P> {
    /// Cuts `text` into at most `parts` ranges of about equal length, never through an occurrence.
    ///
    /// Searching each range alone then gives exactly the matches of the whole, overlapping or
    /// not, in either direction. No cut is made within a long run of overlapping occurrences, nor
    /// for the empty pattern, and there is always one range at least. Costs O(`parts` · m).
    ///
    /// ```
    /// assert_eq!(kmp::Kmp::new("cde").partition("abcdefgh", 2), [0..5, 5..8]);
    /// ```
    pub fn partition(&self, text: &(impl AsRef<[S]> + ?Sized), parts: usize) -> Vec<Range<usize>> {
        let text = text.as_ref();
        let part_len = text.len().div_ceil(parts.max(1)).max(self.pattern.len());
        let (mut ranges, mut from) = (Vec::new(), 0);
        if !self.pattern.is_empty() {
            for wanted in (part_len..text.len()).step_by(part_len) {
                if let Some(cut) = self.clean_cut(text, wanted).filter(|&cut| cut > from) {
                    ranges.push(from..cut);
                    from = cut;
                }
            }
        }
        ranges.push(from..text.len());
        ranges
    }

    /// An offset at or soon after `cut`, within the text, that no occurrence lies across.
    fn clean_cut(&self, text: &[S], mut cut: usize) -> Option<usize> {
        let reach = self.pattern.len() - 1;
        for _ in 0..CUT_ATTEMPTS {
            let around = cut - reach..text.len().min(cut + reach);
            match self.rfind(&text[around.clone()]) {
                Some(across) => cut = self.span(around.start + across).end,
                None => return (cut < text.len()).then_some(cut),
            }
        }
        None
    }
}

#[cfg(feature = "rayon")]
impl<S: Sync, A: Algorithm<P> + Sync, P: Pattern<Text = [S]> + Sync> Finder<A, P> {
    /// [`find`](Self::find), on the threads of the current `rayon` pool.
    ///
    /// ```
    /// assert_eq!(kmp::Kmp::new("aa").par_find("aaaa"), Some(0));
    /// ```
    pub fn par_find(&self, text: &(impl AsRef<[S]> + ?Sized)) -> Option<usize> {
        self.shares(text.as_ref())
            .find_map_first(|(from, part)| Some(from + self.find(part)?))
    }

    /// [`count`](Self::count), on the threads of the current `rayon` pool.
    ///
    /// ```
    /// assert_eq!(kmp::Kmp::new("aa").par_count("aaaa"), 2);
    /// ```
    pub fn par_count(&self, text: &(impl AsRef<[S]> + ?Sized)) -> usize {
        self.shares(text.as_ref())
            .map(|(_, part)| self.count(part))
            .sum()
    }

    /// All that [`find_iter`](Self::find_iter) gives, found on the current `rayon` pool.
    ///
    /// ```
    /// assert_eq!(kmp::Kmp::new("aa").par_find_all("aaaa"), [0, 2]);
    /// ```
    pub fn par_find_all(&self, text: &(impl AsRef<[S]> + ?Sized)) -> Vec<usize> {
        self.par_collect(text.as_ref(), false)
    }

    /// All that [`find_overlapping_iter`](Self::find_overlapping_iter) gives, found likewise.
    ///
    /// ```
    /// assert_eq!(kmp::Kmp::new("aa").par_find_all_overlapping("aaaa"), [0, 1, 2]);
    /// ```
    pub fn par_find_all_overlapping(&self, text: &(impl AsRef<[S]> + ?Sized)) -> Vec<usize> {
        self.par_collect(text.as_ref(), true)
    }

    fn par_collect(&self, text: &[S], overlapping: bool) -> Vec<usize> {
        let starts = |(from, part)| {
            let matches = super::matches::Matches::<A, P>::new(
                &self.forward,
                &self.pattern,
                part,
                overlapping,
            );
            matches.map(move |start| from + start)
        };
        self.shares(text).flat_map_iter(starts).collect()
    }

    /// The parts of `text`, each with its offset.
    fn shares<'t>(&self, text: &'t [S]) -> impl ParallelIterator<Item = (usize, &'t [S])> {
        use crate::thresholds::{PARTS_PER_THREAD, SHORTEST_PART};

        let (most, threads) = (text.len() / SHORTEST_PART, rayon::current_num_threads());
        let parts = most.min(threads * (most / threads).clamp(1, PARTS_PER_THREAD));
        self.partition(text, parts)
            .into_par_iter()
            .map(|range| (range.start, &text[range]))
    }
}
