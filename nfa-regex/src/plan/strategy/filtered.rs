//! The filtered strategy: one pass finds the literals that the patterns require, and each pattern
//! then runs alone, and only around its own.
//!
//! **When:** a set has many patterns, or a pattern many branches, and most require a literal. A DFA
//! for all of them together would have more states than its cache.
//!
//! **Why it is sound:** every match of a pattern holds one of its triggers, after a lead of known
//! bytes and length. The patterns without triggers are run everywhere.

use std::sync::{Arc, OnceLock};

use super::forward::Forward;
use super::{Iteration, Strategy};
use crate::plan::engines::Engines;
use crate::plan::set_filter::{Overrun, SetFilter};
use crate::plan::{Choice, Config, Hit, Input, PatternSet, Slot};
use crate::shortcut::Shortcut;
use crate::syntax::{Facts, Tree};
use crate::thresholds::{
    MANY_BRANCHES, MANY_PATTERNS, MAX_FILTERED_DEPTH, MAX_SHAPES, WHOLLY_SCANNED_TEXT,
};

#[derive(Debug)]
pub(in crate::plan) struct Filtered {
    trees: Arc<[Tree]>,
    config: Config,
    /// Built by the first search. `None` if too few patterns require a literal.
    filter: OnceLock<Option<SetFilter>>,
}

impl Filtered {
    pub(super) fn new(trees: &Arc<[Tree]>, facts: &Facts, config: &Config) -> Option<Box<Self>> {
        let is_large = match &trees[..] {
            // One end of the text suits one pattern better, and a single byte is no trigger.
            [_] if facts.starts_text() || facts.ends_text() || facts.min_len < 2 => false,
            [tree] => {
                let is_too_wide_to_scan = |part: &Tree| part.branches().len() > MAX_SHAPES;
                tree.branches().len() >= MANY_BRANCHES || tree.sequence().any(is_too_wide_to_scan)
            }
            all => all.len() >= MANY_PATTERNS,
        };
        (is_large && usize::from(facts.depth) <= MAX_FILTERED_DEPTH).then(|| {
            Box::new(Self {
                trees: Arc::clone(trees),
                config: config.without_size_limit(),
                filter: OnceLock::new(),
            })
        })
    }

    /// The filter, if it suits `input`. An anchored search may end at its first byte, as a lexer's
    /// often does, so only a short text is scanned for one.
    #[inline]
    fn filter(&self, engines: &Engines, input: &Input<'_>) -> Option<&SetFilter> {
        let is_short_and_whole = engines.facts.starts_text() && input.len() <= WHOLLY_SCANNED_TEXT;
        (!input.anchored || is_short_and_whole).then_some(())?;
        let build = || SetFilter::new(&self.trees, &self.config);
        self.filter.get_or_init(build).as_ref()
    }
}

impl Strategy for Filtered {
    fn describe(&self, engines: &Engines, text: &[u8], choices: &mut Vec<Choice>) {
        let Some(filter) = self.filter(engines, &Input::new(text)) else {
            return Forward.describe(engines, text, choices);
        };
        choices.push(Choice::of(Shortcut::SetFilter, filter.to_string()));
        choices.push(engines.describe_dfa());
    }

    #[inline(never)]
    fn is_match(&self, engines: &Engines, input: &Input<'_>) -> bool {
        let filtered = self.filter(engines, input).ok_or(Overrun);
        let found = filtered.and_then(|filter| filter.is_match(engines, input));
        found.unwrap_or_else(|Overrun| Forward.is_match(engines, input))
    }

    #[inline(never)]
    fn find(&self, engines: &Engines, input: &Input<'_>) -> Option<Hit> {
        let filtered = self.filter(engines, input).ok_or(Overrun);
        let found = filtered.and_then(|filter| filter.find(engines, input));
        found.unwrap_or_else(|Overrun| Forward.find(engines, input))
    }

    #[inline(never)]
    fn captures(&self, engines: &Engines, input: &Input<'_>, slots: &mut [Slot]) -> Option<Hit> {
        if self.filter(engines, input).is_none() {
            return Forward.captures(engines, input, slots);
        }
        let hit = self.find(engines, input)?;
        engines.fill_groups(input, hit, slots);
        Some(hit)
    }

    #[inline(never)]
    fn iterate<'r, 'h>(&'r self, engines: &'r Engines, input: &Input<'h>) -> Iteration<'r, 'h> {
        match self.filter(engines, input) {
            None => Forward.iterate(engines, input),
            Some(_) if input.anchored => Iteration::OneByOne,
            Some(filter) if filter.rules_out(input) => Iteration::Finished,
            Some(filter) => Iteration::Filtered(Box::new(filter.iterate(engines, input))),
        }
    }

    #[inline(never)]
    fn which(&self, engines: &Engines, input: &Input<'_>, matched: &mut PatternSet) {
        match self.filter(engines, input).filter(|_| self.trees.len() > 1) {
            Some(filter) => filter.which(engines, input, matched),
            None => Forward.which(engines, input, matched),
        }
    }
}
