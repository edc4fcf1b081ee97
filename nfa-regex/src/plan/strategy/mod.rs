//! The strategies, one file each, and the one function that chooses among them.
//!
//! To add one: write its file and implement [`Strategy`], add a variant to [`Plan`] and an arm to
//! [`with_strategy`], and say in [`Plan::choose`] when it applies.

mod anchored;
mod filtered;
mod forced;
mod forward;
mod iteration;
mod literal;
mod reverse;
mod string_list;

use std::sync::Arc;

pub(super) use iteration::Iteration;
pub(super) use string_list::{StringCursor, StringList};

use super::engines::Engines;
use super::{Choice, Config, Engine, Hit, Input, PatternSet, Slot};
use crate::engine::lazy_dfa::Goal;
use crate::shortcut::Shortcut;
use crate::syntax::{Facts, Strings, Tree};

/// How a program searches.
#[derive(Debug)]
pub(super) enum Plan {
    Literal(literal::Literal),
    StringList(Box<StringList>),
    Filtered(Box<filtered::Filtered>),
    Anchored(anchored::Anchored),
    Reverse(reverse::Reverse),
    Forward(forward::Forward),
    Forced(forced::Forced),
}

impl Plan {
    /// The strategy for a list of `strings`, if it applies. It needs no tree, and so is asked first.
    pub(super) fn for_list(strings: Strings, is_set: bool, config: &Config) -> Option<Self> {
        let list = || Self::StringList(Box::new(StringList::new(strings, is_set, config)));
        config.shortcuts().has(Shortcut::AhoCorasick).then(list)
    }

    /// The first of the other strategies that applies.
    pub(super) fn choose(trees: &Arc<[Tree]>, facts: &Facts, config: &Config) -> Self {
        let uses = |shortcut| config.shortcuts().has(shortcut);
        match config.engine {
            Engine::StateSet => return Self::Forced(forced::Forced::PikeVm),
            Engine::Backtrack => return Self::Forced(forced::Forced::Backtracker),
            Engine::Auto | Engine::LazyDfa => {}
        }
        if let [tree] = &trees[..]
            && uses(Shortcut::Literal)
            && let Some(literal) = literal::Literal::new(tree, config.level)
        {
            Self::Literal(literal)
        } else if uses(Shortcut::SetFilter)
            && let Some(filtered) = filtered::Filtered::new(trees, facts, config)
        {
            Self::Filtered(filtered)
        } else if facts.starts_text() {
            Self::Anchored(anchored::Anchored)
        } else if facts.ends_text() && trees.len() == 1 && uses(Shortcut::Reverse) {
            Self::Reverse(reverse::Reverse::default())
        } else {
            Self::Forward(forward::Forward)
        }
    }
}

/// Evaluates `$body` with the plan's strategy, whose type is known in each arm so that it inlines.
macro_rules! with_strategy {
    ($plan:expr, $strategy:ident => $body:expr) => {{
        use $crate::plan::strategy::Plan;
        match $plan {
            Plan::Literal($strategy) => $body,
            Plan::StringList($strategy) => $body,
            Plan::Filtered($strategy) => $body,
            Plan::Anchored($strategy) => $body,
            Plan::Reverse($strategy) => $body,
            Plan::Forward($strategy) => $body,
            Plan::Forced($strategy) => $body,
        }
    }};
}
pub(super) use with_strategy;

/// A way to answer each kind of search. The defaults are right for any pattern.
///
/// Every input has been through [`Bounds::narrow`](super::bounds::Bounds::narrow). A search that
/// needs many registers is never inlined, so that the choice of strategy stays small enough to be.
pub(super) trait Strategy {
    /// Adds the strategy and its parts, as they are for text like `text`.
    fn describe(&self, engines: &Engines, text: &[u8], choices: &mut Vec<Choice>);

    fn find(&self, engines: &Engines, input: &Input<'_>) -> Option<Hit>;

    /// What finds the matches of `input` one after another, in O(mn) together.
    fn iterate<'r, 'h>(&'r self, engines: &'r Engines, input: &Input<'h>) -> Iteration<'r, 'h>;

    #[inline]
    fn is_match(&self, engines: &Engines, input: &Input<'_>) -> bool {
        self.find(engines, input).is_some()
    }

    /// The match, with its groups in the empty `slots`.
    #[inline(never)]
    fn captures(&self, engines: &Engines, input: &Input<'_>, slots: &mut [Slot]) -> Option<Hit> {
        let hit = self.find(engines, input)?;
        engines.fill_groups(input, hit, slots);
        Some(hit)
    }

    /// The first position at which a match ends.
    fn earliest_end(&self, engines: &Engines, input: &Input<'_>) -> Option<usize> {
        engines.dfa_match_end(input, Goal::EarliestEnd)
    }

    /// Adds each pattern that matches to `matched`.
    fn which(&self, engines: &Engines, input: &Input<'_>, matched: &mut PatternSet) {
        engines.dfa_patterns(input, |pattern| matched.add(pattern as usize));
    }

    /// Whether some match, of whatever priority, is all of the anchored `input`.
    fn recognizes(&self, engines: &Engines, input: &Input<'_>) -> bool {
        engines.dfa_last_end(input) == Some(input.end)
    }
}
