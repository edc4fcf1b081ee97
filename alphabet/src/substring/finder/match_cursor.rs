//! An iteration that borrows neither its searcher nor its text.

use super::find::Finder;
use super::iteration::Iteration;
use crate::substring::algorithm::Algorithm;
use crate::substring::pair::Pair;
use crate::substring::pattern::Bytes;

/// What [`Finder::find_iter`] keeps between matches, for an engine that must store it. Every call is
/// given the same searcher and text.
#[derive(Clone, Debug)]
pub struct MatchCursor(Iteration);

impl MatchCursor {
    /// A cursor at the start of a text.
    pub fn new<A: Algorithm<Bytes>>(finder: &Finder<A>) -> Self {
        Self(Iteration::new(&finder.pattern, 0, false))
    }

    /// The start of the next match.
    #[inline(always)]
    pub fn next<A: Algorithm<Bytes>>(&mut self, finder: &Finder<A>, text: &[u8]) -> Option<usize> {
        self.0.next(
            &finder.forward,
            Pair::<_, false>::new(&finder.pattern, text),
        )
    }

    /// The number of matches left.
    pub fn count<A: Algorithm<Bytes>>(&mut self, finder: &Finder<A>, text: &[u8]) -> usize {
        self.0.count(
            &finder.forward,
            Pair::<_, false>::new(&finder.pattern, text),
        )
    }
}
