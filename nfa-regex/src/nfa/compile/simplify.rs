//! **Simplified look-around**: takes out the assertions that need no search of their own. With none
//! left, a pattern runs as any other does, on every engine.
//!
//! **When, and why it is sound:**
//!
//! - A look-around of one symbol, such as `(?<![0-9])`, is a [`Peek`], as `\b` is.
//! - A negative look-ahead goes if no text suits both its body and what follows it. Then it holds
//!   for every thread that could match. The guards of an atomic group are negative look-aheads, so
//!   this shows that `\d++,` is `\d+,`.
//! - A guard becomes a peek if the next symbol tells whether the earlier choice succeeds. At the end
//!   of a window the two differ, so the thread must have a symbol still to read.

use smallvec::{SmallVec, smallvec};

use super::builder::{NfaBuilder, SCOPE_BYTES};
use crate::hash::HashSet;
use crate::meter;
use crate::nfa::automaton::Nfa;
use crate::nfa::look::Peek;
use crate::nfa::scope::{Assertion, Assertions, PATTERNS, Role};
use crate::nfa::state::{ScopeId, State};
use crate::nfa::symbol_set::SymbolSet;
use crate::pacing::Budget;
use crate::shortcut::Shortcut;
use crate::sort::sort_by;
use crate::syntax::{Direction, Kind, Look, LookAround, Tree};
use crate::thresholds::SIMPLIFYING_STEPS_PER_STATE;

impl NfaBuilder<'_> {
    /// The peeks of which one must hold for `body` to match, if it is a choice of such.
    pub(super) fn as_peeks(&mut self, look: LookAround, body: &Tree) -> Option<Vec<Peek>> {
        let has_groups = self.saves_groups && body.facts().has_groups && !look.negated;
        (self.simplifies && !has_groups).then_some(())?;
        let (mut peeks, mut ranges) = (Vec::new(), Vec::new());
        for branch in body.branches() {
            let mut parts = branch
                .sequence()
                .filter(|part| !matches!(part.kind(), Kind::Empty));
            match parts.next().filter(|_| parts.next().is_none())?.kind() {
                Kind::Look(named) => peeks.push(Peek::from(*named)),
                Kind::Literal(bytes) => {
                    let mut symbols = self.width.symbols(bytes);
                    let only = symbols.next().filter(|_| symbols.next().is_none())?;
                    ranges.push((only, only));
                }
                Kind::Class(class) => ranges.extend(self.ranges_of(class)?),
                _ => return None,
            }
        }
        if !ranges.is_empty() {
            peeks.push(
                self.sides
                    .peek_for(look.direction, SymbolSet::union(ranges))?,
            );
        }
        (!peeks.is_empty()).then_some(peeks)
    }

    /// Adds the assertion that one of `peeks` holds, or if it is `negated` that none does.
    pub(super) fn add_peeks(&mut self, peeks: &[Peek], negated: bool) {
        // A shortcut must not change which patterns fit the limit.
        self.other_bytes += SCOPE_BYTES;
        if negated || peeks.len() == 1 {
            for peek in peeks {
                self.add_passing(State::Peek(peek.negated_if(negated)));
            }
            return;
        }
        let fork = self.add(State::Fork);
        let branches = Vec::from_iter(peeks.iter().map(|&peek| self.add(State::Peek(peek))));
        self.edges
            .extend(branches.iter().map(|&branch| (fork, branch)));
        self.join(branches);
    }
}

impl Nfa {
    /// Replaces the assertions of each scope that the patterns can do without.
    pub(super) fn simplify(&mut self) {
        let scope_of = |state: usize| match self.states[state] {
            State::Assert(assertion) => Some((self.assertion(assertion).scope, state)),
            _ => None,
        };
        let mut assertions = Vec::from_iter(self.scope(PATTERNS).states().filter_map(scope_of));
        // An atomic group comes after what is inside it, and must be judged first.
        sort_by(&mut assertions, |a, b| b.cmp(a));
        let mut analysis = Analysis {
            steps: Budget::new(SIMPLIFYING_STEPS_PER_STATE.saturating_mul(self.states.len())),
            ends: HashSet::default(),
            seen: HashSet::default(),
        };
        let mut kept = Vec::new();
        for own in assertions.chunk_by(|a, b| a.0 == b.0) {
            let replace =
                |&(_, state): &(ScopeId, usize)| Some((state, analysis.replacement(self, state)?));
            if let Some(replacements) = own.iter().map(replace).collect::<Option<Vec<_>>>() {
                meter::note(Shortcut::SimplifiedLookAround);
                replacements
                    .into_iter()
                    .for_each(|(state, new)| self.states[state] = new);
            } else {
                let scope = self.scope(own[0].0);
                analysis.ends.insert(scope.end as usize);
                kept.push(scope.is_trailing);
            }
        }
        if kept.is_empty() {
            // No edge leads to the bodies of the look-arounds any more.
            let bodies = self.scope(PATTERNS).end as usize + 1;
            self.states[bodies..].fill(State::Fork);
            self.assertions = Assertions::default();
        } else {
            self.assertions.are_all_trailing = !kept.contains(&false);
        }
    }

    /// Whether some symbol is read by both states.
    fn read_alike(&self, one: usize, other: usize) -> bool {
        match (self.states[one], self.states[other]) {
            (State::Literal(symbol), _) => self.reads(other, symbol),
            (_, State::Literal(symbol)) => self.reads(one, symbol),
            (State::Set(one), State::Set(other)) => {
                self.sets[one as usize].intersects(&self.sets[other as usize])
            }
            _ => false,
        }
    }
}

struct Analysis {
    /// Without any, the remaining assertions are kept.
    steps: Budget,
    /// The ends of the scopes that are kept. A path to one of those counts as one to a match does.
    ends: HashSet<usize>,
    seen: HashSet<(usize, usize)>,
}

impl Analysis {
    /// What can stand for the assertion in `state`.
    fn replacement(&mut self, nfa: &mut Nfa, state: usize) -> Option<State> {
        let State::Assert(assertion) = nfa.states[state] else {
            return None;
        };
        let assertion = nfa.assertion(assertion);
        let scope = nfa.scope(assertion.scope);
        (assertion.negated && scope.direction == Direction::Ahead).then_some(())?;
        if !self.may_both_succeed(nfa, assertion, state)? {
            return Some(State::Fork);
        }
        (scope.role == Role::Atomic).then_some(())?;
        let following = self.closure(nfa, state, None)?;
        (!following.iter().any(|&state| self.is_end(nfa, state))).then_some(())?;
        let symbols = self.deciding_symbols(nfa, assertion)?;
        Some(State::Peek(
            nfa.sides
                .peek_for(Direction::Ahead, symbols)?
                .negated_if(true),
        ))
    }

    fn is_end(&self, nfa: &Nfa, state: usize) -> bool {
        matches!(nfa.states[state], State::Accept(_)) || self.ends.contains(&state)
    }

    /// Runs what `assertion` is about beside the `thread` that follows it, on every text at once. All
    /// other assertions are taken to hold, but for an end of the text or of a line.
    fn may_both_succeed(&mut self, nfa: &Nfa, assertion: Assertion, thread: usize) -> Option<bool> {
        let end = nfa.scope(assertion.scope).end as usize;
        let mut pairs = vec![(nfa.subject(assertion), thread)];
        self.seen = HashSet::default();
        while let Some((subject, thread)) = pairs.pop() {
            self.steps.step()?;
            if subject == end || self.is_end(nfa, thread) {
                return Some(true);
            } else if !self.seen.insert((subject, thread)) {
                continue;
            }
            match nfa.states[thread] {
                _ if !nfa.states[subject].is_reader() => {
                    pairs.extend(nfa.epsilon.adjacent(subject).map(|next| (next, thread)));
                }
                State::Literal(_) | State::Set(_) => {
                    pairs.extend(
                        nfa.read_alike(subject, thread)
                            .then_some((subject + 1, thread + 1)),
                    );
                }
                State::Peek(peek) if peek == Look::End.into() => {}
                State::Peek(peek)
                    if peek == Look::EndLF.into()
                        && nfa
                            .sides
                            .ascii_terminator()
                            .is_some_and(|byte| !nfa.reads(subject, byte.into())) => {}
                _ => pairs.extend(nfa.epsilon.adjacent(thread).map(|next| (subject, next))),
            }
        }
        Some(false)
    }

    /// The symbols before which the earlier choice of a guard succeeds, if nothing else matters.
    fn deciding_symbols(&mut self, nfa: &Nfa, guard: Assertion) -> Option<SymbolSet> {
        let (end, mut ranges) = (nfa.scope(guard.scope).end as usize, Vec::new());
        for state in self.closure(nfa, nfa.subject(guard), Some(guard.scope))? {
            match nfa.states[state] {
                _ if state == end => return None,
                State::Literal(symbol) => ranges.push((symbol, symbol)),
                State::Set(set) => ranges.extend(nfa.sets[set as usize].ranges()),
                kind if is_sure(nfa, guard.scope, kind) => continue,
                _ => return None,
            }
            self.closure(nfa, state + 1, Some(guard.scope))?
                .contains(&end)
                .then_some(())?;
        }
        Some(SymbolSet::union(ranges))
    }

    /// The ε-closure of `source`. Within a scope, it stops at the end and at what may not hold.
    fn closure(
        &mut self,
        nfa: &Nfa,
        source: usize,
        within: Option<ScopeId>,
    ) -> Option<SmallVec<[usize; 16]>> {
        let (mut reached, mut done): (SmallVec<_>, _) = (smallvec![source], 0);
        while let Some(&state) = reached.get(done) {
            let leads_on =
                |id| state != nfa.scope(id).end as usize && is_sure(nfa, id, nfa.states[state]);
            for next in nfa
                .epsilon
                .adjacent(state)
                .filter(|_| within.is_none_or(leads_on))
            {
                self.steps.spend(reached.len() / 16);
                self.steps.step()?;
                if !reached.contains(&next) {
                    reached.push(next);
                }
            }
            done += 1;
        }
        Some(reached)
    }
}

/// Whether a state leaves a path through its `scope` open.
fn is_sure(nfa: &Nfa, scope: ScopeId, state: State) -> bool {
    matches!(state, State::Fork | State::Save(_)) || nfa.is_guard_of(scope, state)
}
