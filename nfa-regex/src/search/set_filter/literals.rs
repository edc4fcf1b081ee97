//! **Direct comparison**: verifies a member with no automaton.
//!
//! **When:** the member is a choice of a few literals with assertions at their ends, as `\bword\b`
//! and `(?:^|\.)example\.com$` are. Block lists hold thousands of these, and a DFA for each would
//! take more time in cache misses than in reading.
//!
//! **Why it is sound:** the literals are all its matches, in the order that backtracking tries them.

use std::ops::Range;

use crate::engine::{Hit, Input, Prefer};
use crate::meter;
use crate::nfa::{Sides, Width};
use crate::search::config::Config;
use crate::shortcut::Shortcut;
use crate::syntax::{LookSet, Spelling, Tree};
use crate::thresholds::MAX_COMPARED_LITERALS;

#[derive(Debug)]
pub(super) struct Spellings {
    choices: Box<[Spelling]>,
    sides: Sides,
    prefer: Prefer,
}

impl Spellings {
    pub(super) fn new(tree: &Tree, config: &Config) -> Option<Self> {
        config
            .shortcuts()
            .has(Shortcut::DirectComparison)
            .then_some(())?;
        Some(Self {
            choices: tree.spellings(MAX_COMPARED_LITERALS)?.into(),
            sides: Sides::new(
                tree.facts().looks,
                Width::Byte,
                config.flags.line_terminator,
            ),
            prefer: config.prefer(),
        })
    }

    pub(super) fn longest(&self) -> usize {
        self.choices
            .iter()
            .map(|choice| choice.bytes.len())
            .max()
            .unwrap_or(0)
    }

    /// The best match at the first of `starts` that has one.
    #[inline]
    pub(super) fn find(&self, input: &Input<'_>, mut starts: Range<usize>) -> Option<Hit> {
        meter::note(Shortcut::DirectComparison);
        let hold = |looks: LookSet, at| {
            looks.is_empty() || {
                let around = self.sides.around(input.text, at);
                looks.iter().all(|look| around.allows_named(look))
            }
        };
        starts.find_map(|start| {
            let mut ends = self.choices.iter().filter_map(|literal| {
                debug_assert!(!literal.bytes.is_empty(), "a member holds a trigger");
                let end = start + literal.bytes.len();
                let is_there = input.text[start..input.end].starts_with(&literal.bytes);
                (is_there && hold(literal.before, start) && hold(literal.after, end)).then_some(end)
            });
            let end = match self.prefer {
                Prefer::First => ends.next(),
                Prefer::Longest => ends.max(),
            };
            Some(Hit::new(start..end?))
        })
    }
}
