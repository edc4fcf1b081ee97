//! The cache for those transitions of a lazy DFA that depend on answers.
//!
//! From one state, on one class, the same answers always lead to the same next assertion. So the
//! assertions form a tree, which grows by a path whenever a text gives new answers.

use super::table::{Class, StateId, Table};
use crate::nfa::AssertionId;

/// Only more text can give the answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Undecided;

pub(crate) type Answer = Result<bool, Undecided>;

/// The index of a node, plus one. 0 stands for a node that has not been worked out.
type NodeNumber = u32;

#[derive(Clone, Copy, Debug)]
enum Fork<Leaf> {
    /// Where "no" and "yes" lead.
    Ask(AssertionId, [NodeNumber; 2]),
    Leaf(Leaf),
}

#[derive(Debug)]
pub(super) struct Decisions<Leaf> {
    roots: Table<NodeNumber>,
    nodes: Vec<Fork<Leaf>>,
}

impl<Leaf> Default for Decisions<Leaf> {
    fn default() -> Self {
        Self {
            roots: Table::default(),
            nodes: Vec::new(),
        }
    }
}

impl<Leaf: Copy> Decisions<Leaf> {
    /// The leaf that the answers of `ask` lead to, if it is known.
    #[inline(always)]
    pub(super) fn follow(
        &self,
        state: StateId,
        class: Class,
        mut ask: impl FnMut(AssertionId) -> Answer,
    ) -> Result<Option<Leaf>, Undecided> {
        let mut link = self.roots.get(state, class).unwrap_or(0);
        while let Some(index) = link.checked_sub(1) {
            match self.nodes[index as usize] {
                Fork::Ask(assertion, links) => link = links[usize::from(ask(assertion)?)],
                Fork::Leaf(leaf) => return Ok(Some(leaf)),
            }
        }
        Ok(None)
    }

    /// Notes that these `answers`, in this order, lead to `leaf`.
    pub(super) fn record(
        &mut self,
        state: StateId,
        class: Class,
        answers: &[(AssertionId, bool)],
        leaf: Leaf,
    ) {
        let (mut link, mut parent) = (self.roots.get(state, class).unwrap_or(0), None);
        let asks = answers
            .iter()
            .map(|&(assertion, answer)| (Fork::Ask(assertion, [0; 2]), answer));
        for (node, answer) in asks.chain([(Fork::Leaf(leaf), false)]) {
            if link == 0 {
                self.nodes.push(node);
                link = self.nodes.len() as NodeNumber;
                match parent.map(|(index, answer): (usize, bool)| (&mut self.nodes[index], answer))
                {
                    Some((Fork::Ask(_, links), answer)) => links[usize::from(answer)] = link,
                    _ => self.roots.set(state, class, link),
                }
            }
            parent = Some((link as usize - 1, answer));
            if let Fork::Ask(_, links) = self.nodes[link as usize - 1] {
                link = links[usize::from(answer)];
            }
        }
    }

    pub(super) fn memory(&self) -> usize {
        self.roots.memory() + size_of_val(&*self.nodes)
    }

    pub(super) fn clear(&mut self) {
        self.roots.clear();
        self.nodes.clear();
    }
}
