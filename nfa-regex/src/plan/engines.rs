//! The NFA, and the engines that every strategy may run on it, each with its pool of caches.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::groups::GroupRecovery;
use super::hot::HotDfas;
use super::pool::Pool;
use super::prefiltering::Prefilters;
use super::searcher::Searcher;
use super::{Choice, Config, Hit, Input};
use crate::engine::Prefer;
use crate::engine::lazy_dfa::{Goal, Progress, Settings};
use crate::nfa::Nfa;
use crate::shortcut::Shortcut;
use crate::syntax::{Facts, Margins, Outline, Tree};
use crate::thresholds::FREE_REREAD;

#[derive(Debug)]
pub(super) struct Engines {
    pub(super) nfa: Nfa,
    pub(super) facts: Facts,
    pub(super) prefer: Prefer,
    pub(super) settings: Settings,
    /// `None` if a prefilter is of no use, or is turned off.
    pub(super) prefilters: Option<Prefilters>,
    /// If the prefilters are those of outlines, how far these stick out.
    pub(super) margins: Option<Margins>,
    pub(super) groups: GroupRecovery,
    pub(super) hot: HotDfas,
    /// Those that look for the preferred match.
    searchers: Pool<Searcher>,
    /// Those that learn of every match.
    exhaustive_searchers: Pool<Searcher>,
}

impl Engines {
    pub(super) fn new(nfa: Nfa, trees: Arc<[Tree]>, facts: Facts, config: &Config) -> Self {
        let settings = Settings {
            cache_limit: config.dfa_size_limit,
            level: config.level,
            shortcuts: config.shortcuts(),
        };
        let prefer = config.prefer();
        let (trees, margins) = match facts.asks {
            true => {
                let (outlines, margins) = Outline::split(trees.iter().map(Outline::of));
                (outlines.into(), Some(margins))
            }
            false => (trees, None),
        };
        let min_len = margins
            .as_ref()
            .map_or(facts.min_len, |_| Facts::of_choice(&trees).min_len);
        let may_skip = min_len > 0 && !facts.starts_text();
        let terminator = config.flags.line_terminator;
        let prefilters = (may_skip && settings.shortcuts.has(Shortcut::Prefilter))
            .then(|| Prefilters::new(trees, nfa.states.len(), prefer, &settings, terminator));
        Self {
            nfa,
            facts,
            prefer,
            settings,
            prefilters,
            margins,
            groups: GroupRecovery::new(&facts, config),
            hot: HotDfas::default(),
            searchers: Pool::default(),
            exhaustive_searchers: Pool::default(),
        }
    }

    #[inline(always)]
    pub(super) fn uses(&self, shortcut: Shortcut) -> bool {
        self.settings.shortcuts.has(shortcut)
    }

    /// Whether a search that read up to `read_to` went so far past its match that doing so each
    /// time could be quadratic. What a pattern reads without a loop is O(m) for each match.
    #[inline(always)]
    pub(super) fn read_far(&self, hit: Hit, read_to: usize) -> bool {
        read_to.saturating_sub(hit.end + FREE_REREAD) > self.facts.loop_free_len as usize
    }

    #[inline(always)]
    fn with_searcher<R>(&self, work: impl FnOnce(&mut Searcher) -> R) -> R {
        self.with_searcher_of(&self.searchers, Some(self.prefer), work)
    }

    #[inline(always)]
    fn with_searcher_of<R>(
        &self,
        pool: &Pool<Searcher>,
        prefer: Option<Prefer>,
        work: impl FnOnce(&mut Searcher) -> R,
    ) -> R {
        let work = |searcher: &mut Searcher| {
            let result = work(searcher);
            searcher.forget_text();
            result
        };
        pool.with(|| Searcher::new(self, prefer), work)
    }

    /// A searcher to keep for an iteration or a stream, and then to [give back](Self::give_back).
    #[inline]
    pub(super) fn take_searcher(&self) -> Box<Searcher> {
        let free = self.searchers.take();
        free.unwrap_or_else(|| Searcher::new(self, Some(self.prefer)))
    }

    #[inline]
    pub(super) fn give_back(&self, mut searcher: Box<Searcher>) {
        searcher.forget_text();
        self.searchers.put(searcher);
    }

    /// Where the lazy DFA's search for `goal` finds a match to end.
    #[inline(never)]
    pub(super) fn dfa_match_end(&self, input: &Input<'_>, goal: Goal) -> Option<usize> {
        self.with_searcher(|searcher| searcher.search(self, input, goal).match_end())
    }

    #[inline(never)]
    pub(super) fn dfa_find(&self, input: &Input<'_>) -> Option<Hit> {
        self.with_searcher(|searcher| {
            let mut progress = searcher.search(self, input, Goal::Best);
            searcher.hit(self, &mut progress, input.text)
        })
    }

    /// Where the last of all the matches in `input` ends.
    pub(super) fn dfa_last_end(&self, input: &Input<'_>) -> Option<usize> {
        self.with_searcher_of(&self.exhaustive_searchers, None, |searcher| {
            searcher.search(self, input, Goal::Best).match_end()
        })
    }

    /// Shows `visit` the pattern of every match in `input`, until it breaks.
    pub(super) fn dfa_patterns(
        &self,
        input: &Input<'_>,
        visit: impl FnMut(u32) -> ControlFlow<()>,
    ) {
        let search = |searcher: &mut Searcher| {
            searcher.observe(self, input);
            searcher.visit_patterns(self, &mut Progress::new(input.start), input, false, visit);
        };
        self.with_searcher_of(&self.exhaustive_searchers, None, search);
    }

    pub(super) fn describe_dfa(&self) -> Choice {
        Choice::new("lazy DFA", "one table lookup a symbol, for any pattern")
    }
}
