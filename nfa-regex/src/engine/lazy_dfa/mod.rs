//! The lazy DFA: a cache of the state sets that the Pike VM would meet, and of the transitions
//! between them. It is the engine for long texts.
//!
//! A transition costs one table lookup once it is known, and one ε-closure when it is not. A full
//! cache is emptied, so the worst case is the Pike VM's O(mn).
//!
//! A transition reads one symbol. Assertions need to see that symbol, so a transition that reports
//! a match reports one that ends *before* it.
//!
//! [`ForwardDfa`] finds where a match ends, [`ReverseDfa`] where it starts, and [`GroupDfa`] its
//! groups.

mod cache;
mod classes;
mod decoder;
mod forward;
mod groups;
mod key;
mod reverse;
mod transition;

pub(super) use classes::Classes;
pub(crate) use forward::{ForwardDfa, Progress, Restart, Starts, Stop};
pub(crate) use groups::GroupDfa;
pub(crate) use reverse::ReverseDfa;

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
