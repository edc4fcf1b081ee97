//! Counting by ends: an iteration that is only counted does not read back for its matches' starts.
//!
//! **When:** the forward pass has found where a match ends, but not where it starts.
//!
//! **Why it is sound:** the next search begins at the match's end, and needs to know besides only
//! whether the match is empty. The forward pass always tells that.

use super::Hit;
use super::engines::Engines;
use super::searcher::Searcher;
use crate::engine::lazy_dfa::Progress;
use crate::meter;
use crate::shortcut::Shortcut;

/// What an iteration must tell of each match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Wanted {
    Spans,
    /// A match that is not empty may be given with too early a start, and any pattern.
    Ends,
}

impl Searcher {
    /// What is `wanted` of the match of a search that is decided.
    #[inline(always)]
    pub(super) fn hit_for(
        &mut self,
        wanted: Wanted,
        engines: &Engines,
        progress: &mut Progress,
        text: &[u8],
    ) -> Option<Hit> {
        let end = progress.match_end()?;
        if progress.match_start().is_some()
            || wanted == Wanted::Spans
            || !engines.uses(Shortcut::CountingByEnds)
        {
            return self.hit(engines, progress, text);
        }
        meter::note(Shortcut::CountingByEnds);
        debug_assert!((self.hit(engines, progress, text)).is_some_and(|hit| hit.start < end));
        Some(Hit::new(progress.earliest_start..end))
    }
}
