//! The members of a large set or alternation, and their triggers.

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::literals::Literals;
use super::open_gaps;
use crate::engine::Input;
use crate::engine::aho_corasick::{MAX_LIST_BYTES, Reporting};
use crate::meter;
use crate::prefilter::Triggers;
use crate::search::automata::Automata;
use crate::search::bounds::Bounds;
use crate::search::config::Config;
use crate::search::parsed::Parsed;
use crate::search::strings::{StringSearch, StringSearcher};
use crate::shortcut::Shortcut;
use crate::syntax::Tree;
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
    pub(super) condition_searcher: OnceLock<StringSearcher>,
    /// Each is compiled when it is first needed. The last is the rest.
    pub(super) members: Box<[OnceLock<Member>]>,
    pub(super) opened: Box<[OnceLock<Option<Box<Opened>>>]>,
    /// The members in the rest.
    pub(super) rest: Vec<usize>,
    /// Every match starts at the start of the text.
    pub(super) starts_text: bool,
}

#[derive(Debug)]
pub(super) enum Member {
    Literals(Literals),
    Automaton(Box<Automaton>),
}

#[derive(Debug)]
pub(super) struct Automaton {
    pub(super) bounds: Bounds,
    pub(super) automata: Automata,
}

/// A member with its wide gaps opened.
#[derive(Debug)]
pub(super) struct Opened {
    pub(super) automaton: Automaton,
    /// A match of at most so many bytes is one of the member itself.
    pub(super) same_up_to: usize,
}

fn member_trees(trees: &[Tree]) -> &[Tree] {
    match trees {
        [tree] => tree.branches(),
        _ => trees,
    }
}

fn trigger_searcher(triggers: &Triggers, config: &Config) -> StringSearcher {
    let mut searcher =
        StringSearcher::new(&triggers.patterns.words, Reporting::Overlapping, config);
    searcher.starts.is_weak |= triggers.rate() > DENSE_TRIGGER_RATE;
    searcher
}

impl SetFilter {
    /// `None` if most patterns of a set, or any branch of one pattern, would be in the rest.
    pub(super) fn new(trees: &Arc<[Tree]>, config: &Config) -> Option<Self> {
        let members = member_trees(trees);
        let triggers = Triggers::new(members);
        let rest = Vec::from_iter((0..members.len()).filter(|&one| !triggers.has_triggers(one)));
        let bytes = triggers.patterns.words.total_len() + triggers.conditions.words.total_len();
        let pays = rest.len() <= trees.len() / 2 && bytes <= MAX_LIST_BYTES;
        let starts_text = members.iter().all(|tree| tree.facts().starts_text());
        pays.then(|| Self {
            starts_text,
            trees: Arc::clone(trees),
            config: *config,
            searcher: trigger_searcher(&triggers, config),
            condition_searcher: OnceLock::new(),
            triggers,
            members: (0..=members.len()).map(|_| OnceLock::new()).collect(),
            opened: members.iter().map(|_| OnceLock::new()).collect(),
            rest,
        })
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

    /// The number that the rest has as a member.
    pub(super) fn rest_member(&self) -> usize {
        self.members.len() - 1
    }

    #[inline]
    pub(super) fn member(&self, member: usize) -> &Member {
        self.members[member].get_or_init(|| {
            let trees = member_trees(&self.trees);
            let compile = |members: &[usize]| {
                let own = members.iter().map(|&one| trees[one].clone());
                Member::Automaton(Box::new(self.compile(own.collect())))
            };
            let tree = trees.get(member);
            match tree.and_then(|tree| Literals::new(tree, &self.config)) {
                Some(literals) => Member::Literals(literals),
                None if tree.is_some() => compile(&[member]),
                None => compile(&self.rest),
            }
        })
    }

    #[inline]
    pub(super) fn opened(&self, member: usize) -> Option<&Opened> {
        let open = || {
            (self.config.shortcuts().has(Shortcut::OpenGaps)).then_some(())?;
            let (tree, same_up_to) = open_gaps::open(&member_trees(&self.trees)[member])?;
            Some(Box::new(Opened {
                automaton: self.compile(vec![tree]),
                same_up_to,
            }))
        };
        self.opened.get(member)?.get_or_init(open).as_deref()
    }

    fn compile(&self, trees: Vec<Tree>) -> Automaton {
        let automata = Parsed::without_groups(trees).automata(&self.config);
        let (automata, ..) = automata.expect("a member is no larger than the whole");
        let bounds = Bounds::new(&automata.facts, automata.nfa.width, self.config.shortcuts());
        Automaton { bounds, automata }
    }
}

impl fmt::Display for SetFilter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (all, words) = (self.rest_member(), self.triggers.patterns.words.len());
        let filtered = all - self.rest.len();
        write!(
            f,
            "{filtered} of {all} parts run only around one of {words} required literals"
        )
    }
}
