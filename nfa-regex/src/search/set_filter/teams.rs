//! Teams: the members without triggers, in groups that each share a DFA.
//!
//! Patterns such as `a.*b` multiply each other's states, and which do so on a text does not show
//! beforehand. So all begin in one team, and a team that fills its cache is split in two. At worst
//! each member ends up alone, and the search is a loop over them. The grouping is after Yu and others,
//! "Fast and Memory-Efficient Regular Expression Matching for Deep Packet Inspection".

use super::filter::{Automaton, SetFilter};
use crate::meter::{self, Event};
use crate::search::forward::OnFull;

#[derive(Debug)]
pub(super) struct Team {
    /// In order of priority.
    pub(super) members: Vec<usize>,
    pub(super) automaton: Automaton,
}

/// The cache of the team with this number has filled.
#[derive(Clone, Copy, Debug)]
pub(super) struct Crowded(pub(super) usize);

impl Team {
    pub(super) fn new(filter: &SetFilter, members: Vec<usize>) -> Self {
        let mut config = filter.config;
        if members.len() > 1 {
            // Several teams must fit in the room of all the members.
            config.dfa_size_limit /= 2;
        }
        Self {
            automaton: filter.compile(&members, &config),
            members,
        }
    }

    #[inline]
    pub(super) fn on_full(&self) -> OnFull {
        if self.members.len() > 1 {
            OnFull::Stop
        } else {
            OnFull::GoOn
        }
    }

    /// Keeps half of its members, and gives a team of the others.
    #[cold]
    pub(super) fn split(&mut self, filter: &SetFilter) -> Self {
        meter::note(Event::TeamSplit);
        let mut members = std::mem::take(&mut self.members);
        let others = members.split_off(members.len() / 2);
        *self = Self::new(filter, members);
        Self::new(filter, others)
    }
}
