//! Builds the [scopes](crate::nfa::Scope) of look-around and atomic groups.

use super::builder::{Checkpoint, NfaBuilder};
use crate::error::Error;
use crate::nfa::{Assertion, Nfa, PATTERNS, Role, Scope, ScopeId, State};
use crate::sort::sort_by_key;
use crate::syntax::{Direction, LookAround, Tree};

impl<'t> NfaBuilder<'t> {
    pub(super) fn add_scope(&mut self, scope: Scope) -> ScopeId {
        let scopes = &mut self.assertions.scopes;
        if scopes.is_empty() {
            scopes.push(Scope::new(Role::Patterns, Direction::Ahead, usize::MAX));
        }
        scopes.push(scope);
        scopes.len() as ScopeId - 1
    }

    fn ask(&mut self, scope: ScopeId, column: usize, negated: bool) -> State {
        let (assertion, column) = (self.assertions.all.len() as u32, column as u32);
        self.assertions.all.push(Assertion {
            scope,
            column,
            negated,
        });
        State::Assert(assertion)
    }

    /// Adds the state that asks. The body is added later, once, however often that is repeated.
    pub(super) fn add_look_around(&mut self, look: LookAround, body: &'t Tree) {
        let has_groups = self.saves_groups && body.facts().has_groups && !look.negated;
        let scope = self.add_scope(Scope {
            has_groups,
            keeps_leftmost: self.keeps_leftmost(),
            ..Scope::new(Role::LookAround, look.direction, body.facts().max_len)
        });
        self.bodies.push((scope, body));
        let ask = self.ask(scope, 0, look.negated);
        self.add_passing(ask);
    }

    /// See [`Nfa::keeps_leftmost`].
    pub(super) fn keeps_leftmost(&self) -> bool {
        self.direction == Direction::Behind && self.varying_repeats > 0
    }

    /// Adds the body of every look-around, after the patterns.
    pub(super) fn add_bodies(&mut self) -> Result<(), Error> {
        if let Some(patterns) = self.assertions.scopes.get_mut(PATTERNS as usize) {
            patterns.end = self.states.len() as u32 - 1;
            patterns.has_groups = self.saves_groups;
        }
        (self.is_windowed, self.ends_empty_loops) = (false, true);
        while let Some((id, body)) = self.bodies.pop() {
            let (scope, first) = (&self.assertions.scopes[id as usize], self.next_state());
            (self.direction, self.saves_groups) = (scope.direction, scope.has_groups);
            self.add_tree(body)?;
            let end = self.add(State::Fork);
            let scope = &mut self.assertions.scopes[id as usize];
            (scope.first, scope.end) = (first, end);
        }
        Ok(())
    }

    /// Makes an atomic group of what has been added since `start`, by giving each fork a guard
    /// before every edge but its first.
    pub(super) fn finish_atomic(&mut self, start: Checkpoint, group: &Tree) {
        let done = self.add(State::Fork);
        let mut edges = self.edges.split_off(start.edge);
        sort_by_key(&mut edges, |edge| edge.0);
        let forks = || edges.chunk_by(|a, b| a.0 == b.0);
        // The forks of an inner atomic group have their guards.
        let needs_guards = |builder: &Self, fork: &[(u32, u32)]| {
            let last = fork[fork.len() - 1].1;
            fork.len() > 1 && !builder.is_guard(fork[0].0) && !builder.is_guard(last)
        };
        let guarded = forks().filter(|fork| needs_guards(self, fork));
        let earlier = guarded.flat_map(|fork| &fork[..fork.len() - 1]);
        let mut watched = Vec::from_iter(earlier.map(|edge| edge.1));
        watched.sort_unstable();
        watched.dedup();

        let id = self.add_scope(Scope {
            first: start.state,
            is_windowed: self.is_windowed,
            is_trailing: self.trailing.contains(&std::ptr::from_ref(group)),
            ..Scope::new(Role::Atomic, Direction::Ahead, group.facts().max_len)
        });
        for fork in forks() {
            if !needs_guards(self, fork) {
                self.edges.extend(fork);
                continue;
            }
            let mut from = fork[0].0;
            self.edges.push(fork[0]);
            for (&(_, earlier), &(_, later)) in fork.iter().zip(&fork[1..]) {
                let column = watched.partition_point(|&state| state < earlier);
                let guard = self.ask(id, column, true);
                let guard = self.add(guard);
                self.edges.extend([(from, guard), (guard, later)]);
                from = guard;
            }
        }
        self.join([done]);
        let end = self.next_state();
        self.add_passing(State::Fork);
        let scope = &mut self.assertions.scopes[id as usize];
        (scope.end, scope.watched) = (end, watched);
        // An outer group's scope goes over these states again.
        self.other_bytes += size_of::<u32>() * (end - start.state) as usize;
    }

    fn is_guard(&self, state: u32) -> bool {
        let assertions = &self.assertions;
        matches!(self.states[state as usize], State::Assert(assertion)
            if assertions.scopes[assertions.all[assertion as usize].scope as usize].role == Role::Atomic)
    }
}

impl Nfa {
    /// Notes the states that finding groups will ask about, and lends look-behinds their side bits.
    pub(super) fn finish_scopes(&mut self) {
        self.assertions.leftmost_groups.sort_unstable();
        for (id, scope) in (0..).zip(&mut self.assertions.scopes) {
            if scope.direction == Direction::Behind && !scope.looks_far_behind() {
                self.assertions.reach_behind =
                    self.assertions.reach_behind.saturating_add(scope.max_len);
            }
            if scope.role == Role::Atomic {
                continue;
            }
            scope.watched.push(scope.first);
            for fork in scope.states().filter(|_| scope.has_groups) {
                let earlier = self.epsilon.adjacent(fork).rev().skip(1);
                scope.watched.extend(earlier.map(|state| state as u32));
            }
            // Crossing a mirror image asks which of its assertions lead on, and which of its exits.
            let kinds = || scope.states().zip(&self.states[scope.states()]);
            if scope.has_groups && kinds().any(|(_, kind)| matches!(kind, State::Mirror(_))) {
                let asked = kinds().filter(|(_, kind)| {
                    matches!(kind, State::Peek(_) | State::Assert(_) | State::Mirror(_))
                });
                let asked = Vec::from_iter(asked.map(|(state, _)| state as u32));
                scope.watched.extend(asked);
            }
            scope.watched.sort_unstable();
            scope.watched.dedup();
            if scope.direction == Direction::Behind
                && let Some(bit) = self.sides.lend(Direction::Behind)
            {
                scope.side_bit = bit;
                self.assertions.in_sides.push(id);
            }
        }
    }
}
