//! Compiled patterns, and the searches that the API asks of them.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::bounds::Bounds;
use super::engines::Engines;
use super::groups::GroupReader;
use super::lazy_engines::LazyEngines;
use super::parsed::Parsed;
use super::strategy::{Plan, Strategy, with_strategy};
use super::{Choice, Config, Hit, Hits, Input, PatternSet, Slot, groups, list, questions};
use crate::engine::pike_vm;
use crate::error::Error;
use crate::meter::THOROUGH;
use crate::nfa::{Nfa, Width};
use crate::shortcut::Shortcut;
use crate::syntax::{Facts, GroupInfo};

/// Compiling builds only the plan and, unless the patterns are a list of strings, the NFA. Each
/// cache and scan is built when a search first needs it, and dropping any of them between two calls
/// would change no answer.
#[derive(Debug)]
pub(crate) struct Program {
    pub(super) bounds: Bounds,
    pub(super) plan: Plan,
    pub(super) engines: LazyEngines,
    groups: GroupInfo,
}

impl Program {
    /// One pattern, with its groups.
    pub(crate) fn new(pattern: &str, config: &Config) -> Result<Self, Error> {
        Self::compile(&[pattern], false, config, || [pattern.into()].into())
    }

    /// Any number of patterns, without groups.
    pub(crate) fn new_set(patterns: &Arc<[String]>, config: &Config) -> Result<Self, Error> {
        Self::compile(patterns, true, config, || Arc::clone(patterns))
    }

    /// `kept` gives the patterns again, for a program that may need them later.
    fn compile(
        patterns: &[impl AsRef<str>],
        is_set: bool,
        config: &Config,
        kept: impl FnOnce() -> Arc<[String]>,
    ) -> Result<Self, Error> {
        let mut config = *config;
        let (list, parsed) = match list::of_plain(patterns, is_set, &config)? {
            Some(list) => (Some(list), None),
            None => {
                let parsed = Parsed::new(patterns, is_set, &config)?;
                (list::of_trees(&parsed.trees, is_set, &config), Some(parsed))
            }
        };
        if let Some(strings) = list {
            // The list has met the limit, whichever engine is to search it.
            config = config.without_size_limit();
            let bounds = Bounds::new(
                &Facts::of_strings(&strings),
                list::width(&strings, &config),
                config.shortcuts(),
            );
            if let Some(plan) = Plan::for_list(strings, is_set, &config) {
                return Ok(Self {
                    bounds,
                    plan,
                    engines: LazyEngines::deferred(kept(), is_set, &config),
                    groups: parsed.map(|parsed| parsed.groups).unwrap_or_default(),
                });
            }
        }
        let parsed = parsed.map_or_else(|| Parsed::new(patterns, is_set, &config), Ok)?;
        let nfa = parsed.nfa(&config)?;
        let (Parsed { trees, groups }, shortcuts) = (parsed, config.shortcuts());
        let (facts, trees) = (Facts::of_choice(&trees), trees.into());
        let config = config.suited_to(&facts);
        Ok(Self {
            bounds: Bounds::new(&facts, nfa.width, shortcuts),
            plan: Plan::choose(&trees, &facts, &config),
            engines: LazyEngines::Built(Engines::new(nfa, trees, facts, &config)),
            groups,
        })
    }

    pub(crate) fn nfa(&self) -> &Nfa {
        &self.engines.nfa
    }

    #[inline]
    pub(crate) fn groups(&self) -> &GroupInfo {
        &self.groups
    }

    #[inline(always)]
    pub(crate) fn is_match(&self, input: Input<'_>) -> bool {
        self.bounds.narrow(input).is_some_and(|input| {
            with_strategy!(&self.plan, strategy => strategy.is_match(&self.engines, &input))
        })
    }

    #[inline(always)]
    pub(crate) fn find(&self, input: Input<'_>) -> Option<Hit> {
        let input = self.bounds.narrow(input)?;
        let hit = with_strategy!(&self.plan, strategy => strategy.find(&self.engines, &input))?;
        debug_assert!(self.confirms(input.text, hit));
        Some(hit)
    }

    /// The match, with its groups in `slots`. Without a match, all slots are emptied.
    #[inline(always)]
    pub(crate) fn captures(&self, input: Input<'_>, slots: &mut [Slot]) -> Option<Hit> {
        groups::clear(slots);
        let input = self.bounds.narrow(input)?;
        let hit = with_strategy!(&self.plan, strategy => strategy.captures(&self.engines, &input, slots))?;
        debug_assert!(self.confirms(input.text, hit));
        Some(hit)
    }

    /// What finds the groups of the matches in one `input`.
    #[inline]
    pub(crate) fn group_reader(&self) -> GroupReader<'_> {
        GroupReader::new(&self.engines)
    }

    #[inline]
    pub(crate) fn iter<'r, 'h>(&'r self, input: Input<'h>) -> Hits<'r, 'h> {
        Hits::new(self, input)
    }

    /// The first position at which a match ends.
    pub(crate) fn earliest_end(&self, input: Input<'_>) -> Option<usize> {
        let input = self.bounds.narrow(input)?;
        with_strategy!(&self.plan, strategy => strategy.earliest_end(&self.engines, &input))
    }

    /// Adds each pattern that matches anywhere to `matched`.
    #[inline]
    pub(crate) fn which(&self, input: Input<'_>, matched: &mut PatternSet) {
        if let Some(input) = self.bounds.narrow(input) {
            with_strategy!(&self.plan, strategy => strategy.which(&self.engines, &input, matched));
            matched.sort();
        }
    }

    /// Whether some match, of whatever priority, is the whole text.
    pub(crate) fn recognizes(&self, text: &[u8]) -> bool {
        let whole = Hit::new(0..text.len()).as_input(text);
        self.bounds.narrow(whole).is_some_and(|whole| {
            with_strategy!(&self.plan, strategy => strategy.recognizes(&self.engines, &whole))
        })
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

    /// The parts that search text like `text`. Each part describes itself.
    pub(crate) fn describe(&self, text: &[u8]) -> Vec<Choice> {
        let mut choices = vec![match self.nfa().width {
            Width::Byte => Choice::new(
                "byte steps",
                "no class or assertion needs to, or may, read whole characters",
            ),
            Width::Char => Choice::new(
                "character steps",
                "no match splits a character, so a Unicode class is one state",
            ),
        }];
        choices.extend(self.bounds.describe());
        with_strategy!(&self.plan, strategy => strategy.describe(&self.engines, text, &mut choices));
        choices.extend(questions::describe(
            self.nfa(),
            self.engines.uses(Shortcut::OneSymbolAnswers),
        ));
        if self.groups.names.len() > 1 {
            choices.push(self.engines.groups.describe());
        }
        choices
    }

    /// Whether the NFA itself matches what a strategy reports, which is what each shortcut promises.
    pub(super) fn confirms(&self, text: &[u8], hit: Hit) -> bool {
        if !THOROUGH && matches!(self.engines, LazyEngines::Deferred(_)) {
            return true;
        }
        let facts = &self.engines.facts;
        // Answers depend on the window, and on text that a stream has dropped.
        (facts.min_len..=facts.max_len).contains(&(hit.end - hit.start))
            && (!THOROUGH
                || facts.asks
                || pike_vm::matches_whole(self.nfa(), hit.as_input(text), hit.pattern))
    }
}
