//! Patterns that have been read, on their way to the engines.

use std::sync::Arc;

use super::automata::Automata;
use super::config::Config;
use crate::error::Error;
use crate::nfa::{Nfa, Recipe};
use crate::shortcut::Shortcut;
use crate::syntax::{self, Facts, GroupInfo, Kind, STRING_BYTES, Tree};

pub(crate) struct Parsed {
    pub(crate) trees: Vec<Tree>,
    /// A set has only group 0.
    pub(crate) groups: GroupInfo,
}

impl Parsed {
    pub(crate) fn new(
        patterns: &[impl AsRef<str>],
        is_set: bool,
        config: &Config,
    ) -> Result<Self, Error> {
        let mut parsed = Self::without_groups(Vec::new());
        let mut least_size = 0;
        for pattern in patterns {
            let (tree, groups) = syntax::parse(pattern.as_ref(), &config.flags)?;
            if is_set {
                // A tree takes far more room than its states, so the rest are not parsed in vain.
                least_size += least_size_of(&tree);
                if least_size > config.size_limit {
                    return Err(Error::CompiledTooBig(config.size_limit));
                }
            } else {
                parsed.groups = groups;
            }
            parsed.trees.push(tree);
        }
        Ok(parsed)
    }

    pub(crate) fn without_groups(trees: Vec<Tree>) -> Self {
        let groups = GroupInfo::default();
        Self { trees, groups }
    }

    /// The automata, with the trees that they share and the groups.
    pub(crate) fn automata(
        self,
        config: &Config,
    ) -> Result<(Automata, Arc<[Tree]>, GroupInfo), Error> {
        let recipe = Recipe {
            saves_groups: self.groups.names.len() > 1,
            simplifies: config.shortcuts().has(Shortcut::SimplifiedLookAround),
            size_limit: config.size_limit,
        };
        let nfa = Nfa::new(&self.trees, &config.flags, recipe)?;
        let (facts, trees) = (Facts::of_choice(&self.trees), Arc::from(self.trees));
        let automata = Automata::new(nfa, Arc::clone(&trees), facts, config);
        Ok((automata, trees, self.groups))
    }
}

/// The least that a pattern of a set counts for against the size limit, in a list or in an NFA.
fn least_size_of(tree: &Tree) -> usize {
    let is_fixed = |part: &Tree| matches!(part.kind(), Kind::Empty | Kind::Literal(_));
    match tree.sequence().all(is_fixed) {
        true => tree.facts().min_len + STRING_BYTES,
        false => Nfa::least_size(tree),
    }
}
