//! Aho-Corasick: the Knuth-Morris-Pratt automaton over a trie. It is the engine for lists of fixed
//! strings, and needs no NFA.
//!
//! A state is a node of the trie, and stands for the oldest thread that is still alive. When that
//! thread cannot read the next symbol, the state's failure link leads to the next oldest. Each link
//! leads to a shallower state and each symbol goes one deeper, so a search takes O(n) steps however
//! many strings there are. Building takes O(m log m) for m bytes of strings.
//!
//! An automaton is built for one [`Reporting`]. The overlapping kind is the textbook's. In the
//! leftmost kind a failure link also lists the matches that the thread's death decides, and leads
//! to the oldest thread after those. So no symbol is read twice, even in a whole iteration. The
//! idea is that of Song and others, "Fast WordPiece Tokenization".

mod build;
mod classes;
mod search;

use std::ops::Range;

pub(crate) use search::{Progress, Stint};

use super::Prefer;
use classes::{Class, Classes};

/// The children of a state are consecutive. The shallowest states are numbered breadth first, and
/// the rest depth first, which keeps the end of each string together in memory.
type StateId = u32;

const ROOT: StateId = 0;
/// No state, string or decision.
const NONE: u32 = u32::MAX;
/// Marks a decision that is only the number of a string, which is all that its thread has read.
/// Most are, and so need no look-up.
const WHOLE: u32 = 1 << 31;

/// A state's number, or its complement if a string ends there that is to be reported at once.
type Transition = i32;
/// The failure link is to be taken first.
const FAIL: Transition = -1;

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
struct State {
    /// The class of the symbol that leads here from the parent.
    label: Class,
    first_child: StateId,
    children: u32,
    failure: StateId,
    /// In symbols.
    depth: u32,
    /// Overlapping: the longest string that ends here. Leftmost: the last [`Decision`] of the
    /// failure link.
    output: u32,
}

/// A match that is final once a thread has died. It is placed in symbols from the thread's start.
#[derive(Clone, Copy, Debug)]
struct Decision {
    string: u32,
    start: u32,
    end: u32,
    /// The decision before this one. States share the beginnings of their lists, which keeps all
    /// of them together within the size of the strings.
    previous: u32,
}

#[derive(Debug)]
pub(crate) struct AhoCorasick {
    classes: Classes,
    states: Vec<State>,
    /// The transitions of the first `tabled` states, failure links included, as a column for each
    /// class. A search spends most of its time in these. An entry is [`FAIL`] where a failure link
    /// on the way decides a match.
    table: Vec<i16>,
    tabled: usize,
    /// Overlapping: for each string, the next that ends wherever it does.
    next_output: Vec<u32>,
    decisions: Vec<Decision>,
}

impl AhoCorasick {
    #[inline(always)]
    fn state(&self, state: StateId) -> &State {
        &self.states[state as usize]
    }

    #[inline(always)]
    fn children(&self, state: StateId) -> Range<StateId> {
        let state = self.state(state);
        state.first_child..state.first_child + state.children
    }

    /// A decision in the list of a state of this `depth`.
    #[inline(always)]
    fn decision(&self, decision: u32, depth: u32) -> Decision {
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
    fn child(&self, state: StateId, class: Class) -> Option<StateId> {
        let Range { start, end } = self.children(state);
        let children = &self.states[start as usize..end as usize];
        let index = children.binary_search_by_key(&class, |child| child.label);
        index.ok().map(|index| start + index as u32)
    }
}
