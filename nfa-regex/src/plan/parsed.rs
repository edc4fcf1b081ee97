//! Patterns that have been read, on their way to the engines.

use super::Config;
use super::engines::Engines;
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
        let mut parsed = Self::without_groups(Vec::with_capacity(patterns.len()));
        for pattern in patterns {
            let (tree, groups) = syntax::parse(pattern.as_ref(), &config.flags)?;
            parsed.trees.push(tree);
            if !is_set {
                parsed.groups = groups;
            }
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
