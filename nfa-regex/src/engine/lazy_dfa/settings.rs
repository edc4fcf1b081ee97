//! What a caller tells a lazy DFA.

use alphabet::VectorLevel;

use crate::shortcut::Shortcuts;

/// What a lazy DFA may take and use.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    /// Bytes of states and transitions at which the cache is emptied.
    pub(crate) cache_limit: usize,
    pub(crate) level: VectorLevel,
    pub(crate) shortcuts: Shortcuts,
}

/// When a search has its answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    /// At any sign of a match.
    Any,
    /// At the first position where a match ends.
    EarliestEnd,
    /// When the match is the one to report.
    Best,
}
