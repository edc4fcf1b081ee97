//! The patterns of a set, each compiled alone for its own match or its groups. They have no pool:
//! their caches are part of the set's, under one limit.

use super::program::{self, Program};
use crate::engine::{Hit, Input, Slot};
use crate::plan::Plan;
use crate::search::{
    Config, LazyAutomata, Lender, MemberLender, Out, Query, Report, SharedRoom, Which, fill_groups,
    members_room,
};
use crate::syntax::GroupInfo;

/// What compiles them.
#[derive(Debug)]
pub(crate) struct Members {
    config: Config,
    cache_room: usize,
    tagged_room: SharedRoom,
}

#[derive(Debug)]
pub(crate) struct Member {
    plan: Plan,
    index: usize,
    cache_room: usize,
}

impl Members {
    pub(crate) fn new(count: usize, config: &Config) -> Self {
        let cache_room = members_room(count, config.dfa_size_limit);
        Self {
            config: *config,
            cache_room,
            tagged_room: SharedRoom::new(cache_room),
        }
    }

    /// The `pattern` that has this `index` in the set.
    pub(crate) fn compile(&self, index: usize, pattern: &str) -> Member {
        // The set's size was checked without groups, which can make a pattern far larger.
        let plan = Plan::new(pattern, &self.config).or_else(|_| {
            Plan::new_set(&[pattern.into()].into(), &self.config.without_size_limit())
        });
        let mut plan = plan.expect("the pattern compiled as part of the set");
        if let LazyAutomata::Built(automata) = &mut plan.automata {
            automata.share_room(self.tagged_room.clone());
        }
        let cache_room = self.cache_room;
        Member {
            plan,
            index,
            cache_room,
        }
    }
}

impl Member {
    #[inline]
    pub(crate) fn groups(&self) -> &GroupInfo {
        &self.plan.groups
    }

    /// Its own leftmost match.
    pub(crate) fn find(&self, set: &Program, input: Input<'_>) -> Option<Hit> {
        let (query, pool) = (Query::new(Which::Leftmost, Report::Span), &mut &set.pool);
        program::search(
            &self.plan,
            &mut self.lender(pool),
            query,
            input,
            Out::default(),
        )
    }

    /// Fills the empty `slots` for a `hit` of the `set` that this pattern made.
    #[inline]
    pub(crate) fn fill_groups(
        &self,
        set: &Program,
        input: &Input<'_>,
        hit: Hit,
        slots: &mut [Slot],
    ) {
        self.fill_groups_with(&mut &set.pool, input, hit, slots);
    }

    #[inline]
    pub(super) fn fill_groups_with(
        &self,
        set: &mut impl Lender,
        input: &Input<'_>,
        hit: Hit,
        slots: &mut [Slot],
    ) {
        let own = Hit::new(hit.start..hit.end);
        fill_groups(
            &self.plan.automata,
            &mut self.lender(set),
            input,
            own,
            slots,
        );
    }

    #[inline(always)]
    fn lender<'a, L>(&self, set: &'a mut L) -> MemberLender<'a, L> {
        let (member, room) = (self.index, self.cache_room);
        MemberLender { set, member, room }
    }
}
