//! Patterns that have been read, on their way to the engines.

use super::engines::Engines;
use super::{Config, list};
use crate::error::Error;
use crate::nfa::Nfa;
use crate::syntax::{self, Facts, GroupInfo, Tree};

pub(super) struct Parsed {
    pub(super) trees: Vec<Tree>,
    /// A set has only group 0.
    pub(super) groups: GroupInfo,
}

impl Parsed {
    pub(super) fn new(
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
                least_size += list::least_size(&tree);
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

    pub(super) fn without_groups(trees: Vec<Tree>) -> Self {
        let groups = GroupInfo::default();
        Self { trees, groups }
    }

    pub(super) fn nfa(&self, config: &Config) -> Result<Nfa, Error> {
        let saves_groups = self.groups.names.len() > 1;
        Nfa::new(&self.trees, &config.flags, saves_groups, config.size_limit)
    }

    pub(super) fn engines(self, config: &Config) -> Result<Engines, Error> {
        let (nfa, facts) = (self.nfa(config)?, Facts::of_choice(&self.trees));
        Ok(Engines::new(nfa, self.trees.into(), facts, config))
    }
}
