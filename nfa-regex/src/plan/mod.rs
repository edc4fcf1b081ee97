//! Fourth stage: the plan, which gives each search to the engine that suits it.

mod choices;
mod config;
mod cursor;
mod feed;
mod hits;
mod pool;
mod scratch;
mod search;
#[cfg(test)]
mod tests;

use std::sync::{Arc, OnceLock};

use alphabet::VectorLevel;
use regex_syntax::hir::{Hir, HirKind, Look, Properties};

pub use choices::Choice;
pub(crate) use config::Config;
pub use config::Engine;
pub(crate) use feed::{Feed, OverLimit};
pub(crate) use hits::Hits;

pub(crate) use crate::engine::{Hit, Input, Slot};
use crate::engine::{Prefer, skip};
use crate::error::Error;
use crate::nfa::Nfa;
use crate::syntax;
use pool::Pool;
use scratch::Scratch;

/// Compiled patterns, and the scratch space of the threads that search with them.
///
/// Compiling builds only the NFA. Each cache and scan is built when a search first needs it.
#[derive(Debug)]
pub(crate) struct Program {
    nfa: Nfa,
    source: Arc<skip::Source>,
    facts: Facts,
    engine: Engine,
    prefer: Prefer,
    cache_limit: usize,
    group_names: Vec<Option<Box<str>>>,
    pool: Pool<Scratch>,
}

/// What is true of every match.
#[derive(Clone, Copy, Debug)]
struct Facts {
    shortest: usize,
    /// Its length, if all have the same.
    length: Option<usize>,
    /// It starts at the start of the text.
    at_text_start: bool,
    /// It ends at the end of the text, and there is one pattern.
    at_text_end: bool,
    /// How many groups take part in it, group 0 included, if that never varies.
    groups: Option<usize>,
}

impl Facts {
    fn new(trees: &[Hir]) -> Self {
        let all = || trees.iter().map(Hir::properties);
        let only = all().next().filter(|_| trees.len() == 1);
        let shortest = all()
            .map(|one| one.minimum_len().unwrap_or(0))
            .min()
            .unwrap_or(0);
        Self {
            shortest,
            length: only
                .and_then(Properties::maximum_len)
                .filter(|&longest| longest == shortest),
            at_text_start: all().all(|one| one.look_set_prefix().contains(Look::Start)),
            at_text_end: only.is_some_and(|one| one.look_set_suffix().contains(Look::End)),
            groups: only
                .and_then(Properties::static_explicit_captures_len)
                .map(|len| len + 1),
        }
    }
}

impl Program {
    /// One pattern, with its groups.
    pub(crate) fn new(patterns: &[&str], config: &Config) -> Result<Self, Error> {
        Self::compile(patterns, config, true, VectorLevel::best())
    }

    /// Any number of patterns, without groups.
    pub(crate) fn new_set(patterns: &[&str], config: &Config) -> Result<Self, Error> {
        Self::compile(patterns, config, false, VectorLevel::best())
    }

    fn compile(
        patterns: &[&str],
        config: &Config,
        with_groups: bool,
        level: VectorLevel,
    ) -> Result<Self, Error> {
        let parse = |pattern: &&str| syntax::parse(pattern, &config.flags);
        let trees = patterns
            .iter()
            .map(parse)
            .collect::<Result<Vec<Hir>, Error>>()?;
        let nfa = Nfa::new(&trees, &config.flags, with_groups, config.size_limit)?;
        let facts = Facts::new(&trees);
        let prefer = if config.longest {
            Prefer::Longest
        } else {
            Prefer::First
        };
        let group_names = group_names(if with_groups { &trees } else { &[] });
        let enabled = config.engine == Engine::Auto && !facts.at_text_start;
        let trees = if enabled { trees } else { Vec::new() };
        Ok(Self {
            source: Arc::new(skip::Source {
                trees,
                size: nfa.states.len(),
                prefer,
                level,
                enabled,
                shared: OnceLock::new(),
            }),
            nfa,
            facts,
            engine: config.engine,
            prefer,
            cache_limit: config.dfa_size_limit,
            group_names,
            pool: Pool::default(),
        })
    }

    pub(crate) fn nfa(&self) -> &Nfa {
        &self.nfa
    }

    /// Each group's name, group 0 included.
    #[inline]
    pub(crate) fn group_names(&self) -> &[Option<Box<str>>] {
        &self.group_names
    }

    #[inline]
    pub(crate) fn static_captures_len(&self) -> Option<usize> {
        self.facts.groups
    }
}

fn group_names(trees: &[Hir]) -> Vec<Option<Box<str>>> {
    let mut names = vec![None];
    if trees
        .iter()
        .any(|tree| tree.properties().explicit_captures_len() > 0)
    {
        for node in syntax::nodes(trees) {
            if let HirKind::Capture(group) = node.kind() {
                // The parser drops a group repeated `{0}` times, which can leave a gap.
                names.resize(names.len().max(group.index as usize + 1), None);
                names[group.index as usize].clone_from(&group.name);
            }
        }
    }
    names
}
