//! A plan with its pool of caches, and the searches that give one answer.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::pool::Pool;
use super::workspace::Workspace;
use crate::engine::{Hit, Input, Slot, pike_vm};
use crate::error::Error;
use crate::meter::{self, Event, THOROUGH};
use crate::nfa::Nfa;
use crate::plan::Plan;
use crate::search::{
    Attempt, Choice, Config, LazyAutomata, Lender, Out, PatternSet, Query, Report, Step, Strategy,
    Which, clear_slots, fill_groups,
};
use crate::syntax::GroupInfo;

#[derive(Debug)]
pub(crate) struct Program {
    pub(super) plan: Plan,
    pub(super) pool: Pool<Workspace>,
}

impl Program {
    /// One pattern, with its groups.
    pub(crate) fn new(pattern: &str, config: &Config) -> Result<Self, Error> {
        Plan::new(pattern, config).map(Self::of)
    }

    /// Any number of patterns, without groups.
    pub(crate) fn new_set(patterns: &Arc<[String]>, config: &Config) -> Result<Self, Error> {
        Plan::new_set(patterns, config).map(Self::of)
    }

    fn of(plan: Plan) -> Self {
        let pool = Pool::default();
        Self { plan, pool }
    }

    pub(crate) fn nfa(&self) -> &Nfa {
        &self.plan.automata.get().nfa
    }

    #[inline]
    pub(crate) fn groups(&self) -> &GroupInfo {
        &self.plan.groups
    }

    /// Only the length check is inlined, so that a caller's loop stays small.
    #[inline(always)]
    pub(crate) fn is_match(&self, input: Input<'_>) -> bool {
        (self.plan.bounds.narrow(input)).is_some_and(|input| self.has_match_within(&input))
    }

    #[inline(never)]
    fn has_match_within(&self, input: &Input<'_>) -> bool {
        let query = Query::new(Which::Leftmost, Report::Exists);
        search_within(&self.plan, &mut &self.pool, query, input, Out::default()).is_some()
    }

    #[inline(always)]
    pub(crate) fn find(&self, input: Input<'_>) -> Option<Hit> {
        let query = Query::new(Which::Leftmost, Report::Span);
        let hit = self.search(query, input, Out::default())?;
        debug_assert!(confirms(&self.plan, input.text, hit));
        Some(hit)
    }

    /// The match, with its groups in `slots`. Without a match, all slots are emptied.
    #[inline(always)]
    pub(crate) fn captures(&self, input: Input<'_>, slots: &mut [Slot]) -> Option<Hit> {
        clear_slots(slots);
        let query = Query::new(Which::Leftmost, Report::Groups);
        let hit = self.search(query, input, Out::groups(slots))?;
        debug_assert!(confirms(&self.plan, input.text, hit));
        fill_groups(&self.plan.automata, &mut &self.pool, &input, hit, slots);
        Some(hit)
    }

    /// The first position at which a match ends.
    pub(crate) fn earliest_end(&self, input: Input<'_>) -> Option<usize> {
        let query = Query::new(Which::EarliestEnd, Report::End);
        Some(self.search(query, input, Out::default())?.end)
    }

    /// Adds each pattern that matches anywhere to `matched`.
    #[inline]
    pub(crate) fn which(&self, input: Input<'_>, matched: &mut PatternSet) {
        let out = Out {
            matched: Some(matched),
            ..Out::default()
        };
        self.search(Query::new(Which::EachPattern, Report::Exists), input, out);
        matched.sort();
    }

    /// Whether some match, of whatever priority, is the whole text.
    pub(crate) fn recognizes(&self, text: &[u8]) -> bool {
        let whole = Hit::new(0..text.len()).as_input(text);
        let last = self.search(
            Query::new(Which::LastEnd, Report::End),
            whole,
            Out::default(),
        );
        last.is_some_and(|hit| hit.end == text.len())
    }

    #[inline(always)]
    fn search(&self, query: Query, input: Input<'_>, out: Out<'_>) -> Option<Hit> {
        search(&self.plan, &mut &self.pool, query, input, out)
    }

    /// The states that a search can be in at each position.
    pub(crate) fn state_sets(&self, text: &[u8]) -> Vec<(usize, Vec<usize>)> {
        let mut sets = Vec::new();
        pike_vm::simulate(self.nfa(), Input::new(text), |at, states| {
            sets.push((at, states.to_vec()));
            ControlFlow::<()>::Continue(())
        });
        sets
    }

    pub(crate) fn describe(&self, text: &[u8]) -> Vec<Choice> {
        self.plan.describe(text)
    }
}

/// One search. What the first strategy can do without a cache is inlined into the caller.
#[inline(always)]
pub(super) fn search(
    plan: &Plan,
    lender: &mut impl Lender,
    query: Query,
    input: Input<'_>,
    out: Out<'_>,
) -> Option<Hit> {
    search_within(plan, lender, query, &plan.bounds.narrow(input)?, out)
}

#[inline(always)]
fn search_within(
    plan: &Plan,
    lender: &mut impl Lender,
    query: Query,
    input: &Input<'_>,
    mut out: Out<'_>,
) -> Option<Hit> {
    let from = match (plan.chain.first).attempt(&plan.automata, query, input, out.reborrow()) {
        Attempt::Found(hit) => return Some(hit),
        Attempt::NoMatch => return None,
        Attempt::NeedsCursor { from } => Some(from),
        Attempt::Declined => None,
    };
    search_along_chain(plan, lender, query, from, input, out)
}

/// Goes on with the cursor of the first strategy `from` a position, or else with the second strategy.
#[inline(never)]
fn search_along_chain(
    plan: &Plan,
    lender: &mut impl Lender,
    query: Query,
    mut from: Option<usize>,
    input: &Input<'_>,
    mut out: Out<'_>,
) -> Option<Hit> {
    let (automata, mut place) = (&plan.automata, 0);
    loop {
        if let Some(start) = from {
            let (strategy, rest) = (plan.chain.get(place), &Input { start, ..*input });
            match lender
                .lend(|cache| strategy.search_once(automata, cache, query, rest, out.reborrow()))
            {
                Step::Found(hit) => return Some(hit),
                Step::Done | Step::NeedsMore => return None,
                Step::GaveUp => meter::note(Event::GaveUp),
            }
        }
        place += 1;
        from = match attempt(plan, place, query, input, out.reborrow()) {
            Attempt::Found(hit) => return Some(hit),
            Attempt::NoMatch => return None,
            Attempt::NeedsCursor { from } => Some(from),
            Attempt::Declined => None,
        };
    }
}

/// The attempt of the strategy at this `place` in the chain, compiled once for all queries.
#[inline(never)]
pub(super) fn attempt(
    plan: &Plan,
    place: usize,
    query: Query,
    input: &Input<'_>,
    out: Out<'_>,
) -> Attempt {
    plan.chain
        .get(place)
        .attempt(&plan.automata, query, input, out)
}

/// Whether the NFA itself matches what a strategy reports, which is what each shortcut promises.
pub(super) fn confirms(plan: &Plan, text: &[u8], hit: Hit) -> bool {
    if !THOROUGH && matches!(plan.automata, LazyAutomata::Deferred(_)) {
        return true;
    }
    let (nfa, facts) = (&plan.automata.get().nfa, &plan.automata.get().facts);
    // Answers depend on the window, and on text that a stream has dropped.
    (facts.min_len..=facts.max_len).contains(&(hit.end - hit.start))
        && (!THOROUGH
            || nfa.has_look_around()
            || pike_vm::matches_whole(nfa, hit.as_input(text), hit.pattern))
}
