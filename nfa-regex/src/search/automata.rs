//! The NFA, and all that is built from it for every thread to share.

use std::sync::Arc;

use super::config::{Config, Engine};
use super::forward::PrefilterSource;
use super::hot_dfas::HotDfas;
use crate::engine::lazy_dfa::Settings;
use crate::engine::{Hit, Prefer};
use crate::nfa::Nfa;
use crate::prefilter::{Exactness, PrefilterRecipe};
use crate::shortcut::Shortcut;
use crate::syntax::{Facts, Margins, Outline, Tree};
use crate::thresholds::{FREE_REREAD, LOOK_AROUND_SLOWNESS, MAX_PREFILTER_CYCLES};

#[derive(Debug)]
pub(crate) struct Automata {
    pub(crate) nfa: Nfa,
    pub(crate) facts: Facts,
    pub(super) prefer: Prefer,
    /// A search for the preferred match must stop for look-around, which only the lazy DFAs can.
    pub(crate) stops_for_look_around: bool,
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
        let stops_for_look_around =
            nfa.has_look_around() && !(nfa.priority_does_all() && prefer == Prefer::First);
        let (trees, margins) = match facts.has_look_around {
            true => {
                let (outlines, margins) = Outline::split(trees.iter().map(Outline::of));
                (outlines.into(), Some(margins).filter(Margins::stick_out))
            }
            false => (trees, None),
        };
        let may_skip =
            trees.iter().map(|tree| tree.facts().min_len).min() > Some(0) && !facts.starts_text();
        let prefilters = (may_skip && settings.shortcuts.has(Shortcut::Prefilter)).then(|| {
            let recipe = PrefilterRecipe {
                trees,
                size: nfa.states.len(),
                exactness: if facts.has_look_around {
                    Exactness::Never
                } else {
                    config.exactness()
                },
                level: config.level,
                line_terminator: config.flags.line_terminator,
                max_cycles: MAX_PREFILTER_CYCLES
                    * if stops_for_look_around {
                        LOOK_AROUND_SLOWNESS
                    } else {
                        1.0
                    },
            };
            PrefilterSource::new(recipe, settings.shortcuts)
        });
        Self {
            nfa,
            facts,
            prefer,
            stops_for_look_around,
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
