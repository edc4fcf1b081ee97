//! What a substring algorithm implements, and the state of its search.

use core::fmt::Debug;

use super::pair::{Facing, Pair};
use super::pattern::{Bytes, Pattern};
use super::prefilter::Prefilter;
use crate::back_off::BackOffSchedule;
use crate::compat::Gauge;

/// An algorithm's tables for one pattern, read in one direction. The pattern is never empty.
///
/// With `BACK`, pattern and text are both seen reversed, so the algorithm need not know.
///
/// This one compares each of the prefilter's candidates whole, in O(mn) at worst:
///
/// ```
/// use alphabet::Finder;
/// use alphabet::engine::pattern::Pattern;
/// use alphabet::engine::{Algorithm, Cursor, Facing, Pair};
///
/// struct Naive {
///     period: usize,
/// }
///
/// impl<P: Pattern> Algorithm<P> for Naive {
///     fn new<const BACK: bool>(pattern: Facing<'_, P, BACK>) -> Self {
///         let len = pattern.len();
///         let repeats = |&shift: &usize| (shift..len).all(|at| pattern.same(at, at - shift));
///         Self { period: (1..len).find(repeats).unwrap_or(len) }
///     }
///
///     fn period(&self) -> usize {
///         self.period
///     }
///
///     fn next<const BACK: bool>(
///         &self,
///         pair: Pair<'_, P, BACK>,
///         cursor: &mut Cursor,
///     ) -> Option<usize> {
///         loop {
///             let start = cursor.scan.next(pair, cursor.start, pair.starts());
///             cursor.jump(start);
///             if start >= pair.starts() {
///                 return None;
///             }
///             cursor.jump(start + 1);
///             match pair.first_mismatch(start, 0) {
///                 Some(index) => cursor.scan.missed(pair, start, index, 0),
///                 None => return Some(start),
///             }
///         }
///     }
/// }
///
/// assert_eq!(Finder::<Naive>::new("ana").count(&"bananas ".repeat(100)), 100);
/// ```
pub trait Algorithm<P: Pattern>: Sized {
    /// Builds the tables. Only here may the pattern be empty; such tables are never used.
    fn new<const BACK: bool>(pattern: Facing<'_, P, BACK>) -> Self;

    /// Like [`new`](Self::new), but it may leave the tables to the first search that needs them,
    /// as `Deferred` does. Until then the period may be given as 1.
    #[doc(hidden)]
    #[inline(always)]
    fn deferred<const BACK: bool>(pattern: Facing<'_, P, BACK>) -> Self {
        Self::new(pattern)
    }

    /// The least distance between two occurrences of the pattern.
    fn period(&self) -> usize;

    /// The first match from the cursor on. The cursor is left ready to find one that overlaps it.
    ///
    /// With no match, the cursor is left at a start where the pattern no longer fits.
    fn next<const BACK: bool>(&self, pair: Pair<'_, P, BACK>, cursor: &mut Cursor)
    -> Option<usize>;
}

/// An algorithm that can carry a search from one chunk of a stream into the next.
pub trait Resume: Algorithm<Bytes> {
    /// What is remembered between chunks.
    type Carry: Clone + Debug;

    /// The carry before the first chunk.
    fn carry(pattern: &Bytes) -> Self::Carry;

    /// The end, in this chunk, of the next match that began before it.
    ///
    /// It is called until it gives none, and then has placed the cursor in this chunk.
    fn next_across(
        &self,
        chunk: Pair<'_, Bytes, false>,
        carry: &mut Self::Carry,
        cursor: &mut Cursor,
        overlapping: bool,
    ) -> Option<usize>;

    /// Remembers what the next chunk needs, once this one has no more matches.
    fn carry_over(
        &self,
        chunk: Pair<'_, Bytes, false>,
        carry: &mut Self::Carry,
        cursor: &mut Cursor,
    );
}

/// How far a search has come.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cursor {
    /// The first start that is not yet ruled out.
    pub start: usize,
    /// How many leading symbols of the pattern are known to agree with the text there.
    pub known: usize,
    /// The prefilter, which scans for candidates.
    pub scan: Prefilter,
    /// The back-off for a shortcut of the algorithm's own.
    pub back_off: BackOffSchedule,
    /// Only engines that were written against an earlier release use this.
    #[doc(hidden)]
    pub shortcut: Gauge,
}

impl Cursor {
    /// A cursor at the beginning of a text.
    #[inline]
    pub fn new(pattern: &impl Pattern) -> Self {
        Self {
            start: 0,
            known: 0,
            scan: Prefilter::new(pattern),
            back_off: BackOffSchedule::default(),
            shortcut: Gauge::default(),
        }
    }

    /// Moves on to `start`, knowing nothing of the text there.
    #[inline]
    pub fn jump(&mut self, start: usize) {
        (self.start, self.known) = (start, 0);
    }

    /// Moves to `start` in a text that follows the last one.
    #[inline]
    pub fn restart(&mut self, start: usize, known: usize) {
        self.scan.restart(self.start, start);
        self.back_off.renumber(self.start, start);
        self.shortcut.renumber(self.start, start);
        (self.start, self.known) = (start, known);
    }
}
