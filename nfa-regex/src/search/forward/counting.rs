//! Counting by ends: an iteration that is only counted does not read back for its matches' starts.
//!
//! **When:** the forward pass has found where a match ends, but not where it starts.
//!
//! **Why it is sound:** the next search begins at the match's end, and needs to know besides only
//! whether the match is empty. The forward pass always tells that.

use super::searcher::Searcher;
use crate::engine::Hit;
use crate::engine::lazy_dfa::Progress;
use crate::meter;
use crate::search::automata::Automata;
use crate::search::query::Report;
use crate::shortcut::Shortcut;

impl Searcher {
    /// The match of a search that is decided, as far as `report` wants it.
    #[inline(always)]
    pub(super) fn hit_for(
        &mut self,
        report: Report,
        automata: &Automata,
        progress: &mut Progress,
        text: &[u8],
    ) -> Option<Hit> {
        let end = progress.match_end()?;
        if progress.match_start().is_some()
            || report != Report::End
            || !automata.uses(Shortcut::CountingByEnds)
        {
            return self.hit(automata, progress, text);
        }
        meter::note(Shortcut::CountingByEnds);
        debug_assert!((self.hit(automata, progress, text)).is_some_and(|hit| hit.start < end));
        Some(Hit::new(progress.earliest_start..end))
    }
}
