//! The table of a scope's answers over a region.
//!
//! A sweep begins at the far side of its region, the *horizon*, and does not look beyond. So it is
//! made twice: as if nothing were live there, and as if everything were. The two agree at every
//! position whose run would end short of the horizon. Once they are in the same state at a *checkpoint*,
//! they agree on all the rest, and the second stops.

use std::ops::RangeInclusive;

use super::rows::Rows;
use super::scope_dfa::Place;

#[derive(Debug)]
pub(super) struct AnswerTable {
    pub(super) region: RangeInclusive<usize>,
    pub(super) surely_live: Rows,
    /// `None` if that is the same.
    pub(super) maybe_live: Option<Rows>,
    /// The horizon, if it is the end of a stream so far: a run could then tell no more.
    pub(super) waits_at: Option<usize>,
}

/// A table whose sweeps are under way.
#[derive(Debug)]
pub(super) struct Draft {
    pub(super) table: AnswerTable,
    /// Nothing lies beyond the horizon.
    pub(super) is_at_edge: bool,
    pub(super) is_optimistic: bool,
    /// The sweep has passed the place where the two are compared.
    pub(super) is_past_checkpoint: bool,
    /// The state in which the first was there.
    pub(super) checkpoint: Vec<u32>,
    /// Where the sweep has stopped for the answer of an inner scope.
    pub(super) place: Option<Place>,
}

impl AnswerTable {
    /// Whether the state in `column` is live at `at`, if the table can tell.
    #[inline(always)]
    pub(super) fn get(&self, at: usize, column: usize) -> Option<bool> {
        self.region.contains(&at).then_some(())?;
        let is_live = self.surely_live.get(at, column);
        let is_in_doubt =
            !is_live && (self.maybe_live.as_ref()).is_some_and(|rows| rows.get(at, column));
        (!is_in_doubt).then_some(is_live)
    }
}
