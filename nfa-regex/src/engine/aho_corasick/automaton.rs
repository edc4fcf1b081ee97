//! The trie and its failure links.

use std::ops::Range;

use super::labels::{Label, Labels};
use crate::engine::Prefer;

/// The children of a state are consecutive. The shallowest states are numbered breadth first, and
/// the rest depth first, which keeps the end of each string together in memory.
pub(super) type NodeId = u32;

pub(super) const ROOT: NodeId = 0;
/// No state, string or decision.
pub(super) const NONE: u32 = u32::MAX;
/// Marks a decision that is only the number of a string, which is all that its thread has read.
/// Most are, and so need no look-up.
pub(super) const WHOLE: u32 = 1 << 31;

/// A state's number, or its complement if a string ends there that is to be reported at once.
pub(super) type Move = i32;
/// The failure link is to be taken first.
pub(super) const FAIL: Move = -1;

/// The most bytes in a list, so that its states, and those of its NFA, can be numbered.
pub(crate) const MAX_LIST_BYTES: usize = 1 << 28;

/// Which occurrences an automaton reports. Only an anchored search reports an empty string.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reporting {
    /// All of them, in the order of their ends.
    Overlapping,
    /// Those that an iteration gives.
    Leftmost(Prefer),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    /// The class of the symbol that leads here from the parent.
    pub(super) label: Label,
    pub(super) first_child: NodeId,
    pub(super) children: u32,
    pub(super) failure: NodeId,
    /// In symbols.
    pub(super) depth: u32,
    /// Overlapping: the longest string that ends here. Leftmost: the last [`Decision`] of the
    /// failure link.
    pub(super) output: u32,
}

/// A match that is final once a thread has died. It is placed in symbols from the thread's start.
#[derive(Clone, Copy, Debug)]
pub(super) struct Decision {
    pub(super) string: u32,
    pub(super) start: u32,
    pub(super) end: u32,
    /// The decision before this one. States share the beginnings of their lists, which keeps all
    /// of them together within the size of the strings.
    pub(super) previous: u32,
}

#[derive(Debug)]
pub(crate) struct AhoCorasick {
    pub(super) classes: Labels,
    pub(super) states: Vec<Node>,
    /// The transitions of the first `tabled` states, failure links included, as a column for each
    /// class. A search spends most of its time in these. An entry is [`FAIL`] where a failure link
    /// on the way decides a match.
    pub(super) table: Vec<i16>,
    pub(super) tabled: usize,
    /// Overlapping: for each string, the next that ends wherever it does.
    pub(super) next_output: Vec<u32>,
    pub(super) decisions: Vec<Decision>,
}

impl AhoCorasick {
    #[inline(always)]
    pub(super) fn state(&self, state: NodeId) -> &Node {
        &self.states[state as usize]
    }

    #[inline(always)]
    pub(super) fn children(&self, state: NodeId) -> Range<NodeId> {
        let state = self.state(state);
        state.first_child..state.first_child + state.children
    }

    /// A decision in the list of a state of this `depth`.
    #[inline(always)]
    pub(super) fn decision(&self, decision: u32, depth: u32) -> Decision {
        match decision & WHOLE {
            0 => self.decisions[decision as usize],
            _ => Decision {
                string: decision & !WHOLE,
                start: 0,
                end: depth,
                previous: NONE,
            },
        }
    }

    /// The trie's edge from `state` on `class`.
    #[inline(always)]
    pub(super) fn child(&self, state: NodeId, class: Label) -> Option<NodeId> {
        let Range { start, end } = self.children(state);
        let children = &self.states[start as usize..end as usize];
        let index = children.binary_search_by_key(&class, |child| child.label);
        index.ok().map(|index| start + index as u32)
    }
}
