//! The parts for writing a search engine. Searching with one needs nothing from here.
//!
//! An [`Algorithm`] finds the next match and nothing else. [`Finder`](crate::Finder) makes the
//! rest of that: iterators in both directions, counting, splitting, replacing, and with
//! [`Resume`], streams.

#[cfg(feature = "std")]
pub mod chunks;
pub mod multi_literal;
pub mod pattern;

mod back_off;
mod gauge;
mod held_text;
mod offsets;
mod pair;

use core::fmt::Debug;

pub use back_off::{BackOff, BackOffTerms};
pub use gauge::Gauge;
pub use held_text::HeldText;
pub(crate) use offsets::INLINE;
pub use offsets::Offsets;
pub use pair::{Facing, Pair};

use crate::engine::pattern::{Bytes, Pattern};
pub use crate::scan::{Marks, Probes, Scan, Sweep};

/// An algorithm's tables for one pattern, read in one direction. The pattern is never empty.
///
/// With `BACK`, pattern and text are both seen reversed, so the algorithm need not know.
pub trait Algorithm<P: Pattern>: Sized {
    /// Builds the tables. Only here may the pattern be empty; such tables are never used.
    fn new<const BACK: bool>(pattern: Facing<'_, P, BACK>) -> Self;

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
    /// The vector scan.
    pub scan: Scan,
    /// For judging a shortcut of the algorithm's own.
    pub shortcut: Gauge,
}

impl Cursor {
    /// A cursor at the beginning of a text.
    #[inline]
    pub fn new(pattern: &impl Pattern) -> Self {
        Self {
            start: 0,
            known: 0,
            scan: Scan::new(pattern),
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
        self.shortcut.renumber(self.start, start);
        (self.start, self.known) = (start, known);
    }
}
