//! The NFA, and all that is built from it for every thread to share.

use std::sync::Arc;

use super::config::{Config, Engine};
use super::forward::PrefilterSource;
use super::hot::HotDfas;
use crate::engine::lazy_dfa::Settings;
use crate::engine::{Hit, Prefer};
use crate::nfa::Nfa;
use crate::shortcut::Shortcut;
use crate::syntax::{Facts, Margins, Outline, Tree};
use crate::thresholds::FREE_REREAD;

#[derive(Debug)]
pub(crate) struct Automata {
    pub(crate) nfa: Nfa,
    pub(crate) facts: Facts,
    pub(super) prefer: Prefer,
    pub(crate) settings: Settings,
    /// `None` if a prefilter is of no use, or is turned off.
    pub(super) prefilters: Option<PrefilterSource>,
    /// If the prefilters are those of outlines, how far these stick out.
    pub(super) margins: Option<Margins>,
    pub(super) engine: Engine,
    pub(super) hot: HotDfas,
}

impl Automata {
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
            .then(|| PrefilterSource::new(trees, nfa.states.len(), prefer, &settings, terminator));
        Self {
            nfa,
            facts,
            prefer,
            settings,
            prefilters,
            margins,
            engine: config.engine,
            hot: HotDfas::default(),
        }
    }

    #[inline(always)]
    pub(crate) fn uses(&self, shortcut: Shortcut) -> bool {
        self.settings.shortcuts.has(shortcut)
    }

    /// Whether a search that read up to `read_to` went so far past its match that doing so each
    /// time could be quadratic. What a pattern reads without a loop is O(m) for each match.
    #[inline(always)]
    pub(super) fn read_far(&self, hit: Hit, read_to: usize) -> bool {
        read_to.saturating_sub(hit.end + FREE_REREAD) > self.facts.loop_free_len as usize
    }
}
