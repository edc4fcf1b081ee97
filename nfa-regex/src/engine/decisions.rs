//! The cache for those transitions of a lazy DFA that depend on answers.
//!
//! From one state, on one class, the same answers always lead to the same next question. So the
//! questions form a tree, which grows by a path whenever a text gives new answers.

use super::resolver::{Answer, Undecided};
use super::table::{Class, StateId, Table};
use crate::nfa::QuestionId;

/// The index of a node, plus one. 0 stands for a node that has not been worked out.
type Link = u32;

#[derive(Clone, Copy, Debug)]
enum Node<Leaf> {
    /// Where "no" and "yes" lead.
    Ask(QuestionId, [Link; 2]),
    Leaf(Leaf),
}

#[derive(Debug)]
pub(super) struct Decisions<Leaf> {
    roots: Table<Link>,
    nodes: Vec<Node<Leaf>>,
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
        mut ask: impl FnMut(QuestionId) -> Answer,
    ) -> Result<Option<Leaf>, Undecided> {
        let mut link = self.roots.get(state, class).unwrap_or(0);
        while let Some(index) = link.checked_sub(1) {
            match self.nodes[index as usize] {
                Node::Ask(question, links) => link = links[usize::from(ask(question)?)],
                Node::Leaf(leaf) => return Ok(Some(leaf)),
            }
        }
        Ok(None)
    }

    /// Notes that these `answers`, in this order, lead to `leaf`.
    pub(super) fn record(
        &mut self,
        state: StateId,
        class: Class,
        answers: &[(QuestionId, bool)],
        leaf: Leaf,
    ) {
        let (mut link, mut parent) = (self.roots.get(state, class).unwrap_or(0), None);
        let asks = answers
            .iter()
            .map(|&(question, answer)| (Node::Ask(question, [0; 2]), answer));
        for (node, answer) in asks.chain([(Node::Leaf(leaf), false)]) {
            if link == 0 {
                self.nodes.push(node);
                link = self.nodes.len() as Link;
                match parent.map(|(index, answer): (usize, bool)| (&mut self.nodes[index], answer))
                {
                    Some((Node::Ask(_, links), answer)) => links[usize::from(answer)] = link,
                    _ => self.roots.set(state, class, link),
                }
            }
            parent = Some((link as usize - 1, answer));
            if let Node::Ask(_, links) = self.nodes[link as usize - 1] {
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
