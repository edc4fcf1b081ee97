//! The members of a large set or alternation, and their triggers.

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::literals::Spellings;
use crate::engine::Input;
use crate::engine::aho_corasick::{MAX_LIST_BYTES, Reporting};
use crate::meter;
use crate::prefilter::{Census, Triggers};
use crate::search::automata::Automata;
use crate::search::bounds::Bounds;
use crate::search::config::Config;
use crate::search::parsed::Parsed;
use crate::search::strings::{StringSearch, StringSearcher};
use crate::shortcut::Shortcut;
use crate::syntax::{Strings, Tree};
use crate::thresholds::{DENSE_TRIGGER_RATE, SHORT_TEXT};

/// The filter would take too much time or room, and leaves the search to the DFA of all patterns.
#[derive(Clone, Copy, Debug)]
pub(super) struct Overrun;

#[derive(Debug)]
pub(super) struct SetFilter {
    pub(super) trees: Arc<[Tree]>,
    pub(super) config: Config,
    pub(super) triggers: Triggers,
    pub(super) searcher: StringSearcher,
    /// Each is compiled when it is first needed. Other triggers for the same trees share them.
    pub(super) members: Arc<[OnceLock<Matcher>]>,
    /// The members without triggers.
    pub(super) rest: Vec<usize>,
    /// Every match starts at the start of the text.
    pub(super) starts_text: bool,
}

#[derive(Debug)]
pub(super) enum Matcher {
    Spellings(Spellings),
    Automaton(Box<Automaton>),
}

#[derive(Debug)]
pub(super) struct Automaton {
    pub(super) bounds: Bounds,
    pub(super) automata: Automata,
}

fn member_trees(trees: &[Tree]) -> &[Tree] {
    match trees {
        [tree] => tree.branches(),
        _ => trees,
    }
}

impl SetFilter {
    /// For `trees` whose NFA has so many `states`. `None` if their triggers would not fit.
    /// Those are chosen for text like the `sample`, if there is one.
    pub(super) fn new(
        trees: &Arc<[Tree]>,
        states: usize,
        sample: Option<&[u8]>,
        config: &Config,
    ) -> Option<Self> {
        let (members, mut config) = (member_trees(trees), *config);
        config.flags.ends_empty_loops =
            matches!(&trees[..], [tree] if tree.facts().has_look_around);
        let count = &|words: &Strings| count_words(words, sample.unwrap_or_default(), &config);
        let triggers = Triggers::new(members, states, sample.map(|text| Census { text, count }));
        let words =
            Some(&triggers.patterns.words).filter(|words| words.total_len() <= MAX_LIST_BYTES)?;
        let mut searcher = StringSearcher::new(words, Reporting::Overlapping, &config);
        searcher.starts.is_weak |= triggers.rate > DENSE_TRIGGER_RATE;
        Some(Self {
            trees: Arc::clone(trees),
            config,
            searcher,
            members: members.iter().map(|_| OnceLock::new()).collect(),
            rest: (0..members.len())
                .filter(|&one| !triggers.has_triggers(one))
                .collect(),
            starts_text: members.iter().all(|tree| tree.facts().starts_text()),
            triggers,
        })
    }

    /// Whether it is likely to beat a DFA of all the patterns whose cache is large enough. It is not if
    /// most patterns of a set, or any branch of one pattern, run everywhere.
    pub(super) fn is_selective(&self) -> bool {
        self.rest.len() <= self.trees.len() / 2
    }

    /// Whether `input` is a short text that cannot match. Most are, and then need no cache.
    #[inline]
    pub(super) fn rules_out(&self, input: &Input<'_>) -> bool {
        meter::note(Shortcut::SetFilter);
        self.may_skip_race(input) && self.rest.is_empty() && !self.has_trigger(input.window())
    }

    /// Whether `input` is scanned first, and takes part in the race only if it has a trigger. An
    /// anchored search is not, since the DFA may end long before the scan.
    #[inline(always)]
    pub(super) fn may_skip_race(&self, input: &Input<'_>) -> bool {
        input.len() <= SHORT_TEXT && !self.starts_text
    }

    pub(super) fn has_trigger(&self, text: &[u8]) -> bool {
        let mut search = StringSearch::new(0);
        search
            .next_overlapping(&self.searcher, text, false)
            .is_some()
    }

    #[inline]
    pub(super) fn member(&self, member: usize) -> &Matcher {
        self.members[member].get_or_init(|| {
            match Spellings::new(&member_trees(&self.trees)[member], &self.config) {
                Some(spellings) => Matcher::Spellings(spellings),
                None => Matcher::Automaton(Box::new(self.compile(&[member], &self.config))),
            }
        })
    }

    /// The automaton that has these `members` as its patterns.
    pub(super) fn compile(&self, members: &[usize], config: &Config) -> Automaton {
        let trees = members
            .iter()
            .map(|&member| member_trees(&self.trees)[member].clone());
        let automata = Parsed::without_groups(trees.collect()).automata(config);
        let (automata, ..) = automata.expect("a member is no larger than the whole");
        let bounds = Bounds::new(&automata.facts, automata.nfa.width, config.shortcuts());
        Automaton { bounds, automata }
    }
}

/// How often each of `words` is in `text`.
fn count_words(words: &Strings, text: &[u8], config: &Config) -> Vec<usize> {
    let mut counts = vec![0; words.len()];
    if words.total_len() <= MAX_LIST_BYTES {
        let (searcher, mut search) = (
            StringSearcher::new(words, Reporting::Overlapping, config),
            StringSearch::new(0),
        );
        while let Some(found) = search.next_overlapping(&searcher, text, false) {
            found.for_each(|word| counts[word] += 1);
        }
    }
    counts
}

impl fmt::Display for SetFilter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (all, words) = (self.members.len(), self.triggers.patterns.words.len());
        let filtered = all - self.rest.len();
        write!(
            f,
            "{filtered} of {all} parts run only around one of {words} required literals"
        )
    }
}
