//! Sixth stage: the plan, which is a chain of strategies. It chooses and describes, and runs nothing.

mod list;
mod look_around;

use std::sync::Arc;

use crate::error::Error;
use crate::nfa::Width;
use crate::search::{
    AnyStrategy, Automata, Backtracking, Bounds, Choice, Config, Engine, Filtered, Forward,
    LazyAutomata, Literal, Parsed, Reverse, StateSets, Strategy, StringList, describe_groups,
};
use crate::shortcut::Shortcut;
use crate::syntax::{GroupInfo, Tree};

/// Making one builds only the NFA, and for a list of strings not even that. Each cache and scan is
/// built when a search first needs it.
#[derive(Debug)]
pub(crate) struct Plan {
    pub(crate) bounds: Bounds,
    pub(crate) chain: Chain,
    pub(crate) automata: LazyAutomata,
    pub(crate) groups: GroupInfo,
}

/// Strategies in the order in which they are tried. One that declines a query, or gives up, leaves it
/// to the next.
#[derive(Debug)]
pub(crate) struct Chain {
    pub(crate) first: AnyStrategy,
    fallbacks: Vec<AnyStrategy>,
}

impl Chain {
    /// The chain for `trees`, which are no list of strings.
    ///
    /// The forward strategy declines nothing, and gives up only on a slice. The Pike VM takes all but
    /// streams, and never gives up.
    fn choose(trees: &Arc<[Tree]>, automata: &Automata, config: &Config) -> Self {
        let (facts, uses) = (&automata.facts, |shortcut| automata.uses(shortcut));
        let forward = |yields_when_full| AnyStrategy::Forward(Forward { yields_when_full });
        let mut chain = Vec::new();
        if config.engine == Engine::Backtrack {
            chain.push(AnyStrategy::Backtracking(Backtracking));
        }
        if matches!(config.engine, Engine::Backtrack | Engine::StateSet) {
            chain.push(AnyStrategy::StateSets(StateSets));
        }
        if let [tree] = &trees[..]
            && uses(Shortcut::Literal)
        {
            chain.extend(Literal::new(tree, config.level).map(AnyStrategy::Literal));
        }
        if uses(Shortcut::Reverse)
            && trees.len() == 1
            && facts.ends_text()
            && !facts.starts_text()
            && !automata.stops_for_look_around
        {
            chain.push(AnyStrategy::Reverse(Reverse));
        } else if uses(Shortcut::SetFilter)
            && let Some(filtered) = Filtered::new(trees, facts, config)
        {
            chain.extend(filtered.for_many(facts).map(AnyStrategy::Filtered));
            chain.extend([forward(true), AnyStrategy::Filtered(filtered)]);
        }
        chain.push(forward(false));
        if !matches!(config.engine, Engine::Backtrack | Engine::StateSet) {
            chain.push(AnyStrategy::StateSets(StateSets));
        }
        Self {
            first: chain.remove(0),
            fallbacks: chain,
        }
    }

    /// The strategy at this `place` in the chain.
    #[inline(always)]
    pub(crate) fn get(&self, place: usize) -> &AnyStrategy {
        match place.checked_sub(1) {
            Some(fallback) => &self.fallbacks[fallback],
            None => &self.first,
        }
    }
}

impl Plan {
    /// One pattern, with its groups.
    pub(crate) fn new(pattern: &str, config: &Config) -> Result<Self, Error> {
        Self::compile(&[pattern], false, config, || [pattern.into()].into())
    }

    /// Any number of patterns, without groups.
    pub(crate) fn new_set(patterns: &Arc<[String]>, config: &Config) -> Result<Self, Error> {
        Self::compile(patterns, true, config, || Arc::clone(patterns))
    }

    /// `kept` gives the patterns again, for a plan that may need them later.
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
            if config.shortcuts().has(Shortcut::AhoCorasick) {
                let list = Box::new(StringList::new(strings, is_set, &config));
                return Ok(Self {
                    bounds: list.bounds(),
                    chain: Chain {
                        first: AnyStrategy::StringList(list),
                        fallbacks: Vec::new(),
                    },
                    automata: LazyAutomata::deferred(kept(), is_set, &config),
                    groups: parsed.map(|parsed| parsed.groups).unwrap_or_default(),
                });
            }
        }
        let parsed = parsed.map_or_else(|| Parsed::new(patterns, is_set, &config), Ok)?;
        let (automata, trees, groups) = parsed.automata(&config)?;
        Ok(Self {
            bounds: Bounds::new(&automata.facts, automata.nfa.width, config.shortcuts()),
            chain: Chain::choose(&trees, &automata, &config),
            automata: LazyAutomata::Built(automata),
            groups,
        })
    }

    /// The parts that search text like `text`. Each part describes itself.
    pub(crate) fn describe(&self, text: &[u8]) -> Vec<Choice> {
        let automata = self.automata.get();
        let mut choices = vec![match automata.nfa.width {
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
        // A strategy that would decline this text says nothing.
        let (before, mut place) = (choices.len(), 0);
        while choices.len() == before {
            (self.chain.get(place)).describe(&self.automata, text, &mut choices);
            place += 1;
        }
        let fallbacks =
            Vec::from_iter(
                self.chain.fallbacks[place - 1..]
                    .iter()
                    .map(|next| match next {
                        AnyStrategy::Forward(_) => "the forward search",
                        AnyStrategy::Filtered(_) => "the set filter",
                        _ => "the Pike VM",
                    }),
            );
        if !fallbacks.is_empty() {
            let reason = format!(
                "what it declines or gives up on goes to {}",
                fallbacks.join(", and then to ")
            );
            choices.push(Choice::new("fallbacks", reason));
        }
        let uses_one_symbol = automata.uses(Shortcut::OneSymbolAnswers);
        choices.extend(look_around::describe(&automata.nfa, uses_one_symbol));
        if self.groups.names.len() > 1 {
            choices.push(describe_groups(automata));
        }
        choices
    }
}
