//! What a scan is asked, and the bitmap in which it answers.
//!
//! **Pair overlaps** apply to the marks of an exact scan for two equal symbols, such as `  ` or
//! `TT`. Only neighbours overlap then, so keeping every other mark of each run is sound.

use core::ops::Range;

use crate::shortcut::Shortcut;
use crate::thresholds::MOST_PROBES;

/// The indices of the pattern that a scan tests.
#[derive(Clone, Copy, Debug, Default)]
pub struct Probes {
    indices: [usize; Self::MOST],
    len: usize,
}

impl Probes {
    pub(crate) const MOST: usize = MOST_PROBES;

    /// The indices, all different, the oldest first.
    #[inline]
    pub fn indices(&self) -> &[usize] {
        &self.indices[..self.len]
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// Adds `index`, in place of the oldest if there is no room.
    #[inline]
    pub(crate) fn push(&mut self, index: usize) {
        if self.indices().contains(&index) {
            return;
        }
        if self.len == Self::MOST {
            self.indices.rotate_left(1);
            self.len -= 1;
        }
        self.indices[self.len] = index;
        self.len += 1;
    }

    #[inline]
    pub(crate) fn pop(&mut self) {
        self.len -= 1;
    }
}

impl FromIterator<usize> for Probes {
    #[inline]
    fn from_iter<I: IntoIterator<Item = usize>>(indices: I) -> Self {
        let mut probes = Self::default();
        indices.into_iter().for_each(|index| probes.push(index));
        probes
    }
}

/// The starts that a scan may look at, and from which end.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ScanRequest {
    /// Never empty. The pattern fits in the text at each.
    pub starts: Range<usize>,
    /// Whether the near end is the high one.
    pub backward: bool,
    /// The most starts to mark.
    pub reach: usize,
    /// Whether the number of marks is wanted.
    pub(crate) counted: bool,
}

impl ScanRequest {
    /// As many starts from the near end as may be marked.
    #[inline(always)]
    pub fn stretch(&self) -> Range<usize> {
        let Range { start, end } = self.starts;
        let len = self.reach.min(end - start);
        if self.backward {
            end - len..end
        } else {
            start..start + len
        }
    }
}

/// A bitmap of candidates: a bit for each start in a stretch of the text, set where a match may
/// begin.
#[derive(Clone, Debug)]
pub struct Marks {
    stretch: Range<usize>,
    /// The start that the first bit stands for. After mirroring it may have wrapped below zero.
    origin: usize,
    /// A bit for each word that has marks. The other words may hold stale ones.
    live: u64,
    count: usize,
    words: [u64; Self::WORDS],
}

impl Marks {
    pub(crate) const WORDS: usize = 64;

    #[inline]
    pub(crate) fn new() -> Self {
        Self {
            stretch: 0..0,
            origin: 0,
            live: 0,
            count: 0,
            words: [0; Self::WORDS],
        }
    }

    /// Marks `stretch`: bit b of `word(w)` stands for its start number 64w + b.
    ///
    /// # Panics
    /// If `stretch` is longer than the [reach](ScanRequest::reach) of any request.
    #[inline]
    pub fn fill(&mut self, stretch: Range<usize>, mut word: impl FnMut(usize) -> u64) {
        let used = stretch.len().div_ceil(64);
        for (index, slot) in self.words[..used].iter_mut().enumerate() {
            *slot = word(index);
        }
        if let rest @ 1.. = stretch.len() % 64 {
            self.words[used - 1] &= !(u64::MAX << rest);
        }
        let mut live = 0;
        for (index, &word) in self.words[..used].iter().enumerate() {
            live |= u64::from(word != 0) << index;
        }
        self.cover(stretch, live, true);
    }

    /// The words, for a scan that writes them itself and then says what they [`cover`](Self::cover).
    #[inline(always)]
    pub(crate) fn words_mut(&mut self) -> &mut [u64; Self::WORDS] {
        &mut self.words
    }

    /// Takes the words for the marks of `stretch`. `live` has a bit for each of those that has any.
    #[inline(always)]
    pub(crate) fn cover(&mut self, stretch: Range<usize>, live: u64, counted: bool) {
        let mut count = 0;
        if counted {
            for word in &self.words[..stretch.len().div_ceil(64)] {
                count += word.count_ones() as usize;
            }
        }
        (self.live, self.count) = (live, count);
        (self.origin, self.stretch) = (stretch.start, stretch);
    }

    /// The starts that the marks cover.
    #[inline]
    pub fn stretch(&self) -> Range<usize> {
        self.stretch.clone()
    }

    /// The number of marks, if the request asked for it.
    #[inline]
    pub(crate) fn count(&self) -> usize {
        self.count
    }

    /// Counts the marks that do not overlap, for a pattern of `len` symbols. Also gives the first
    /// start after the stretch that overlaps none of them.
    pub(crate) fn count_disjoint(&self, len: usize) -> (usize, usize) {
        let (mut count, mut free_from, mut live) = (0, self.stretch.start, self.live);
        while live != 0 {
            let index = live.trailing_zeros() as usize;
            let end = self.origin.wrapping_add(64 * (index + 1));
            let taken = (free_from + 64).saturating_sub(end);
            let kept = drop_overlaps(self.words[index] & u64::MAX << taken, len);
            count += kept.count_ones() as usize;
            if kept != 0 {
                free_from = end - 1 - kept.leading_zeros() as usize + len;
            }
            live &= live - 1;
        }
        (count, free_from.max(self.stretch.end))
    }

    /// Drops the marks, so that the next scan begins at `start` or later.
    #[inline]
    pub(crate) fn clear_from(&mut self, start: usize) {
        (self.stretch, self.live, self.count) = (start..start, 0, 0);
    }

    /// Renumbers the marks from the far end of a text that has so many `starts`.
    pub(crate) fn mirror(&mut self, starts: usize) {
        let used = self.stretch.len().div_ceil(64);
        self.origin = (starts - self.origin).wrapping_sub(64 * used);
        self.stretch = starts - self.stretch.end..starts - self.stretch.start;
        if self.live == 0 {
            return;
        }
        self.words[..used].reverse();
        self.live = self.live.reverse_bits() >> (64 - used);
        let mut live = self.live;
        while live != 0 {
            let word = &mut self.words[live.trailing_zeros() as usize];
            *word = word.reverse_bits();
            live &= live - 1;
        }
    }

    /// The first mark at or after `from`.
    #[inline(always)]
    pub(crate) fn first_from(&self, from: usize) -> Option<usize> {
        if from >= self.stretch.end || self.live == 0 {
            return None;
        }
        let from = from.max(self.stretch.start);
        let (word, _) = self.word_from(from);
        if word != 0 {
            return Some(from + word.trailing_zeros() as usize);
        }
        let later = self.live_after(from);
        let (base, word) = self.word(later.trailing_zeros());
        (later != 0).then(|| base + word.trailing_zeros() as usize)
    }

    /// A bit for each word with marks after the one that holds `start`.
    #[inline(always)]
    pub(crate) fn live_after(&self, start: usize) -> u64 {
        self.live & (!1 << (start.wrapping_sub(self.origin) / 64))
    }

    /// The start that a word's first bit stands for, and the word.
    #[inline(always)]
    pub(crate) fn word(&self, index: u32) -> (usize, u64) {
        let index = index as usize % Self::WORDS;
        (self.origin.wrapping_add(64 * index), self.words[index])
    }

    /// The marks from `from`, which is in the stretch, to the end of its word; and that end.
    #[inline(always)]
    pub(crate) fn word_from(&self, from: usize) -> (u64, usize) {
        let bit = from.wrapping_sub(self.origin);
        let end = self.stretch.end.min(from + 64 - bit % 64);
        (self.words[bit / 64 % Self::WORDS] >> (bit % 64), end)
    }
}

/// Keeps, from the lowest bit up, the marks that are `len` or more past the last one kept.
#[inline]
pub(crate) fn drop_overlaps(mut marks: u64, len: usize) -> u64 {
    if len == 2 && Shortcut::PairOverlaps.take() {
        // Adding a run's first bit clears the run, which picks out those that begin at an even bit.
        const EVEN: u64 = u64::MAX / 3;
        let even_runs = marks & !marks.wrapping_add(marks & !(marks << 1) & EVEN);
        let kept = marks & !(even_runs ^ EVEN);
        debug_assert_eq!(
            kept,
            marks & !(kept << 1),
            "a mark goes only after a kept one"
        );
        return kept;
    }
    let mut kept = 0;
    while marks != 0 {
        let first = marks & marks.wrapping_neg();
        kept |= first;
        marks &= (first << len).wrapping_neg();
    }
    kept
}
