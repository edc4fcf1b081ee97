//! **Retuning** of a set: its triggers are first a guess, and are chosen again by how often each word
//! is in the text.
//!
//! **When:** verifying takes longer than scanning, and has taken about as long as choosing does.
//!
//! **Why it is sound:** any required words are triggers. A search keeps those that it began with.

use std::sync::{Arc, OnceLock};

use super::filter::SetFilter;
use crate::meter;
use crate::pacing::WarmUp;
use crate::search::automata::Automata;
use crate::search::config::Config;
use crate::shortcut::Shortcut;
use crate::syntax::Tree;
use crate::thresholds::{CENSUS_BYTES, RETUNE_AFTER, RETUNE_AFTER_PER_STATE, SHORT_TEXT};

#[derive(Debug)]
pub(super) struct Filters {
    pub(super) trees: Arc<[Tree]>,
    config: Config,
    /// Built by the first search.
    guessed: OnceLock<Option<Box<SetFilter>>>,
    tuned: OnceLock<Option<Box<SetFilter>>>,
}

/// What one thread gathers for that.
#[derive(Debug)]
pub(super) struct Tuning {
    /// Whether the verifier belongs to the tuned filter.
    pub(super) is_tuned: bool,
    pub(super) verifying: WarmUp,
    sample: Vec<u8>,
}

impl Filters {
    pub(super) fn new(trees: &Arc<[Tree]>, config: &Config) -> Self {
        Self {
            trees: Arc::clone(trees),
            config: config.without_size_limit(),
            guessed: OnceLock::new(),
            tuned: OnceLock::new(),
        }
    }

    #[inline]
    pub(super) fn guessed(&self, automata: &Automata) -> Option<&SetFilter> {
        self.guessed
            .get_or_init(|| self.build(automata, None))
            .as_deref()
    }

    #[inline]
    pub(super) fn tuned(&self) -> Option<&SetFilter> {
        self.tuned.get()?.as_deref()
    }

    #[cold]
    fn build(&self, automata: &Automata, sample: Option<&[u8]>) -> Option<Box<SetFilter>> {
        SetFilter::new(&self.trees, automata.nfa.states.len(), sample, &self.config).map(Box::new)
    }

    /// Takes note of a `text` that is about to be searched.
    #[inline(always)]
    pub(super) fn observe(&self, automata: &Automata, tuning: &mut Tuning, text: &[u8]) {
        if tuning.verifying.is_over() && !tuning.is_tuned {
            self.add_to_sample(automata, tuning, text);
        }
    }

    #[cold]
    fn add_to_sample(&self, automata: &Automata, tuning: &mut Tuning, text: &[u8]) {
        // Lines from all over a long text.
        for part in text.chunks(SHORT_TEXT.max(text.len() / (CENSUS_BYTES / SHORT_TEXT))) {
            tuning.sample.extend(&part[..part.len().min(SHORT_TEXT)]);
        }
        if tuning.sample.len() >= CENSUS_BYTES {
            meter::note(Shortcut::Retuning);
            let sample = std::mem::take(&mut tuning.sample);
            self.tuned.get_or_init(|| {
                let (mut tuned, guessed) = (
                    self.build(automata, Some(&sample))?,
                    self.guessed(automata)?,
                );
                tuned.members = Arc::clone(&guessed.members);
                Some(tuned)
            });
            tuning.verifying = WarmUp::NEVER;
        }
    }
}

impl Tuning {
    pub(super) fn new(automata: &Automata, is_tuned: bool) -> Self {
        let verifying = match automata.uses(Shortcut::Retuning) {
            true => WarmUp::new(
                RETUNE_AFTER + RETUNE_AFTER_PER_STATE.saturating_mul(automata.nfa.states.len()) / 4,
            ),
            false => WarmUp::NEVER,
        };
        Self {
            is_tuned,
            verifying,
            sample: Vec::new(),
        }
    }
}
