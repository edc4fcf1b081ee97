//! An atomic group inside a look-behind, which commits from left to right though it is read leftward.
//!
//! The group is built reading rightward, with its guards, where no edge leads to it. The look-behind
//! goes through its *mirror image*: the same states and guards, with every move turned round. A guard
//! depends only on the position, so the image has just the paths that the group commits to.

use super::builder::{Checkpoint, NfaBuilder};
use crate::error::Error;
use crate::nfa::{Role, Scope, ScopeId, State};
use crate::syntax::{Direction, Tree};

/// An atomic group whose image is still to be added.
pub(super) struct Original {
    /// The state that leads past it.
    bypass: u32,
    start: Checkpoint,
    /// Only in a look-behind that gives groups.
    scope: Option<ScopeId>,
}

impl NfaBuilder<'_> {
    /// Turns to reading rightward, for the `atomic` group that is added next.
    pub(super) fn begin_original(&mut self, atomic: &Tree) -> Original {
        let scope = Scope {
            has_groups: atomic.facts().has_groups,
            keeps_leftmost: self.keeps_leftmost(),
            ..Scope::new(Role::Mirrored, Direction::Ahead, atomic.facts().max_len)
        };
        self.direction = Direction::Ahead;
        Original {
            scope: self.saves_groups.then(|| self.add_scope(scope)),
            bypass: self.add(State::Fork),
            start: self.checkpoint(),
        }
    }

    /// Adds the image of the group that has just been added, and turns back to reading leftward.
    pub(super) fn add_mirror_image(&mut self, original: Original) -> Result<(), Error> {
        let (first, end) = (original.start.state, self.add(State::Fork));
        let edges = original.start.edge..self.edges.len();
        self.reserve((end - first) as usize, edges.len())?;
        self.direction = Direction::Behind;
        self.join([original.bypass]);
        if let Some(id) = original.scope {
            let scope = &mut self.assertions.scopes[id as usize];
            (scope.first, scope.end) = (first, end);
            self.add_passing(State::Mirror(id));
        }

        // The image of each state, from the end back.
        let mut images = Vec::new();
        for state in (first as usize..=end as usize).rev() {
            let image = self.add(match self.states[state] {
                assertion @ (State::Peek(_) | State::Assert(_)) => assertion,
                _ => State::Fork,
            });
            images.push(image);
            let before = self.states[state - 1];
            if before.is_reader() {
                self.join([image]);
                self.add(before);
            }
        }
        let image = |state: u32| images[(end - state) as usize];
        for edge in edges {
            let (from, to) = self.edges[edge];
            self.edges.push((image(to), image(from)));
        }
        self.join([image(first)]);
        if let Some(id) = original.scope {
            self.add_passing(State::Mirror(id));
        }
        Ok(())
    }
}
